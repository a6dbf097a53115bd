"""An item's value in every row of the table, whether or not the analysis used that row."""

from collections.abc import Mapping

import numpy as np

from ...base.aliases import Floats
from ...columns.column import Column
from ...encoding.attributes import Attribute


def item_values(attribute: Attribute, column: Column, numbers: Mapping[str, float] | None = None) -> Floats:
    """The attribute in every row read, before any ranking or filling; NaN where missing. ``numbers`` are by answer."""
    if column.codes is None or (column.scores is not None and numbers is None):
        return column.amounts()
    if column.ticks is not None:
        chosen = [choice == attribute.level for choice in column.choices]
        by_level = column.ticks @ np.array(chosen, float)
    elif attribute.level is not None:
        by_level = np.array([level == attribute.level for level in column.levels], float)
    else:
        known = numbers or {item.name: item.value for item in attribute.classes}
        by_level = np.array([known.get(level, np.nan) for level in column.levels])
    return np.asarray(np.append(by_level, np.nan)[column.codes])
