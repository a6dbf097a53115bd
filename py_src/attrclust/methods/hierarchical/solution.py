"""One level of the tree as a solution. A factor is a cluster's score: the first component of its members."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from ...base.aliases import Bools, Floats, Ints, Json, Progress, quiet
from ...base.notices import Fix, InputError, Notice
from ...base.settings import Settings
from ...encoding.sample import Sample
from ..solution import RULES, Fit, Moves, Solution, by_variance
from ..space import Space
from ..spectrum import leading
from .evidence import Evidence
from .latents import Latents, group_sums
from .one_scale import suggested_level
from .search import search_apart
from .tree import Tree, grow, level_groups

ASSUMED_ROWS = 300
"""For a matrix whose rows are not known: the size of a typical questionnaire study."""
WEAK = 0.4
"""A member that loads less on its cluster's latent fits weakly."""
NEARLY = 0.85
"""A member fits elsewhere nearly as well if it loads this share as much there."""
# A resample holds the table's own sampling noise and as much again, and the search would take the sum for structure.
# So the added noise is given half its variance, as in a resample of twice as many rows.
_DAMPING = 0.5**0.5
# With more attributes, trying every cut in each resample takes minutes. Only those near the table's own are tried.
_MOST_SEARCHED_WHOLLY = 1_000


class Structure:
    """All that the method finds in one space. It is kept, so that another level costs next to nothing."""

    def __init__(self, space: Space, progress: Progress = quiet) -> None:
        attributes = space.attributes
        self.correlation = space.correlation
        self.signed: Bools = np.array([not a.is_coded for a in attributes])
        last_of_set = {a.exclusive_set: place for place, a in enumerate(attributes)}
        # Attributes that exclude each other, such as one column's classes, share an id. Their correlation is no link.
        self._set_ids = np.array(
            [i if a.exclusive_set is None else last_of_set[a.exclusive_set] for i, a in enumerate(attributes)]
        )
        strength = np.einsum("ij,ij->i", self.correlation, self.correlation).round(8).tolist()
        self.order: Ints = np.array(sorted(range(len(strength)), key=lambda i: (-strength[i], attributes[i].name)))
        """The strongest attribute first, so that the table's own order decides nothing."""
        rows = space.shared[np.ix_(self.order, self.order)] if space.shared is not None else space.rows or ASSUMED_ROWS
        if space.precision is not None:
            rows = rows * np.outer(space.precision[self.order], space.precision[self.order])
        freedom = np.ones(len(attributes), np.intp) if space.freedom is None else np.maximum(space.freedom, 1)
        self.evidence = Evidence(rows, freedom[self.order])
        self.links = self.links_of(self.correlation)
        self.apart = self._unrelated_choices(space)
        self.latents, self.ward_count = search_apart(self.links, self.evidence, self.apart, progress)
        self.chosen = suggested_level(self.links, self.latents, self.evidence)

    def _unrelated_choices(self, space: Space) -> Bools:
        """Those of a multi-choice column that has no link to another column. They are linked only to each other."""
        attributes = [space.attributes[place] for place in self.order]
        apart = np.zeros(len(attributes), bool)
        for name in {attribute.column for attribute in attributes if attribute.coding == "multi-choice"}:
            own = np.array([attribute.column == name for attribute in attributes])
            limit = np.maximum(self.evidence.table_wide_threshold, self.evidence.link_threshold)
            if own.sum() > 1 and not (np.abs(self.links) > limit)[np.ix_(own, ~own)].any():
                apart |= own
        return apart

    def links_of(self, correlation: Floats) -> Floats:
        set_ids = self._set_ids[self.order]
        return np.asarray(correlation[self.order][:, self.order] * (set_ids[:, None] != set_ids))

    @cached_property
    def tree(self) -> Tree:
        return grow(self.links, self.latents, self.chosen, self.order)

    @cached_property
    def suggested(self) -> "Level":
        return Level.of(self, self.tree, self.tree.chosen, ())

    def groups(self) -> list[list[int]]:
        """The chosen level, without the cost of the others."""
        return [self.order[group].tolist() for group in level_groups(self.links, self.latents, self.chosen)]


def structure_of(space: Space, progress: Progress = quiet) -> Structure:
    return space.derive(Structure, lambda: Structure(space, progress))


