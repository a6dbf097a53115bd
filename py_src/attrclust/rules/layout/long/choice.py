"""Chooses among the results that a person has for one measure: by visit, and then by date."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from ....base.aliases import Bools, Ints
from ....base.languages import NO
from ....base.notices import Fix, InputError, quote, quoted
from ....base.settings import Settings
from ....reading.plan import LongColumns, Turning
from ....reading.table import Field
from .. import roles
from ..groups import Groups, answered, groups_of, spelled
from .results import Results
from .visits import in_order, moments, usual_visit

# More than a study has. Such a column counts each person's own days.
_MOST_VISITS = 100


@dataclass(frozen=True, eq=False)
class Visit:
    rows: Ints
    name: str | None = None
    """None where the rows are those of all visits."""
    all_names: list[str] = field(default_factory=list)
    """The visits to choose from, earliest first."""
    from_any_visit: frozenset[str] = frozenset()
    marks: tuple[str, ...] = ()
    """CDISC's columns by which some of the rows were passed over."""

    @property
    def marks_told(self) -> list[str]:
        return [
            f"Rows with a {quote(name)} are derived from others, and were not used."
            if roles.DERIVATION.fits(name)
            else f"The results that {quote(name)} marks were used."
            for name in self.marks
        ]


def _visits(item: Field) -> tuple[Groups, list[str]]:
    visits = groups_of(item.cells, spelled)
    return visits, [item.cells.text(row).strip() for row in visits.firsts.tolist()]


def choose_visit(
    results: Results, fields: Mapping[str, Field], columns: LongColumns, settings: Settings, fitted: Turning | None
) -> Visit:
    """The rows of one visit, or of all; and among them, those that a CDISC data set marks for use."""
    baseline_flag, is_baseline = _marked(roles.BASELINE_FLAG, fields, results)
    analysis_flag, is_analysed = _marked(roles.ANALYSIS_FLAG, fields, results)
    derivation, is_derived = _marked(roles.DERIVATION, fields, results)
    visit = _by_name(results, fields.get(columns.visit or ""), settings, fitted, is_baseline, is_derived)
    if baseline_flag and _is_the_baseline(visit, is_baseline, settings):
        # One person's baseline may be their screening result, or the mean of two.
        rows, is_derived = np.union1d(visit.rows, np.flatnonzero(is_baseline)), is_derived & ~is_baseline
        visit = _narrowed(visit, _preferring(results, rows, is_baseline), baseline_flag)
    # A visit such as "Endpoint" has only derived rows, and is used only by choice.
    if not is_derived[visit.rows].all():
        visit = _narrowed(visit, visit.rows[~is_derived[visit.rows]], derivation)
    if visit.name is not None:
        visit = _narrowed(visit, _preferring(results, visit.rows, is_analysed), analysis_flag)
    return visit


def _marked(role: roles.Role, fields: Mapping[str, Field], results: Results) -> tuple[str, Bools]:
    """The column with this role, and the rows in which it holds anything but a no."""
    for name in role.among(list(fields)):
        marked = results.placed & answered(fields[name].cells) & ~fields[name].among(NO)
        if marked.any():
            return name, marked
    return "", np.zeros(len(results.measures), bool)


def _is_the_baseline(visit: Visit, is_baseline: Bools, settings: Settings) -> bool:
    if visit.name is None:
        return not settings.repeats
    return bool(2 * np.count_nonzero(is_baseline[visit.rows]) >= np.count_nonzero(is_baseline))


def _preferring(results: Results, rows: Ints, marked: Bools) -> Ints:
    """Without the rows whose person has a marked result of the same measure."""
    if not marked.any():
        return rows
    slots = results.slots(rows)
    return rows[marked[rows] | ~np.isin(slots, slots[marked[rows]])]


def _narrowed(visit: Visit, kept: Ints, mark: str) -> Visit:
    return visit if np.array_equal(visit.rows, kept) else replace(visit, rows=kept, marks=(*visit.marks, mark))


def _by_name(
    results: Results,
    column: Field | None,
    settings: Settings,
    fitted: Turning | None,
    is_baseline: Bools,
    is_derived: Bools,
) -> Visit:
    rows = np.flatnonzero(results.placed)
    if column is None:
        if settings.visit and not fitted:
            message = f"visit is {quote(settings.visit)}, but no column of visits was found. Name it in visit_column."
            raise InputError("bad-option", message, Fix("Go on without", {"visit": None}))
        return Visit(rows)
    visits, names = _visits(column)
    listed = [names[place] for place in in_order(names)] if len(names) <= _MOST_VISITS else []
    given = np.flatnonzero(results.placed & answered(results.values) & (visits.codes >= 0))
    repeated = _repeated_measures(results, given)
    if fitted:
        # New rows of a single visit, such as a follow-up, are there to be scored.
        wanted = fitted.visit if len(names) > 1 else None
    else:
        wanted = settings.visit
        if not wanted and not settings.repeats and listed and repeated.any():
            flagged = given[is_baseline[given]]
            if len(flagged):
                wanted = names[np.bincount(visits.codes[flagged]).argmax()]
            else:
                wanted = _usual(results, visits, names, given[~is_derived[given]])
    if wanted is None:
        return Visit(rows, all_names=listed)
    place = next((place for place, name in enumerate(names) if spelled(name) == spelled(wanted)), None)
    if place is None:
        message = f"{quote(column.name)} has no visit {quote(wanted)}. Its visits are {quoted(listed or names, 12)}."
        raise InputError("unknown-visit", message, Fix("Use the usual visit", {"visit": None}))
    at_visit = visits.codes == place
    if fitted:
        elsewhere = np.array([name in fitted.from_any_visit for name in results.names])
    else:
        seen = np.bincount(results.measures[given[at_visit[given]]], minlength=len(repeated)) > 0
        elsewhere = ~seen & ~repeated
    from_any_visit = frozenset(results.names[measure] for measure in np.flatnonzero(elsewhere))
    return Visit(rows[at_visit[rows] | elsewhere[results.measures[rows]]], names[place], listed, from_any_visit)


def _repeated_measures(results: Results, rows: Ints) -> Bools:
    slots = np.sort(results.slots(rows))
    twice = slots[1:][slots[1:] == slots[:-1]]
    return np.bincount(twice // results.people.size, minlength=len(results.names)) > 0


def _usual(results: Results, visits: Groups, names: list[str], given: Ints) -> str | None:
    """None if most people missed it, as when each has days of their own."""
    place = usual_visit(names, np.bincount(visits.codes[given], minlength=visits.size))
    present = np.count_nonzero(np.bincount(results.people.codes[given[visits.codes[given] == place]]))
    return names[place] if 2 * present >= results.people.size else None


def in_time(rows: Ints, fields: Mapping[str, Field], columns: LongColumns, backwards: bool) -> tuple[Ints, str | None]:
    """The rows from the earliest or from the latest, undated ones last; and the column that ordered them, if any."""
    times, name = None, None
    if columns.date and columns.date in fields:
        times, name = moments(fields[columns.date].cells.take(rows)), columns.date
    if times is None and columns.visit and columns.visit in fields:
        visits, names = _visits(fields[columns.visit])
        times, name = np.append(np.argsort(in_order(names)), np.nan)[visits.codes[rows]], columns.visit
    if backwards:
        rows, times = rows[::-1], None if times is None else -times[::-1]
    return (rows, None) if times is None else (rows[np.argsort(times, kind="stable")], name)
