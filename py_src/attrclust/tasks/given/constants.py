"""A scale's items that do not vary in this table. They have no correlations, and count in the score all the same."""

from collections.abc import Mapping

import numpy as np

from ...columns.column import Column
from ...encoding.attributes import Attribute, Spread
from ...rows.prepare import Prepared
from ..scoring.saved import SavedItem


def constant_attributes(
    prepared: Prepared | None, attributes: list[Attribute], saved: Mapping[str, SavedItem]
) -> list[Attribute]:
    if prepared is None:
        return []
    analysed = {attribute.name for attribute in attributes}
    used = {column.name for column in prepared.used}
    absent = [name for name in saved if name not in analysed]
    found = []
    for column in prepared.typed:
        if column.type == "excluded" or column.missing == column.rows:
            continue
        if column.type not in ("numeric", "ordinal"):
            found += _saved_classes(column, absent, saved)
        elif column.name not in used:
            amounts = column.amounts()[prepared.rows] if len(prepared.rows) else column.amounts()
            if not np.isnan(amounts).all():
                found.append(
                    Attribute(column.name, "", column.name, column.type, spread=_at(float(np.nanmax(amounts))))
                )
    return found


def _saved_classes(column: Column, absent: list[str], saved: Mapping[str, SavedItem]) -> list[Attribute]:
    """A class that nobody is in, a choice that nobody ticked, or a coded column with one class left."""
    name, found = column.name, []
    for item in absent:
        if item == name and saved[item].classes:
            found.append(Attribute(name, "", name, "optimal", spread=_at(0)))
        elif item == name and len(column.choices) == 1:
            found.append(Attribute(name, "", name, "multi-choice", column.choices[0], spread=_at(0)))
        elif item.startswith(f"{name}>"):
            coding = "multi-choice" if column.choices else "one-hot"
            found.append(Attribute(item, "", name, coding, item.removeprefix(f"{name}>"), spread=_at(0)))
    return found


def _at(value: float) -> Spread:
    """With a deviation of 1, its z-score is 0 in every row."""
    return Spread(value, 1.0, value, value)