@dataclass(frozen=True, eq=False)
class Level(Solution):
    structure: Structure
    tree: Tree
    components: Latents
    """In the table's order, with exact weights."""

    @classmethod
    def of(cls, structure: Structure, tree: Tree, level: int, notices: tuple[Notice, ...]) -> Self:
        matrix = structure.correlation
        labels, weights, rank = np.full(len(matrix), -1), np.zeros(len(matrix)), np.argsort(structure.order)
        groups = tree.groups(level)
        for factor, group in enumerate(groups):
            members = np.array(sorted(group, key=rank.__getitem__), np.intp)
            if len(members):
                labels[members], weights[members] = (
                    factor,
                    _component(matrix[np.ix_(members, members)], structure.signed[members]),
                )
        covariances = group_sums(matrix, labels, weights, level)
        components = Latents(labels, weights, covariances - (labels == np.arange(level)[:, None]) * weights)
        loadings = np.clip(covariances.T / np.sqrt(1 + components.common_variance), -1, 1)
        clusters = by_variance(dict(enumerate(groups)), loadings)
        return cls(loadings, dict.fromkeys(RULES, clusters), notices, structure, tree, components)

    @property
    def is_suggested(self) -> bool:
        """False for another level, and for edited clusters or given scales, which have a tree of their own."""
        return self.tree is self.structure.tree and len(self.components) == self.tree.chosen

    @property
    def weights(self) -> Floats:
        latents = self.components
        weights = (latents.labels[:, None] == np.arange(len(latents))) * latents.weights[:, None]
        return np.asarray(weights / np.sqrt(1 + latents.common_variance))

    @property
    def reproduced(self) -> Floats:
        """By the cluster's own score, or the nearest: the scores overlap, so their shares do not add up."""
        shares, latents = self.loadings.T**2, self.components
        return (
            np.where(latents.labels >= 0, latents.for_own_group(shares), shares.max(axis=0))
            if len(latents)
            else latents.weights
        )

    @cached_property
    def correlations(self) -> Floats:
        latents = self.components
        matrix = (
            group_sums(self.loadings, latents.labels, latents.weights, len(latents))
            / np.sqrt(1 + latents.common_variance)[:, None]
        )
        matrix = np.clip((matrix + matrix.T) / 2, -1, 1)
        np.fill_diagonal(matrix, 1)
        return np.asarray(matrix)

    def colour(self, factor: int) -> int:
        return self.tree.colours(len(self.components))[factor]

    @cached_property
    def _pulls(self) -> Floats:
        """Attributes x factors: the sizes of the loadings on the latents."""
        return np.where(self.components.sizes > 1, np.abs(self.components.loadings.T), 0)

    def fit(self, attribute: int, factor: int) -> Fit:
        pulls = self._pulls[attribute].copy()
        home_pull, pulls[factor] = float(pulls[factor]), -1
        other = int(pulls.argmax())
        # Where two latents are close, every member of one loads on the other too. Only an excess tells.
        expected = self.components.closeness[factor, other] * home_pull
        halfway_to_home = (min(expected, home_pull) + home_pull) / 2
        torn = pulls[other] >= max(NEARLY * home_pull, halfway_to_home)
        return Fit(weak=home_pull < WEAK, also=other if torn else None)

    def regroup(self, correlation: Floats) -> dict[str, list[set[int]]]:
        """The whole search again, so the number of clusters is free."""
        structure = self.structure
        links = structure.links + _DAMPING * (structure.links_of(correlation) - structure.links)
        near = structure.ward_count if len(links) > _MOST_SEARCHED_WHOLLY else None
        latents, _ = search_apart(links, structure.evidence, structure.apart, near=near)
        groups = level_groups(links, latents, suggested_level(links, latents, structure.evidence))
        clusters = [set(structure.order[group].tolist()) for group in groups]
        return dict.fromkeys(RULES, clusters)

    def edited(self, moves: Moves) -> Self:
        """Each score follows its cluster's new members."""
        return self.of(self.structure, self.tree.edited(moves), len(self.components), self.notices)

    def turned(self, signs: Floats) -> Self:
        latents = self.components
        components = Latents(
            latents.labels, latents.weights * signs[latents.labels], latents.covariances * signs[:, None]
        )
        return replace(super().turned(signs), components=components)

    def facts(self) -> Json:
        return {
            "selection": [],
            "varimax_criterion": None,
            "levels": self.tree.levels,
            "tree": self.tree.to_dict(),
            "factor_correlations": self.correlations.tolist(),
        }


def _component(matrix: Floats, signed: Bools) -> Floats:
    """Weights of unit length. Most members run with the score; in a tie, the strongest does."""
    weights = leading(matrix - np.eye(len(matrix)), 1)[:, 0]
    weights /= np.linalg.norm(weights)
    voters = weights[signed] if signed.any() else weights
    votes = np.sign(voters).sum() or voters[np.abs(voters).round(7).argmax()]
    return weights if votes >= 0 else -weights


def solve(space: Space, settings: Settings, sample: Sample | None, progress: Progress) -> Level:
    structure, notices = structure_of(space, progress), []
    tree = structure.tree
    if settings.factors is not None and settings.factors not in tree.levels:
        allowed = f"must be from 1 to {len(tree.levels)}, the finest level" if tree.levels else "no group was found"
        fix = Fix("Let the method choose", {"factors": None})
        raise InputError("bad-option", f"factors is {settings.factors}, but {allowed}. Leave it unset.", fix)
    if space.rows is None:
        message = f"The number of rows is not known, so links were judged as if there were {ASSUMED_ROWS}."
        notices.append(Notice("assumed-rows", message, level="info"))
    return Level.of(structure, tree, settings.factors or tree.chosen, tuple(notices))
