"""From an item pool to scales that can be published: weeding, short forms and the confirmatory fit."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ...base.aliases import Floats
from ...checks.reliability import Reliability, reliability
from ...encoding.correlation import normalised
from ...methods.space import Space


@dataclass(frozen=True)
class Scale:
    """A cluster or a given scale, as it stands."""

    name: str
    directions: Mapping[int, int]
    """By place among the attributes: 1, or -1 if the item is reversed."""
    dropped: Mapping[int, int]
    """Likewise, of the items that were dropped from it."""
    standardised: bool

    def covariances(self, items: list[int], space: Space) -> Floats:
        """Of these of its items, dropped or not, as they enter its score."""
        directions = {**self.dropped, **self.directions}
        spreads = [None if self.standardised else space.attributes[item].spread for item in items]
        units = np.array([directions[item] for item in items]) * [s.deviation if s else 1.0 for s in spreads]
        matrix = space.correlation if space.pearson is None else space.pearson
        return np.asarray(matrix[np.ix_(items, items)] * np.outer(units, units))

    def reliability(self, items: list[int], space: Space) -> Reliability | None:
        """Without intervals. None for a single item, or if the sum does not vary."""
        if len(items) < 2:
            return None
        covariances = self.covariances(items, space)
        return reliability(normalised(covariances), np.sqrt(covariances.diagonal()), None)[0]


def part_with_whole(covariances: Floats, part: list[int]) -> float:
    """The correlation of the sum of some items with the sum of all."""
    variances = covariances[np.ix_(part, part)].sum() * covariances.sum()
    return min(1.0, float(covariances[part].sum() / np.sqrt(variances))) if variances > 0 else 0.0
