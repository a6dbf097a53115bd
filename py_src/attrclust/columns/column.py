"""A typed column, and the cells from which one is made."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from ..base.aliases import Bools, Floats, Ints
from ..base.changes import Change, Finding, Origin, changes_among
from ..base.languages import STRAIGHT, is_error_cell
from ..base.notices import Fix, column_fix
from ..reading.numbers import number_text, typed_number
from ..reading.plan import Gate
from ..reading.table import Field, code_type
from .statistics import Statistics, extremes

# An East Asian keyboard types Latin letters and digits in a wide form as well.
_NARROW = {code + 0xFEE0: code for code in range(0x21, 0x7F)}
_TEXTS_COMPARED = 500


@dataclass(frozen=True, eq=False)
class Column:
    """A numeric column has ``values``, NaN where missing. The others have ``codes`` into ``levels``, -1 where missing.

    An excluded column may keep either, to be shown in the editor.
    """

    name: str
    type: str
    reason: str
    values: Floats | None = None
    codes: Ints | None = None
    levels: tuple[str, ...] = ()
    scores: Floats | None = None
    """Ordinal: each level's number."""
    has_own_numbers: bool = False
    """Ordinal: those numbers are the file's codes."""
    aliases: Mapping[str, str | None] = field(default_factory=dict)
    """Ordinal: other texts that stand for a level, or for none."""
    choices: tuple[str, ...] = ()
    ticks: NDArray[Any] | None = None
    """Multi-choice: levels x choices."""
    findings: tuple[Finding, ...] = ()
    notation: Mapping[str, Any] = field(default_factory=dict)
    """The decimal mark and unit, or the separator, with which new rows are to be read."""
    origin: Literal["detected", "spelled out", "declared", "set"] = "detected"
    """Where the type comes from: the cells, numbers written as words, the file's format, or the settings."""
    exclusion: Change | None = None
    """If it is left out, and has values that could be used."""
    cause: str = ""
    """For a methods paragraph: why it is left out, where ``reason`` also has a name or advice."""
    gappy: bool = False
    """Excluded for its gaps alone, which another export may not have."""
    with_gaps: "Column | None" = None
    """If ``gappy``: as it was before it was excluded. A subgroup of the rows may have few of the gaps."""
    identifies: bool = False
    """Excluded as an identifier."""
    repeats_people: bool = False
    """As an identifier, it shows that many rows are of the same people."""
    copy_of: str | None = None
    """Excluded because the column of this name holds the same answers."""
    ranking: bool = False
    """``ticks`` holds each choice's place, counted from 1."""
    ranked_with: str | None = None
    """The first of the columns with which it holds one ranking."""
    distinct: Floats | None = None
    """Numeric: each value at least once, where that is known without a pass over the rows."""
    odd_codes: Mapping[str, bool] = field(default_factory=dict)
    """The values that look like codes for no answer and are still in it, and whether each is worth a question."""
    filling: float | None = None
    """What was put in a numeric column's gaps. New rows need it to the last digit, or it would have another rank."""
    gates: tuple[Gate, ...] = ()
    """Multi-choice: where no tick means not asked."""
    summed: Statistics | None = None
    """For a table in partitions: the statistics of its rows. ``values`` or ``codes`` then only show what occurs."""

    @property
    def data(self) -> NDArray[Any]:
        """The values, or else the codes."""
        data = self.codes if self.values is None else self.values
        return np.zeros(0, np.intp) if data is None else data

    @property
    def rows(self) -> int:
        return len(self.data) if self.summed is None else self.summed.rows

    def amounts(self, rows: slice = slice(None)) -> Floats:
        """The numbers of a numeric or an ordinal column."""
        if self.values is not None:
            return self.values[rows]
        assert self.scores is not None
        assert self.codes is not None
        return np.append(self.scores, np.nan)[self.codes[rows]]

    @cached_property
    def absent(self) -> Bools:
        if self.values is not None:
            return np.isnan(self.values)
        return np.zeros(0, bool) if self.codes is None else self.codes < 0

    @cached_property
    def missing(self) -> int:
        return int(np.count_nonzero(self.absent)) if self.summed is None else self.summed.missing

    @cached_property
    def sizes(self) -> Ints:
        assert self.codes is not None
        return np.bincount(self.codes + 1, minlength=len(self.levels) + 1)[1:]

    @cached_property
    def extremes(self) -> tuple[float, float]:
        """The lowest and highest value; NaN if there is none."""
        assert self.values is not None
        values = self.values if self.distinct is None else self.distinct
        absent = self.absent if self.distinct is None else np.isnan(self.distinct)
        return extremes(values, int(np.count_nonzero(absent)))

    @property
    def varies(self) -> bool:
        if self.values is not None:
            return self.extremes[0] < self.extremes[1]
        seen = self.sizes > 0
        if self.ticks is not None:
            return bool((self.ticks[seen] != self.ticks[seen][:1]).any())
        return int(seen.sum()) > 1

    def take(self, rows: Ints) -> "Column":
        values, codes = (None if data is None else data[rows] for data in (self.values, self.codes))
        return replace(self, values=values, codes=codes, distinct=None)  # type: ignore[arg-type]

    def rows_of(self, levels: Iterable[str]) -> int:
        return int(sum(self.sizes[self.levels.index(level)] for level in levels))

    def has_change(self, *rules: str) -> bool:
        return any(change.rule in rules for change in changes_among(self.findings))

    def noting(self, *findings: Finding | None) -> "Column":
        return replace(self, findings=(*self.findings, *filter(None, findings))) if any(findings) else self

    def excluded(self, reason: str) -> "Column":
        """For want of anything to correlate, which no setting can undo."""
        return replace(self, type="excluded", reason=reason, findings=(), exclusion=None, cause="")

    def left_out(self, rule: str, reason: str, undo: Fix, origin: Origin = "guess", cause: str = "") -> "Column":
        change = Change(rule, reason, (self.name,), self.rows - self.missing, undo, origin, level=None)
        return replace(self.excluded(reason), exclusion=change, cause=cause)


