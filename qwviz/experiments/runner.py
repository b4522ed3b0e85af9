"""Run methods on numbered pairs, on every core, and measure them."""

import tracemalloc
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from time import perf_counter, thread_time
from typing import Any, NamedTuple, Protocol

import networkx as nx

from qwviz.experiments.groups import Pair
from qwviz.experiments.options import MethodChoice, whole
from qwviz.matching.driver import match
from qwviz.matching.result import Result

CHUNK_PAIRS = 10
# Starting the workers takes about as long as this many matches.
FEW_MATCHES = 100


class Case(Protocol):
    """A supply of pairs. It is small, so that workers build the graphs for themselves."""

    @property
    def label(self) -> str | None:
        """The attribute that holds the labels of nodes and edges."""

    @property
    def expected(self) -> str:
        """The right verdict."""

    def pair(self, number: int) -> Pair: ...


@dataclass(frozen=True)
class Job:
    """One method on one case."""

    case: Case
    name: str
    method: MethodChoice
    timeout: float | None
    options: Mapping[str, Any] = field(default_factory=dict)

    def match(self, G: nx.Graph, H: nx.Graph) -> Result:
        labels = {"node_label": self.case.label, "edge_label": self.case.label}
        return match(G, H, self.method, timeout=self.timeout, **{**labels, **self.options})

    def rehearse(self) -> None:
        """Match a tiny pair: bad options fail here, and no measured match pays for an import."""
        G = nx.cycle_graph(4)
        for data in [*G.nodes.values(), *G.edges.values()]:
            data[self.case.label or "label"] = 0
        self.match(G, G)


@dataclass(frozen=True, repr=False)
class Failure:
    """A pair that a method did not settle.

    Attributes
    ----------
    method, reason
        The method's name, and its sentence about the pair.
    group, number
        ``pairs(group, seed=seed)[number]`` is the pair. In the labelled experiment `group` is None.
    """

    number: int
    reason: str
    _job: Job

    @property
    def method(self) -> str:
        return self._job.name

    @property
    def group(self) -> int | None:
        return getattr(self._job.case, "group", None)

    def graphs(self) -> Pair:
        """The two graphs, G and H."""
        return self._job.case.pair(self.number)

    def result(self) -> Result:
        """The match, run again, for `step_through`."""
        return self._job.match(*self.graphs())

    def __repr__(self) -> str:
        return f"<{self.method} on pair {self.number} of {self._job.case}: {self.reason}>"


class Outcome(NamedTuple):
    seconds: float
    timed_out: bool
    failure: tuple[int, str] | None


class Tally(NamedTuple):
    """What one job measured."""

    case: Any
    figures: dict[str, Any]  # the columns that every experiment's rows share
    failures: list[Failure]


def measure(
    cases: Mapping[Any, Sequence[int]],
    methods: Mapping[str, MethodChoice],
    *,
    timeout: float | None,
    jobs: int | None,
    progress: bool,
    options: Mapping[str, Any],
) -> list[Tally]:
    """Run each of `methods` on the numbered pairs of each case."""
    from tqdm.auto import tqdm

    plan = [Job(case, name, method, timeout, options) for case in cases for name, method in methods.items()]
    for job in plan[: len(methods)]:
        job.rehearse()
    total = sum(len(cases[job.case]) for job in plan)
    workers = (1 if total <= FEW_MATCHES else -1) if jobs is None else whole(jobs, "jobs", 1, 1024)

    tasks = [
        (place, cases[job.case][first : first + CHUNK_PAIRS], first == 0)
        for place, job in enumerate(plan)
        for first in range(0, len(cases[job.case]), CHUNK_PAIRS)
    ]
    outcomes: dict[int, list[Outcome]] = defaultdict(list)
    peaks: dict[int, int] = defaultdict(int)
    # With disable=None, tqdm draws no bar into a file or a pipe.
    with tqdm(total=total, unit=" matches", leave=False, disable=None if progress else True) as bar:
        done = _in_parallel(_run_chunk, [(plan[place], *rest) for place, *rest in tasks], workers)
        for (place, *_), (chunk, peak) in zip(tasks, done, strict=True):
            outcomes[place] += chunk
            peaks[place] = max(peaks[place], peak)
            bar.update(len(chunk))
    return [_tally(job, outcomes[place], peaks[place]) for place, job in enumerate(plan)]


def _in_parallel(function: Callable[..., Any], calls: Sequence[Sequence[Any]], workers: int) -> Iterator[Any]:
    from joblib import Parallel, delayed, parallel_config

    # Workers that each started a pool of BLAS threads would fight over the cores.
    with parallel_config(backend="loky", inner_max_num_threads=1):
        parallel = Parallel(workers, return_as="generator")
        return parallel(delayed(function)(*arguments) for arguments in calls)


@cache
def _clock() -> Callable[[], float]:
    """Processor time, which other programs do not disturb, unless it ticks too coarsely, as on Windows."""
    began = thread_time()
    while (now := thread_time()) == began:
        pass
    return thread_time if now - began < 1e-4 else perf_counter


def _run_chunk(job: Job, numbers: Sequence[int], trace: bool) -> tuple[list[Outcome], int]:
    """Time each pair. Tracing memory is slow, so it gets a run of its own, on one pair."""
    job.rehearse()
    outcomes, clock = [], _clock()
    for number in numbers:
        G, H = job.case.pair(number)
        wall_began, began = perf_counter(), clock()
        result = job.match(G, H)
        seconds, waited = clock() - began, perf_counter() - wall_began
        # The clock that `match` reads may be coarser than this one.
        late = result.verdict == "undecided" and job.timeout is not None and waited >= 0.9 * job.timeout
        failure = None if result.verdict == job.case.expected else (number, result.reason)
        outcomes.append(Outcome(seconds, late, failure))
    return outcomes, _peak_bytes(job, *job.case.pair(numbers[0])) if trace else 0


def _peak_bytes(job: Job, G: nx.Graph, H: nx.Graph) -> int:
    already_tracing = tracemalloc.is_tracing()
    if not already_tracing:
        tracemalloc.start()
    try:
        tracemalloc.reset_peak()
        before = tracemalloc.get_traced_memory()[0]
        job.match(G, H)
        return tracemalloc.get_traced_memory()[1] - before
    finally:
        if not already_tracing:
            tracemalloc.stop()


def _tally(job: Job, outcomes: Sequence[Outcome], peak: int) -> Tally:
    failures = [Failure(*outcome.failure, job) for outcome in outcomes if outcome.failure]
    solved = len(outcomes) - len(failures)
    figures = {
        "method": job.name,
        "pairs": len(outcomes),
        "solved": solved,
        "timed_out": sum(outcome.timed_out for outcome in outcomes),
        "accuracy": solved / len(outcomes),
        "seconds": sum(outcome.seconds for outcome in outcomes) / len(outcomes),
        "megabytes": peak / 1e6,
    }
    return Tally(job.case, figures, failures)
