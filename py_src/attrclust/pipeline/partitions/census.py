"""The first pass: each column's different values and their counts, from which it is typed as if it were in memory."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from ...base.changes import Change, Finding
from ...base.notices import InputError, quote, quoted
from ...base.settings import Settings
from ...columns.classes import OTHER
from ...reading.formats.frame import field_of
from ...reading.notation import find_notation
from ...reading.table import Table
from ...rules.arrange import read_table
from ...rules.layout.long.rule import refuse_in_partitions
from ...rules.missing.behaviour import ROWS_COMPARED
from ...rules.missing.candidates import USUAL_CODES
from ...rules.registry import not_applied, rules_of
from ...rules.typed import Typed
from .passes import map_reduce

MOST_VALUES = 5_000
_STAND_INS = 50_000
# Enough of each column's texts to show the table's decimal mark.
_TEXTS_COMPARED = 200
# These notices would cite rows and counts of the stand-in, so they are told without them.
_UNCOUNTED = {
    "unreadable-numbers": "Some cells of {} cannot be read like its other numbers, and were treated as missing.",
    "blank-choices": "In {}, blank cells counted as nothing ticked. Who was not asked is not looked for in partitions.",
    "repeated-cases": "Values of {} repeat. Each row counts as a case of its own, so links look surer than they are.",
}


@dataclass(frozen=True)
class Steps:
    """How a column's numbers go from each row to the next, by which a row counter is known."""

    first: float
    last: float
    least: float
    most: float

    def __add__(self, other: "Steps") -> "Steps":
        between = other.first - self.last
        return Steps(self.first, other.last, min(self.least, between, other.least), max(self.most, between, other.most))


@dataclass(frozen=True)
class Count:
    values: "pd.Series[int]"
    """The first different values, in order of appearance, and how often each occurs."""
    present: int
    rows: int
    dtype: Any
    first: list[Any]
    """The first rows, by which a code is told from an answer."""
    steps: Steps | None
    """None if it has no numbers."""


def _count(part: pd.DataFrame, number: int) -> list[Count]:
    counts = []
    for _, column in part.items():
        try:
            codes, values = pd.factorize(column)
        except TypeError:
            codes, values = pd.factorize(
                column.map(lambda choices: ";".join(sorted(map(str, choices))), na_action="ignore")
            )
        index: Any = np.array(values, object)
        sizes: Any = pd.Series(np.bincount(codes + 1, minlength=len(values) + 1)[1:], index)
        counts.append(
            Count(
                _bounded(sizes),
                int(sizes.sum()),
                len(column),
                column.dtype,
                column.iloc[:ROWS_COMPARED].tolist(),
                _steps(column),
            )
        )
    return counts


def _steps(column: "pd.Series[Any]") -> Steps | None:
    numbers = column.dropna().to_numpy(float) if column.dtype.kind in "iuf" else np.empty(0)
    numbers = numbers[np.isfinite(numbers)]
    if not len(numbers):
        return None
    steps = np.diff(numbers)
    return Steps(numbers[0], numbers[-1], steps.min(initial=np.inf), steps.max(initial=-np.inf))


def _bounded(sizes: "pd.Series[int]") -> "pd.Series[int]":
    """A code for "missing" is kept however late it comes."""
    if len(sizes) <= MOST_VALUES:
        return sizes
    return sizes[(np.arange(len(sizes)) < MOST_VALUES) | sizes.index.isin(list(USUAL_CODES))]


def _merged(first: list[Count], second: list[Count]) -> list[Count]:
    def both(a: Count, b: Count) -> Count:
        sizes = pd.concat([a.values, b.values]).groupby(level=0, sort=False).sum()
        dtype, rows = a.dtype if a.present else b.dtype, (a.first + b.first)[:ROWS_COMPARED]
        steps = a.steps + b.steps if a.steps and b.steps else a.steps or b.steps
        return Count(_bounded(sizes), a.present + b.present, a.rows + b.rows, dtype, rows, steps)

    return list(map(both, first, second))


def _stand_in(count: Count) -> "pd.Series[Any]":
    """A column of bounded length with every value seen, in the same proportions."""
    sizes, values = count.values.to_numpy(), count.values.index.tolist()
    if count.present > MOST_VALUES and count.steps and count.steps.least == 1:
        # A rising count passes 9999 like any other number. Its stand-in must skip a number only if it does itself.
        values = [*values[:MOST_VALUES], values[MOST_VALUES - 1] + count.steps.most]
        sizes = np.ones(len(values), int)
    gaps = (count.rows - count.present) * (sizes.sum() / count.present if count.present else 1)
    repeats = np.ceil(np.append(sizes, gaps) * min(1, _STAND_INS / max(sizes.sum() + gaps, 1))).astype(int)
    if isinstance(count.dtype, pd.CategoricalDtype):
        known = list(dict.fromkeys([*count.dtype.categories, *values]))
        dtype: Any = pd.CategoricalDtype(known, count.dtype.ordered)
    else:
        dtype = {"b": "boolean", "i": float, "u": float}.get(count.dtype.kind, count.dtype)
    return pd.Series([*values, None], dtype=dtype).repeat(repeats)


def census(frame: Any, settings: Settings) -> tuple[Table, set[str]]:
    """A table of stand-ins, and the columns that have more different values than those hold."""
    named = read_table(frame._meta, settings.replaced(survey="none"))
    counts = dict(zip((item.name for item in named.fields), map_reduce(frame, _count, _merged), strict=True))
    fields = [field_of(name, _stand_in(count)) for name, count in counts.items()]
    texts = [item.cells.labels[:_TEXTS_COMPARED] for item in fields]
    head = [[labels[row] if row < len(labels) else "" for labels in texts] for row in range(_TEXTS_COMPARED)]
    notation = find_notation(head, len(fields), settings.decimal, ".")
    source = {"kind": "partitions", "decimal": notation.decimal, "survey": "none"}
    first = [field_of(name, pd.Series(count.first)) for name, count in counts.items()]
    first_rows = Table(first, len(first[0].cells), notation.decimal, source)
    refuse_in_partitions(first_rows, settings)
    findings = (*named.findings, *notation.notices, *not_applied(rules_of("cases", settings), first_rows, settings))
    table = Table(fields, counts[fields[0].name].rows, notation.decimal, source, findings, first_rows=first_rows)
    return table, {name for name, count in counts.items() if count.values.sum() < count.present}


def without_counts(typed: Typed, cut_short: set[str]) -> Typed:
    columns = []
    for column in typed.columns:
        open_ended = column.type in ("numeric", "excluded") or (column.type == "nominal" and OTHER in column.levels)
        if column.name in cut_short and not open_ended:
            message = f"{quote(column.name)} has over {MOST_VALUES:,} different values. Exclude it, or merge them."
            raise InputError("too-many-attributes", message)
        findings = [_uncounted(finding) for finding in column.findings if finding.code != "extreme-value"]
        columns.append(replace(column, findings=tuple(findings)))
    return replace(typed, columns=columns)


def _uncounted(finding: Finding) -> Finding:
    if finding.code not in _UNCOUNTED:
        return finding
    message = _UNCOUNTED[finding.code].format(quoted(finding.columns))
    if isinstance(finding, Change):
        return replace(finding, evidence=message)
    return replace(finding, message=message, fix=None if finding.code == "repeated-cases" else finding.fix)
