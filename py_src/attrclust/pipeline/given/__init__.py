"""Scales that are given, and not found: by the setting ``scales``, or by work that was saved with another table."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ...base.notices import Fix, InputError, quote, quoted
from ...base.settings import Settings
from ...checks.key import read_key
from ...encoding.attributes import Attribute
from ...methods.hierarchical.latents import find_latents
from ...methods.hierarchical.solution import Level, structure_of
from ...methods.hierarchical.tree import grow
from ...methods.space import Space
from .saved import SavedScale, is_same_table, read_saved

FIND_ANEW = Fix("Find the clusters anew", {"scales": None, "saved_scales": None})


@dataclass(frozen=True)
class GivenScale:
    name: str
    directions: dict[int, int]
    """For each of its attributes, 1, or -1 if it is reversed."""
    saved: SavedScale | None = None
    """How it was scored in another table."""


@dataclass(frozen=True, eq=False)
class GivenScales:
    scales: list[GivenScale]
    attributes: list[Attribute]
    """All the attributes as they are scored: with the saved means, deviations and class values, if there are any."""

    def holding(self, attribute: int) -> GivenScale:
        return next(scale for scale in self.scales if attribute in scale.directions)


def signed_name(name: str, direction: int) -> str:
    return name if direction > 0 else f"-{name}"


def given_scales(
    settings: Settings, attributes: list[Attribute], checksums: Mapping[str, int], left_out: Mapping[str, str]
) -> GivenScales | None:
    """``checksums`` are of the columns that saved scales name. ``left_out`` has each excluded column's reason."""
    saved = read_saved(settings.saved_scales)
    if is_same_table(saved, attributes, checksums):
        saved = {}
    if settings.scales is not None:
        listed, unknown = read_key(settings.scales, attributes, "scales")
    elif saved:
        listed = {name: scale.directions for name, scale in saved.items()}
        known = {attribute.name for attribute in attributes}
        unknown = [item for items in listed.values() for item in items if item not in known]
    else:
        return None
    _check(listed, unknown, left_out)

    places = {attribute.name: place for place, attribute in enumerate(attributes)}
    scored, scales = list(attributes), []
    for name, directions in listed.items():
        by_place = {places[item]: direction for item, direction in directions.items()}
        if name not in saved or saved[name].directions != directions:
            scales.append(GivenScale(name, by_place))
            continue
        for place in by_place:
            scored[place], by_place[place] = saved[name].items[attributes[place].name].applied_to(attributes[place])
        scales.append(GivenScale(name, by_place, saved[name]))
    return GivenScales(scales, scored)


def _check(listed: Mapping[str, Mapping[str, int]], unknown: list[str], left_out: Mapping[str, str]) -> None:
    if unknown:
        reason = left_out.get(unknown[0].lstrip("-"))
        cause = (
            f"which is left out of the analysis. {reason} Set its type" if reason else "which the table lacks. Add it"
        )
        message = f"The scales need {quoted(unknown)}, {cause}, correct the name, or take it out of its scale."
        raise InputError("unknown-column", message, FIND_ANEW)
    if not listed:
        message = "scales names no scale that fits these columns. Write each as a line: Sleep: q1, q2, -q3"
        raise InputError("bad-option", message, FIND_ANEW)
    homes: dict[str, str] = {}
    for name, items in listed.items():
        if len(items) < 2:
            message = f"The scale {quote(name)} has fewer than two columns. Add some, or leave it out."
            raise InputError("bad-option", message, FIND_ANEW)
        for item in items:
            if homes.setdefault(item, name) != name:
                message = (
                    f"{quote(item)} is in both {quote(homes[item])} and {quote(name)}, and a column can be in one "
                    "scale at a time. Score a total and its parts in two runs."
                )
                raise InputError("bad-option", message, FIND_ANEW)


def as_level(given: GivenScales, space: Space) -> Level:
    """The scales as the finest level of a tree, each running the way that its key says."""
    structure, labels = structure_of(space), np.full(len(space.attributes), -1)
    directions = np.zeros(len(labels))
    for label, scale in enumerate(given.scales):
        labels[list(scale.directions)] = label
        directions[list(scale.directions)] = list(scale.directions.values())
    latents = find_latents(structure.links, labels[structure.order])
    tree = grow(structure.links, latents, len(latents), structure.order, finer=False)
    level = Level.of(structure, tree, tree.chosen, ())
    with_key = level.components.sum_by_group(level.components.weights * directions)
    return level.turned(np.where(with_key < 0, -1.0, 1.0))
