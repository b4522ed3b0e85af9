"""The figures of accuracy in the README and docs/results.md are those of the stored full run."""

import re

from tests.course.claims import ROOT, Page
from tests.course.full_run import REGULAR, accuracy, published, stored, total

readme, results = Page.of("README.md"), Page.of("docs/results.md")
METHODS = [name for name in stored()[1] if name != "pairs"]


def test_the_headline():
    readme.says("Of {} pairs like the papers', MapEff solves {},", total("pairs"), total("mapeff"))
    readme.says("IsoMarking {} and the Intuitive Method {}.", total("isomarking"), total("intuitive"))
    readme.says("walkrefine, solves all {},", total("walkrefine"))
    assert total("walkrefine") == total("pairs")


def test_the_table_of_accuracies():
    results.says(f"| Group | Pairs | {' | '.join(METHODS)} |")
    section = (ROOT / results.name).read_text(encoding="utf-8").split("\n## ")[1]
    covered = []
    for names in re.findall(r"^\| (\d[\d, ]*) \|", section, re.MULTILINE):
        groups = [int(name) for name in names.split(",")]
        covered += groups
        for group in groups:
            figures = [(accuracy(method, group), published(method, group)) for method in METHODS]
            cells = ["{}" if theirs is None else "{} ({})" for _, theirs in figures]
            values = [value for pair in figures for value in pair if value is not None]
            results.says(f"| {names} | {{}} | {' | '.join(cells)} |", total("pairs", groups), *values)
    assert sorted(covered) == list(stored())
    results.says("| Solved |" + " {} |" * (1 + len(METHODS)), *map(total, ["pairs", *METHODS]))
    results.says("Groups {} to {} are regular.", REGULAR[0], REGULAR[-1])


def test_each_failure_has_one_wrong_turn_in_the_table_of_reasons():
    pairs, first, last = results.numbers("on the {} pairs of groups {} to {}")
    groups = range(first, last + 1)
    assert total("pairs", groups) == pairs
    for method in ("intuitive", "isomarking", "mapeff"):
        [turns] = re.findall(rf"\| {method} \| [^|]*%[^|]* \| [\d,]+ of (\d+) \|", results.text)
        assert int(turns) == pairs - total(method, groups)
