"""A verdict says what the files held that it did not compare, and whether that matters."""

import csv
import json
import random
import shutil
from collections import Counter
from itertools import permutations
from pathlib import Path

import pytest

FOLDER = Path(__file__).parent / "verdicts"
with (FOLDER / "expected.tsv").open(encoding="utf-8") as file:
    _, *TABLE = csv.reader(file, delimiter="\t")
# What the table's last column asks for, in this program's words.
SAID = {
    "isomers.smi": "Isomorphic, but elements were not compared, and with elements compared the graphs differ",
    "isomers.smi --strict": "G has 1 atom of element O with 1 neighbour (atom 3), and H has none, "
    "but 1 with 2 neighbours (atom 2).",
    "charge.smi": "with charges compared the graphs differ.",
    "charge.smi --strict": "H has 1 atom of charge -1 (atom 2), and G has none.",
    "benzene.smi --edge-label bond": "G is written with aromatic bonds where H has alternating",
    "weights_a.csv weights_b.csv": "with weights compared the graphs differ.",
    "rounded_a.csv rounded_b.csv --edge-label weight": "0.3 (a–b in G) and 0.30000000000000004 (p–q in H) "
    "differ only by rounding.",
    "star_out.dot star_in.dot": "with directions compared the graphs differ.",
    "double_middle.dot double_end.dot --strict": "G has 1 edge given twice",
}


@pytest.fixture
def match(cli, tmp_path):
    shutil.copytree(FOLDER, tmp_path, dirs_exist_ok=True)
    return lambda line, **files: cli(f"match {line}", **files)


@pytest.mark.parametrize(("line", "status", "ignored"), [row[:3] for row in TABLE])
def test_the_table_of_verdicts(match, line, status, ignored):
    text, facts = match(line), json.loads(match(f"{line} --json").out)
    assert text.status == int(status)
    assert not ignored or ignored in facts["ignored"]
    assert "--strict" not in line or facts["ignored"] == []
    assert SAID.get(line, "") in text.out.splitlines()[0]
    assert SAID.get(line, "").removeprefix("Isomorphic") in facts["reason"]


@pytest.mark.parametrize(
    ("first", "second", "flags", "said"),
    [
        (
            "CCO",
            "OCC",
            "",
            "Isomorphic; elements were not compared, and would not change that.",
        ),
        ("CCO", "C1CO1", "", "Not isomorphic; elements were not compared, and cannot change that."),
        ("CC=O", "C=CO", "", "with elements and bonds compared the graphs differ."),
        ("CC=O", "CCN", "", "with elements or bonds compared the graphs differ."),
        ("CC=O", "C=CO", "--node-label element", "but bonds were not compared"),
        ("CO", "C[O-]", "--node-label element --node-label charge", "H has 1 atom of charge -1"),
        ("c1ccncn1", "c1cnccn1", "--strict", "1 pair of elements N and N 2 bonds apart (4 and 6)"),
        ("c1cc[nH]c1", "C1=CNC=C1", "", "differ: G is written with aromatic bonds"),
        ("c1ccccc1", "C1=CCCCC1", "--strict", "H has 1 double bond (1–2), and G has none."),
    ],
)
def test_molecules(match, first, second, flags, said):
    assert said in match(f"pair.smi {flags}", pair_smi=f"{first} one\n{second} two\n").out


@pytest.mark.parametrize(
    ("weights", "rounding"), [("0.1 0.10000000149", True), ("0.3 0.31", False), ("20000001 20000002", False)]
)
def test_only_rounding_is_called_rounding(match, weights, rounding):
    a, b = (f"source,target,weight\nx,y,{weight}\n" for weight in weights.split())
    done = match("a.csv b.csv --strict", a_csv=a, b_csv=b)
    assert (done.status, "rounding" in done.out) == (1, rounding)


def test_every_label_counts_in_either_order(match):
    recoloured = (FOLDER / "weights_a.csv").read_text("utf-8").replace("2,red", "2,blue")
    for first, second in permutations(["weight", "colour"]):
        flags = f"--edge-label {first} --edge-label {second}"
        assert match(f"weights_a.csv other.csv {flags}", other_csv=recoloured).status == 1
        assert match(f"weights_a.csv weights_b.csv {flags}").status == 1
        assert match(f"weights_a.csv weights_a.csv {flags}").status == 0


def test_a_method_says_what_it_cannot_honour(match):
    for line, words in [
        ("isomers.smi --strict --method mapeff", "MapEff cannot honour elements"),
        ("star_out.csv star_in.csv --directed --method cisc", "cannot honour directions"),
    ]:
        done = match(line)
        assert done.status == 2 and words in done.err and "walkrefine" in done.err
    assert match("double_middle.dot double_end.dot --strict --method mapeff").status == 1
    assert "with elements compared the graphs differ" in match("isomers.smi --method mapeff").out


def test_a_file_without_directions_beside_one_with_them(match):
    assert "H has no directions" in match("star_out.dot star_in.csv --strict").out
    both = "digraph { a -> b; b -> a }"
    assert match("both.dot line.dot --strict", both_dot=both, line_dot="graph { a -- b }").status == 0
    assert json.loads(match("both.dot line.dot --json").out)["ignored"] == ["direction"]


def same(first, second, *, directed, repeats, weights):
    """By trying every mapping of four nodes, on the rows themselves."""

    def form(rows, names):
        ends = tuple if directed else frozenset
        edges = Counter((ends((names[u], names[v])), weights and weight) for u, v, weight in rows)
        return edges if repeats else set(edges)

    return any(form(first, names) == form(second, range(4)) for names in permutations(range(4)))


def test_random_tables_in_any_order_of_rows(match):
    rng, statuses = random.Random(1), Counter()
    for _ in range(60):
        first = [(u, u + 1, 1) for u in range(3)]
        first += [(rng.randrange(4), rng.randrange(4), rng.choice([1, 5])) for _ in range(3)]
        second, (u, v, weight) = first[:-1], first[-1]
        second += rng.choice([[(u, v, weight)], [(v, u, weight)], [(u, v, 6 - weight)], [first[-1]] * 2])
        names = rng.sample(range(4), 4)
        second = rng.sample([(names[u], names[v], weight) for u, v, weight in second], len(second))
        a, b = (
            "from,to,weight\n" + "".join(f"n{u},n{v},{w}\n" for u, v, w in rows) for rows in (first, second)
        )
        for flags in ["", "--edge-label weight", "--directed", "--strict", "--strict --directed"]:
            done = match(f"a.csv b.csv {flags} --json", a_csv=a, b_csv=b)
            directed, strict = "--directed" in flags, "--strict" in flags
            expected = same(
                first, second, directed=directed, repeats=strict, weights=strict or "weight" in flags
            )
            assert done.status == int(not expected), (a, b, flags)
            wholly = same(first, second, directed=directed, repeats=True, weights=True)
            assert ("the graphs differ" in json.loads(done.out)["reason"]) == (expected and not wholly)
            statuses[flags, done.status] += 1
    assert len(statuses) >= 9
