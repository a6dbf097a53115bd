"""The missing codes that take effect in a column, and what the user is told of them."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace

import numpy as np

from ...base.aliases import Json
from ...base.changes import Change, Finding
from ...base.notices import Fix, Notice, column_fix, listing, quote, quoted
from ...base.settings import ColumnSettings, Settings
from ...base.settings.columns import MISSING_TOKENS
from ...columns.column import spelling
from ...reading.formats.non_answers import labels_off_the_scale
from ...reading.numbers import typed_number
from ...reading.table import Field
from ..typed import Typed


def is_among(value: str, listed: tuple[str, ...], decimal: str) -> bool:
    return any(
        spelling(value) == spelling(other) or typed_number(value, decimal) == typed_number(other, decimal)
        for other in listed
    )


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
    more = [code for code in dict.fromkeys(codes) if code not in own and not is_among(code, settings.real_values, ".")]
    return replace(decided, missing=(*own, *more)) if more else decided


def code_findings(typed: Typed, settings: Settings) -> list[Finding]:
    findings: list[Finding] = []
    guessed: dict[Field, list[str]] = defaultdict(list)
    told: dict[Field, list[str]] = defaultdict(list)
    decimal = typed.table.decimal
    for item, column in zip(typed.table.fields, typed.columns, strict=True):
        own = settings.column(item.name).missing or ()
        if column.type == "excluded":
            continue
        for code in (typed.chosen[item.name].missing or ())[len(own) :]:
            (told if is_among(code, settings.no_answer, decimal) else guessed)[item].append(code)
        if own and (count := count_cells(item, own, decimal)):
            message = f"The settings name {quoted(own)} as missing in {quote(item.name)}."
            undo = column_fix("Use as real values", [item.name], missing=None)
            findings.append(Change("set-missing", message, (item.name,), count, undo, "user", own, level=None))
    if guessed:
        findings.append(_blanking("missing-codes", guessed, decimal, {"missing_codes": False}))
    if told:
        as_real = {"no_answer": [], "real_values": [*settings.real_values, *settings.no_answer]}
        findings.append(replace(_blanking("no-answer", told, decimal, as_real), origin="user"))
    if typed.table.first_rows:
        return findings
    return [*findings, *_unmatched(typed.table.fields, settings, decimal), *_unused(typed, settings)]


def _blanking(rule: str, codes_of: dict[Field, list[str]], decimal: str, undo: Json) -> Change:
    names = tuple(item.name for item in codes_of)
    texts = tuple(dict.fromkeys(code for codes in codes_of.values() for code in codes))
    shown = listing([quote(text) if " " in text else text for text in texts])
    message = f"{shown} {'was' if len(texts) == 1 else 'were'} read as “no answer” in {quoted(names, 4)}."
    cells = sum(count_cells(item, codes, decimal) for item, codes in codes_of.items())
    summary = "Codes for no answer were treated as missing in {}."
    return Change(rule, message, names, cells, Fix("Use as real values", undo), texts=texts, summary=summary)


def _unused(typed: Typed, settings: Settings) -> list[Notice]:
    in_effect = tuple({code for chosen in typed.chosen.values() for code in chosen.missing or ()})
    unused = [value for value in settings.no_answer if not is_among(value, in_effect, typed.table.decimal)]
    if not unused:
        return []
    message = (
        f"{quoted(unused)}, which the settings name as no answer, lies off the scale of no column that is used, and "
        "was left as it is. To blank it all the same, list it under its column's values that mean missing."
    )
    return [Notice("unmatched-missing-code", message, level="info")]


def count_cells(item: Field, codes: Collection[str], decimal: str) -> int:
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
    unmatched = [code for code, items in listed_for.items() if not any(count_cells(i, [code], decimal) for i in items)]
    if not unmatched:
        return []
    names = tuple(dict.fromkeys(item.name for code in unmatched for item in listed_for[code]))
    place = "the table" if len(names) == len(fields) else quoted(names, 4)
    message = f"No cell of {place} holds {quoted(unmatched)}, which the settings name as missing. Check the spelling."
    return [Notice("unmatched-missing-code", message, () if len(names) == len(fields) else names, "info")]
