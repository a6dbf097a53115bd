"""Turns a long table into one with a row for each person and a column for each measure."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import compress

import numpy as np

from ....base.aliases import Ints, Json
from ....base.changes import Change, Origin, skipped_rows
from ....base.limits import SHEET_CELLS, check_column_count
from ....base.notices import InputError, counted, listing, quote, quoted
from ....base.settings import Settings
from ....reading.numbers import plain_numbers
from ....reading.plan import LongColumns, Turning
from ....reading.table import PERSON, Cells, Field, Table, code_type
from .. import roles
from ..groups import Groups, answered, crossed, first_rows, groups_of, spelled
from ..records import AS_IT_IS
from .choice import Visit, choose_visit, in_time
from .detect import is_told_long
from .results import Results, in_usual_units, results_of
from .sample import is_constant_within

# As in a wide file, a column with more different numbers than this is stored as numbers and not as texts.
_MANY_NUMBERS = 50


def turn(table: Table, columns: LongColumns, settings: Settings, fitted: Turning | None = None) -> Table:
    fields = {item.name: item for item in table.fields}
    results = results_of(fields, columns, fitted)
    _check_size(results, table.rows)
    visit = choose_visit(results, fields, columns, settings, fitted)
    rows, units, left_out = in_usual_units(results, visit.rows, fields.get(columns.unit or ""), table.decimal, fitted)
    grid, values, repeats_told = _grid(results, rows, fields, columns, settings.repeats, table.decimal)
    present = np.flatnonzero(np.bincount(results.people.codes[visit.rows], minlength=results.people.size))
    firsts = results.people.firsts[present]

    carried = fitted.carried if fitted else _carried(fields, columns, results)
    turned = [replace(fields[columns.person], cells=fields[columns.person].cells.take(firsts), declared=PERSON)]
    for name, by_visit in carried.items():
        if name in fields:
            sources = visit.rows if by_visit else np.flatnonzero(results.people.codes >= 0)
            sources = sources[answered(fields[name].cells)[sources]]
            chosen = first_rows(results.people.codes, results.people.size, sources)[present]
            turned.append(replace(fields[name], cells=_picked(fields[name].cells, chosen)))
    turned += _measure_fields(results, grid[:, present], values, fields, columns, carried, table.decimal)

    used = {*vars(columns).values(), *carried, *results.qualified, *visit.marks}
    unused = [name for name in fields if name not in used]
    choices = [_visit_told(visit, results), *visit.marks_told, repeats_told]
    message = _message(table.rows, len(present), columns, choices, unused)
    at_visit = f", at the visit {quote(visit.name)}" if visit.name else ""
    summary = f"The file had a row for each result, and was turned to a row for each {{}}{at_visit}."
    origin: Origin = "user" if is_told_long(settings) else "guess"
    change = Change("long-table", message, (columns.person,), table.rows, AS_IT_IS, origin, summary=summary)
    absent = results.people.size - len(present)
    turning = Turning(
        columns, tuple(results.names), results.qualified, units, visit.name, visit.from_any_visit, carried
    )
    return replace(
        table,
        fields=turned,
        rows=len(present),
        source=table.source | _source(columns, visit, bool(visit.name or repeats_told), list(fields), absent),
        findings=(*table.findings, change, *_skipped(results, visit, len(present), columns, fitted), *left_out),
        index=None if table.index is None else table.index[firsts],
        places=table.row_places()[firsts],
        plan=replace(table.plan, person=columns.person, turning=turning),
    )


def _check_size(results: Results, rows: int) -> None:
    """A small file of people who each have measures of their own would otherwise fill the memory with blanks."""
    check_column_count(len(results.names))
    if len(results.names) * results.people.size > max(SHEET_CELLS, 2 * rows):
        message = (
            f"Turned, the long table would have {results.people.size:,} rows and {len(results.names):,} columns, and "
            f"the limit is {SHEET_CELLS:,} cells. Export only the measures of interest."
        )
        raise InputError("too-large", message, AS_IT_IS)


def _grid(
    results: Results, rows: Ints, fields: Mapping[str, Field], columns: LongColumns, repeats: str | None, decimal: str
) -> tuple[Ints, Cells, str]:
    """Measures x people: the row that holds each result, or -1. Also the values, and what was done about repeats."""
    grid, values, told = np.full(len(results.names) * results.people.size, -1, np.int32), results.values, ""
    # A missing token is kept where nothing better is there, since the settings may say that it is an answer.
    grid[results.slots(rows)] = rows
    rows = rows[answered(values)[rows]]
    grid[results.slots(rows)] = rows
    if (grid[results.slots(rows)] != rows).any():
        rows, ordered_by = in_time(rows, fields, columns, backwards=repeats == "last")
        grid[results.slots(rows[::-1])] = rows[::-1]
        if repeats == "mean":
            values = _with_means(values, rows, grid[results.slots(rows)], decimal)
            told = "the mean of the numbers"
        else:
            told = f"the {repeats or 'first'} " + (f"by {quote(ordered_by)}" if ordered_by else "in the file")
        told = f"Where a case has several results of a measure, {told} was used."
    return grid.reshape(len(results.names), results.people.size), values, told


def _with_means(values: Cells, rows: Ints, leaders: Ints, decimal: str) -> Cells:
    """Each leader takes the mean of its rows, if they are several and all numbers."""
    sums = np.bincount(leaders, values.take(rows).amounts(decimal), len(values))
    counts = np.bincount(leaders, minlength=len(values))
    averaged = (counts > 1) & ~np.isnan(sums)
    numbers = np.where(averaged, sums / np.maximum(counts, 1), np.nan if values.numbers is None else values.numbers)
    return Cells(values.labels, np.where(averaged, -1, values.codes), numbers)


def _picked(cells: Cells, rows: Ints) -> Cells:
    """These rows, and a blank for -1. Unlike ``Cells.take``, its cost does not grow with all the other labels."""
    codes = np.where(rows < 0, len(cells.labels), cells.codes[rows].astype(np.intp))
    present, codes = np.unique(codes, return_inverse=True)
    places: dict[str, int] = {}
    texts = [cells.labels[code] if 0 <= code < len(cells.labels) else "" for code in present.tolist()]
    renumbered = [
        -1 if code < 0 else places.setdefault(text, len(places)) for code, text in zip(present, texts, strict=True)
    ]
    codes = np.array(renumbered, code_type(len(places)))[codes]
    if cells.numbers is None or not (codes < 0).any():
        return Cells(list(places), codes)
    return Cells(list(places), codes, np.where(codes < 0, cells.numbers[rows], np.nan))


def _as_numbers(cells: Cells, decimal: str) -> Cells:
    """One early result such as <4 keeps a whole file's values as texts, which are slow to type."""
    bare = np.array([label.replace(decimal, "", 1).isdecimal() for label in cells.labels], bool)
    if cells.numbers is not None or bare.sum() <= _MANY_NUMBERS:
        return cells
    numbers = plain_numbers(list(compress(cells.labels, bare)), decimal)
    if numbers is None:
        return cells
    values = np.full(len(bare), np.nan)
    values[bare] = numbers
    texts = list(compress(cells.labels, ~bare))
    codes = np.where(bare, -1, np.cumsum(~bare) - 1).astype(code_type(len(texts)))
    return Cells(texts, codes[cells.codes], values[cells.codes])


