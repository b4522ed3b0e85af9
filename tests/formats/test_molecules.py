"""SMILES as RDKit writes it, and the tables that hold it. The bonds are those that RDKit 2026.09 gives."""

import pytest

from qwviz import InputError
from qwviz.formats import read_data
from tests.formats.helpers import ETHANAL_V2000, ETHANAL_V3000, read, shape, sketch

DATIVE = "dative"
RING = {(1, 2): 1.5, (2, 3): 1.5, (3, 4): 1.5, (4, 5): 1.5, (5, 6): 1.5, (1, 6): 1.5}


@pytest.mark.parametrize(
    ("text", "elements", "bonds"),
    [
        ("[NH3]->[Pt](<-[NH3])Cl", "N Pt N Cl", {(1, 2): DATIVE, (2, 3): DATIVE, (2, 4): 1}),
        ("[NH3][Pt]([NH3])[Cl] |C:0.0,2.1|", "N Pt N Cl", {(1, 2): DATIVE, (2, 3): DATIVE, (2, 4): 1}),
        ("N1CN->[Cu]<-1", "N C N Cu", {(1, 2): 1, (2, 3): 1, (3, 4): DATIVE, (1, 4): DATIVE}),
        ("[CH2]1[CH3][Fe]1 |C:1.1|", "C C Fe", {(1, 2): 1, (2, 3): DATIVE, (1, 3): 1}),
        ("O[H]O |H:2.1|", "O H O", {(1, 2): 1, (2, 3): "hydrogen"}),
        ("c1cc[siH]cc1", "C C C Si C C", RING),
        ("C%(123)CC%(123)", "C C C", {(1, 2): 1, (2, 3): 1, (1, 3): 1}),
        ("C~[SH10]", "C S", {(1, 2): "any"}),
        ("[F][Pt@SP][Cl]", "F Pt Cl", {(1, 2): 1, (2, 3): 1}),
        ("*C |$R1;$|", "* C", {(1, 2): 1}),
        (ETHANAL_V2000.replace("  2  3  2", "  2  3  9"), "C C O", {(1, 2): 1, (2, 3): DATIVE}),
        (ETHANAL_V3000.replace("2 2 2 3", "2 9 2 3"), "C C O", {(1, 2): 1, (2, 3): DATIVE}),
    ],
)
def test_what_rdkit_writes(text, elements, bonds):
    graph = read(text)
    assert [element for _, element in graph.nodes(data="element")] == elements.split()
    assert {(u, v): bond for u, v, bond in graph.edges(data="bond")} == bonds


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("smiles,logP\nCCO,-0.1\nCC(C)O,0.1", ["", ""]),
        ("logP;SMILES\n-0,1;CCO\n;\n0,1;CC(C)O", ["", ""]),
        ("smiles zinc_id\nCCO Z1\nCC(C)O Z2", ["Z1", "Z2"]),
        ("SMILES Name \nCCO ethyl alcohol\nCC(C)O |^1:0,2| a radical", ["ethyl alcohol", "a radical"]),
        ("chembl_id\tcanonical_smiles\tMW\nC1\tCCO\t46\nC2\tCC(C)O\t60", ["C1", "C2"]),
        ('Alcohols\n\nCID,"Isomeric SMILES",IUPAC name\n7,CCO,"a, b"\n8,CC(C)O,c', ["a, b", "c"]),
        ('name,smiles\n"a\nb",CCO\nc,CC(C)O\nTotal,', ["a b", "c"]),
        ("mol,class\nCCO,1\nCC(C)O,0", ["", ""]),
        ("CCO,-0.1\nCC(C)O,0.1", ["", ""]),
        ("ethanol,CCO\nisopropanol,CC(C)O", ["ethanol", "isopropanol"]),
        ("smiles\nCCO\nCC(C)O", ["", ""]),
        ("CCO |&1:1| ethanol\nCC(C)O", ["ethanol", ""]),
    ],
)
@pytest.mark.parametrize("file", ["", "molecules.csv", "molecules.smi"])
def test_a_table_of_molecules(text, names, file):
    graphs = read_data(text, file).graphs
    assert [shape(graph) for graph in graphs] == [sketch("1~2 2~3"), sketch("1~2 2~3 2~4")]
    assert [graph.name for graph in graphs] == names


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("smiles frowns\nfrowns tears", "smiles~frowns frowns~tears"),
        ("BOS,LAX\nSFO,LAX", "BOS~LAX SFO~LAX"),
        ("CC=O,CCO\nCCO,C=C", "CC=O~CCO CCO~C=C"),
        ("source,target,smiles\na,b,CCO", "a~b"),
    ],
)
def test_an_edge_list_may_look_like_one(text, expected):
    assert shape(read(text)) == sketch(expected)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("CCO,-0.1\nCCN,0.2", '"smiles" .* "edgelist"'),
        ("smiles,logP,MW\nCCO,1,46\n,2,60", "Line 3: this row has no molecule"),
        ("smiles,logP\nn/a,1\nCCO,2", "Line 2: 'n/a' is not valid SMILES"),
        ("N[Pt] |C:0.5|", "names no bond"),
    ],
)
def test_a_fault_is_named(text, message):
    with pytest.raises(InputError, match=message):
        read_data(text)
