"""Paints a scene as SVG."""

import base64
import struct
import zlib
from html import escape
from typing import Any

from numpy.typing import NDArray

from ...results.sentences import printable
from .scene import FONT, INK, Dot, Line, Mark, Raster, Scene, Text

# Other programs blur a scaled bitmap, so a matrix of ordinary size is drawn cell by cell.
_MOST_CELLS = 4_000
# Word ignores dominant-baseline, so a text is moved down by this share of its size.
_BELOW_MIDDLE = 0.35


def html_text(text: object) -> str:
    return escape(printable(str(text)))


def svg(scene: Scene, on_paper: bool = True) -> str:
    """Dark on white; or else in the colour of the page's own text."""
    size = f'width="{scene.width:.0f}" height="{scene.height:.0f}" viewBox="0 0 {scene.width:.0f} {scene.height:.0f}"'
    ink = f' color="{INK}"' if on_paper else ""
    paper = '<rect width="100%" height="100%" fill="#fff"/>' if on_paper else ""
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="{html_text(scene.title)}" {size} '
        f'font-family="system-ui, Arial, sans-serif" font-size="{FONT}" fill="currentColor"{ink}>'
        f"{paper}{''.join(map(_element, scene.marks))}</svg>"
    )


def _paint(fill: str | None, stroke: str | None, opacity: float) -> str:
    inks = ("currentColor" if ink == INK else ink or "none" for ink in (fill, stroke))
    paint = 'fill="{}" stroke="{}"'.format(*inks)
    return f'{paint} opacity="{opacity:.2f}"' if opacity < 1 else paint


def _element(mark: Mark) -> str:
    match mark:
        case Line(points, stroke, width, dash, fill, opacity):
            dashes = f' stroke-dasharray="{" ".join(map(str, dash))}"' if dash else ""
            path = "L".join(f"{x:.1f} {y:.1f}" for x, y in points)
            return f'<path d="M{path}" {_paint(fill, stroke, opacity)} stroke-width="{width}"{dashes}/>'
        case Dot(x, y, radius, fill, stroke, opacity):
            return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius:.1f}" {_paint(fill, stroke, opacity)}/>'
        case Text():
            return _text(mark)
    return _raster(mark)


def _text(mark: Text) -> str:
    if not mark.text:
        return ""
    style = f'text-anchor="{mark.anchor}" font-size="{mark.size:.3g}"'
    if mark.bold:
        style += ' font-weight="bold"'
    if mark.upright:
        style += f' transform="rotate(-90 {mark.x:.1f} {mark.y:.1f})"'
    baseline = mark.y + _BELOW_MIDDLE * mark.size
    return f'<text x="{mark.x:.1f}" y="{baseline:.1f}" {style}>{html_text(mark.text)}</text>'


def _raster(mark: Raster) -> str:
    x, y, cell, colours = mark
    rows, columns = colours.shape[:2]
    if rows * columns > _MOST_CELLS:
        times = max(1, 1200 // rows)
        data = base64.b64encode(_png(colours.repeat(times, axis=0).repeat(times, axis=1))).decode()
        place = f'x="{x:.1f}" y="{y:.1f}" width="{cell * columns:.1f}" height="{cell * rows:.1f}"'
        return f'<image {place} image-rendering="optimizeSpeed" href="data:image/png;base64,{data}"/>'
    cells = "".join(
        f'<path d="M{column} {row}h1v1h-1" fill="#{bytes(colour).hex()}"/>'
        for row, line in enumerate(colours.tolist())
        for column, colour in enumerate(line)
    )
    return f'<g transform="translate({x:.1f} {y:.1f}) scale({cell})" shape-rendering="crispEdges">{cells}</g>'


def _png(colours: NDArray[Any]) -> bytes:
    head = struct.pack(">2I5B", colours.shape[1], len(colours), 8, 2, 0, 0, 0)
    parts = b"IHDR" + head, b"IDAT" + zlib.compress(b"".join(b"\0" + row.tobytes() for row in colours)), b"IEND"
    return b"\x89PNG\r\n\x1a\n" + b"".join((len(p) - 4).to_bytes(4) + p + zlib.crc32(p).to_bytes(4) for p in parts)