def _measure_fields(
    results: Results,
    grid: Ints,
    values: Cells,
    fields: Mapping[str, Field],
    columns: LongColumns,
    carried: Mapping[str, bool],
    decimal: str,
) -> list[Field]:
    stacked = fields[columns.value]
    # Of the types that a file may declare for results of all kinds, only a shared scale holds for each.
    declared = stacked.declared if stacked.order else None
    firsts = first_rows(results.measures, len(results.names), np.flatnonzero(results.measures >= 0))
    wordings, measures = fields.get(columns.wording or ""), []
    for name, rows, first in zip(results.names, grid, firsts.tolist(), strict=True):
        wording = wordings.cells.text(first).strip() if wordings and first >= 0 else ""
        title = f"{name} ({columns.value})" if name in carried or name == columns.person else name
        cells = _as_numbers(_picked(values, rows), decimal)
        measures.append(replace(stacked, name=title, cells=cells, question=wording, declared=declared, unnamed=False))
    return measures


def _carried(fields: Mapping[str, Field], columns: LongColumns, results: Results) -> dict[str, bool]:
    """The columns that describe the person, as sex does; and whether they do so only for one visit, as weight does."""
    taken = {*vars(columns).values(), *results.qualified}
    domain = columns.measure[:2].casefold() if columns.measure.casefold().endswith(("testcd", "test")) else None
    is_cdisc = columns.person.casefold() == "usubjid"
    occasions = _occasions(fields, columns, results.people)
    carried = {}
    for name, item in fields.items():
        if name in taken or not answered(item.cells).any():
            continue
        if is_cdisc and (roles.CDISC_BOOKKEEPING.fits(name) or name[:2].casefold() == domain):
            continue
        if columns.spare_measure and roles.OMOP_BOOKKEEPING.fits(name):
            continue
        if is_constant_within(item.cells, results.people):
            if not roles.VISIT.fits(name):
                carried[name] = False
            continue
        is_about_results = is_cdisc or roles.describes_a_row(name) or roles.ABOUT_A_RESULT.fits(name)
        if occasions and not is_about_results and is_constant_within(item.cells, occasions):
            carried[name] = True
    return carried


