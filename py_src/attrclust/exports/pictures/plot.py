"""Paints a run's pictures as a matplotlib figure."""

from typing import TYPE_CHECKING

from ...base.notices import InputError
from ...pipeline.run import Run
from ...results.sentences import printable
from . import main_scene
from .scene import INK, Dot, Line, Mark, Raster, Text
from .selection import selection_scene

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_PIXELS = 100
_POINTS = 72 / _PIXELS
_ALIGNED = {"start": "left", "middle": "center", "end": "right"}


def plot(run: Run, rule: str | None = None) -> "Figure":
    try:
        from matplotlib.figure import Figure
    except ImportError:
        raise InputError("missing-package", "Plots need matplotlib. Install it with: pip install matplotlib") from None
    scenes = [main_scene(run, rule)]
    if run.solution.facts()["selection"]:
        scenes.append(selection_scene(run))
    width, height = max(scene.width for scene in scenes), sum(scene.height for scene in scenes)
    figure, below = Figure((width / _PIXELS, height / _PIXELS), _PIXELS), height
    for scene in scenes:
        below -= scene.height
        axes = figure.add_axes((0, below / height, 1, scene.height / height))
        for layer, mark in enumerate(scene.marks):
            _paint(axes, mark, layer)
        axes.set(xlim=(0, width), ylim=(scene.height, 0))
        axes.set_axis_off()
    return figure


def _paint(axes: "Axes", mark: Mark, layer: int) -> None:
    from matplotlib.patches import Circle, Polygon

    match mark:
        case Line(points, stroke, width, dash, fill, opacity):
            look = {
                "ec": stroke or "none",
                "fc": fill or "none",
                "lw": width * _POINTS,
                "ls": (0, dash) if dash else "-",
            }
            axes.add_artist(Polygon(points, closed=bool(fill), alpha=opacity, zorder=layer, **look))
        case Dot(x, y, radius, fill, stroke, opacity):
            axes.add_artist(Circle((x, y), radius, fc=fill, ec=stroke or "none", alpha=opacity, zorder=layer))
        case Raster(x, y, cell, colours):
            extent = x, x + cell * colours.shape[1], y + cell * len(colours), y
            axes.imshow(colours, extent=extent, aspect="auto", interpolation="nearest", zorder=layer)
        case Text(x, y, text, anchor, size, bold, upright) if text:
            # Without parse_math, two dollar signs in a name would start a formula.
            written = axes.text(x, y, printable(text), parse_math=False, usetex=False, color=INK, zorder=layer)
            written.set(ha=_ALIGNED[anchor], va="center", size=size * _POINTS, weight="bold" if bold else "normal")
            written.set(rotation=90 if upright else 0, rotation_mode="anchor")
