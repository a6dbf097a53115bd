"""Tells whether some columns were answered on one scale, and what its ends are.

It looks at every row that was read, so that no filter decides how a person is scored.
"""

import re
from collections import Counter
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...base.aliases import Floats
from ...columns.column import Column, spelling
from ...encoding.attributes import Attribute

Ends = tuple[float, float]
# From 0 to 10.
_LONGEST_SPAN = 10
_PERCENT = (0.0, 100.0)
# Some files have gaps filled with a mean, or a tick between two boxes.
_FRACTIONS_AMONG_RATINGS = 0.1
# With so many rows, and this share of them, at an item's highest answer, somebody would have gone higher if they could.
_ROWS_AT_A_TRUE_END = 40
_SHARE_AT_A_TRUE_END = 0.02
# The columns from a scale's first to its last are a battery if this share of them are ratings.
_RATINGS_IN_A_BATTERY = 0.8
_FEWEST_IN_A_BATTERY = 3
# Under this share of a scale's answers at its last step, they may be tailing off before the true end.
_TAILING_OFF = 0.05


@dataclass(frozen=True, eq=False)
class TableAnswers:
    columns: dict[str, Column]
    """Every column of the table, in its order. None of a correlation matrix."""
    drawn: dict[str, Floats]
    """For a table in partitions, whose columns only show what occurs: the values of some random rows."""

    def ends(self, attribute: Attribute) -> Ends | None:
        if attribute.spread is None or attribute.is_coded:
            return None
        return self._ends.get(attribute.name, (attribute.spread.low, attribute.spread.high))

    def shared_ends(self, items: list[Attribute], keyed: bool, has_reversed: bool) -> Ends | None:
        """None unless the items lie on one answer scale."""
        ranges = [ends for item in items if (ends := self.ends(item))]
        if len(ranges) < len(items):
            return None
        ends = min(low for low, _ in ranges), max(high for _, high in ranges)
        is_whole = all(end % 1 == 0 for pair in ranges for end in pair)
        if not (is_whole and (_nearly_equal(ranges, ends) or self._are_ratings(items, ranges, ends, keyed))):
            return _PERCENT if _are_percent(ranges, ends) and (keyed or _have_one_stem(items)) else None
        return self._with_unused_ends(items, ends) if has_reversed else ends

    @cached_property
    def _ends(self) -> dict[str, Ends]:
        """Of the columns of numbers and of ordered answers."""
        ends = {}
        for name, column in self.columns.items():
            if column.scores is not None and len(column.scores):
                ends[name] = float(column.scores.min()), float(column.scores.max())
            elif column.values is not None:
                ends[name] = column.extremes
        return ends

    def _values(self, item: Attribute) -> Floats:
        if item.name not in self._ends:
            return np.zeros(0)
        values = self.drawn[item.name] if item.name in self.drawn else self.columns[item.name].amounts()
        return values[~np.isnan(values)]

    def _are_ratings(self, items: list[Attribute], ranges: list[Ends], ends: Ends, keyed: bool) -> bool:
        """Whether ranges that differ do so only because some answers were not chosen."""
        words = [set(map(spelling, self.columns[item.column].levels)) for item in items if item.coding == "ordinal"]
        if len(words) == len(items) and set.union(*words) in words:
            return True
        if not _is_rating(ends) or not all(map(self._holds_whole_numbers, items)):
            return False
        [(usual, count)] = Counter(ranges).most_common(1)
        most = [item for item, own in zip(items, ranges, strict=True) if own == usual]
        is_much_shorter = 1 < usual[1] - usual[0] < ends[1] - ends[0] - 1
        if 2 * count > len(items) and is_much_shorter and self._stop_short(most, usual, ends):
            return False
        stopping = sum(self._stop_short([item], own, ends) for item, own in zip(items, ranges, strict=True))
        if _have_one_stem(items):
            return 2 * stopping < len(items)
        mostly_flags = 2 * sum(high - low <= 1 for low, high in ranges) > len(items)
        return not stopping and (keyed or (not mostly_flags and self._lie_in_a_battery(items)))

    def _holds_whole_numbers(self, item: Attribute) -> bool:
        values = self._values(item)
        return item.name in self._ends and int(np.count_nonzero(values % 1)) <= _FRACTIONS_AMONG_RATINGS * len(values)

    def _stop_short(self, items: list[Attribute], own: Ends, ends: Ends) -> bool:
        """Whether their answers pile up at an end of their ``own``, within the others' ``ends``."""
        values = np.concatenate([self._values(item) for item in items])
        enough = max(_ROWS_AT_A_TRUE_END, _SHARE_AT_A_TRUE_END * len(values))
        inner_ends = [end for end, outer in zip(own, ends, strict=True) if end != outer]
        return own[0] < own[1] and any(np.count_nonzero(values == end) >= enough for end in inner_ends)

    def _lie_in_a_battery(self, items: list[Attribute]) -> bool:
        between = self._between(items)
        ratings = [self._ends[name] for name in between if name in self._ends and _is_rating(self._ends[name])]
        if len(ratings) < max(_FEWEST_IN_A_BATTERY, _RATINGS_IN_A_BATTERY * len(between)):
            return False
        # A battery's answers start at the same number, or else reach the same.
        return any(2 * max(Counter(side).values()) > len(ratings) for side in zip(*ratings, strict=True))

    def _between(self, items: list[Attribute]) -> list[str]:
        names = list(self.columns)
        places = [names.index(item.column) for item in items]
        return names[min(places) : max(places) + 1]

    def _with_unused_ends(self, items: list[Attribute], ends: Ends) -> Ends:
        """Reversal needs the true ends. One that nobody chose here may show in the rest of the questionnaire."""
        ratings = Counter(pair for pair in self._ends.values() if _is_rating(pair))
        if not ratings or any(item.name not in self._ends for item in items):
            return ends
        [(usual, count)] = ratings.most_common(1)
        is_wider = usual != ends and usual[0] <= ends[0] and usual[1] >= ends[1]
        if count < _FEWEST_IN_A_BATTERY or not is_wider:
            return ends
        values = np.concatenate([self._values(item) for item in items])
        inner_ends = [end for end, outer in zip(ends, usual, strict=True) if end != outer]
        # No scale starts at 2.
        unused = [(end == ends[0] and end > 1) or (values == end).mean() < _TAILING_OFF for end in inner_ends]
        return usual if all(unused) else ends


def _is_rating(ends: Ends) -> bool:
    return ends[0] % 1 == ends[1] % 1 == 0 and ends[1] - ends[0] <= _LONGEST_SPAN and abs(ends[0]) <= _LONGEST_SPAN


def _nearly_equal(ranges: list[Ends], ends: Ends) -> bool:
    """Half of the items reach both ends, and the rest come close."""
    low, high = ends
    slack = 0 if high - low < 3 else max(1, (high - low) / 10)
    near = all(pair[0] <= low + slack and pair[1] >= high - slack for pair in ranges)
    return near and 2 * ranges.count(ends) >= len(ranges)


def _are_percent(ranges: list[Ends], ends: Ends) -> bool:
    """Sliders, and ratings that were rescaled to run from 0 to 100."""
    if ends[0] < 0 or ends[1] != _PERCENT[1]:
        return False
    return all(high == ends[1] or 2 * (high - low) > ends[1] for low, high in ranges)


def _have_one_stem(items: list[Attribute]) -> bool:
    """A stem is what stands before a grid's bracket or an item's number."""
    return len({re.split(r"\[|\d", item.column)[0].strip(" _.-") or item.column for item in items}) == 1