def _occasions(fields: Mapping[str, Field], columns: LongColumns, people: Groups) -> Groups | None:
    """Each person's visits or dates, if these hold several rows. Within single rows anything would be constant."""
    name = columns.visit or columns.date
    if name is None or not set(fields) - set(vars(columns).values()):
        return None
    occasions = crossed(people, groups_of(fields[name].cells, spelled))
    return occasions if 2 * occasions.size <= len(people.codes) else None


def _source(columns: LongColumns, visit: Visit, repeated: bool, names: list[str], absent: int) -> Json:
    source = {
        "case_id": columns.person,
        "measure_column": columns.measure,
        "value_column": columns.value,
        "visit_column": columns.visit,
        "visit": visit.name,
        "visits": visit.all_names,
        "repeated_results": repeated,
        "absent_cases": absent,
        "long_columns": names,
    }
    return {key: value for key, value in source.items() if value}


def _visit_told(visit: Visit, results: Results) -> str:
    if visit.name is None:
        return ""
    others = [name for name in visit.all_names if name != visit.name]
    told = f"The visit {quote(visit.name)} was used"
    told += f"; the setting “visit” can choose {listing([*map(quote, others)], 4, 'or')}." if others else "."
    once = [name for name in results.names if name in visit.from_any_visit]
    return f"{told} Taken only once, and so from another visit: {quoted(once, 4)}." if once else told


def _message(rows: int, cases: int, columns: LongColumns, choices: list[str], unused: list[str]) -> str:
    sentences = [
        f"This is a long table. Its {rows:,} rows were turned into {counted(cases, 'case')}, one for each "
        f"{quote(columns.person)}, with the {quote(columns.value)} of each {quote(columns.measure)} as a column.",
        *filter(None, choices),
    ]
    if unused:
        sentences.append(f"Not used: {quoted(unused, 3)}.")
    return " ".join(sentences)


def _skipped(results: Results, visit: Visit, cases: int, columns: LongColumns, fitted: Turning | None) -> list[Change]:
    changes = []
    # New rows may hold measures that were not fitted, as a wide table may have more columns.
    lacking = results.people.codes < 0 if fitted else ~results.placed
    if lost := int((lacking & answered(results.values)).sum()):
        what = f"{counted(lost, 'row')} with no {quote(columns.person)} or no {quote(columns.measure)}"
        changes.append(skipped_rows("unplaced-results", what, lost, AS_IT_IS))
    if absent := results.people.size - cases:
        where = f" at the visit {quote(visit.name)}" if visit.name else ""
        what = f"{counted(absent, 'case')} with no results{where}"
        changes.append(skipped_rows("absent-cases", what, absent * len(results.names), AS_IT_IS))
    return changes
