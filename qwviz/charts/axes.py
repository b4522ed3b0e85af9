"""Where an axis starts and ends, and where its ticks stand."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class Axis(NamedTuple):
    """On a logarithmic axis the places are exponents. On an axis of names they are 0, 1, 2, ..."""

    span: tuple[float, float]
    ticks: dict[float, str]


def spacing(xs: np.ndarray) -> float:
    """The distance between the nearest two x."""
    gaps = np.diff(np.unique(xs))
    return float(gaps.min()) if len(gaps) else 1.0


def name_axis(names: Sequence[str], *, characters: float) -> Axis:
    """Names are skipped evenly until they fit in so many `characters`."""
    every = math.ceil(len(names) * (max(map(len, names)) + 1) / characters)
    return Axis((-0.6, len(names) - 0.4), dict(list(enumerate(names))[::every]))


def number_axis(xs: np.ndarray, *, bars: bool) -> Axis:
    margin = 0.6 * spacing(xs) if bars or not np.ptp(xs) else 0.015 * np.ptp(xs)
    span = float(xs.min() - margin), float(xs.max() + margin)
    if bars and len(xs) <= 16 and np.ptp(xs) <= 20 * spacing(xs):
        return Axis(span, {x: f"{x:g}".replace("-", "−") for x in xs.tolist()})
    return Axis(span, _ticks(*span, most=12, whole=_whole(xs)))


def value_axis(heights: np.ndarray, *, log: bool, bars: bool, most_ticks: int) -> Axis:
    """An upright axis that holds zero, or whole powers of ten. Bars stand on its lower end."""
    heights = heights[~np.isnan(heights)]
    # Rounding keeps the last digit's noise from moving the axis.
    noise = 1e-12 * np.abs(heights).max(initial=0)
    heights = np.array([float(f"{y:.9g}") for y in heights if abs(y) > noise] or [0.0])
    low, high = float(heights.min()), float(heights.max())
    if log:
        low, high = math.ceil(low) - 1 if bars else math.floor(low), math.ceil(high)
    else:
        low, high = min(low, 0), max(high, 0)
    high += high == low
    margin = 0.04 * (high - low)
    span = low - margin * (not bars or low < 0), high + margin
    if log:
        return Axis(span, {power: _power_of_ten(round(power)) for power in _ticks(*span, most=8, whole=True)})
    return Axis(span, _ticks(*span, most=most_ticks, whole=_whole(heights)))


def _whole(values: np.ndarray) -> bool:
    return bool((values == values.round()).all())


def _ticks(low: float, high: float, *, most: int, whole: bool) -> dict[float, str]:
    unit = 10.0 ** math.floor(math.log10((high - low) / most))
    step = max(next(unit * size for size in (1, 2, 5, 10, 20) if (high - low) / (unit * size) <= most), whole)
    places = (step * count for count in range(math.ceil(low / step), math.floor(high / step) + 1))
    return {place: f"{place:z,.10g}".replace("-", "−") for place in places}


def _power_of_ten(power: int) -> str:
    return f"{10**power:,g}" if -4 <= power <= 5 else "10" + str(power).translate(_SUPERSCRIPTS)
