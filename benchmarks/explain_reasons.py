"""How many of the papers' methods' trials have a reason, on every pair of the regular groups 8 to 16."""

import time
from collections import Counter
from collections.abc import Iterator

from benchmarks.harness import Row
from qwviz import experiments, explain, match

GROUPS = range(8, 17)


def measure() -> Iterator[Row]:
    pairs = [pair for group in GROUPS for pair in experiments.pairs(group)]
    for method in ["intuitive", "isomarking", "mapeff"]:
        rejections: Counter[bool] = Counter()
        wrong_turns: Counter[bool] = Counter()
        trials, seconds = 0, 0.0
        for G, H in pairs:
            result, possible, began = match(G, H, method), True, time.process_time()
            for number, trial in enumerate(result.trials, start=1):
                why = explain(result, number)
                rejections[why.kind is not None] += not trial.accepted
                wrong_turns[why.kind is not None] += possible and not why.remaining
                possible = bool(why.remaining)
            trials, seconds = trials + result.trial_count, seconds + time.process_time() - began
        for what, found, target in [("rejections", rejections, 99), ("wrong turns", wrong_turns, None)]:
            detail = f"{found[True]:,} of {found.total():,}; {1000 * seconds / trials:.2f} ms a trial"
            share = 100 * found[True] / found.total()
            yield Row(f"{method}: {what} with a reason", share, at_least=target, unit="%", detail=detail)
