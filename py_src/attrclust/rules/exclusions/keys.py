"""Recognises bookkeeping numbers by their structure: a key in any order, and telephone numbers."""

import re
from collections.abc import Collection
from dataclasses import replace

import numpy as np

from ...base.aliases import Floats
from ...base.changes import Finding
from ...base.notices import Notice, column_fix, quote, quoted
from ...base.settings import Settings
from ...columns.column import Column
from ...columns.statistics import unit_rows
from ...columns.words import words_of
from ..rule import Rule
from ..typed import Typed
from .identifiers import AMOUNT

_FIRST_ROWS = 200
_FEWEST_ROWS = 20
# A measurement that is this dense has so many ties that to find none is a chance of one in some twenty thousand.
_LEAST_EXPECTED_TIES = 10
_NEIGHBOURS = 10
# Unless they start at 1, records are numbered in three digits or more.
_LOWEST_LAST_NUMBER = 100
# Hardly any amount has this many digits, and just as many in nearly every row.
_DIGITS_OF_A_LONG_NUMBER = 9
_DIGITS_OF_A_LOCAL_TELEPHONE = 7
_NEARLY_ALL = 0.9
_TELEPHONE = re.compile(r"(.* )?(\w*phone\w*|tel|tlf|tele?fo\w+|mobile?|fax|handy|celular)( .*)?")
_RANK = re.compile(r"(.* )?(rank\w*|rang|place|position|percentile)( .*)?")
# Ranks are all different too, and so are the years of a series. Unlike a key, they go with what they measure.
_LEAST_TELLING_CORRELATION = 0.5
_ROWS_CORRELATED = 1_000


def _why_a_key(column: Column) -> str | None:
    if column.type != "numeric" or column.origin != "detected" or column.notation["unit"]:
        return None
    low, high = column.extremes
    if not low >= 0 or low % 1 or high % 1 or high < _FEWEST_ROWS:
        return None
    first = _present(column.amounts(slice(_FIRST_ROWS)))
    if (first % 1).any() or len(np.unique(first)) < _NEARLY_ALL * len(first):
        return None
    name, values = words_of(column.name), np.sort(_present(column.amounts()))
    if len(values) < _FEWEST_ROWS:
        return None
    digits = np.bincount(np.log10(np.maximum(values, 1)).astype(int) + 1)
    if digits.argmax() >= _DIGITS_OF_A_LOCAL_TELEPHONE and _TELEPHONE.fullmatch(name):
        return "Telephone numbers."
    if AMOUNT.fullmatch(name) or _RANK.fullmatch(name):
        return None
    if digits.argmax() >= _DIGITS_OF_A_LONG_NUMBER and digits.max() >= _NEARLY_ALL * len(values):
        return "Long numbers of one length, as telephone and record numbers are."
    if not np.diff(values).all():
        return None
    if high - low == len(values) - 1 and low <= 1:
        return f"An identifier: each of {low:.0f} to {high:,.0f} occurs once."
    expected_ties = (_NEIGHBOURS / (values[_NEIGHBOURS:] - values[:-_NEIGHBOURS])).sum() / 2
    if expected_ties >= _LEAST_EXPECTED_TIES and high >= _LOWEST_LAST_NUMBER:
        return "An identifier: whole numbers that lie close together, and yet never repeat."
    return None


def _present(values: Floats) -> Floats:
    return values[~np.isnan(values)]


def _detect(typed: Typed, settings: Settings) -> dict[str, str]:
    undecided = (column for column in typed.columns if not typed.chosen[column.name].type)
    return {c.name: why for c in undecided if c.name != settings.weights and (why := _why_a_key(c))}


def _left_out(typed: Typed, reasons: dict[str, str], settings: Settings) -> Typed:
    numeric = [column for column in typed.columns if column.type == "numeric"]
    step = 1 + typed.table.rows // _ROWS_CORRELATED
    scores = unit_rows(np.array([column.amounts(slice(None, None, step)) for column in numeric]))
    keys: dict[str, Column] = {}
    questions: list[Finding] = []
    for place, column in enumerate(numeric):
        if column.name not in reasons:
            continue
        use = column_fix("Use it", [column.name], type="numeric")
        links = np.abs(np.delete(scores @ scores[place], place))
        is_sorted = bool((np.diff(_present(column.amounts())) > 0).all())
        if links.max(initial=0) < _LEAST_TELLING_CORRELATION or (is_sorted and column is typed.columns[0]):
            keys[column.name] = replace(column.left_out("keys", reasons[column.name], use), identifies=True)
        else:
            message = (
                f"Is {quote(column.name)} an identifier? No two rows share a value, as with a record's number or a "
                "rank. But it goes with other columns, so it is used until you say."
            )
            leave = column_fix("Leave it out", [column.name], type="excluded")
            questions.append(Notice("possible-identifier", message, (column.name,), fix=leave, dismiss=use))
    return typed.changed(keys, *questions)


def kept_in_partitions(names: Collection[str]) -> Notice:
    message = (
        f"By the first rows, {quoted(names)} may be an identifier. In partitions that is not sure, so it was used."
    )
    return Notice("possible-identifier", message, tuple(names), fix=column_fix("Leave out", names, type="excluded"))


RULE: Rule[Typed, dict[str, str]] = Rule(
    "keys", "columns", _detect, _left_out, "guess_by_structure", if_not_applied=kept_in_partitions
)
