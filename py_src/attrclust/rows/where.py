"""The setting ``where``: turns its conditions into tests of a column's values or codes."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..base.aliases import Bools
from ..base.changes import Change
from ..base.notices import Fix, InputError, did_you_mean, listing, quote, quoted
from ..base.options import Condition
from ..base.settings import Settings
from ..columns.column import Column, answers_of, spelling
from ..columns.numeric import distinct_values, numeric_column
from ..reading.numbers import number_text, parse
from ..reading.table import Field
from .dates import day_number, days_of, has_date_bounds, holds_dates

EVERY_ROW = Fix("Use every row", {"where": None})
# A column with no more different numbers than this holds codes, and asking for one that it lacks is a slip.
_MOST_CODES = 50
_VALUES_SHOWN = 12


@dataclass(frozen=True, eq=False)
class RowTest:
    """One condition, ready for the values or codes of any rows. A missing value never passes."""

    classes: Bools | None = None
    """For codes: whether each level passes."""
    numbers: tuple[float, ...] = ()
    """For values: those that pass. If there are none, the bounds decide."""
    low: float = -np.inf
    high: float = np.inf

    def passes(self, data: NDArray[Any]) -> Bools:
        if self.classes is not None:
            return np.asarray(np.append(self.classes, False)[data])
        if self.numbers:
            return np.isin(data, self.numbers)
        return (data >= self.low) & (data <= self.high)


def row_tests(columns: list[Column], fields: Sequence[Field], settings: Settings) -> dict[Column, RowTest]:
    """For each condition, its column and its test. The column need not be one that is analysed."""
    column_of, field_of = {column.name: column for column in columns}, {item.name: item for item in fields}
    tests: dict[Column, RowTest] = {}
    for name, condition in settings.where or ():
        if name not in column_of:
            remedy = did_you_mean(name, column_of) or f"It has {quoted(column_of, _VALUES_SHOWN)}."
            message = f"where names {quote(name)}, which the table does not have. {remedy}"
            raise InputError("unknown-column", message, EVERY_ROW)
        column, item = column_of[name], field_of.get(name)
        if item is not None and has_date_bounds(condition) and holds_dates(item):
            tests |= _within_dates(item, condition)
            continue
        if column.values is None and not column.levels and item is not None:
            column = _read_cells(item, condition, settings)
        if not condition.values:
            tests[column] = _within_bounds(column, condition)
        elif column.values is not None:
            tests[column] = _among_numbers(column, condition, item)
        else:
            tests[column] = _among_classes(column, condition, item)
    return tests


def filtering(passed: int, count: int, width: int, settings: Settings) -> Change:
    where = settings.where or ()
    message = f"Used only the {passed:,} of {count:,} rows where {in_words(where)}."
    return Change(
        "filtered-rows", message, tuple(name for name, _ in where), (count - passed) * width, EVERY_ROW, "user"
    )


def in_words(where: Iterable[tuple[str, Condition]]) -> str:
    """Such as: “sex” is “female” and “age” is at least 18."""
    clauses = []
    for name, condition in where:
        if condition.values:
            allowed = listing([_shown(value) for value in condition.values], last="or")
        elif has_date_bounds(condition) and None in (condition.low, condition.high):
            allowed = f"{condition.low} or later" if condition.low else f"{condition.high} or earlier"
        elif condition.high is None:
            allowed = f"at least {_shown(condition.low)}"
        elif condition.low is None:
            allowed = f"at most {_shown(condition.high)}"
        else:
            allowed = f"from {_shown(condition.low)} to {_shown(condition.high)}"
        clauses.append(f"{quote(name)} is {allowed}")
    return listing(clauses, len(clauses))


def _read_cells(item: Field, condition: Condition, settings: Settings) -> Column:
    """An identifier or a survey tool's own column keeps no values, and yet may tell which rows are wanted."""
    if condition.values:
        cells = item.cells.as_text()
        return Column(item.name, "nominal", "", codes=cells.codes, levels=tuple(cells.labels))
    chosen = settings.column(item.name)
    answers = answers_of(item, settings.missing_tokens, chosen.missing or ())
    return numeric_column(answers, chosen, settings.decimal or ".", settings.decimal is not None)


