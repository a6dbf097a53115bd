"""Paints a run's pictures as a matplotlib figure."""

from typing import TYPE_CHECKING

from ...base.notices import InputError
from ...presentation.sentences import printable
from ...run.run import Run
from . import main_scene
from .scene import POINT, Dot, Heat, Line, Mark, Paper, Scene, Text
from .selection import selection_scene

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_DPI = 100
_POINTS_AN_INCH = 72
_ALIGNED = {"start": "left", "middle": "center", "end": "right"}


def plot(run: Run, rule: str | None = None, ax: "Axes | None" = None, turned: bool = False) -> "Figure":
    """Into ``ax`` goes the main picture alone, laid out for the size that ``ax`` has now."""
    try:
        from matplotlib.axes import Axes
        from matplotlib.figure import Figure
    except ImportError:
        raise InputError("missing-package", "Plots need matplotlib. Install it with: pip install matplotlib") from None
    if ax is not None:
        if not isinstance(ax, Axes):
            message = f"ax is of type {type(ax).__name__}, but must be one matplotlib Axes, as plt.subplots() gives."
            raise InputError("bad-option", message)
        return _plot_into(ax, run, rule, turned)

    scenes = [main_scene(run, rule, turned)]
    if run.solution.facts()["selection"]:
        scenes.append(selection_scene(run))
    width, height = max(scene.width for scene in scenes), sum(scene.height for scene in scenes)
    figure, below = Figure((width / _DPI, height / _DPI), _DPI), height
    for scene in scenes:
        below -= scene.height
        axes = figure.add_axes((0, below / height, 1, scene.height / height))
        _paint_scene(axes, scene, width, _POINTS_AN_INCH / _DPI)
    return figure


def _plot_into(ax: "Axes", run: Run, rule: str | None, turned: bool) -> "Figure":
    # The Axes may be in a subfigure, whose own figure is the whole one.
    figure = ax.figure.figure
    width, height = (side * _POINTS_AN_INCH / figure.dpi for side in (ax.bbox.width, ax.bbox.height))
    scene = main_scene(run, rule, turned, Paper(width * POINT, height * POINT))
    _paint_scene(ax, scene, scene.width, min(width / scene.width, height / scene.height))
    ax.set_aspect("equal")
    return figure


def _paint_scene(axes: "Axes", scene: Scene, width: float, scale: float) -> None:
    """``scale`` is the points that one of the scene's pixels takes."""
    for layer, mark in enumerate(scene.marks):
        _paint(axes, mark, layer, scale)
    axes.set(xlim=(0, width), ylim=(scene.height, 0))
    axes.set_axis_off()


def _paint(axes: "Axes", mark: Mark, layer: int, scale: float) -> None:
    from matplotlib.patches import Circle, Polygon

    match mark:
        case Line(points, stroke, width, dash, fill, opacity):
            look = {"ec": stroke or "none", "fc": fill or "none", "lw": width * scale, "ls": (0, dash) if dash else "-"}
            axes.add_artist(Polygon(points, closed=bool(fill), alpha=opacity, zorder=layer, **look))
        case Dot(x, y, radius, fill, stroke, opacity):
            axes.add_artist(Circle((x, y), radius, fc=fill, ec=stroke or "none", alpha=opacity, zorder=layer))
        case Heat(x, y, cell_width, cell_height, values):
            extent = x, x + cell_width * values.shape[1], y + cell_height * len(values), y
            axes.imshow(mark.colours(), extent=extent, aspect="auto", interpolation="nearest", zorder=layer)
        case Text(x, y, text, anchor, size, bold, upright, ink) if text:
            # Without parse_math, two dollar signs in a name would start a formula.
            written = axes.text(x, y, printable(text), parse_math=False, usetex=False, color=ink, zorder=layer)
            written.set(ha=_ALIGNED[anchor], va="center", size=size * scale, weight="bold" if bold else "normal")
            written.set(rotation=90 if upright else 0, rotation_mode="anchor")
