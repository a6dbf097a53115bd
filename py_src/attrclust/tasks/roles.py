"""Settles, before the columns are typed, which must leave the analysis as outcomes and which must stay in a scale."""

from collections.abc import Iterable, Sequence

from ..base.notices import Fix, Notice, quoted
from ..base.settings import Settings
from ..checks.key import read_key
from ..encoding.attributes import Attribute
from ..reading.table import Field
from .given import GivenScales, signed_name
from .scoring.saved import checksums_of, has_same_cells, read_saved


def with_roles(settings: Settings, names: Sequence[str], fields: Sequence[Field] = ()) -> Settings:
    """For the stages: ``outcomes`` are only those to leave out, and ``scale_items`` are filled in."""
    saved = read_saved(settings.saved_scales)
    in_saved = columns_of([item for scale in saved.values() for item in scale.items], names)
    checksums = checksums_of((item for item in fields if item.name in in_saved), settings.where)
    scale_items = frozenset() if has_same_cells(saved, checksums) else frozenset(in_saved)
    if scale_items and fields and settings.scales is None:
        settings = settings.replaced(hold_back=False)  # to scales that were saved with another table, every row is new
    if not settings.outcomes:
        return settings.replaced(scale_items=scale_items)
    staying = {*(settings.adjust_for or ()), *(in_saved if settings.scales is None else _keyed(settings, names))}
    leaving = tuple(name for name in settings.outcomes if name not in staying)
    if settings.scales is not None and not _fits_codings(settings):
        leaving = ()  # nothing is searched for or fitted, so they sway no scale and may stay among the correlations
    return settings.replaced(outcomes=leaving, scale_items=scale_items)


def columns_of(attributes: Iterable[str], names: Sequence[str]) -> set[str]:
    """The columns that these attributes are, or are a class or a choice of."""
    known = set(names)
    columns = set()
    for attribute in attributes:
        columns |= {attribute} if attribute in known else {name for name in names if attribute.startswith(f"{name}>")}
    return columns


def _keyed(settings: Settings, names: Sequence[str]) -> set[str]:
    whole_columns = [Attribute(name, "", name, "numeric") for name in names]
    scales, unknown = read_key(settings.scales or "", whole_columns, "scales")
    return columns_of([*unknown, *(item for items in scales.values() for item in items)], names)


def _fits_codings(settings: Settings) -> bool:
    return settings.nominal == "optimal" or any(column.coding == "optimal" for column in settings.columns.values())


def outcomes_in_scales(given: GivenScales, settings: Settings) -> list[Notice]:
    """A scale that was given or saved is scored as it stands, even so."""
    outcomes = settings.outcomes or ()
    held = {
        scale.name: names
        for scale in given.scored
        if (names := [item.attribute.column for item in scale.items if item.attribute.column in outcomes])
    }
    if not held:
        return []
    columns = tuple(dict.fromkeys(column for names in held.values() for column in names))
    message = (
        f"The outcome {quoted(columns)} is part of the score of {quoted(held)}. A model that predicts an outcome from "
        "such a score looks better than it is."
    )
    rest = {
        scale.name: [signed_name(a.name, scale.key[a.name]) for a, _ in scale.items if a.column not in outcomes]
        for scale in given.scored
    }
    rest = {name: items for name, items in rest.items() if len(items) > 1}
    change = {"scales": rest} if rest else {"scales": None, "saved_scales": None}
    return [Notice("outcome-in-scale", message, columns, fix=Fix("Take it out of the score", change))]
