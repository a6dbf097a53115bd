"""Finds columns that follow from others by arithmetic. The rows show it, and no name is read."""

from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from ..base.aliases import Floats, Ints
from ..encoding.blocks import NOMINAL, Block

# A formula shows in a few hundred rows as well as in all. In very few, chance could give one.
_MOST_ROWS = 600
_FEWEST_ROWS = 20
# Sums and ratios need no rare class to occur, and are sought among all the measurements.
_ROWS_FOR_SUMS = 300
# A column that has fractions shows one in so many rows.
_GLANCE = 100
# No scheme of bands has more classes. A column with more values is a measurement.
_MOST_BANDS = 12
# Bands that were cut before rounding, or typed by hand, are wrong in a few of the rows outside their largest class.
_MOST_ERRORS = 0.05
_FEWEST_OUTSIDE_LARGEST = 10
# With fewer rows in each class, a nominal column could fix another by chance.
_ROWS_A_CLASS = 5
# A formula makes every partial correlation of its columns 1, but for rounding. Measures of one thing stay far below.
_EXACT = 0.97
# The size of a source's power in a ratio such as BMI, against that of the ratio itself.
_HIGHER_POWER = 1.5
# Rounded percentages leave this share of one's variance unexplained.
_LEFT_BY_ROUNDING = 0.02
_MOST_SHARES = 15
_SLOPE_TOLERANCE = 0.15
_TINY = 1e-9
# Even a rare flag correlates this much with its source, and a rating with its own bands far more.
_LEAST_LINK, _LEAST_LINK_OF_RATINGS = 0.2, 0.6


class Formula(NamedTuple):
    kind: Literal["recoded", "computed", "shares"]
    blocks: tuple[int, ...]
    """The derived column first, and then its sources. Shares have no such order."""

    @property
    def pairs(self) -> list[tuple[int, int]]:
        """Those whose link it makes. Two sources have a link of their own."""
        first, *rest = self.blocks
        if self.kind == "shares":
            return [(a, b) for a in self.blocks for b in self.blocks if a < b]
        return [(first, source) for source in rest]


