"""The page's requests for a drawing of the result on show. site/src/drawings.ts has the page's side."""

from collections.abc import Callable

import numpy as np

from ..base.aliases import Json
from ..exports.pictures import main_scene
from ..exports.pictures.scene import MILLIMETRE, POINT, Paper, Scene, Text
from ..exports.pictures.selection import selection_scene
from ..exports.pictures.svg import svg
from ..presentation.tables import Grid, Tables
from ..run.run import Run
from .picture import steps_of
from .relation import relation
from .steps import noun

Reply = tuple[Json, bytes]
# In millimetres: a journal's page, less the caption.
_PAGE_HEIGHT = 230
_USUAL_WIDTH = 640


def _chart(run: Run, request: Json) -> Reply:
    return {"svg": svg(selection_scene(run, request["width"]), on_paper=False)}, b""


def _figure(run: Run, request: Json) -> Reply:
    """The picture as it is saved, and a line on its printed size and on what had no room."""
    width = request["millimetres"]
    paper = Paper(width * MILLIMETRE, _PAGE_HEIGHT * MILLIMETRE) if width else None
    scene = main_scene(run, turned=request["turned"], paper=paper, verdicts=request.get("verdicts", True))
    return {"svg": svg(scene), "size": _printed_size(scene) if paper else scene.omission}, b""


def _printed_size(scene: Scene) -> str:
    width = scene.printed_width or scene.width
    scale = width / scene.width
    smallest = scale * min(mark.size for mark in scene.marks if isinstance(mark, Text))
    size = f"{width / MILLIMETRE:.0f} × {scale * scene.height / MILLIMETRE:.0f} mm"
    return f"{size}. The smallest type is {smallest / POINT:.0f} pt. {scene.omission}".strip()


def _relation(run: Run, request: Json) -> Reply:
    return relation(run, request["first"], request["second"], request["width"]), b""


def _strengths(run: Run, request: Json) -> Reply:
    """Attributes x attributes, in hundredths: the strength of their columns' link of any shape."""
    if not (run.checks and run.checks.hidden and run.data.sample):
        return {}, b""
    owners = run.data.sample.owners
    return {}, np.rint(100 * run.checks.hidden.strengths[np.ix_(owners, owners)]).astype(np.int8).tobytes()


def _step(run: Run, request: Json) -> Reply:
    """The tables' numbers travel as bytes, row by row, one table after another."""
    _, tell = steps_of(run)[request["step"]]
    tables = Tables(run, request["short"])
    step = tell(tables, request.get("width", _USUAL_WIDTH))
    reply = {
        "sentences": step.sentences,
        "svg": svg(step.picture, on_paper=False) if step.picture else None,
        "caption": step.caption,
        "grids": [_frame(grid, tables) for grid in step.grids],
        "plane": step.plane,
        "originals": step.originals,
    }
    return reply, b"".join(np.asarray(grid.values, "<f8").tobytes() for grid in step.grids)


def _frame(grid: Grid, tables: Tables) -> Json:
    """A table without its numbers."""
    full_names = dict(zip(tables.names, (attribute.name for attribute in tables.run.attributes), strict=True))
    by_attribute = grid.corner in ("attribute", "column")
    return {
        "title": grid.title,
        "corner": noun(tables) if by_attribute else grid.corner,
        "rows": [str(row) for row in grid.rows],
        "attributes": [full_names[str(row)] for row in grid.rows] if by_attribute else None,
        "columns": grid.columns,
        "kind": grid.kind,
    }


DRAWINGS: dict[str, Callable[[Run, Json], Reply]] = {
    "chart": _chart,
    "figure": _figure,
    "relation": _relation,
    "step": _step,
    "strengths": _strengths,
}
