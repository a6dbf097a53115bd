"""A table as read: compact columns of cells that have no type yet."""

import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, AnyStr

import numpy as np

from ..base.aliases import Bools, Floats, Ints, Json
from ..base.changes import Change, Finding, changes_among, notices_of
from ..base.notices import Notice
from ..base.settings.columns import MISSING_TOKENS
from .numbers import number_text, parse
from .plan import Gate, Plan

BLANKS = {"", *(token.casefold() for token in MISSING_TOKENS)}
NOTHING_TICKED = "(nothing ticked)"
EMPTY = frozenset({"", NOTHING_TICKED})
PERSON = ("excluded", "The identifier by which each person's rows were brought together.")


def one_line(name: str) -> str:
    return unicodedata.normalize("NFC", " ".join(name.splitlines()).strip())


def coded(texts: Sequence[AnyStr]) -> tuple[list[AnyStr], Ints]:
    """The different ones, in order of appearance, and each one's place among those."""
    distinct = {text: code for code, text in enumerate(dict.fromkeys(texts))}
    return list(distinct), np.fromiter(map(distinct.__getitem__, texts), np.intp, len(texts))


def code_type(count: int) -> type[np.signedinteger]:
    """The smallest type for codes from -1 to ``count``."""
    if count < np.iinfo(np.int8).max:
        return np.int8
    return np.int16 if count < np.iinfo(np.int16).max else np.int32


@dataclass(frozen=True, eq=False)
class Cells:
    """One column. Cell ``i`` is the text ``labels[codes[i]]``, or ``numbers[i]`` where its code is -1.

    ``numbers`` is NaN at every text cell, and None when all cells are text. A blank cell is the text "".
    """

    labels: list[str]
    codes: Ints
    numbers: Floats | None = None

    def __len__(self) -> int:
        return len(self.codes)

    @cached_property
    def counts(self) -> Ints:
        """How many cells hold each label."""
        if not self.labels:
            return np.zeros(0, np.intp)
        return np.bincount(self.codes + 1, minlength=len(self.labels) + 1)[1:]

    def text(self, row: int) -> str:
        code = self.codes[row]
        return self.labels[code] if code >= 0 or self.numbers is None else number_text(float(self.numbers[row]))

    def where(self, chosen: list[bool], numbers: bool = False) -> Bools:
        """The cells whose label is chosen; ``numbers`` answers for the cells that are no text."""
        return np.array([*chosen, numbers])[self.codes]

    def valued(self, of_label: Sequence[float | None], rows: slice = slice(None)) -> Floats:
        """Each cell's stored number, or else its label's entry; NaN for None."""
        codes = self.codes[rows]
        values = np.array([*of_label, None], float)[codes]
        return values if self.numbers is None else np.where(codes < 0, self.numbers[rows], values)

    def amounts(self, decimal: str, rows: slice = slice(None)) -> Floats:
        """NaN where a cell is no number."""
        return self.valued([number and number.value(decimal) for number in map(parse, self.labels)], rows)

    def take(self, rows: Ints) -> "Cells":
        """These rows only, without the labels that no longer occur."""
        taken = Cells(self.labels, self.codes[rows])
        kept = np.flatnonzero(taken.counts)
        renumber = np.full(len(self.labels) + 1, -1, self.codes.dtype)
        renumber[kept] = np.arange(len(kept))
        numbers = None if self.numbers is None else self.numbers[rows]
        return Cells([self.labels[code] for code in kept], renumber[taken.codes], numbers)

    def as_text(self) -> "Cells":
        if self.numbers is None:
            return self
        rows = self.codes < 0
        values, inverse = np.unique(self.numbers[rows], return_inverse=True)
        codes = self.codes.astype(code_type(len(self.labels) + len(values)))
        codes[rows] = inverse + len(self.labels)
        return Cells([*self.labels, *map(number_text, values.tolist())], codes)


@dataclass(frozen=True, eq=False)
class Field:
    """A column of the file, with what its source says of it."""

    name: str
    cells: Cells
    question: str = ""
    """The wording behind a name such as Q1."""
    unnamed: bool = False
    renamed: bool = False
    """The file has it under a blank or a repeated name."""
    declared: tuple[str, str] | None = None
    """A type and its reason, when a dtype or a survey tool's format settles it."""
    order: tuple[str, ...] | None = None
    numbers: Mapping[str, float] = field(default_factory=dict)
    """Where the cells are a statistics file's value labels: its codes, by those labels."""
    texts: Mapping[str, str] = field(default_factory=dict)
    """Likewise, where the codes are texts."""
    match_case: bool = False
    """The source lists its classes, so those that differ only in case are meant to."""
    choices: Mapping[str, tuple[str, ...]] | None = None
    """For merged checkbox columns: what each label has ticked."""
    separators: tuple[str, ...] = ()
    """What the survey tool writes between choices."""
    missing_codes: tuple[str, ...] = ()
    """The survey tool's own codes for no answer that occur here, such as -99."""
    declared_missing: tuple[str, ...] = ()
    """The values that a statistics file declares missing, and whose cells are blank for that."""
    calendar: tuple[str, int] | None = None
    """Where dates are stored as numbers: the day from which they count, and how many make a day."""
    gates: tuple[Gate, ...] = ()
    """What the survey tool's layout tells of who was not asked."""

    @property
    def is_declared_excluded(self) -> bool:
        return self.declared is not None and self.declared[0] == "excluded"

    def among(self, texts: frozenset[str]) -> Bools:
        return self.cells.where([label.strip().casefold() in texts for label in self.cells.labels])


def gated(gates: tuple[Gate, ...], fields: Mapping[str, Field], rows: int) -> Bools:
    """The rows that any gate shuts out. A gate whose columns are not all there is open."""
    shut = np.zeros(rows, bool)
    for gate in gates:
        if all(name in fields for name, _ in gate):
            shut |= np.logical_and.reduce([fields[name].among(texts) for name, texts in gate])
    return shut


@dataclass(frozen=True, eq=False)
class Table:
    fields: list[Field]
    rows: int
    decimal: str = "."
    source: Json = field(default_factory=dict)
    """What was detected or told, under the names of the settings that override it."""
    findings: tuple[Finding, ...] = ()
    index: Any = None
    """A DataFrame's own row labels."""
    plan: Plan = field(default_factory=Plan)
    places: Ints | None = None
    """Where each row lies under the header, from 0, if any were skipped or joined."""
    header: Sequence[list[str]] = ()
    """Its rows as they were written. A survey tool has up to three."""
    hidden: frozenset[str] = frozenset()
    """The columns that a sheet hides."""
    record: str | None = None
    """The column by which a survey tool says whose row it is."""
    first_rows: "Table | None" = None
    """Only for a table in partitions. Its own fields then stand in for each column's values, and share no rows."""
    shows_decimal: bool = True
    """False if the other decimal mark would fit the cells too."""

    @property
    def changes(self) -> list[Change]:
        return changes_among(self.findings)

    @property
    def notices(self) -> list[Notice]:
        return notices_of(self.findings)

    def noting(self, *findings: Finding) -> "Table":
        return replace(self, findings=(*self.findings, *findings))

    def row_places(self) -> Ints:
        return np.arange(self.rows) if self.places is None else self.places