class FormulaSearch:
    """Columns are told by the places of their blocks."""

    def __init__(self, blocks: list[Block]) -> None:
        self._blocks = blocks
        self._rows = slice(None, None, -(-len(blocks[0]) // _MOST_ROWS))
        self._known: dict[int, Floats] = {}

    def among(self, places: list[int], links: Floats) -> list[Formula]:
        """The formulas that link two or more of these columns. ``links`` has the correlation of each pair."""
        formulas, is_rating = (
            [],
            np.array([self._blocks[p].coding not in NOMINAL and p not in self._measurements for p in places]),
        )
        limits = np.where(is_rating[:, None] & is_rating, _LEAST_LINK_OF_RATINGS, _LEAST_LINK)
        for a, b in np.argwhere(np.tril(np.abs(links) >= limits, -1)).tolist():
            first, second = places[a], places[b]
            if "multi-choice" not in (self._blocks[first].coding, self._blocks[second].coding) and first != second:
                formulas += self._recoded(first, second) or self._recoded(second, first)
        measured = [place for place in places if place in self._measurements]
        if len(measured) > 1:
            formulas += [*self._shares(measured), *self._computed(measured)]
        return [formula for formula in formulas if any(a in places and b in places for a, b in formula.pairs)]

    def _values(self, place: int) -> Floats:
        """Numbers, or the codes of classes; NaN where missing."""
        if place not in self._known:
            block = self._blocks[place]
            if block.codes is not None and block.coding != "ordinal":
                self._known[place] = np.where(block.codes[self._rows] < 0, np.nan, block.codes[self._rows])
            else:
                self._known[place] = block.spelled_out(self._rows)[:, 0]
        return self._known[place]

    @cached_property
    def _measurements(self) -> list[int]:
        """The numeric columns other than flags and short ratings."""
        return [
            place
            for place, block in enumerate(self._blocks)
            if block.values is not None
            and (block.scale >= _MOST_BANDS or (self._values(place)[:_GLANCE] % 1 > 0).any())
        ]

    def _recoded(self, derived: int, source: int) -> list[Formula]:
        x, y = self._values(source), self._values(derived)
        both = ~np.isnan(x + y)
        if np.count_nonzero(both) < _FEWEST_ROWS:
            return []
        x, y = x[both], y[both]
        is_ordered = self._blocks[source].coding not in NOMINAL
        if derived in self._measurements and len(np.unique(y)) > _MOST_BANDS:
            follows = is_ordered and derived > source and _is_monotone(x, y)
        else:
            follows = _is_step_function(_ranks(x), _ranks(y), is_ordered)
        return [Formula("recoded", (derived, source))] if follows else []

    def _computed(self, places: list[int]) -> list[Formula]:
        """Sums and differences of two columns, and their products and ratios, which are such sums of logarithms."""
        values, found = self._table, {}
        positive = ~(values <= 0).any(axis=1, keepdims=True)
        for table, of_logs in ((values, False), (np.log(np.where(positive, values, np.nan)), True)):
            for done, first in enumerate(places):
                for second in places[:done]:
                    trio = _exact_trio(
                        table, self._measurements.index(first), self._measurements.index(second), of_logs
                    )
                    if trio:
                        found[frozenset(trio)] = Formula("computed", tuple(self._measurements[row] for row in trio))
        return list(found.values())

    def _shares(self, places: list[int]) -> list[Formula]:
        for place in places[:2]:
            if rows := _shares_with(self._table, self._measurements.index(place)):
                return [Formula("shares", tuple(self._measurements[row] for row in rows))]
        return []

    @cached_property
    def _table(self) -> Floats:
        """Measurements x rows, in one unit that keeps their squares finite."""
        table = np.array([self._values(place) for place in self._measurements])
        table = table[:, :: -(-table.shape[1] // _ROWS_FOR_SUMS)]
        return np.asarray(table / (np.abs(np.nan_to_num(table)).max() or 1))


def _ranks(values: Floats) -> Ints:
    return np.asarray(np.unique(values, return_inverse=True)[1])


def _is_step_function(x: Ints, y: Ints, is_ordered: bool) -> bool:
    """Whether each value of x fixes the class y, and along an ordered x y changes about once for each class."""
    values, classes = int(x.max()) + 1, int(y.max()) + 1
    outside_largest = len(y) - int(np.bincount(y).max())
    if outside_largest < _FEWEST_OUTSIDE_LARGEST or classes > values:
        return False
    if not is_ordered and values * _ROWS_A_CLASS > len(x):
        return False
    counts = np.bincount(x * classes + y, minlength=values * classes).reshape(values, classes)
    errors = float(len(y) - counts.max(axis=1).sum())
    if is_ordered:
        # A stray row starts a stretch and ends it.
        errors += max(int(np.count_nonzero(np.diff(counts.argmax(axis=1)))) - classes, 0) / 2
    return errors <= _MOST_ERRORS * outside_largest


def _is_monotone(x: Floats, y: Floats) -> bool:
    """As a logarithm or another unit is."""
    rising, falling = (np.diff(values[np.lexsort((values, x))]) for values in (y, -y))
    return bool((rising >= 0).all() or (falling >= 0).all())


def _centred(table: Floats, needed: list[int]) -> Floats | None:
    """In the rows that have the needed columns. Another column that mostly lacks them is all 0."""
    table = table[:, ~np.isnan(table[needed]).any(axis=0)]
    if table.shape[1] < _FEWEST_ROWS:
        return None
    present = ~np.isnan(table)
    means = np.nansum(table, axis=1) / np.maximum(present.sum(axis=1), 1)
    return np.where(present, table - means[:, None], 0)


def _without(table: Floats, row: int) -> Floats:
    """What each column of the data does not share with this one."""
    source = table[row]
    slopes = np.einsum("ij,j->i", table, source) / (float(source @ source) or 1)
    return np.asarray(table - np.outer(slopes, source))


def _closest(residuals: Floats, row: int, sizes: Floats) -> tuple[int, float]:
    """The other column that correlates most with this one, and how much. One with nothing left does not count."""
    left = np.einsum("ij,ij->i", residuals, residuals)
    spread = np.sqrt(np.where(left > _TINY * sizes, left, np.inf))
    links = np.abs(np.einsum("ij,j->i", residuals, residuals[row])) / spread / spread[row]
    links[row] = 0
    return int(links.argmax()), float(links.max())


def _exact_trio(table: Floats, first: int, second: int, of_logs: bool) -> list[int]:
    """These two columns and a third with which they are linearly dependent, the derived one first; or nothing."""
    centred = _centred(table, [first, second])
    if centred is None:
        return []
    third, _ = _closest(_without(centred, second), first, np.einsum("ij,ij->i", centred, centred))
    trio = sorted({first, second, third})
    centred = _centred(table[trio], [0, 1, 2]) if len(trio) == 3 else None
    if centred is None or not centred.any(axis=1).all():
        return []
    spread = np.linalg.norm(centred, axis=1)
    precision = np.linalg.inv(centred @ centred.T / np.outer(spread, spread) + _TINY * np.eye(3))
    if (np.abs(precision) < _EXACT * np.sqrt(np.outer(precision.diagonal(), precision.diagonal()))).any():
        return []
    # The arithmetic cannot tell a ratio from its numerator. Tables mostly have a derived column after its sources.
    powers = np.sqrt(precision.diagonal()) / spread
    derived = max(
        row for row, power in zip(trio, powers, strict=True) if not of_logs or power < _HIGHER_POWER * powers.min()
    )
    return [derived, *(row for row in trio if row != derived)]


def _shares_with(table: Floats, row: int) -> list[int]:
    """The columns that add up to a constant with this one, found by forward selection; or nothing."""
    centred = _centred(table, [row])
    if centred is None or (table[row] < 0).any():
        return []
    sizes = np.einsum("ij,ij->i", centred, centred)
    residuals = centred
    chosen: list[int] = []
    while len(chosen) < _MOST_SHARES and residuals[row] @ residuals[row] > _LEFT_BY_ROUNDING * sizes[row]:
        best, link = _closest(residuals, row, sizes)
        # Within two standard errors, the link is noise.
        if link * centred.shape[1] ** 0.5 < 2:
            return []
        chosen.append(best)
        residuals = _without(residuals, best)
    if not chosen:
        return []
    slopes = np.linalg.lstsq(centred[chosen].T, centred[row], rcond=None)[0]
    parts = [row, *(other for other, slope in zip(chosen, slopes, strict=True) if abs(slope + 1) < _SLOPE_TOLERANCE)]
    total = centred[parts].sum(axis=0)
    return sorted(parts) if total @ total <= 2 * _LEFT_BY_ROUNDING * sizes[row] else []
