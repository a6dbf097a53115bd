"""Groups rows by what their cells hold. All of it is NumPy on codes, since a long table has a million rows."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...base.aliases import Bools, Ints
from ...base.languages import STRAIGHT
from ...reading.table import BLANKS, Cells


class Groups(NamedTuple):
    codes: Ints
    """Each row's group, counted in order of appearance; -1 for a row in none."""
    firsts: Ints
    """Each group's first row."""

    @property
    def size(self) -> int:
        return len(self.firsts)


def identity(text: str) -> str:
    """An identifier without its padding; empty for a missing one."""
    return "" if text.strip().casefold() in BLANKS else text.strip()


def spelled(text: str) -> str:
    """A name in any case. No missing token counts as blank here, since NA is sodium."""
    return " ".join(text.translate(STRAIGHT).casefold().split())


def groups_of(cells: Cells, key: Callable[[str], str] = identity) -> Groups:
    """Rows whose texts have the same key, or whose numbers are equal. An empty key is in no group."""
    places = {"": -1}
    by_label = [places.setdefault(key(label), len(places) - 1) for label in cells.labels]
    codes, count = np.array([*by_label, -1], np.intp)[cells.codes], len(places) - 1
    if cells.numbers is not None:
        numeric = cells.codes < 0
        values, inverse = np.unique(cells.numbers[numeric], return_inverse=True)
        codes[numeric] = count + inverse
        count += len(values)
    return in_order_of_appearance(codes, count)


def in_order_of_appearance(codes: Ints, count: int) -> Groups:
    """From codes that lie between -1 and ``count``, some of which may not occur."""
    firsts = first_rows(codes, count, np.flatnonzero(codes >= 0))
    present = np.flatnonzero(firsts >= 0)
    present = present[np.argsort(firsts[present])]
    renumbered = np.full(count + 1, -1, np.intp)
    renumbered[present] = np.arange(len(present))
    return Groups(renumbered[codes], firsts[present])


def first_rows(codes: Ints, count: int, rows: Ints) -> Ints:
    """For each code, the first of ``rows`` that has it, or -1."""
    firsts = np.full(count, -1, np.intp)
    firsts[codes[rows[::-1]]] = rows[::-1]
    return firsts


def crossed(first: Groups, second: Groups) -> Groups:
    """The rows of each of ``first``'s groups, split by ``second``, where being in no group is a group too."""
    pairs, codes = np.unique(first.codes.astype(np.int64) * (second.size + 1) + second.codes + 1, return_inverse=True)
    return in_order_of_appearance(np.where(first.codes < 0, -1, codes), len(pairs))


def answered(cells: Cells) -> Bools:
    return cells.where([label.strip().casefold() not in BLANKS for label in cells.labels], numbers=True)


def differs(cells: Cells, rows: Ints, others: Ints) -> Bools:
    """Whether each of these rows holds something else than its counterpart among ``others``."""
    codes = cells.codes[rows]
    different: Bools = codes != cells.codes[others]
    if cells.numbers is not None:
        different |= (codes < 0) & (cells.numbers[rows] != cells.numbers[others])
    return different


def share_that_varies(cells: Cells, groups: Groups) -> float:
    """The share of the groups whose rows do not all hold the same."""
    rows = np.flatnonzero(groups.codes >= 0)
    codes = groups.codes[rows]
    varies = np.zeros(groups.size, bool)
    varies[codes[differs(cells, rows, groups.firsts[codes])]] = True
    return float(varies.mean()) if groups.size else 0.0
