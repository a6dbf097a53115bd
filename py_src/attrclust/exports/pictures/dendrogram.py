"""A tree of joins as lines: the order of its leaves, and a bracket for each fork."""

from typing import NamedTuple

import numpy as np

from ...base.aliases import Floats
from .scene import Point

# Correlations that differ by rounding alone are tied, so that every machine draws the same tree.
_DIGITS = 9


class Join(NamedTuple):
    """Two branches become one. Each is named by its lowest leaf, and ``first`` is the lower."""

    height: float
    first: int
    second: int


class Fork(NamedTuple):
    points: list[Point]
    """A bracket from one branch to the other, as heights and rows."""
    colour: int | None
    """That of its cluster; None where it joins different clusters."""

    @property
    def height(self) -> float:
        return self.points[1][0]


def average_linkage(similarity: Floats) -> list[Join]:
    """Joins the most similar branches, each at the mean similarity of their leaves (UPGMA).

    By chains of nearest neighbours, which takes quadratic time. A branch is made before it is joined.
    """
    similarity = similarity.round(_DIGITS)
    np.fill_diagonal(similarity, -np.inf)
    sizes = [1] * len(similarity)
    joins: list[Join] = []
    chain = [0]
    while len(joins) < len(sizes) - 1:
        row = similarity[chain[-1]]
        nearest = int(row.argmax())
        if len(chain) == 1 or row[nearest] > row[chain[-2]]:
            chain.append(nearest)
            continue
        first, second = sorted(chain[-2:])
        chain = chain[:-2] or [0]
        joins.append(Join(float(similarity[first, second]), first, second))
        share = sizes[first] / (sizes[first] + sizes[second])
        merged = share * similarity[first] + (1 - share) * similarity[second]
        similarity[first] = similarity[:, first] = merged
        similarity[:, second] = -np.inf
        sizes[first] += sizes[second]
    return joins


def lay_out(joins: list[Join], colours: list[int | None], leaf_height: float) -> tuple[list[int], list[Fork]]:
    """The leaves from top to bottom, and the forks. ``colours`` has one for each leaf."""
    leaves = [[leaf] for leaf in range(len(colours))]
    for join in joins:
        leaves[join.first] += leaves[join.second]
        leaves[join.second] = []
    order = [leaf for branch in leaves for leaf in branch]
    tips = {leaf: (leaf_height, row + 0.5) for row, leaf in enumerate(order)}
    branch_colours, forks = colours.copy(), []
    for height, first, second in joins:
        upper, lower = tips[first], tips[second]
        if branch_colours[first] != branch_colours[second]:
            branch_colours[first] = None
        forks.append(Fork([upper, (height, upper[1]), (height, lower[1]), lower], branch_colours[first]))
        tips[first] = height, (upper[1] + lower[1]) / 2
    return order, forks
