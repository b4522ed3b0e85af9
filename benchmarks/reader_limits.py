"""What a refusal costs when a file of the largest size crosses a limit on its last line."""

import gzip
from collections.abc import Callable, Iterator
from functools import partial
from time import process_time

from benchmarks.harness import Row, peak_bytes, seconds, timed
from qwviz.formats import read_data
from qwviz.graphs.errors import LimitError
from qwviz.graphs.limits import FILE_BYTES

DEEP = 200
MOLECULE = (
    "\n\n\n  0  0  0     0  0            999 V3000\nM  V30 BEGIN CTAB\nM  V30 COUNTS {} 0 0 0 0\n"
    "M  V30 BEGIN ATOM\nM  V30 1 C 0.0000 0.0000 0.0000 0\nM  V30 END ATOM\nM  V30 END CTAB\nM  END\n"
    "> <note>\nmethane, without its hydrogens\n\n$$$$\n"
)


def filled(head: str, line: str, tail: str) -> bytes:
    return (head + line * ((FILE_BYTES - len(head) - len(tail)) // len(line)) + tail).encode()


FILES: dict[str, Callable[[], bytes]] = {
    "GML": partial(filled, "graph [\n", 'edge [ source 1 target 2 label "a" ]\n', "a [ " * DEEP),
    "GraphML": partial(filled, "<graphml><graph>\n", '<edge source="1" target="2"/>\n', "<a>" * DEEP),
    "DOT": partial(filled, "graph {\n", '"a" -- "b";\n', "{" * DEEP),
    "JSON": partial(filled, '{"links": [\n', '{"source": 1, "target": 2},\n', "[" * DEEP + "]" * DEEP + "]}"),
    "pasted list": partial(filled, "[", "(100, 200), ", "[" * DEEP),
    "Pajek": partial(filled, "*Vertices 2\n*Edges\n", "1 2\n", "*Vertices 1000000000\n"),
    "SDF": partial(filled, "", MOLECULE.format(1), MOLECULE.format(10**9)),
    "gzip": lambda: gzip.compress(b"a b\n" * FILE_BYTES, 1),
}


def refused(data: bytes) -> bool:
    try:
        read_data(data)
    except LimitError:
        return True
    return False


def measure() -> Iterator[Row]:
    times, peaks, correct = {}, {}, True
    for name, make in FILES.items():
        work = partial(refused, make())
        times[name], was_refused = timed(work, clock=process_time)
        peaks[name] = peak_bytes(work) / 1e6
        correct &= was_refused
    what = "Refusing a 20 MB file that crosses a limit at its end"
    detail = ", ".join(f"{name} {seconds(value)}" for name, value in times.items())
    yield Row(f"{what}: the longest time", max(times.values()), None, 1, "s", detail, correct)
    detail = ", ".join(f"{name} {value:.0f}" for name, value in peaks.items())
    yield Row(f"{what}: the most memory", max(peaks.values()), None, 200, "MB", detail, correct)
