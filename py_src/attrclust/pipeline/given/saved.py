"""The setting ``saved_scales``: all that it takes to score named scales in another table as they were scored here."""

import json
import math
import zlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...base.aliases import Json
from ...base.notices import Fix, InputError
from ...columns.column import Column
from ...encoding.attributes import Attribute, ClassValue

_FITTED = ("cardinality", "optimal")


@dataclass(frozen=True)
class SavedItem:
    direction: int
    mean: float
    deviation: float
    checksum: int
    """Of its column, to tell whether a table is the one that it was saved with."""
    classes: dict[str, float]
    """The value of each class, where the values were fitted to the data."""

    def applied_to(self, attribute: Attribute) -> tuple[Attribute, int]:
        """The attribute as it is to be scored, and its direction.

        Class values that are fitted anew may run the other way. The saved ones are then turned to match, and the
        direction with them, which leaves the score as it was.
        """
        assert attribute.spread
        fitted = [item for item in attribute.classes if item.name in self.classes]
        agreement = sum(item.rows * item.value * (self.classes[item.name] - self.mean) for item in fitted)
        agreement -= attribute.spread.mean * sum(item.rows * (self.classes[item.name] - self.mean) for item in fitted)
        sign = -1 if agreement < 0 else 1
        classes = tuple(ClassValue(item.name, item.rows, sign * self.classes[item.name]) for item in fitted)
        spread = attribute.spread._replace(mean=sign * self.mean, deviation=self.deviation)
        scored = replace(attribute, spread=spread, classes=classes if self.classes else attribute.classes)
        return scored, sign * self.direction


@dataclass(frozen=True)
class SavedScale:
    ends: tuple[float, float] | None
    items: dict[str, SavedItem]

    @property
    def directions(self) -> dict[str, int]:
        return {name: item.direction for name, item in self.items.items()}

    def to_dict(self) -> Json:
        return {"ends": self.ends, "items": {name: vars(item) for name, item in self.items.items()}}


def saved_item(attribute: Attribute, direction: int, checksums: Mapping[str, int]) -> SavedItem:
    assert attribute.spread
    classes = {item.name: item.value for item in attribute.classes} if attribute.coding in _FITTED else {}
    mean, deviation = attribute.spread.mean, attribute.spread.deviation
    return SavedItem(direction, mean, deviation, checksums.get(attribute.column, 0), classes)


def write_saved(scales: Mapping[str, SavedScale]) -> str | None:
    return json.dumps({name: scale.to_dict() for name, scale in scales.items()}) if scales else None


def read_saved(stored: str | None) -> dict[str, SavedScale]:
    try:
        return {name: _scale(scale) for name, scale in json.loads(stored or "{}").items()}
    except (AttributeError, KeyError, TypeError, ValueError):
        message = "saved_scales is damaged. Open the work as it was saved, or go on without its scales."
        raise InputError("bad-settings", message, Fix("Go on without", {"saved_scales": None})) from None


def _scale(stored: Any) -> SavedScale:
    items = {}
    for name, item in stored["items"].items():
        classes = {level: float(value) for level, value in item["classes"].items()}
        items[name] = SavedItem(
            item["direction"], float(item["mean"]), float(item["deviation"]), item["checksum"], classes
        )
        if items[name].direction not in (-1, 1) or not items[name].deviation > 0:
            raise ValueError(name)
    if stored["ends"] is None:
        return SavedScale(None, items)
    low, high = map(float, stored["ends"])
    return SavedScale((low, high), items)


def checksums_of(columns: Iterable[Column]) -> dict[str, int]:
    """Of all the rows read, so that no choice of rows changes them. Single precision hides how a number was parsed."""
    checksums = {}
    for column in columns:
        if column.type in ("numeric", "ordinal"):
            with np.errstate(over="ignore"):
                content = np.nan_to_num(column.amounts().astype("<f4"), nan=np.inf)
        else:
            content = np.sort(column.sizes).astype("<f4")
        checksums[column.name] = zlib.crc32(content.tobytes())
    return checksums


def is_same_table(saved: Mapping[str, SavedScale], attributes: list[Attribute], checksums: Mapping[str, int]) -> bool:
    """Whether most of the saved items hold what they held. The user may have corrected or excluded a few since."""
    items = {name: item for scale in saved.values() for name, item in scale.items.items()}
    unchanged = [_is_unchanged(items[a.name], a, checksums) for a in attributes if a.name in items]
    return 2 * sum(unchanged) > len(unchanged)


def _is_unchanged(item: SavedItem, attribute: Attribute, checksums: Mapping[str, int]) -> bool:
    if attribute.spread is None or checksums.get(attribute.column) == item.checksum:
        return True
    # A table in partitions has no checksums. Fitted class values have the same mean and deviation in any table.
    same_moments = math.isclose(attribute.spread.mean, item.mean) and math.isclose(
        attribute.spread.deviation, item.deviation
    )
    return same_moments and not checksums and not item.classes
