"""The page's requests for a drawing of the result on show. site/src/drawings.ts has the page's side."""

from collections.abc import Callable

import numpy as np

from ..base.aliases import Json
from ..exports.pictures.selection import selection_scene
from ..exports.pictures.svg import svg
from ..pipeline.run import Run
from ..results.tables import Tables
from .picture import STEPS
from .relation import relation

Reply = tuple[Json, bytes]


def _chart(run: Run, request: Json) -> Reply:
    return {"svg": svg(selection_scene(run, request["width"]), on_paper=False)}, b""


def _relation(run: Run, request: Json) -> Reply:
    return relation(run, request["first"], request["second"], request["width"]), b""


def _step(run: Run, request: Json) -> Reply:
    """The tables' numbers travel as bytes, row by row, one table after another."""
    _, tell = STEPS[run.settings.method][request["step"]]
    step = tell(Tables(run, request["short"]))
    grids = [
        {"title": g.title, "corner": g.corner, "rows": [*map(str, g.rows)], "columns": g.columns, "kind": g.kind}
        for g in step.grids
    ]
    numbers = b"".join(np.asarray(grid.values, "<f8").tobytes() for grid in step.grids)
    return {"sentences": step.sentences, "grids": grids, "plane": step.plane, "originals": step.originals}, numbers


DRAWINGS: dict[str, Callable[[Run, Json], Reply]] = {"chart": _chart, "relation": _relation, "step": _step}
