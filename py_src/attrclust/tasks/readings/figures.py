"""The figures by which readings are compared. Least squares gives them at once, also where a matrix is singular."""

import math
from collections import Counter
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ...base.aliases import Floats
from ...checks.common_factors import factor_loadings, latent_correlations
from ...encoding.attributes import Attribute
from ...encoding.correlation import normalised
from ...methods.hierarchical.latents import group_sums
from ...methods.space import Space
from ...methods.spectrum import leading

# A table is a questionnaire if this share of its columns are ratings, or this share have two answers.
_MOSTLY_RATINGS = 0.6
_MOSTLY_BINARY = 0.88
_RATING_SPANS = range(2, 11)
# The loadings start close to their best fit, and so many half steps settle the misfit to its third decimal.
_SWEEPS = 12
_TINY = 1e-9


def is_questionnaire(attributes: list[Attribute]) -> bool:
    """Clinical tables have many yes/no columns too, but beside measurements."""
    ends = Counter(a.spread[2:] for a in attributes if a.spread and not a.is_coded)
    if not any(attribute.spread for attribute in attributes):
        return True  # a matrix does not tell, and is mostly published for scales
    # Sliders have more steps than ratings, and share their ends.
    ratings = sum(
        count for (low, high), count in ends.items() if high - low in _RATING_SPANS or _is_slider(low, high, count)
    )
    binary = sum(count for (low, high), count in ends.items() if high - low == 1)
    binary += sum(attribute.is_coded and len(attribute.classes) == 2 for attribute in attributes)
    return ratings >= _MOSTLY_RATINGS * len(attributes) or ratings + binary >= _MOSTLY_BINARY * len(attributes)


def _is_slider(low: float, high: float, columns: int) -> bool:
    return high - low > 1 and columns > 2


class Model:
    """A common factor for each group, as the cards have it. The factors are free to correlate."""

    def __init__(self, space: Space, groups: Sequence[Sequence[int]]) -> None:
        self._space, self.groups = space, [list(group) for group in groups]

    @cached_property
    def components(self) -> list[Floats]:
        """Each group's loadings on its first component, most of them positive."""
        matrix = self._space.correlation
        components = [leading(matrix[np.ix_(group, group)] - np.eye(len(group)), 1)[:, 0] for group in self.groups]
        return [-values if (np.sign(values).sum() or values[0]) < 0 else values for values in components]

    @cached_property
    def _loadings(self) -> list[Floats]:
        return [
            factor_loadings(self._space.correlation, *each) for each in zip(self.groups, self.components, strict=True)
        ]

    @cached_property
    def _between(self) -> Floats:
        return latent_correlations(self._space.correlation, self.groups, self._loadings)

    def misfit(self) -> float | None:
        """The root mean square of the correlations that are left over, per degree of freedom. None if there is none."""
        members, count = [member for group in self.groups for member in group], len(self.groups)
        freedom = math.comb(len(members), 2) - len(members) - math.comb(count, 2)
        if freedom <= 0:
            return None
        homes, loadings = np.repeat(range(count), list(map(len, self.groups))), np.concatenate(self._loadings)
        links, between = self._space.correlation[np.ix_(members, members)] - np.eye(len(members)), self._between
        # Each group's loadings were fitted to its own links. Alternating least squares fits them to all the links.
        for _ in range(_SWEEPS):
            pulls = group_sums(links, homes, loadings, count)
            sizes = np.bincount(homes, loadings**2)
            between = group_sums(np.ascontiguousarray(pulls.T), homes, loadings, count)
            between = np.clip(between / np.maximum(np.outer(sizes, sizes), _TINY), -1, 1)
            np.fill_diagonal(between, 1)
            best = (between[:, homes] * pulls).sum(axis=0) / np.maximum(
                (between**2 @ sizes)[homes] - loadings**2, _TINY
            )
            loadings = (loadings + best.clip(-1, 1)) / 2
        residuals = np.triu(links - between[np.ix_(homes, homes)] * np.outer(loadings, loadings), 1)
        return math.sqrt(float((residuals**2).sum()) / freedom)

    def lowest_reliability(self) -> float:
        """McDonald's omega total, of the least reliable scale."""
        omegas = []
        for group, loadings, component in zip(self.groups, self._loadings, self.components, strict=True):
            keys = np.where(component < 0, -1.0, 1.0)
            total = float(keys @ self._space.correlation[np.ix_(group, group)] @ keys)
            omegas.append(max(0.0, 1 - (len(group) - float(loadings @ loadings)) / max(total, _TINY)))
        return min(omegas)

    def variance_kept(self) -> float:
        """The share of the table's variance in each group's first component, and in the columns outside them."""
        width = len(self._space.attributes)
        lost = sum(len(values) - float(values @ values) for values in self.components)
        return 1 - lost / width

    def closest_pair(self, latent: bool) -> tuple[int, int, float] | None:
        """The two groups whose factors, or else whose components, correlate most; and how much."""
        if len(self.groups) < 2:
            return None
        sizes = np.triu(np.abs(self._between if latent else self._between_components()), 1)
        first, second = divmod(int(sizes.argmax()), len(sizes))
        if first == second or self._space.is_link_unknown(self.groups[first], self.groups[second]):
            return None
        return first, second, float(sizes[first, second])

    def _between_components(self) -> Floats:
        weights = np.zeros((len(self.groups), len(self._space.attributes)))
        for row, group, component in zip(weights, self.groups, self.components, strict=True):
            row[group] = component
        return normalised(np.einsum("ki,li->kl", np.einsum("kj,ij->ki", weights, self._space.correlation), weights))
