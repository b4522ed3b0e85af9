"""The table in docs/methods.md says what the registry says."""

from pathlib import Path

from qwviz.matching.registry import METHODS

PAGE = Path(__file__).resolve().parents[2] / "docs" / "methods.md"
HEAD = "| Method | Kind | Walk | Nodes | Labels | Options | Source |"


def row(method):
    options = [f"`{name}={default!r}`" for name, default in method.options.items()]
    source = method.source + (" (reconstruction)" if method.reconstruction else "")
    labels = "yes" if method.labels else "no"
    cells = (
        f"`{method.name}`",
        method.kind,
        method.walk,
        f"{method.limit:,}",
        labels,
        ", ".join(options),
        source,
    )
    return "| " + " | ".join(cells) + " |"


def test_the_table_of_methods_follows_the_registry():
    table = PAGE.read_text(encoding="utf-8").partition(HEAD)[2].partition("\n\n")[0]
    assert table.splitlines()[2:] == [row(method) for method in METHODS.values()]


def test_every_method_links_to_its_file():
    for name, method in METHODS.items():
        path = method.algorithm.__module__.replace(".", "/")
        assert f"[`{name}`](../{path}.py)" in PAGE.read_text(encoding="utf-8")
