"""Let the charts in a notebook follow JupyterLab's dark theme, which plotly does not know of."""

import anywidget

# A style sheet can find our charts by this name among their fonts, and so leave other people's alone.
FONTS = "qwviz-chart, Open Sans, verdana, arial, sans-serif"


class _StyleSheet(anywidget.AnyWidget):
    """Never shown: a page loads a widget's style sheet as soon as the kernel has the widget."""

    _esm = "export default {};"
    # This darkens the paper and keeps the hues.
    _css = """body[data-jp-theme-light="false"] .js-plotly-plot:has([style*="qwviz-chart"]) {
        filter: invert(0.933) hue-rotate(180deg);
    }"""


_sheet: _StyleSheet | None = None


def follow_theme() -> None:
    global _sheet
    if _sheet is None or _sheet.comm is None:
        _sheet = _StyleSheet()
