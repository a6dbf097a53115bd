"""A cluster's scale score: the mean of its items if they share their answers, or else of their z-scores."""

import math
from dataclasses import dataclass

from ..encoding.attributes import Attribute


@dataclass(frozen=True)
class ScoreRule:
    ends: tuple[float, float] | None
    """The lowest and the highest answer. None if the items are not on one scale, and so are standardised."""
    least: int
    """The items that a row must have."""


def scale_of(items: list[Attribute], min_answered: float) -> ScoreRule:
    return ScoreRule(_shared_ends(items), max(1, math.ceil(min_answered * len(items) - 1e-9)))


def _shared_ends(items: list[Attribute]) -> tuple[float, float] | None:
    """Half of the items must reach both ends. The rest may lack an end that nobody chose."""
    ends = [item.spread[2:] for item in items if item.spread and not item.is_coded]
    if len(ends) < len(items) or any(end % 1 for pair in ends for end in pair):
        return None
    low, high = min(pair[0] for pair in ends), max(pair[1] for pair in ends)
    slack = 0 if high - low < 3 else max(1, (high - low) / 10)
    near = all(pair[0] <= low + slack and pair[1] >= high - slack for pair in ends)
    return (low, high) if near and 2 * ends.count((low, high)) >= len(ends) else None


def item_offset_and_scale(scale: ScoreRule, item: Attribute, direction: int) -> tuple[float, float]:
    """An item enters the mean as (value - the first) / the second."""
    if scale.ends:
        return (sum(scale.ends), -1.0) if direction < 0 else (0.0, 1.0)
    assert item.spread
    return item.spread.mean, direction * item.spread.deviation
