"""Tries the remedy of each warning and of each rival explanation, to see whether the clusters depend on it."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

import numpy as np

from ..base.aliases import Progress
from ..base.notices import InputError, Notice
from ..base.settings import OPTIONS, Settings, load
from ..reading.table import Table
from .changes import Trial, trial
from .rivals import RIVALS
from .run import Run
from .source import TableRows

WIDEST = 500
"""Each trial is a whole analysis. With more attributes than this, they would hold up the page for a minute."""
# A table with more cells is tried on a random part of its rows, of at least this many.
_MOST_CELLS = 1_000_000
_FEWEST_ROWS = 2_000

Analyse = Callable[[Settings, Table | None], Run]
"""Runs other settings, on the given table in place of the source's."""


def not_tried(why: str) -> Notice:
    message = f"Rival explanations, such as careless answers or a link through sex or site, were not tried: {why}."
    return Notice("rivals-not-tried", message, level="info")


def run_trials(run: Run, analyse: Analyse, progress: Progress) -> tuple[Trial, ...]:
    warnings = [(notice, False) for notice in run.findings if _can_be_tried(notice)]
    suspicions = [(notice, True) for rival in RIVALS for notice in rival(run)]
    candidates = [*suspicions, *warnings]
    if not candidates:
        return ()
    part = _random_part(run.need_rows("Checking"), run.settings.seed)
    try:
        baseline = run if part is None else analyse(run.asked, part)
    except InputError:
        return ()  # the part lacks something that the settings need, such as a rare class
    trials = []
    for done, (notice, is_rival) in enumerate(candidates):
        progress("Trying other explanations", done / len(candidates))
        remedied = _remedied(run.asked, notice, analyse, part)
        if remedied is None:
            continue
        # A column that is adjusted for leaves its cluster by design, which is no change worth a warning.
        adjusted = set(remedied.settings.adjust_for or ())
        before = [columns - adjusted for columns in baseline.column_groups() if len(columns - adjusted) > 1]
        trials.append(trial(notice, is_rival, before, remedied.column_groups()))
    return tuple(trials)


def _can_be_tried(notice: Notice) -> bool:
    """A remedy that gives the scales, or reads another table, says nothing of the clusters in this one."""
    return notice.level == "warning" and notice.fix is not None and not notice.fix.settings.keys() & {"scales", "sheet"}


def _remedied(settings: Settings, notice: Notice, analyse: Analyse, part: Table | None) -> Run | None:
    """None where the remedy cannot be tried, so that a warning stands."""
    assert notice.fix
    reads_again = any(name in OPTIONS and OPTIONS[name].stage == "read" for name in notice.fix.settings)
    if reads_again and part is not None:
        return None
    remedied = load(settings.to_dict(), **notice.fix.settings)
    # The remedy's tree may lack the level that the user chose.
    for factors in dict.fromkeys([remedied.factors, None]):
        with suppress(InputError):
            return analyse(replace(remedied, factors=factors), part)
    return None


def _random_part(source: TableRows, seed: int) -> Table | None:
    """Of the rows used. None if the whole table is small enough."""
    table, used = source.table, source.prepared.rows
    count = max(_FEWEST_ROWS, _MOST_CELLS // len(table.fields))
    if table.rows <= count:
        return None
    rows = np.sort(np.random.default_rng([seed, 5]).choice(used, min(count, len(used)), replace=False))
    fields = [replace(item, cells=item.cells.take(rows)) for item in table.fields]
    return replace(table, fields=fields, rows=len(rows), index=None, places=None)
