"""Reads a column as numbers, and points out values that may not be measurements."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Protocol

import numpy as np

from ..base.aliases import Floats
from ..base.changes import Change
from ..base.notices import column_fix, counted, listing, quote
from ..base.settings import ColumnSettings
from ..reading.numbers import CURRENCY, NUMBER_WORDS, decimal_evidence, parse, plain_numbers, typed_number
from .column import Answers, Column, as_nominal, spelling

FEW_ROWS = 0.1
"""A fault in a smaller share of a column's rows is told, but is no reason to doubt the clusters."""
TIME = "time"
"""The unit of a column of clock or stopwatch times."""
_TEXTS_SEEN = 200
_CELLS_NAMED = 4
_ROWS_FOR_EACH_VALUE = 20


class TypedReader(Protocol):
    """Reads measurements that are no plain numbers, as it was fitted to one column."""

    def read(self, text: str, decimal: str) -> float | None: ...


def is_number(text: str) -> bool:
    return parse(text) is not None or spelling(text) in NUMBER_WORDS


def numeric_column(
    answers: Answers,
    chosen: ColumnSettings,
    decimal: str,
    forced: bool,
    unit: str | None = None,
    typed: TypedReader | None = None,
) -> Column:
    """The column's own numbers decide its decimal mark, unless the file's ``decimal`` is ``forced``."""
    mapped = {spelling(text): number for text, number in (*answers.field.numbers.items(), *(chosen.values or ()))}
    numbers = answers.numbers
    if numbers is not None and answers.texts:
        forced = forced or bool((numbers > np.floor(numbers)).any())
    notation: dict[str, Any]
    if typed:
        of_text = np.array([_read_typed(text, mapped, decimal, typed) for text in answers.texts], float)
        notation = {"decimal": decimal, "unit": unit, "typed": typed}
    else:
        of_text, notation = _read(answers, mapped, decimal, forced, unit)
    if numbers is not None and mapped:
        stored = numbers
        for text, number in mapped.items():
            numbers = np.where(stored == typed_number(text, decimal), number, numbers)
    by_label = np.full(len(answers.field.cells.labels) + 1, np.nan)
    by_label[answers.positions] = of_text
    values = by_label[answers.field.cells.codes] if answers.texts else numbers
    if values is None:
        values = np.full(answers.rows, np.nan)
    elif numbers is not None and values is not numbers:
        values = np.where(np.isnan(numbers), values, numbers)
    if answers.missing_numbers and answers.texts:
        values = np.where(np.isin(values, answers.missing_numbers), np.nan, values)
    words = any(spelling(text) in NUMBER_WORDS for text in answers.texts[:_TEXTS_SEEN])
    reason = "Numbers written as words." if words else "Numbers."
    if notation["unit"]:
        reason = f"Numbers, marked {notation['unit']}."
    changes = _unreadable(answers, of_text)
    if changes:
        reason = f"Numbers, but for {counted(changes[0].cells or 0, 'unreadable cell')}."
    return Column(
        answers.name,
        "numeric",
        reason,
        values,
        findings=changes,
        notation=notation,
        origin="spelled out" if words else "detected",
        distinct=None if numbers is not None or answers.missing_numbers else of_text,
    )


def numbers_as_fitted(answers: Answers, chosen: ColumnSettings, decimal: str, notation: Mapping[str, Any]) -> Column:
    """New rows, read as those were that gave this ``notation``."""
    if notation["unit"] == TIME:
        answers = answers.as_text()  # a DataFrame stores a bare hour as a number
    return numeric_column(answers, chosen, decimal, True, notation["unit"], notation.get("typed"))


def _read_typed(text: str, mapped: Mapping[str, float], decimal: str, typed: TypedReader) -> float | None:
    key = spelling(text)
    return mapped.get(key, NUMBER_WORDS.get(key, typed.read(text, decimal)))


def _read(
    answers: Answers, mapped: Mapping[str, float], decimal: str, forced: bool, unit: str | None
) -> tuple[Floats, dict[str, str]]:
    plain = None if mapped else plain_numbers(answers.texts, decimal)
    if plain is not None:
        return plain, {"decimal": decimal, "unit": ""}
    written = [parse(text) for text in answers.texts]
    if not forced:
        decimal = decimal_evidence(written) or decimal
    units = Counter({"": answers.stored})
    for item, count in zip(written, answers.counts.tolist(), strict=True):
        if item:
            units[item.unit] += count
    if unit is None:
        # A bare 0.4 among percentages could be 0.4% or 40%. A bare amount among prices is a price.
        unit = max(units, key=lambda mark: (bool(re.fullmatch(CURRENCY, mark)), units[mark]))
    bare = unit != "%"
    values = np.full(len(written), np.nan)
    for i, (text, item) in enumerate(zip(answers.texts, written, strict=True)):
        value = item.value(decimal) if item else None
        if item and item.unit != unit and (item.unit or not (bare or value == 0)):
            value = None
        key = spelling(text)
        value = mapped.get(key, NUMBER_WORDS.get(key, value))
        values[i] = np.nan if value is None else value
    return values, {"decimal": decimal, "unit": unit}


def _unreadable(answers: Answers, of_text: Floats) -> tuple[Change, ...]:
    bad = np.isnan(of_text).nonzero()[0].tolist()
    if not bad:
        return ()
    examples = [f"{quote(answers.texts[i].strip())} (row {answers.first_row(i):,})" for i in bad[:_CELLS_NAMED]]
    if len(bad) > _CELLS_NAMED:
        examples.append(f"{len(bad) - _CELLS_NAMED:,} more")
    cells = int(answers.counts[bad].sum())
    censored = any(answers.texts[i].strip()[0] in "<>≤≥" for i in bad)
    message = (
        f"{quote(answers.name)} has {counted(cells, 'cell')} that cannot be read like its "
        f"other numbers, treated as missing: {listing(examples)}."
    )
    if censored:
        message += " Values beyond a limit are not missing at random; consider giving them a number."
    name, texts = answers.name, tuple(answers.texts[i] for i in bad)
    summary = "Cells that could not be read as numbers were treated as missing in {}."
    change = Change("unreadable-numbers", message, (name,), cells, as_nominal(name), texts=texts, summary=summary)
    if not censored and cells < FEW_ROWS * answers.total:
        return (replace(change, offer=None),)
    return (replace(change, level="warning", offer=column_fix("Leave out", [name], type="excluded")),)


def distinct_values(column: Column, most: int) -> Floats | None:
    """The column's different values in order, if there are at most ``most``."""
    assert column.values is not None
    # The first rows mostly show that there are too many, which spares sorting the rest.
    first_rows = column.values[: _ROWS_FOR_EACH_VALUE * most]
    passes = [first_rows, column.values] if column.distinct is None else [column.distinct]
    for values in passes:
        distinct = np.unique(values[~np.isnan(values)])
        if len(distinct) > most:
            return None
    return distinct
