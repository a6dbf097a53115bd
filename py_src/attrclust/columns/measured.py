"""Makes a numeric column of measurements as people type them: beyond a limit, with a unit, or as a time."""

import re
from collections import Counter
from dataclasses import replace

import numpy as np

from ..base.changes import Change
from ..base.languages import is_non_answer
from ..base.notices import Fix, column_fix, listing, quote
from ..base.settings import ColumnSettings
from ..reading.numbers import decimal_evidence, plain_numbers
from .column import Answers, Column
from .measurements.amounts import Amount, Amounts, fit_amounts, is_undetected, parse_amount
from .measurements.times import ClockTimes, are_compact_times, fit_times, parse_time
from .numeric import TIME, numeric_column
from .words import words_of

_PLAIN_ONLY = Fix("Read plain numbers only", {"typed_measurements": False})
_TEXTS_SEEN = 300
_STORED_SEEN = 5_000
_EXAMPLES = 3
# Times may have bare hours or seconds among them, but this share of the answers must show a colon or the like.
_LEAST_TIMES = 0.3
# A column that is not numeric anyway becomes so only if this share of its answers is read.
_NEARLY_ALL = 0.9
_STARTS_AS_AN_AMOUNT = re.compile(r"\D{0,13}\d")


def time_column(answers: Answers, chosen: ColumnSettings) -> tuple[Column, bool] | None:
    """The times as numbers, and whether they are surely a measurement, and not when a record was made."""
    texts, counts = answers.texts[:_TEXTS_SEEN], answers.counts[:_TEXTS_SEEN]
    words = words_of(answers.name)
    timed = [not text.isdecimal() and parse_time(text) is not None for text in texts]
    shown = any(timed) and counts[timed].sum() >= _LEAST_TIMES * (counts.sum() + answers.stored)
    if not (shown or are_compact_times(words, texts)):
        return None
    answers = answers.as_text()
    fitted = fit_times(words, answers.texts, answers.counts)
    if fitted is None:
        return None
    reader, sure = fitted
    column = numeric_column(answers, chosen, ".", True, TIME, reader)
    if not is_mostly_read(column, answers):
        return None
    low, high = (_text_of(column, answers, value) for value in column.extremes)
    if isinstance(reader, ClockTimes):
        code, reason = "clock-times", "Times of day, in minutes."
        summary = "Times of day were counted in minutes in {}."
        message = f"{quote(answers.name)} holds times of day, read as minutes, from {low} (the earliest) to {high}."
    else:
        code, reason = "stopwatch-times", "Durations, in the unit after the last colon."
        summary = "Durations were converted to their smallest unit in {}."
        message = f"{quote(answers.name)} holds durations, read as numbers, from {low} (the shortest) to {high}."
    offer = column_fix("Leave out", [answers.name], type="excluded")
    change = Change(code, message, (answers.name,), answers.total, _PLAIN_ONLY, summary=summary, offer=offer)
    return replace(column, reason=reason, findings=(change, *column.findings)), sure


def _text_of(column: Column, answers: Answers, value: float) -> str:
    return quote(answers.field.cells.text(int(np.argmax(column.amounts() == value))).strip())


def is_mostly_read(column: Column, answers: Answers) -> bool:
    """Answers such as "not done" are gaps in any reading, and do not count."""
    texts = zip(answers.texts[:_TEXTS_SEEN], answers.counts.tolist(), strict=False)
    gaps = sum(rows for text, rows in texts if is_non_answer(text))
    return answers.rows - column.missing >= _NEARLY_ALL * (answers.total - gaps)


def amount_column(answers: Answers, chosen: ColumnSettings, decimal: str, decimal_told: bool) -> Column | None:
    """The column with its limits and units read, if that reads more of it than taking it as plain numbers does."""
    if not _may_hold_amounts(answers, decimal):
        return None
    rows_of: Counter[Amount] = Counter()
    for text, rows in zip(answers.texts, answers.counts.tolist(), strict=True):
        if amount := parse_amount(text):
            rows_of[amount] += rows
    if not decimal_told:
        decimal = decimal_evidence(amount.number for amount in rows_of) or decimal
    stored = np.zeros(0) if answers.numbers is None else answers.numbers[:: 1 + answers.rows // _STORED_SEEN]
    reader = fit_amounts(words_of(answers.name), rows_of, stored[~np.isnan(stored)], decimal)
    if reader is None:
        return None
    plain = numeric_column(answers, chosen, decimal, decimal_told)
    suffixes = Counter(amount.suffix for amount in rows_of if amount.suffix and reader.factors)
    unit = suffixes.most_common(1)[0][0] if suffixes else ""
    column = numeric_column(answers, chosen, decimal, True, unit, reader)
    if column.missing >= plain.missing:
        return None
    gained = np.unique(answers.field.cells.codes[plain.absent & ~column.absent])
    texts = [answers.field.cells.labels[code].strip() for code in gained.tolist()]
    changes = _amount_changes(answers, texts, reader, decimal, chosen)
    reason = "Numbers, some beyond a limit." if any(map(_is_beyond_a_limit, texts)) else "Numbers, with units or marks."
    return replace(column, reason=reason, findings=(*changes, *column.findings))


def _may_hold_amounts(answers: Answers, decimal: str) -> bool:
    """A first look, which spares parsing plain numbers, and columns of words."""
    if not answers.texts or plain_numbers(answers.texts, decimal) is not None:
        return False
    if answers.stored:
        return True
    first = answers.texts[:_TEXTS_SEEN]
    return sum(bool(_STARTS_AS_AN_AMOUNT.match(text) and parse_amount(text)) for text in first) > len(first) / 2


def _amount_changes(
    answers: Answers, texts: list[str], reader: Amounts, decimal: str, chosen: ColumnSettings
) -> list[Change]:
    """``texts`` are those that plain numbers would have lost."""

    def change(rule: str, what: str, read: tuple[str, ...], undo: Fix, summary: str) -> Change:
        examples = listing([f"{quote(text)} as {reader.read(text, decimal):g}" for text in read[:_EXAMPLES]])
        message = f"{quote(answers.name)} has {what}. Read {examples}."
        return Change(rule, message, (answers.name,), answers.rows_of(read), undo, texts=read, summary=summary)

    changes = []
    if beyond := tuple(filter(_is_beyond_a_limit, texts)):
        undo = column_fix("Treat them as missing", [answers.name], missing=[*(chosen.missing or ()), *beyond])
        summary = (
            "In {}, a value beyond a limit counted as that limit, or as half of it if it was a lower limit near zero."
        )
        changes.append(change("detection-limits", "values beyond a limit", beyond, undo, summary))
    if with_units := tuple(text for text in texts if not _is_beyond_a_limit(text)):
        summary = "Units typed after the numbers were removed, and converted where they differed, in {}."
        changes.append(change("typed-units", "units or marks typed with its numbers", with_units, _PLAIN_ONLY, summary))
    return changes


def _is_beyond_a_limit(text: str) -> bool:
    amount = parse_amount(text)
    return amount.beyond is not None if amount else is_undetected(text)
