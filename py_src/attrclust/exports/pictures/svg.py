"""Paints a scene as SVG."""

import base64
import struct
import zlib
from html import escape
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...presentation.sentences import printable
from .scene import FONT, INK, MILLIMETRE, NEGATIVE, PAPER, POSITIVE, Dot, Heat, Line, Mark, Scene, Text

# Other programs blur a scaled bitmap, so a matrix of ordinary size is drawn cell by cell.
_MOST_CELLS = 4_000
_BITMAP_SIDE = 1200
# Word ignores dominant-baseline, so a text is moved down by this share of its size.
_BELOW_MIDDLE = 0.35


def html_text(text: object) -> str:
    return escape(printable(str(text)))


def svg(scene: Scene, on_paper: bool = True) -> str:
    """Dark on white; or else clear, in the colours of the page that holds it."""
    size = f'width="{scene.width:.0f}" height="{scene.height:.0f}"'
    if scene.printed_width:
        millimetres = scene.printed_width / MILLIMETRE
        size = f'width="{millimetres:.1f}mm" height="{millimetres * scene.height / scene.width:.1f}mm"'
    if on_paper:
        look = f'font-family="Arial, Helvetica, sans-serif" color="{INK}"'
        background = f'<rect width="100%" height="100%" fill="{PAPER}"/>'
    else:
        look, background = 'class="clear" font-family="system-ui, Arial, sans-serif"', ""
    elements = "".join(_element(mark, on_paper) for mark in scene.marks)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="{html_text(scene.title)}" {size} '
        f'viewBox="0 0 {scene.width:.0f} {scene.height:.0f}" font-size="{FONT}" fill="currentColor" {look}>'
        f"{background}{elements}</svg>"
    )


def _paint(fill: str | None, stroke: str | None, opacity: float) -> str:
    inks = ("currentColor" if ink == INK else ink or "none" for ink in (fill, stroke))
    paint = 'fill="{}" stroke="{}"'.format(*inks)
    return f'{paint} opacity="{opacity:.2f}"' if opacity < 1 else paint


def _element(mark: Mark, on_paper: bool) -> str:
    match mark:
        case Line(points, stroke, width, dash, fill, opacity):
            dashes = f' stroke-dasharray="{" ".join(map(str, dash))}"' if dash else ""
            path = "L".join(f"{x:.1f} {y:.1f}" for x, y in points)
            return f'<path d="M{path}" {_paint(fill, stroke, opacity)} stroke-width="{width}"{dashes}/>'
        case Dot(x, y, radius, fill, stroke, opacity):
            return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius:.1f}" {_paint(fill, stroke, opacity)}/>'
        case Text():
            return _text(mark)
    return _heat(mark, on_paper)


def _text(mark: Text) -> str:
    if not mark.text:
        return ""
    style = f'text-anchor="{mark.anchor}" font-size="{mark.size:.3g}"'
    if mark.ink != INK:
        style += f' fill="{mark.ink}"'
    if mark.bold:
        style += ' font-weight="bold"'
    if mark.upright:
        style += f' transform="rotate(-90 {mark.x:.1f} {mark.y:.1f})"'
    baseline = mark.y + _BELOW_MIDDLE * mark.size
    return f'<text x="{mark.x:.1f}" y="{baseline:.1f}" {style}>{html_text(mark.text)}</text>'


def _heat(heat: Heat, on_paper: bool) -> str:
    rows, columns = heat.values.shape
    if rows * columns > _MOST_CELLS:
        return _bitmap(heat)
    place = f"translate({heat.x:.1f} {heat.y:.1f}) scale({heat.cell_width:.3f} {heat.cell_height:.3f})"
    cells = _solid_cells(heat) if on_paper else _clear_cells(heat)
    return f'<g transform="{place}" shape-rendering="crispEdges">{cells}</g>'


def _solid_cells(heat: Heat) -> str:
    """Publishers' formats often lose transparency."""
    return "".join(
        f'<path d="M{column} {row}h1v1h-1" fill="#{bytes(colour).hex()}"/>'
        for row, line in enumerate(heat.colours().tolist())
        for column, colour in enumerate(line)
    )


def _clear_cells(heat: Heat) -> str:
    """The page shows through, and its style sheet can give each sign another colour."""
    groups = []
    for name, colour, chosen in (("negative", NEGATIVE, heat.values < 0), ("positive", POSITIVE, heat.values > 0)):
        cells = "".join(
            f'<path d="M{column} {row}h1v1h-1" opacity="{abs(heat.values[row, column]):.2f}"/>'
            for row, column in np.argwhere(chosen).tolist()
        )
        groups.append(f'<g class="{name}" fill="#{bytes(colour).hex()}">{cells}</g>')
    return "".join(groups)


def _bitmap(heat: Heat) -> str:
    rows, columns = heat.values.shape
    times = max(1, _BITMAP_SIDE // rows)
    data = base64.b64encode(_png(heat.colours().repeat(times, axis=0).repeat(times, axis=1))).decode()
    size = f'width="{heat.cell_width * columns:.1f}" height="{heat.cell_height * rows:.1f}"'
    return (
        f'<image x="{heat.x:.1f}" y="{heat.y:.1f}" {size} preserveAspectRatio="none" '
        f'image-rendering="optimizeSpeed" href="data:image/png;base64,{data}"/>'
    )


def _png(colours: NDArray[Any]) -> bytes:
    head = struct.pack(">2I5B", colours.shape[1], len(colours), 8, 2, 0, 0, 0)
    parts = b"IHDR" + head, b"IDAT" + zlib.compress(b"".join(b"\0" + row.tobytes() for row in colours)), b"IEND"
    return b"\x89PNG\r\n\x1a\n" + b"".join((len(p) - 4).to_bytes(4) + p + zlib.crc32(p).to_bytes(4) for p in parts)