def as_nominal(name: str) -> Fix:
    """Undoes any reading of a column's cells as numbers or as steps."""
    return column_fix("Treat as nominal", [name], type="nominal")


def tidied(text: str) -> str:
    """As a class is shown."""
    return " ".join(unicodedata.normalize("NFC", text).strip().strip("\u200b\ufeff").split())


def spelling(text: str, match_case: bool | None = False) -> str:
    """What two spellings of one class have in common."""
    text = tidied(text).translate(STRAIGHT)
    return text if match_case else text.translate(_NARROW).casefold()


@dataclass(frozen=True, eq=False)
class Answers:
    """A field's cells less the missing ones: its different texts with their counts, and any stored numbers."""

    field: Field
    positions: list[int]
    """Where each text is among the field's labels."""
    texts: list[str]
    counts: Ints
    numbers: Floats | None
    tokens: tuple[tuple[str, ...], tuple[str, ...]]
    decimal: str
    """The table's, by which a token such as 9,999 is read."""

    @property
    def name(self) -> str:
        return self.field.name

    @property
    def rows(self) -> int:
        return len(self.field.cells)

    @cached_property
    def stored(self) -> int:
        return 0 if self.numbers is None else self.rows - int(np.count_nonzero(np.isnan(self.numbers)))

    @cached_property
    def total(self) -> int:
        return int(self.counts.sum()) + self.stored

    def as_text(self) -> "Answers":
        if self.numbers is None:
            return self
        return answers_of(replace(self.field, cells=self.field.cells.as_text()), *self.tokens, self.decimal)

    def codes(self, of_text: list[int]) -> Ints:
        """Each row's code, given each text's. Missing cells get -1."""
        lookup = np.full(len(self.field.cells.labels) + 1, -1, code_type(max(of_text, default=0) + 1))
        lookup[self.positions] = of_text
        return lookup[self.field.cells.codes]

    def rows_of(self, texts: Iterable[str]) -> int:
        wanted = set(texts)
        return int(self.counts[[text.strip() in wanted or text in wanted for text in self.texts]].sum())

    def first_row(self, text: int) -> int:
        """Counted from 1, under the header."""
        return int((self.field.cells.codes == self.positions[text]).argmax()) + 1

    @cached_property
    def missing_numbers(self) -> tuple[float, ...]:
        return _numbers_among(self.tokens, self.decimal)


@lru_cache(8)
def _spelled(tokens: tuple[str, ...]) -> frozenset[str]:
    return frozenset({"", *map(spelling, tokens)})


def answers_of(
    item: Field, tokens: tuple[str, ...], column_tokens: tuple[str, ...] = (), decimal: str = "."
) -> Answers:
    """``tokens`` mean missing unless the column shows them to be classes; ``column_tokens`` always do."""
    cells = item.cells
    # The user may name a missing value by its code, where the cells hold its label.
    if column_tokens:
        column_tokens += tuple(label for label, code in item.numbers.items() if number_text(code) in column_tokens)
    general, always = _spelled(tokens), _spelled(column_tokens)
    keys = [label.strip().casefold() if label.isascii() else spelling(label) for label in cells.labels]
    if "#n/a" in general:
        general = general.union(filter(is_error_cell, keys))
    positions = [i for i, key in enumerate(keys) if key not in general and key not in always]
    others = [cells.labels[i].strip() for i in positions[:_TEXTS_COMPARED]]
    if len(positions) < len(keys) and cells.numbers is None:
        spared = [i for i, key in enumerate(keys) if key in general and key not in always]
        positions = sorted(positions + [i for i in spared if _is_class(spelling(cells.labels[i], True), others)])
    numbers, coded = cells.numbers, _numbers_among((tokens, column_tokens), decimal)
    if numbers is not None and coded:
        numbers = np.where(np.isin(numbers, coded), np.nan, numbers)
    texts = [cells.labels[i] for i in positions]
    return Answers(item, positions, texts, cells.counts[positions], numbers, (tokens, column_tokens), decimal)


@lru_cache(8)
def _numbers_among(tokens: tuple[tuple[str, ...], tuple[str, ...]], decimal: str) -> tuple[float, ...]:
    return tuple(typed_number(token, decimal) for group in tokens for token in group if token[-1:].isdigit())


def _is_class(token: str, others: list[str]) -> bool:
    """NA among two-letter codes is Namibia, Na among elements is sodium, and - beside + is a test result."""
    if token in ("-", "--"):
        return "+" in others or "++" in others
    pattern = {"NA": "[A-Z]{2}", "na": "[a-z]{2}", "Na": "[A-Z][a-z]?"}.get(token)
    return bool(pattern and others and all(re.fullmatch(pattern, other) for other in others))
