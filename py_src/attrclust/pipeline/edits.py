"""Applies the settings ``moves``, ``rising`` and ``names`` to what a method found."""

from dataclasses import replace

import numpy as np

from ..base.notices import Notice, quoted
from ..base.settings import Settings
from ..encoding.attributes import Attribute
from ..methods.solution import Solution
from .clusters import Cluster


def edit(unedited: Solution, attributes: list[Attribute], settings: Settings) -> tuple[Solution, list[Notice]]:
    if not settings.moves:
        return unedited, []
    places = {attribute.name: place for place, attribute in enumerate(attributes)}
    clustered = {attributes[member].name for group in unedited.groups[settings.rule].values() for member in group}
    moves = {name: to for name, to in settings.moves if name in places and (to is None or to in clustered)}
    idle = [name for name, _ in settings.moves if name not in moves]
    solution = unedited.edited({places[name]: None if to is None else places[to] for name, to in moves.items()})
    solution = _running_as(unedited, solution, settings.rule)
    if not idle:
        return solution, []
    message = (
        f"The settings move {quoted(idle)}, but this table lacks that attribute, or the one that it should join is in "
        "no cluster. Those moves are kept, and have no effect here."
    )
    return solution, [Notice("unused-moves", message)]


def _running_as(unedited: Solution, edited: Solution, rule: str) -> Solution:
    """Most members set a score's direction, and a move must not turn the score round by changing the majority."""
    signs = np.ones(edited.loadings.shape[1])
    for factor, group in edited.groups[rule].items():
        stayed = [member for member in group if member in unedited.groups[rule][factor]]
        if edited.loadings[stayed, factor] @ unedited.loadings[stayed, factor] < 0:
            signs[factor] = -1
    return edited.turned(signs) if (signs < 0).any() else edited


def turn(solution: Solution, attributes: list[Attribute], settings: Settings) -> Solution:
    """Each cluster runs with its attributes that ``rising`` lists; with the stronger ones, if they disagree."""
    if not settings.rising:
        return solution
    signs = np.ones(solution.loadings.shape[1])
    for factor, group in solution.groups[settings.rule].items():
        listed = [member for member in group if attributes[member].name in settings.rising]
        signs[factor] = -1 if solution.loadings[listed, factor].sum() < 0 else 1
    return solution.turned(signs) if (signs < 0).any() else solution


def with_directions(settings: Settings, clusters: tuple[Cluster, ...]) -> Settings:
    """With each named cluster's direction written down, so that the name means the same in another sample."""
    rising = settings.rising or ()
    for cluster in clusters:
        if cluster.name and not any(member.attribute in rising for member in cluster.members):
            rising += tuple(member.attribute for member in cluster.members if member.loading > 0)
    return replace(settings, rising=rising or None)


def unplaced_names(settings: Settings, clusters: tuple[Cluster, ...]) -> list[Notice]:
    given = {cluster.name for cluster in clusters}
    idle = [name for name, _ in settings.names or () if name not in given]
    if not idle:
        return []
    message = f"No cluster here is much like the one named {quoted(idle)}. The name is kept in the settings."
    return [Notice("unused-names", message, level="info")]


def unplaced_labels(settings: Settings, attributes: list[Attribute]) -> list[Notice]:
    known = {attribute.name for attribute in attributes}
    idle = [name for name, _ in settings.labels or () if name not in known]
    if not idle:
        return []
    message = f"The settings have a label for {quoted(idle)}, which is not in the picture. The label is kept."
    return [Notice("unused-labels", message, level="info")]
