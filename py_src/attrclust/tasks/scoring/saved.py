"""The setting ``saved_scales``: all that it takes to score named scales in another table as they were scored here."""

import json
import math
import zlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np

from ...base.aliases import Json
from ...base.notices import Fix, InputError
from ...columns.column import spelling
from ...encoding.attributes import Attribute, ClassValue
from ...reading.table import Field
from .answers import TableAnswers
from .stated import numbers_of


@dataclass(frozen=True)
class SavedItem:
    direction: int
    mean: float
    deviation: float
    checksum: int
    """Of its column, to tell whether a table is the one that it was saved with."""
    classes: dict[str, float]
    """The value of each class, where the values were fitted to the data."""
    numbers: dict[str, float]
    """The number of each worded answer, which could be another where fewer of them occur."""

    def applied_to(self, attribute: Attribute) -> tuple[Attribute, int]:
        """The attribute as it is to be scored, and its direction.

        Class values that are fitted anew may run the other way. The saved ones are then turned to match, and the
        direction with them, which leaves the score as it was.
        """
        assert attribute.spread
        by_spelling = {spelling(name): value for name, value in self.classes.items()}
        saved = {
            item.name: self.classes.get(item.name, by_spelling.get(spelling(item.name))) for item in attribute.classes
        }
        values = {name: value for name, value in saved.items() if value is not None}
        fitted = [item for item in attribute.classes if item.name in values]
        if not fitted:  # numbers, or classes that have no values in this table
            classes = tuple(ClassValue(name, 0, value) for name, value in self.classes.items()) or attribute.classes
            spread = attribute.spread._replace(mean=self.mean, deviation=self.deviation)
            return replace(attribute, spread=spread, classes=classes), self.direction
        agreement = sum(item.rows * item.value * (values[item.name] - self.mean) for item in fitted)
        agreement -= attribute.spread.mean * sum(item.rows * (values[item.name] - self.mean) for item in fitted)
        sign = -1 if agreement < 0 else 1
        classes = tuple(ClassValue(item.name, item.rows, sign * values[item.name]) for item in fitted)
        spread = attribute.spread._replace(mean=sign * self.mean, deviation=self.deviation)
        return replace(attribute, spread=spread, classes=classes), sign * self.direction


@dataclass(frozen=True)
class SavedScale:
    ends: tuple[float, float] | None
    items: dict[str, SavedItem]
    shift: float | None
    """As in ``Score``. None in the work of releases that had no stated range."""

    @property
    def directions(self) -> dict[str, int]:
        return {name: item.direction for name, item in self.items.items()}

    def numbers_for(self, attribute: Attribute, answers: TableAnswers) -> dict[str, float] | None:
        """The saved number of each of this table's answers, if all of them have one."""
        saved = {spelling(level): number for level, number in self.items[attribute.name].numbers.items()}
        levels = answers.columns[attribute.column].levels if answers.columns else ()
        if not levels or not all(spelling(level) in saved for level in levels):
            return None
        return {level: saved[spelling(level)] for level in levels}

    def to_dict(self) -> Json:
        return {"ends": self.ends, "shift": self.shift, "items": {name: vars(i) for name, i in self.items.items()}}


def saved_item(attribute: Attribute, direction: int, checksums: Mapping[str, int], answers: TableAnswers) -> SavedItem:
    assert attribute.spread
    classes = {item.name: item.value for item in attribute.classes} if attribute.is_coded else {}
    mean, deviation = attribute.spread.mean, attribute.spread.deviation
    numbers = numbers_of(answers.columns[attribute.column])
    return SavedItem(direction, mean, deviation, checksums.get(attribute.column, 0), classes, numbers)


def write_saved(scales: Mapping[str, SavedScale]) -> str | None:
    return json.dumps({name: scale.to_dict() for name, scale in scales.items()}) if scales else None


@lru_cache(4)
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
        numbers = {level: float(value) for level, value in item.get("numbers", {}).items()}
        mean, deviation = float(item["mean"]), float(item["deviation"])
        items[name] = SavedItem(item["direction"], mean, deviation, int(item["checksum"]), classes, numbers)
        if items[name].direction not in (-1, 1) or not items[name].deviation > 0:
            raise ValueError(name)
    shift = None if stored.get("shift") is None else float(stored["shift"])
    if stored["ends"] is None:
        return SavedScale(None, items, shift)
    low, high = map(float, stored["ends"])
    return SavedScale((low, high), items, shift)


def checksums_of(fields: Iterable[Field], where: object) -> dict[str, int]:
    """Of the cells as read, so that no correction changes them. Another filter gives other rows, and so other sums."""
    checksums = {}
    for item in fields:
        cells = item.cells
        content = repr((where, cells.labels)).encode() + cells.codes.astype("<i4").tobytes()
        if cells.numbers is not None:
            content += np.nan_to_num(cells.numbers).astype("<f8").tobytes()
        checksums[item.name] = zlib.crc32(content)
    return checksums


def has_same_cells(saved: Mapping[str, SavedScale], checksums: Mapping[str, int]) -> bool:
    unchanged = [item.checksum in checksums.values() for scale in saved.values() for item in scale.items.values()]
    return 2 * sum(unchanged) > len(unchanged)


def is_same_table(saved: Mapping[str, SavedScale], attributes: list[Attribute], checksums: Mapping[str, int]) -> bool:
    """Whether most of the saved items that the table has hold what they held."""
    by_name, unchanged = {attribute.name: attribute for attribute in attributes}, []
    for scale in saved.values():
        for name, item in scale.items.items():
            if item.checksum in checksums.values():
                unchanged.append(True)
            elif name in by_name:
                unchanged.append(has_same_moments(item, by_name[name]))
    return 2 * sum(unchanged) > len(unchanged)


def has_same_moments(item: SavedItem, attribute: Attribute) -> bool:
    """For the same table in another format, or in partitions. Fitted class values have the same moments in any."""
    if attribute.spread is None:
        return True  # a correlation matrix has nothing to score
    same_mean = math.isclose(attribute.spread.mean, item.mean)
    return same_mean and math.isclose(attribute.spread.deviation, item.deviation) and not item.classes
