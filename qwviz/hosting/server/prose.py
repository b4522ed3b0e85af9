"""Turn a notebook's Markdown and code into HTML that needs no script, no font and no network."""

import logging
from collections.abc import Mapping
from functools import lru_cache
from xml.etree import ElementTree

import ziamath
from latex2mathml.converter import convert
from markupsafe import Markup
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

# Outlines are drawn this large and rounded to one decimal, which is exact enough and keeps them short.
_UNITS = 48
_UNITS_PER_EM = _UNITS / 1.12  # The math font looks small beside a sans-serif text.


def render_markdown(source: str, attachments: Mapping[str, dict[str, str]] | None = None) -> Markup:
    """Return the HTML of a Markdown cell, with its formulas typeset and its attachments embedded.

    ``render_markdown`` is the one way from a lesson's text to a page, served or static. The page needs
    ``static/lesson.css``, which lays the formulas out, and ``static/page.css`` for the colours.

    Examples
    --------
    >>> "<svg" in render_markdown("The state is $e^{-iHt} \\\\psi$.")
    True
    """
    renderer = _Renderer(escape=False, attachments=dict(attachments or {}))
    return Markup(MarkdownWithMath(renderer=renderer).render(source))


@lru_cache(maxsize=4096)
def render_code(source: str) -> Markup:
    """Return the HTML of a code cell, in Pygments' classes."""
    return Markup(highlight(source, PythonLexer(), HtmlFormatter()))


@lru_cache(maxsize=4096)
def render_formula(latex: str, *, display: bool = False) -> Markup:
    """Return one formula as outlines for the eye, and as MathML for screen readers.

    MathML alone would depend on a math font that many machines lack. A formula that cannot be typeset stays
    as it was typed, in ``<code class="qw-formula-error">``.
    """
    try:
        picture, mathml = _outlines(latex, display), convert(latex)
    except Exception as error:  # The parsers' errors share no base class.
        logging.getLogger("qwviz").warning("Cannot typeset the formula %s (%r)", latex, error)
        return Markup('<code class="qw-formula-error">{}</code>').format(latex)
    kind = "qw-formula qw-formula-display" if display else "qw-formula"
    return Markup(f'<span class="{kind}">{picture}<span class="qw-formula-spoken">{mathml}</span></span>')


def _outlines(latex: str, display: bool) -> str:
    # Plain paths: SVG 2's shared symbols would give many elements of one page the same id.
    ziamath.config.svg2 = False
    ziamath.config.precision = 1
    svg = ziamath.Latex(latex, size=_UNITS, inline=not display, color="currentColor").svgxml()
    _, top, width, height = (float(number) / _UNITS_PER_EM for number in svg.attrib["viewBox"].split())
    svg.attrib.update(
        {
            "width": f"{width:.3f}em",
            "height": f"{height:.3f}em",
            "style": f"vertical-align: {-(top + height):.3f}em",
            "fill": "currentColor",
            "aria-hidden": "true",
        }
    )
    return ElementTree.tostring(svg, encoding="unicode")


class _Renderer(IPythonRenderer):
    def inline_math(self, body: str) -> str:
        return str(render_formula(body))

    def block_math(self, body: str) -> str:
        return str(render_formula(body, display=True))

    def latex_environment(self, name: str, body: str) -> str:
        return self.block_math(f"\\begin{{{name}}}{body}\\end{{{name}}}")
