"""Chooses among the results that a person has for one measure: by visit, and then by date."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from ....base.aliases import Bools, Ints
from ....base.notices import Fix, InputError, quote, quoted
from ....base.settings import Settings
from ...plan import LongColumns, Turning
from ...table import Field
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


def _visits(item: Field) -> tuple[Groups, list[str]]:
    visits = groups_of(item.cells, spelled)
    return visits, [item.cells.text(row).strip() for row in visits.firsts.tolist()]


def choose_visit(results: Results, column: Field | None, settings: Settings, fitted: Turning | None) -> Visit:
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
            wanted = _usual(results, visits, names, given)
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
