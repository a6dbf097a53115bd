"""All the rows of some of a table's people, in which to see how its columns depend on each other."""

from functools import cached_property

import numpy as np

from ....base.aliases import Ints
from ....reading.dates import is_date
from ....reading.numbers import parse
from ....reading.table import Cells, Table
from ..groups import Groups, answered, groups_of, in_order_of_appearance, share_that_varies, spelled

_MOST_PEOPLE = 200
_MOST_ROWS = 20_000
_TEXTS_SEEN = 30
TYPOS = 0.05
"""A column is constant within groups although it varies in this share of them."""


def people_of(cells: Cells) -> Groups:
    """In a sheet typed by hand, a person's identifier often stands on the first of their rows only."""
    people = groups_of(cells)
    named = people.codes >= 0
    if named[:1].all() and named.sum() == people.size and 2 * people.size <= len(cells):
        return Groups(np.cumsum(named) - 1, people.firsts)
    return people


class PeopleSample:
    def __init__(self, table: Table, person: str, people: Groups) -> None:
        self.person, self.decimal, self.all_people = person, table.decimal, people.size
        self._fields = {item.name: item for item in table.fields if item.name != person}
        step = 1 + max(people.size // _MOST_PEOPLE, table.rows // _MOST_ROWS)
        self._rows: Ints = np.flatnonzero((people.codes >= 0) & (people.codes % step == 0))
        self.people = in_order_of_appearance(people.codes[self._rows], people.size)
        self._cells: dict[str, Cells] = {}
        self._groups: dict[str, Groups] = {}

    def __len__(self) -> int:
        return len(self._rows)

    @cached_property
    def names(self) -> list[str]:
        """The columns that hold anything, but for the person."""
        return [name for name in self._fields if answered(self.cells(name)).any()]

    @cached_property
    def varying(self) -> list[str]:
        """The columns that differ among one person's rows."""
        return [name for name in self.names if not self.is_constant_within(name, self.people)]

    def is_declared_excluded(self, name: str) -> bool:
        return self._fields[name].is_declared_excluded

    def cells(self, name: str) -> Cells:
        if name not in self._cells:
            self._cells[name] = self._fields[name].cells.take(self._rows)
        return self._cells[name]

    def groups(self, name: str) -> Groups:
        if name not in self._groups:
            self._groups[name] = groups_of(self.cells(name), spelled)
        return self._groups[name]

    def is_constant_within(self, name: str, groups: Groups) -> bool:
        return is_constant_within(self.cells(name), groups)

    def is_a_key(self, name: str) -> bool:
        """Whether nearly every row has a value of its own, as in "measurement_id". Rare tests do so in a sample."""
        if self.groups(name).size < (1 - TYPOS) * len(self):
            return False
        cells = self._fields[name].cells
        return groups_of(cells).size >= (1 - TYPOS) * len(cells)

    def texts(self, name: str) -> list[str]:
        """The first few different cells."""
        cells = self.cells(name)
        return [cells.text(row).strip() for row in self.groups(name).firsts[:_TEXTS_SEEN].tolist()]

    def holds_dates(self, name: str) -> bool:
        texts = self.texts(name)
        return 2 * sum(map(is_date, texts)) > len(texts)

    def holds_numbers(self, name: str) -> bool:
        texts = self.texts(name)
        return 2 * sum(parse(text) is not None for text in texts) > len(texts)


def is_constant_within(cells: Cells, groups: Groups) -> bool:
    """Also where it is written only once, on a group's first row."""
    filled = answered(cells)
    return bool(filled[groups.firsts].sum() == filled.sum()) or share_that_varies(cells, groups) <= TYPOS
