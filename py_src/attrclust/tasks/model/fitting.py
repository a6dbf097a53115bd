"""Decides what stands for each cluster in the table for a model, and fits the scores."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...base.aliases import Floats
from ...base.notices import Fix, InputError, quote
from ...base.settings import Settings
from ...checks.common_factors import factor_loadings
from ...encoding.attributes import Attribute
from ...encoding.blocks import Block
from ...methods.space import Space
from ...methods.spectrum import leading
from .recipe import ClusterScore, Variable

CHOICES = ("score", "alone", "all")
# A loading of 1 would let one column fill every gap with no doubt at all.
_HIGHEST_LOADING = 0.95
_KNOTS = 41
# Of a column under this share, most is lost to the model.
_POORLY_KEPT = 0.4


class Group(NamedTuple):
    """A cluster, as this task needs it."""

    title: str
    members: list[int]
    """Its attributes, the most typical first."""
    directions: list[int]


@dataclass(frozen=True)
class Plan:
    """What stands for one cluster. Its members are those that need not stay as they are."""

    group: Group
    columns: list[str]
    choice: str
    alone: str
    """The column that stands for it under that choice."""


def check_choices(settings: Settings) -> None:
    for name, choice in settings.represent or ():
        if choice not in CHOICES:
            message = f"represent has {choice!r} for {quote(name)}, but must have 'score', 'alone' or 'all'."
            raise InputError("bad-option", message, Fix("Use the scores", {"represent": None}))


def plans_for(groups: Sequence[Group], attributes: list[Attribute], settings: Settings) -> list[Plan]:
    chosen, apart = dict(settings.represent or ()), {*(settings.must_keep or ()), *(settings.outcomes or ())}
    plans = []
    for group in groups:
        free = [
            (i, sign)
            for i, sign in zip(group.members, group.directions, strict=True)
            if attributes[i].column not in apart
        ]
        columns = list(dict.fromkeys(attributes[i].column for i, _ in free))
        if len(columns) < 2:
            continue
        # Where several of its columns are named, as after two clusters merge, the last choice holds.
        named = [name for name in chosen if name in columns]
        choice = (chosen[named[-1]] if named else None) or "score"
        rest = Group(group.title, [i for i, _ in free], [sign for _, sign in free])
        plans.append(Plan(rest, columns, choice, named[-1] if choice == "alone" else columns[0]))
    return plans


def replaced_columns(plans: Sequence[Plan], attributes: list[Attribute]) -> set[str]:
    """Those for which something else stands. A column of several attributes may be in a cluster by only some."""
    covered = {member for plan in plans if plan.choice != "all" for member in plan.group.members}
    needed = {attribute.column for place, attribute in enumerate(attributes) if place not in covered}
    needed |= {plan.alone for plan in plans if plan.choice == "alone"}
    return {attribute.column for attribute in attributes} - needed


def kept_shares(plan: Plan, space: Space) -> tuple[float, dict[str, float]]:
    """The share of the cluster's variance that its score keeps, and that each column alone does."""
    links = space.correlation[np.ix_(plan.group.members, plan.group.members)]
    weights, alone = _first_component(links), dict.fromkeys(plan.columns, 0.0)
    for member, share in zip(plan.group.members, (links**2).mean(axis=1).tolist(), strict=True):
        column = space.attributes[member].column
        alone[column] = max(alone[column], share)
    return float(((links @ weights) ** 2).mean()), alone


def poorly_kept(plan: Plan, space: Space) -> dict[str, float]:
    """The columns of which what stands for their cluster keeps little, with those shares."""
    members = plan.group.members
    links, columns = space.correlation[np.ix_(members, members)], [space.attributes[i].column for i in members]
    if plan.choice == "all":
        return {}
    shares = (links @ _first_component(links) if plan.choice == "score" else links[columns.index(plan.alone)]) ** 2
    return {column: share for column, share in zip(columns, shares.tolist(), strict=True) if share < _POORLY_KEPT}


def fit_score(plan: Plan, space: Space, variables: list[Variable]) -> ClusterScore:
    members, directions = plan.group.members, np.array(plan.group.directions, float)
    weights = _first_component(space.correlation[np.ix_(members, members)])
    loadings = factor_loadings(space.correlation, members, directions).clip(-_HIGHEST_LOADING, _HIGHEST_LOADING)
    return ClusterScore(
        plan.group.title, variables, (weights * np.sign(weights @ directions)).tolist(), loadings.tolist()
    )


def _first_component(links: Floats) -> Floats:
    weights = leading(links - np.eye(len(links)), 1)[:, 0]
    return np.asarray(weights / np.sqrt(weights @ links @ weights))


def variable_of(attribute: Attribute, numbers: dict[str, float], raw: Block | None, final: Block | None) -> Variable:
    """``final`` is the ``raw`` block as it is correlated, where that is by ranks or normal scores."""
    assert attribute.spread
    numbers = numbers or {item.name: item.value for item in attribute.classes}
    if raw is None or final is None or raw.values is None or final.values is None or raw is final:
        return Variable(
            attribute.column, attribute.level, numbers, [], attribute.spread.mean, attribute.spread.deviation
        )
    present = ~np.isnan(raw.values)
    values, first = np.unique(raw.values[present], return_index=True)
    scores = final.values[present][first]
    # Evenly spaced in the scores, so that the tails get their share.
    places = np.unique(np.searchsorted(scores, np.linspace(scores[0], scores[-1], _KNOTS)).clip(max=len(scores) - 1))
    knots = [values[places].tolist(), scores[places].tolist()]
    return Variable(attribute.column, None, {}, knots, float(final.mean[0]), float(final.deviation[0]))
