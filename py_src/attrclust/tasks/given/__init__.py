"""Scales that are given, and not found: by the setting ``scales``, or by work that was saved with another table."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from ...base.notices import Fix, InputError, quote, quoted
from ...base.settings import Settings
from ...checks.key import read_key, totals_among
from ...encoding.attributes import Attribute
from ...methods.hierarchical.latents import find_latents
from ...methods.hierarchical.solution import Level, structure_of
from ...methods.hierarchical.tree import grow
from ...methods.space import Space
from ...rows.prepare import Prepared
from ..scoring import ScaleItem
from ..scoring.saved import SavedScale, is_same_table, read_saved
from .constants import constant_attributes

FIND_ANEW = Fix("Find the clusters anew", {"scales": None, "saved_scales": None})
RESTORE_ALL = Fix("Restore every item", {"dropped": None})


@dataclass(frozen=True)
class GivenScale:
    name: str
    key: dict[str, int]
    """For each of its items by name, 1, or -1 if it is reversed."""
    items: list[ScaleItem]
    directions: dict[int, int]
    """By place among the attributes, for the items that are analysed. One that does not vary is only scored."""
    saved: SavedScale | None = None
    """How it was scored in another table."""
    is_total: bool = False
    """It holds other scales. It is scored, and is neither a cluster nor a factor of the model."""
    dropped: dict[int, int] = field(default_factory=dict)
    """The directions of the items that the setting ``dropped`` takes out. Only ``key`` has them too."""


@dataclass(frozen=True, eq=False)
class GivenScales:
    scored: list[GivenScale]
    other_rows: bool
    """Whether the work was saved with other rows."""

    @property
    def scales(self) -> list[GivenScale]:
        """Those that become clusters: they have two items that vary, and are no total."""
        return [scale for scale in self.scored if len(scale.directions) > 1 and not scale.is_total]

    def holding(self, attribute: int) -> GivenScale:
        return next(scale for scale in self.scales if attribute in scale.directions)


def signed_name(name: str, direction: int) -> str:
    return name if direction > 0 else f"-{name}"


def given_scales(
    settings: Settings, attributes: list[Attribute], checksums: Mapping[str, int], prepared: Prepared | None
) -> GivenScales | None:
    """``checksums`` are of the columns that saved scales name."""
    saved = read_saved(settings.saved_scales)
    saved_items = {name: item for scale in saved.values() for name, item in scale.items.items()}
    other_rows = bool(saved) and not is_same_table(saved, attributes, checksums)
    # Such a scale cannot be found again, since an outcome is in no cluster.
    holds_outcome = any(a.name in saved_items and a.column in (settings.outcomes or ()) for a in attributes)
    if not (other_rows or holds_outcome):
        saved = {}
    if settings.scales is None and not saved:
        return None
    known = {a.name: a for a in (*constant_attributes(prepared, attributes, saved_items), *attributes)}
    if settings.scales is not None:
        listed, unknown = read_key(settings.scales, list(known.values()), "scales")
    else:
        listed = {name: scale.directions for name, scale in saved.items()}
        unknown = [item for item in saved_items if item not in known]
    _check(listed, unknown, {c.name: c.reason for c in prepared.columns if c.type == "excluded"} if prepared else {})
    places = {attribute.name: place for place, attribute in enumerate(attributes)}
    totals, dropped, scales = totals_among(listed), settings.dropped or (), []
    for name, key in listed.items():
        as_saved = saved[name] if name in saved and saved[name].directions == key else None
        if as_saved:
            items = [ScaleItem(*as_saved.items[item].applied_to(known[item])) for item in key]
        else:
            items = [ScaleItem(known[item], direction) for item, direction in key.items()]
        left_out = {places[a.name]: direction for a, direction in items if a.name in places and a.name in dropped}
        items = [item for item in items if item.attribute.name not in dropped]
        if len(items) < 2:
            message = f"The dropped items leave {quote(name)} fewer than two columns. Restore some."
            raise InputError("bad-option", message, RESTORE_ALL)
        directions = {places[a.name]: direction for a, direction in items if a.name in places}
        scales.append(GivenScale(name, key, items, directions, as_saved, name in totals, left_out))
    return GivenScales(scales, other_rows)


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
    totals = totals_among(listed)
    for name, items in listed.items():
        if len(items) < 2:
            message = f"The scale {quote(name)} has fewer than two columns. Add some, or leave it out."
            raise InputError("bad-option", message, FIND_ANEW)
        for item in () if name in totals else items:
            if homes.setdefault(item, name) != name:
                message = (
                    f"{quote(item)} is in both {quote(homes[item])} and {quote(name)}, and a column can be in only "
                    "one scale, besides a total that holds whole scales. Take it out of one, or score them in two runs."
                )
                raise InputError("bad-option", message, FIND_ANEW)


def as_level(given: GivenScales, space: Space) -> Level:
    """The scales, before any item is dropped, as the finest level of a tree, each running the way that its key says."""
    structure, labels = structure_of(space), np.full(len(space.attributes), -1)
    directions = np.zeros(len(labels))
    for label, scale in enumerate(given.scales):
        whole = scale.directions | scale.dropped
        labels[list(whole)] = label
        directions[list(whole)] = list(whole.values())
    latents = find_latents(structure.links, labels[structure.order])
    tree = grow(structure.links, latents, len(latents), structure.order, finer=False)
    level = Level.of(structure, tree, tree.chosen, ())
    if not given.scales:
        return level
    with_key = level.components.sum_by_group(level.components.weights * directions)
    return level.turned(np.where(with_key < 0, -1.0, 1.0))
