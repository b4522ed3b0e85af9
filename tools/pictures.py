"""Give each stored SVG a PNG of itself. JupyterLab hides SVG in a notebook that is not trusted."""

import base64
import hashlib
import io

import numpy as np
from nbformat import NotebookNode
from PIL import Image, PngImagePlugin

from tests.hosting.servers import QUIET_CHROMIUM, find_chromium

SVG, PNG = "image/svg+xml", "image/png"
_DENSITY = 1.25  # any more, and the longest lesson nears 1 MB
_EXACT_COLOURS, _BLENDS = 24, 96
_HAS_FONT = """() => Promise.any(["Arial", "Liberation Sans"]
    .map((name) => new FontFace("x", `local("${name}")`).load())).then(() => true, () => false)"""


def pictures(notebook: NotebookNode) -> list[NotebookNode]:
    outputs = (output for cell in notebook.cells for output in cell.get("outputs", ()))
    return [output for output in outputs if SVG in output.get("data", ())]


def is_current(picture: NotebookNode) -> bool:
    """Whether its PNG was painted from its SVG as that stands."""
    return PNG in picture.data and _opened(picture.data[PNG]).info.get("Source") == _digest(picture.data[SVG])


def add_bitmaps(notebook: NotebookNode, before: NotebookNode) -> None:
    """A picture that is as `before` keeps its PNG, since another Chromium would change every byte."""
    bitmaps = {old.data[SVG]: old.data[PNG] for old in pictures(before) if is_current(old)}
    if missing := {new.data[SVG] for new in pictures(notebook)} - set(bitmaps):
        bitmaps |= _paint(missing)
    for picture in pictures(notebook):
        picture.data[PNG] = bitmaps[picture.data[SVG]]
        picture.metadata[PNG] = {"width": round(_opened(picture.data[PNG]).width / _DENSITY)}


def _paint(svgs: set[str]) -> dict[str, str]:
    from playwright.sync_api import sync_playwright

    painted = {}
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=find_chromium(), args=[*QUIET_CHROMIUM, "--disable-lcd-text"]
        )
        page = browser.new_page(device_scale_factor=_DENSITY)
        if not page.evaluate(_HAS_FONT):
            raise SystemExit("The pictures' labels would overlap. Install Arial or Liberation Sans.")
        for svg in svgs:
            page.set_content(f'<img src="data:{SVG};base64,{base64.b64encode(svg.encode()).decode()}">')
            painted[svg] = _packed(page.locator("img").screenshot(), _digest(svg))
    return painted


def _with_palette(image: Image.Image) -> Image.Image:
    """The commonest colours stay exact, or the panels would melt into the paper."""
    indexed = image.quantize(_BLENDS, Image.Quantize.MAXCOVERAGE, kmeans=2, dither=Image.Dither.NONE)
    pixels, indices = np.asarray(image), np.array(indexed)
    palette = indexed.getpalette() or []
    for _, colour in sorted(image.getcolors(2**24) or [], reverse=True)[:_EXACT_COLOURS]:
        indices[(pixels == colour).all(axis=2)] = len(palette) // 3
        palette += colour
    result = Image.fromarray(indices)
    result.putpalette(palette)
    return result


def _packed(screenshot: bytes, source: str) -> str:
    notes, file = PngImagePlugin.PngInfo(), io.BytesIO()
    notes.add_text("Source", source)
    _with_palette(Image.open(io.BytesIO(screenshot)).convert("RGB")).save(
        file, "png", optimize=True, pnginfo=notes
    )
    return base64.b64encode(file.getvalue()).decode()


def _opened(png: str) -> Image.Image:
    return Image.open(io.BytesIO(base64.b64decode(png)))


def _digest(svg: str) -> str:
    return hashlib.sha256(svg.encode()).hexdigest()
