"""Finds columns that follow from others by arithmetic. The rows show it, and no name is read."""

import math
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from ..base.aliases import Floats, Ints
from ..base.matrices import weighted_sum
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
    def _measurements(self) -> dict[int, int]:
        """The numeric columns other than flags and short ratings, each with its row in the tables."""
        places = [
            place
            for place, block in enumerate(self._blocks)
            if block.values is not None
            and (block.scale >= _MOST_BANDS or (self._values(place)[:_GLANCE] % 1 > 0).any())
        ]
        return {place: row for row, place in enumerate(places)}

    def _recoded(self, derived: int, source: int) -> list[Formula]:
        x, y = self._values(source), self._values(derived)
        both = ~np.isnan(x + y)
        if np.count_nonzero(both) < _FEWEST_ROWS:
            return []
        x, y = x[both], y[both]
        is_ordered = self._blocks[source].coding not in NOMINAL
        if derived in self._measurements and len(np.unique(y)) > _MOST_BANDS:
            follows = (
                is_ordered
                and derived > source
                and _is_monotone(x[:_FEWEST_ROWS], y[:_FEWEST_ROWS])
                and _is_monotone(x, y)
            )
        else:
            follows = _is_step_function(_ranks(x), _ranks(y), is_ordered)
        return [Formula("recoded", (derived, source))] if follows else []

    def _computed(self, places: list[int]) -> list[Formula]:
        """Sums and differences of two columns, and their products and ratios, which are such sums of logarithms."""
        found: dict[frozenset[int], Formula] = {}
        for table, of_logs in ((self._table, False), (self._logarithms, True)):
            for done, first in enumerate(places):
                for second in places[:done]:
                    if trio := _exact_trio(table, self._measurements[first], self._measurements[second], of_logs):
                        found[frozenset(trio)] = Formula("computed", self._places(trio))
        return list(found.values())

    def _shares(self, places: list[int]) -> list[Formula]:
        for place in places[:2]:
            if rows := _shares_with(self._table, self._measurements[place]):
                return [Formula("shares", self._places(rows))]
        return []

    def _places(self, rows: list[int]) -> tuple[int, ...]:
        places = list(self._measurements)
        return tuple(places[row] for row in rows)

    @cached_property
    def _table(self) -> "_Table":
        """In one unit that keeps their squares finite."""
        table = np.array([self._values(place) for place in self._measurements])
        table = table[:, :: -(-table.shape[1] // _ROWS_FOR_SUMS)]
        return _Table(table / (np.abs(np.nan_to_num(table)).max() or 1))

    @cached_property
    def _logarithms(self) -> "_Table":
        values = self._table.values
        return _Table(np.log(np.where((values <= 0).any(axis=1, keepdims=True), np.nan, values)))


class _Centred:
    """Measurements x rows, with 0 in the gaps."""

    def __init__(self, table: Floats) -> None:
        present = ~np.isnan(table)
        counts = present.sum(axis=1)
        means = np.where(present, table, 0).sum(axis=1) / np.maximum(counts, 1)
        self.values, self.is_whole = np.where(present, table - means[:, None], 0), counts == table.shape[1]
        self.sizes = np.einsum("ij,ij->i", self.values, self.values)
        self._products: dict[int, Floats] = {}

    def products(self, row: int) -> Floats:
        if row not in self._products:
            self._products[row] = weighted_sum(self.values[row], self.values.T)
        return self._products[row]

    def closest(self, row: int, removed: list[Floats]) -> tuple[int, float]:
        """The other column that correlates most with this one, and how much. One with nothing left does not count."""
        left = self.sizes - sum(part**2 for part in removed)
        spread = np.sqrt(np.where(left > _TINY * self.sizes, left, np.inf))
        links = np.abs(self._left_products(row, removed)) / spread
        links[row] = 0
        best = int(links.argmax())
        return best, float(links[best] / spread[row])

    def without(self, row: int, removed: list[Floats]) -> list[Floats]:
        """With one more column taken out of all. Each part is a row of the products' Cholesky factor."""
        products = self._left_products(row, removed)
        return [*removed, products / (math.sqrt(products[row]) or 1)]

    def _left_products(self, row: int, removed: list[Floats]) -> Floats:
        return self.products(row) - sum(part[row] * part for part in removed)


class _Table:
    def __init__(self, values: Floats) -> None:
        self.values, self._whole = values, _Centred(values)

    def centred(self, needed: list[int], of: list[int] | slice = slice(None)) -> _Centred | None:
        """In the rows that have the needed columns, if those are enough."""
        if of == slice(None) and all(self._whole.is_whole[row] for row in needed):
            return self._whole if self.values.shape[1] >= _FEWEST_ROWS else None
        rows = ~np.isnan(self.values[needed]).any(axis=0)
        return _Centred(self.values[of].compress(rows, axis=1)) if np.count_nonzero(rows) >= _FEWEST_ROWS else None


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


def _exact_trio(table: _Table, first: int, second: int, of_logs: bool) -> list[int]:
    """These two columns and a third with which they are linearly dependent, the derived one first; or nothing."""
    everything = table.centred([first, second])
    if everything is None:
        return []
    third, link = everything.closest(first, everything.without(second, []))
    # Gaps in the third column weaken the link, which is then measured again without them.
    if link < _EXACT and everything.is_whole[third]:
        return []
    trio = sorted({first, second, third})
    three = table.centred(trio, of=trio) if len(trio) == 3 else None
    if three is None or not three.sizes.all():
        return []
    centred = three.values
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


def _shares_with(table: _Table, row: int) -> list[int]:
    """The columns that add up to a constant with this one, found by forward selection; or nothing."""
    everything = table.centred([row])
    if everything is None or (table.values[row] < 0).any():
        return []
    centred, sizes = everything.values, everything.sizes
    chosen: list[int] = []
    removed: list[Floats] = []
    while len(chosen) < _MOST_SHARES and sum(part[row] ** 2 for part in removed) < (1 - _LEFT_BY_ROUNDING) * sizes[row]:
        best, link = everything.closest(row, removed)
        # Within two standard errors, the link is noise.
        if link * centred.shape[1] ** 0.5 < 2:
            return []
        chosen.append(best)
        removed = everything.without(best, removed)
    if not chosen:
        return []
    slopes = np.linalg.lstsq(centred[chosen].T, centred[row], rcond=None)[0]
    parts = [row, *(other for other, slope in zip(chosen, slopes, strict=True) if abs(slope + 1) < _SLOPE_TOLERANCE)]
    total = centred[parts].sum(axis=0)
    return sorted(parts) if total @ total <= 2 * _LEFT_BY_ROUNDING * sizes[row] else []
