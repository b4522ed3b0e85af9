"""The charts of the lessons and the experiments.

`chart` describes one as data, and `axes` gives it scales and ticks. `svg` draws it as a static picture, and
`figure` as a plotly figure that carries that picture, which `theme` darkens. Only `figure` loads plotly.
"""
