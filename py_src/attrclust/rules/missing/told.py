"""The missing codes that take effect in a column, and what the user is told or asked about codes."""

import re
from collections.abc import Collection
from dataclasses import replace

import numpy as np

from ...base.aliases import Floats
from ...base.changes import Change, Finding
from ...base.notices import Fix, Level, Notice, column_fix, counted, listing, quote, quoted
from ...base.settings import ColumnSettings, Settings
from ...base.settings.columns import MISSING_TOKENS
from ...columns.classes import MOST_LEVELS
from ...columns.column import Column, spelling
from ...columns.numeric import FEW_ROWS
from ...reading.formats.non_answers import labels_off_the_scale
from ...reading.numbers import number_text, typed_number
from ...reading.table import Field
from ..typed import Typed
from .candidates import USUAL_CODES, candidates_in


def with_codes(item: Field, settings: Settings) -> ColumnSettings:
    """What the user has decided for the column, with the codes that were declared, found or saved after their own."""
    decided = settings.column(item.name)
    if not settings.missing_codes:
        return decided
    codes = (*item.missing_codes, *(settings.guess(item.name).missing or ()))
    if decided.type in ("numeric", "ordinal") and decided.order is None:
        # "Not available" is a class of a nominal column, but no amount and no step of a scale.
        codes += labels_off_the_scale(item)
    own = decided.missing or ()
    more = [code for code in dict.fromkeys(codes) if code not in own]
    return replace(decided, missing=(*own, *more)) if more else decided


def code_findings(typed: Typed, settings: Settings) -> list[Finding]:
    findings: list[Finding] = []
    found, cells, decimal = {}, 0, typed.table.decimal
    for item, column in zip(typed.table.fields, typed.columns, strict=True):
        own = settings.column(item.name).missing or ()
        if column.type == "excluded":
            continue
        if codes := (typed.chosen[item.name].missing or ())[len(own) :]:
            found[item.name] = codes
            cells += _count(item, codes, decimal)
        if own and (count := _count(item, own, decimal)):
            message = f"The settings name {quoted(own)} as missing in {quote(item.name)}."
            undo = column_fix("Use as real values", [item.name], missing=None)
            findings.append(Change("set-missing", message, (item.name,), count, undo, "user", own, level=None))
    if found:
        texts = tuple(dict.fromkeys(code for codes in found.values() for code in codes))
        message = f"{listing(texts)} {'was' if len(texts) == 1 else 'were'} read as “no answer” in {quoted(found, 4)}."
        undo = Fix("Use as real values", {"missing_codes": False})
        summary = "Codes for no answer were treated as missing in {}."
        findings.append(Change("missing-codes", message, tuple(found), cells, undo, texts=texts, summary=summary))
    return findings if typed.table.first_rows else findings + _unmatched(typed.table.fields, settings, decimal)


def _count(item: Field, codes: Collection[str], decimal: str) -> int:
    """The cells that hold any of the codes: as a text, as a number, or as the label that the file has for it."""
    cells, texts = item.cells, set(map(spelling, codes))
    numbers = [number for code in codes if not np.isnan(number := typed_number(code, decimal))]
    values = [item.numbers.get(label, typed_number(label, decimal)) for label in cells.labels]
    named = [spelling(label) in texts or value in numbers for label, value in zip(cells.labels, values, strict=True)]
    stored = 0 if cells.numbers is None else np.count_nonzero(np.isin(cells.numbers, numbers))
    return int(cells.counts[named].sum() + stored)


def _unmatched(fields: list[Field], settings: Settings, decimal: str) -> list[Notice]:
    """A notice of the user's missing codes that blank nothing. One set for several columns need match in one."""
    listed_for = {token: fields for token in settings.missing_tokens if token not in MISSING_TOKENS}
    for item in fields:
        for code in filter(None, settings.column(item.name).missing or ()):
            listed_for[code] = [*listed_for.get(code, ()), item]
    unmatched = [code for code, items in listed_for.items() if not any(_count(i, [code], decimal) for i in items)]
    if not unmatched:
        return []
    names = tuple(dict.fromkeys(item.name for code in unmatched for item in listed_for[code]))
    place = "the table" if len(names) == len(fields) else quoted(names, 4)
    message = f"No cell of {place} holds {quoted(unmatched)}, which the settings name as missing. Check the spelling."
    return [Notice("unmatched-missing-code", message, () if len(names) == len(fields) else names, "info")]


def suspect_codes(column: Column, item: Field, chosen: ColumnSettings) -> tuple[Notice, ...]:
    """A notice of the candidates for a missing code that are still in the column."""
    level: Level = "warning"
    if column.values is None:
        numbers = [text for text in column.levels[:MOST_LEVELS] if re.fullmatch(r"-?[0-9]{1,9}", text)]
        are_codes = all(int(text) in USUAL_CODES and len(text) > 1 for text in numbers)
        texts = numbers if are_codes and len(numbers) < len(column.levels) else []
        seen, use = f"{quoted(texts)} among its classes", "a class"
    elif USUAL_CODES.isdisjoint(column.extremes):
        return ()
    else:
        values = column.values[~column.absent] if column.missing else column.values
        codes = [each.code for each in candidates_in(item, values) if each.apart and each.code in USUAL_CODES]
        texts, rows = list(map(number_text, codes)), int(np.isin(values, codes).sum())
        seen, use = f"{listing(texts)} in {counted(rows, 'row')}, far from its other values", "a real value"
        if codes and _one_step_beyond(codes, values):
            level = "info"
    if not texts:
        return ()
    message = f"{quote(column.name)} holds {seen}. That is often a code for “missing”, but it was used as {use}."
    fix = column_fix(f"Treat {listing(texts)} as missing", [column.name], missing=[*(chosen.missing or ()), *texts])
    return (Notice("suspect-missing-code", message, (column.name,), level, fix),)


def _one_step_beyond(codes: list[float], values: Floats) -> bool:
    """A few 9s after a 7 are as likely the scale's top, and would hardly move a correlation if they were not."""
    coded = np.isin(values, codes)
    return bool(min(codes) > 0 and max(codes) - values[~coded].max() <= 2 and coded.mean() < FEW_ROWS)
