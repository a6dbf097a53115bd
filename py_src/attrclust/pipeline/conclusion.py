"""The last stage: from what a method found to the run, by way of the user's edits or given scales."""

from collections.abc import Callable
from typing import NamedTuple

from ..base.notices import Notice
from ..base.settings import Settings
from ..checks.disagreement import WIDEST, with_disagreement
from ..checks.one_scale import total_score_notices
from ..encoding.attributes import fragile_coding
from ..methods.solution import Solution
from ..methods.space import Space
from ..run.data import Data
from ..run.model_table import recipe_of_other_rows
from ..run.run import Run
from ..tasks.edits import drop, edit, turn
from ..tasks.given import GivenScales, as_level, given_scales
from ..tasks.given.findings import given_notices
from ..tasks.model.fitting import check_choices
from ..tasks.model.recipe import FIT_ANEW
from ..tasks.roles import columns_of, outcomes_in_scales
from ..tasks.scoring.saved import read_saved
from ..tasks.shortlist import check_names

_SAVED_MODEL = "The table for a model is made as it was saved with other rows, and nothing is fitted anew for it."


class Found(NamedTuple):
    """What the earlier stages gave."""

    data: Data
    space: Space
    solution: Solution
    notices: list[Notice]
    columns: list[str]
    """Of the whole table, the excluded ones too."""
    other_groups: Callable[[], list[set[str]]] | None
    """The hierarchical method's, with which the paper's are compared."""


def finish(asked: Settings, settings: Settings, found: Found, preview: bool = False) -> Run:
    data, space = found.data, found.space
    check_names(settings, found.columns)
    check_choices(settings)
    unedited = found.solution
    if given := _given(found, settings):
        unedited = as_level(given, space)
        solution = drop(unedited, space.attributes, settings)
        notices = [*outcomes_in_scales(given, settings), *given_notices(given, space, data.answers), *found.notices]
    else:
        solution, notices = _edited(found, settings)
    if recipe := recipe_of_other_rows(settings, data, space.attributes):
        notices.append(Notice("saved-model", _SAVED_MODEL, (), "info", FIT_ANEW))
    run = Run(asked, settings, data, space, unedited, solution, given, recipe, tuple(notices), preview)
    if settings.key or settings.scoring:
        run.clusters()  # a faulty key or range is an error now, and not when it is first shown
        run.key()
    return run


def _given(found: Found, settings: Settings) -> GivenScales | None:
    items = [item for scale in read_saved(settings.saved_scales).values() for item in scale.items]
    checksums = found.data.checksums(columns_of(items, found.columns), settings)
    return given_scales(settings, found.space.attributes, checksums, found.data.typed)


def _edited(found: Found, settings: Settings) -> tuple[Solution, list[Notice]]:
    space, groups, rows = found.space, found.solution.groups[settings.rule], found.data.rows
    solution, edits = edit(found.solution, space.attributes, settings)
    clustered = {space.attributes[i].column for group in groups.values() for i in group}
    fragile = fragile_coding(rows.encoding, clustered, settings) if rows else []
    notices = [*found.notices, *fragile, *found.solution.notices, *edits, *total_score_notices(found.solution)]
    if found.other_groups and settings.method == "paper" and len(space.attributes) <= WIDEST:
        notices = with_disagreement(notices, space, groups, found.other_groups(), settings)
    return turn(drop(solution, space.attributes, settings), space.attributes, settings), notices
