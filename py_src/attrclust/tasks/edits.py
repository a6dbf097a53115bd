"""Applies the settings ``moves``, ``dropped`` and ``rising`` to what a method found."""

import numpy as np

from ..base.notices import Notice, quoted
from ..base.settings import Settings
from ..encoding.attributes import Attribute
from ..methods.solution import Solution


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


def drop(solution: Solution, attributes: list[Attribute], settings: Settings) -> Solution:
    out = {place: None for place, attribute in enumerate(attributes) if attribute.name in (settings.dropped or ())}
    return _running_as(solution, solution.edited(out), settings.rule) if out else solution
