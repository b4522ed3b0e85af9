"""The colours that mean the same in every picture. Those that follow the theme are in ``css/base.css``."""

import numpy as np

# Blue at phase 0 and orange at π: the pair that colour-blind viewers tell apart best carries the sign.
_PHASE_STOPS = np.array([(38, 120, 222), (176, 92, 204), (236, 118, 36), (52, 172, 142), (38, 120, 222)])
_STEPS = 48

PHASES = [
    "#{:02x}{:02x}{:02x}".format(
        *(round(np.interp(4 * step / _STEPS, range(5), channel)) for channel in _PHASE_STOPS.T)
    )
    for step in range(_STEPS)
]

# Okabe and Ito's colours. A ring also has a dash pattern, in units of its width.
RING_COLOURS = ["#3fa4dc", "#cc79a7", "#d99400", "#009e73", "#8a7fe0", "#d55e00", "#8f9a1e"]
RING_DASHES: list[list[float]] = [[], [2.6, 1.2], [1, 1], [4, 1, 1, 1]]

# By role, in the order of painting: the theme's colour, then width and dashes in edge widths.
EdgeStyle = tuple[str, float, list[float]]
EDGE_STYLES: dict[str, EdgeStyle] = {
    "ghost": ("line", 1, []),
    "faint": ("line", 0.6, []),
    "own": ("edge", 1, []),
    "moving": ("flow", 1.4, []),
    "joint": ("added", 0.5, []),
    "band": ("bad-glow", 6, []),
    "lit": ("bad", 1.8, []),
    "absent": ("bad", 1.5, [0.1, 3.6]),
    "missed": ("bad", 1, [2, 3]),
    "broken": ("bad", 1.8, []),
    "mark": ("added", 1.2, []),
    "auxiliary": ("added", 1.4, [3.5, 3.2]),
}
