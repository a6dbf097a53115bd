"""Tries the remedy of each warning and of each rival explanation, to see whether the clusters depend on it."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace

import numpy as np

from ..base.aliases import Progress
from ..base.notices import InputError, Notice, quoted
from ..base.settings import OPTIONS, Settings, load
from ..checks.rivals import RIVALS
from ..checks.rivals.causes import Effects, Links, Searched, Suspicion, Trial, effects_of, trial
from ..methods.hierarchical.solution import Level, Structure
from ..methods.spectrum import Spectrum
from ..reading.table import Table
from ..run.data import TableRows
from ..run.run import Run
from ..run.tried import Tried

WIDEST = 500
"""Each trial is a whole analysis. With more attributes than this, they would hold up the page for a minute."""
# A table with more cells is tried on a random part of its rows, of at least this many.
_MOST_CELLS = 1_000_000
_FEWEST_ROWS = 2_000

Analyse = Callable[[Settings, Table | None], Run]
"""Runs other settings, on the given table in place of the source's."""


def not_tried(why: str) -> Tried:
    message = f"Rival explanations, such as careless answers or a link through sex or site, were not tried: {why}."
    return Tried(notices=(Notice("rivals-not-tried", message, level="info"),))


def run_trials(run: Run, analyse: Analyse, progress: Progress) -> tuple[Trial, ...]:
    rows = run.data.need_rows("Checking")
    assert isinstance(run.unedited, Level)
    searched = Searched(run.settings, rows.prepared, rows.sample, run.space, run.unedited)
    suspicions = [suspicion for rival in RIVALS for suspicion in rival(searched)]
    suspicions += [_doubt_about_the_data(notice) for notice in run.findings if _can_be_tried(notice)]
    trials = [_without_a_remedy(run, suspicion) for suspicion in suspicions if suspicion.notice.fix is None]
    candidates = [suspicion for suspicion in suspicions if suspicion.notice.fix]
    if not candidates:
        return tuple(trials)
    part = _random_part(rows, run.settings.seed)
    try:
        baseline = run if part is None else analyse(run.asked, part)
    except InputError:
        return tuple(trials)  # the part lacks something that the settings need, such as a rare class
    for done, suspicion in enumerate(candidates):
        progress("Trying other explanations", done / len(candidates))
        if remedied := _remedied(run.asked, suspicion.notice, analyse, part):
            trials.append(_compared(suspicion, baseline, remedied))
    return tuple(trials)


def _doubt_about_the_data(notice: Notice) -> Suspicion:
    return Suspicion(notice, f"the doubt about {quoted(notice.columns, 2) or 'the data'}", is_rival=False)


def _clusters(run: Run, without: Iterable[str] = ()) -> list[set[str]]:
    """One column's classes or choices are no cluster of columns."""
    groups = (columns.difference(without) for columns in run.column_groups())
    return [columns for columns in groups if len(columns) > 1]


def _without_a_remedy(run: Run, suspicion: Suspicion) -> Trial:
    assert suspicion.correlation is not None
    space = replace(run.space, spectrum=Spectrum(suspicion.correlation))
    after = run.column_groups(Structure(space).groups())
    return Trial(suspicion, effects_of(Links(run.space, space), _clusters(run), after))


def _compared(suspicion: Suspicion, baseline: Run, remedied: Run) -> Trial:
    assert isinstance(remedied.unedited, Level)
    # A column that is adjusted for leaves its cluster by design, which is no change worth a warning.
    before = _clusters(baseline, remedied.settings.adjust_for or ())
    links = Links(baseline.space, remedied.space)
    tried = trial(suspicion, before, _clusters(remedied), links, (remedied.space, remedied.unedited))
    # Another layout gives other rows and columns, whose links say nothing of these.
    return replace(tried, effects=Effects()) if _reads_again(suspicion.notice) else tried


def _reads_again(notice: Notice) -> bool:
    assert notice.fix
    return any(name in OPTIONS and OPTIONS[name].stage == "read" for name in notice.fix.settings)


def _can_be_tried(notice: Notice) -> bool:
    """A remedy that gives the scales, or reads another table, says nothing of the clusters in this one."""
    return notice.level == "warning" and notice.fix is not None and not notice.fix.settings.keys() & {"scales", "sheet"}


def _remedied(settings: Settings, notice: Notice, analyse: Analyse, part: Table | None) -> Run | None:
    """None where the remedy cannot be tried, so that a warning stands."""
    assert notice.fix
    if _reads_again(notice) and part is not None:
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