def _within_dates(item: Field, condition: Condition) -> dict[Column, RowTest]:
    """Both days count whole."""
    low = -np.inf if condition.low is None else day_number(condition.low)
    high = np.inf if condition.high is None else day_number(condition.high)
    if low is None or high is None:
        message = f"where has a bound for {quote(item.name)} that is no day. Write each as 2024-01-31."
        raise InputError("bad-option", message, EVERY_ROW)
    if low > high:
        raise InputError("bad-option", f"The first day for {quote(item.name)} is after the last. Swap them.", EVERY_ROW)
    days = days_of(item)
    if days is None:
        message = (
            f"The dates of {quote(item.name)} do not show whether the day or the month comes first. "
            "Write them as 2024-01-31 in the file."
        )
        raise InputError("bad-option", message, EVERY_ROW)
    return {Column(item.name, "numeric", "", days): RowTest(low=low, high=high)}


def _within_bounds(column: Column, condition: Condition) -> RowTest:
    has_numbers = column.values is not None and column.missing < column.rows
    if not has_numbers and column.scores is None:
        message = (
            f"where gives min or max for {quote(column.name)}, which holds neither numbers nor ordered answers. "
            "List the values to use, or set its type."
        )
        raise InputError("bad-option", message, EVERY_ROW)
    low = -np.inf if condition.low is None else _bound(column, condition.low)
    high = np.inf if condition.high is None else _bound(column, condition.high)
    if low > high:
        message = f"where has a lower bound above its upper bound for {quote(column.name)}. Change one of them."
        raise InputError("bad-option", message, EVERY_ROW)
    test = RowTest(low=low, high=high)
    return test if column.scores is None else RowTest(test.passes(column.scores))


def _bound(column: Column, bound: str | float) -> float:
    """Of an ordinal column, a level; or else a number, which is compared with the levels' scores."""
    if column.scores is not None and (places := _places(column.levels, bound)):
        return float(column.scores[places[0]])
    number = _number(bound)
    if number is not None:
        return number
    if column.scores is not None:
        raise _unknown_class(column.name, bound, column.levels)
    message = f"where gives {_shown(bound)} as a bound for {quote(column.name)}, which holds numbers. Give a number."
    raise InputError("bad-option", message, EVERY_ROW)


def _among_numbers(column: Column, condition: Condition, item: Field | None) -> RowTest:
    labelled = {spelling(label): code for label, code in item.numbers.items()} if item else {}
    codes, numbers = distinct_values(column, _MOST_CODES), []
    for value in condition.values:
        number = labelled.get(spelling(str(value)), _number(value))
        if codes is not None and number not in codes.tolist():
            raise _unknown_class(column.name, value, codes.tolist())
        if number is None:
            message = f"where lists {_shown(value)} for {quote(column.name)}, which holds numbers. Give a number."
            raise InputError("unknown-class", message, EVERY_ROW)
        numbers.append(number)
    return RowTest(numbers=tuple(numbers))


def _among_classes(column: Column, condition: Condition, item: Field | None) -> RowTest:
    """Of a multi-choice column, the rows that have ticked any of the choices."""
    names = column.levels if column.ticks is None else column.choices
    # A value may also be another text for a level, or the code that a statistics file has for it.
    level_of = {spelling(text): level for text, level in column.aliases.items() if level is not None}
    if item is not None:
        level_of |= {number_text(float(code)): label for label, code in item.numbers.items()}
        level_of |= {spelling(code): label for label, code in item.texts.items()}
    listed = np.zeros(len(names), bool)
    for value in condition.values:
        places = _places(names, value) or _places(names, level_of.get(spelling(_text(value)), value))
        if not places:
            raise _unknown_class(column.name, value, [name for name in names if name.strip()])
        listed[places] = True
    return RowTest(listed if column.ticks is None else np.asarray(column.ticks[:, listed].any(axis=1)))


def _places(names: Sequence[str], value: str | float) -> list[int]:
    """Where the value is among the names: as it is written, or else in another spelling, or else as a number."""
    text, number = _text(value), _number(value)
    exact = [place for place, name in enumerate(names) if spelling(name, True) == spelling(text, True)]
    alike = exact or [place for place, name in enumerate(names) if spelling(name) == spelling(text)]
    if alike or number is None:
        return alike
    return [place for place, name in enumerate(names) if _number(name) == number]


def _number(value: str | float) -> float | None:
    if not isinstance(value, str):
        return float(value)
    written = parse(value)
    return written.either if written else None


def _text(value: str | float) -> str:
    return value if isinstance(value, str) else number_text(float(value))


def _shown(value: str | float | None) -> str:
    return quote(value) if isinstance(value, str) else _text(value or 0)


def _unknown_class(name: str, value: str | float, known: Sequence[str | float]) -> InputError:
    values = listing([_shown(item) for item in known], _VALUES_SHOWN) or "no values"
    message = f"where asks for {_shown(value)} in {quote(name)}, which has only {values}. Correct the value."
    return InputError("unknown-class", message, EVERY_ROW)
