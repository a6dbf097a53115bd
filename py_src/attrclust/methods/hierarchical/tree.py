"""The nested levels round the chosen groups: broader ones join the closest latents, finer ones split a group."""

from dataclasses import dataclass, replace
from itertools import islice, pairwise
from typing import NamedTuple

import numpy as np

from ...base.aliases import Floats, Ints, Json
from ..solution import Moves, moved
from .latents import Latents
from .splits import splits

# The tree has this many finer levels, or as many as there are groups. More would cost time, and go unused.
_FINER = 30


class Boundary(NamedTuple):
    level: int
    """The two sides are apart at this level and all finer ones."""
    closeness: float


@dataclass(frozen=True, eq=False)
class Tree:
    leaves: list[list[int]]
    """The finest groups, in an order in which every level's groups are runs."""
    cuts: list[Boundary]
    """Between each two neighbouring leaves."""
    chosen: int

    @property
    def levels(self) -> list[int]:
        return list(range(1, len(self.leaves) + 1))

    def starts(self, level: int) -> list[int]:
        """Each group's first leaf."""
        return [0, *(place for place, cut in enumerate(self.cuts, 1) if cut.level <= level)][:level]

    def groups(self, level: int) -> list[list[int]]:
        edges = [*self.starts(level), len(self.leaves)]
        return [[member for leaf in self.leaves[start:stop] for member in leaf] for start, stop in pairwise(edges)]

    def colours(self, level: int) -> list[int]:
        """The chosen groups count from 0. The first part of a group keeps its colour, and the second gets the next."""
        chosen = self.starts(self.chosen)
        return [chosen.index(leaf) if leaf in chosen else self.cuts[leaf - 1].level - 1 for leaf in self.starts(level)]

    def edited(self, moves: Moves) -> "Tree":
        return replace(self, leaves=moved(self.leaves, moves))

    def to_dict(self) -> Json:
        places = np.cumsum([len(leaf) for leaf in self.leaves]).tolist()
        cuts = [
            {"at": at, "level": cut.level, "closeness": min(cut.closeness, 1.0)}
            for at, cut in zip(places, self.cuts, strict=False)
        ]
        return {"order": [member for leaf in self.leaves for member in leaf], "cuts": cuts, "chosen": self.chosen}


def joins(latents: Latents) -> list[tuple[int, int, float]]:
    """Pairs of groups, the closest first; the second becomes part of the first.

    Two joined groups are as close to a third as they were on average, weighted by their sizes.
    """
    close, sizes, steps = latents.closeness.copy(), latents.sizes.copy(), []
    for _ in range(len(latents) - 1):
        a, b = sorted(divmod(int(close.argmax()), len(close)), key=lambda group: (-sizes[group], group))
        steps.append((a, b, float(close[a, b])))
        merged = np.where(close[a] < 0, -1, (sizes[a] * close[a] + sizes[b] * close[b]) / (sizes[a] + sizes[b]))
        close[a] = close[:, a] = merged
        close[b] = close[:, b] = -1
        sizes[a] += sizes[b]
    return steps


def level_groups(links: Floats, latents: Latents, level: int) -> list[Ints]:
    """The groups of one level, without the rest of the tree."""
    groups = latents.members()
    if level < len(latents):
        for a, b, _ in joins(latents)[: len(latents) - level]:
            groups[a], groups[b] = np.concatenate([groups[a], groups[b]]), groups[b][:0]
    elif level > len(latents):
        for split in islice(splits(links, latents.members()), level - len(latents)):
            groups = [group for group in groups if split.first[0] not in group] + [split.first, split.second]
    return [group for group in groups if len(group)]


def grow(links: Floats, latents: Latents, chosen: int, original: Ints, finer: bool = True) -> Tree:
    """``chosen`` is the level to suggest. ``original`` gives each attribute's place in the table."""
    if not len(latents):
        return Tree([], [], 0)
    runs: list[tuple[list[Ints], list[Boundary]]] = [([group], []) for group in latents.members()]
    root = 0
    for done, (root, other, closeness) in enumerate(joins(latents)):
        (leaves, cuts), (more, later) = runs[root], runs[other]
        runs[root] = leaves + more, [*cuts, Boundary(len(latents) - done, closeness), *later]
    leaves, cuts = runs[root]
    finer_levels = max(_FINER, len(latents)) if finer else 0
    for split in islice(splits(links, latents.members()), finer_levels):
        place = next(place for place, leaf in enumerate(leaves) if leaf[0] in (split.first[0], split.second[0]))
        leaves[place : place + 1] = split.first, split.second
        cuts.insert(place, Boundary(len(leaves), split.closeness))
    return Tree([original[leaf].tolist() for leaf in leaves], cuts, chosen)
