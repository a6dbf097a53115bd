"""Splits a column whose cells hold two measurements, as 120/80 does, into two columns."""

import re
from dataclasses import replace

import numpy as np

from ...base.aliases import Floats
from ...base.changes import Change
from ...base.languages import fold, is_non_answer
from ...base.notices import Fix, Notice, quote, quoted
from ...base.settings import Settings
from ...reading.numbers import unwrap
from ...reading.table import Cells, Field, Table, code_type, coded
from ..rule import Rule

_NUMBER = r"([1-9]\d{0,3}(?:[.,]\d{1,3})?|0(?:[.,]\d{1,3})?)"
_PAIR = re.compile(rf"{_NUMBER} ?[/\\／-] ?{_NUMBER}(?: ?[^\W\d][^\d/]{{0,12}})?")
_MARK = re.compile(r"\d ?[/\\／-]")
_PRESSURE = re.compile(
    r"(?<![a-z])(n?i?bp|rr|ta|pa|ад)(?![a-z])|press|druck|druk|tensi|presi|cisnien|давлен|血[压壓圧]"
)
_NUMBERING = re.compile(r"(?<![a-z])(id|no|nr|number|code|ref|date|room|bed)(?![a-z])")
_PRESSURES = ("systolic", "diastolic")
_OTHERS = ("first", "second")
# The medians of adults' and children's blood pressures, in mmHg.
_SYSTOLIC = (85, 190)
_DIASTOLIC = (45, 115)
# Slips aside, every cell is a pair, and systolic pressure is the higher.
_NEARLY_ALL = 0.8
# With no name to go by, both parts must vary more than a month does, or the lines of an eye chart.
_FEWEST_DIFFERENT = 13
# Two measurements that share a cell, such as left and right, go together. The two halves of a code do not.
_LEAST_CORRELATION = 0.3
_YEARS = (1900, 2100)
_FIRST_LOOK = 20
_TEXTS_SEEN = 300


def _detect(table: Table, settings: Settings) -> dict[str, list[str]]:
    """The names of each such column's parts."""
    taken = {item.name for item in table.fields}
    split = {item.name: [_part_name(item, part) for part in _parts(item, settings)] for item in table.fields}
    return {name: names for name, names in split.items() if names and taken.isdisjoint(names)}


def _split(table: Table, split: dict[str, list[str]], settings: Settings) -> Table:
    fields = []
    for item in table.fields:
        fields += [_part(item, place, name) for place, name in enumerate(split.get(item.name, ()))] or [item]
    (name, names), *others = split.items()
    message = f"The cells of {quote(name)} hold two numbers each, and were split into {quoted(names)}."
    if others:
        message += f" Likewise in {quoted(name for name, _ in others)}."
    every = tuple(name for names in split.values() for name in names)
    # Saved settings name the parts, which are then gone.
    undo = Fix("Keep them whole", {"split_pairs": False, "skip_absent": True})
    summary = "Cells that held two numbers were split into {}."
    change = Change("split-pairs", message, every, table.rows * len(split), undo, summary=summary)
    return replace(table, fields=fields).noting(change)


def _unsplit(split: dict[str, list[str]]) -> Notice:
    message = f"The cells of {quoted(split)} hold two numbers each. In partitions, split them yourself."
    return Notice("unsplit-pairs", message, tuple(split), "info")


def _part_name(item: Field, part: str) -> str:
    return f"{item.name} ({part})"


def _parts(item: Field, settings: Settings) -> tuple[str, ...]:
    """What the column's two numbers are; nothing if it is not to be split."""
    # A few new rows cannot show what their column holds, so they are split as the fitted rows were.
    known = settings.known_columns or ()
    if item.name in known:
        return ()
    for parts in (_PRESSURES, _OTHERS):
        if _part_name(item, parts[0]) in known:
            return parts
    found = _pair_parts(item)
    return () if found and item.name in settings.columns else found


def _pair_parts(item: Field) -> tuple[str, ...]:
    """What the cells' two numbers are, if they are surely two measurements and not a date, a score or a fraction."""
    pairs = _pairs(item)
    if pairs is None:
        return ()
    name, (first, second) = fold(item.name), pairs.T
    falling = (first > second).mean() >= _NEARLY_ALL
    in_range = _SYSTOLIC[0] <= np.median(first) <= _SYSTOLIC[1] and _DIASTOLIC[0] <= np.median(second) <= _DIASTOLIC[1]
    varied = min(len(np.unique(first)), len(np.unique(second)))
    if falling and varied > 1 and _PRESSURE.search(name):
        return _PRESSURES
    if _NUMBERING.search(name):
        return ()
    if falling and in_range and varied > 2:
        # A name such as "height/weight" knows better.
        return _OTHERS if "/" in name and "sys" not in name else _PRESSURES
    # With a hyphen, 10-19 is a range. With a year, 412/2023 is a file number.
    hyphens = any("-" in label for label in item.cells.labels[:_TEXTS_SEEN] if _match(label))
    years = any(_YEARS[0] <= np.median(part) <= _YEARS[1] for part in (first, second))
    if hyphens or years or varied < _FEWEST_DIFFERENT:
        return ()
    return _OTHERS if "/" in name or np.corrcoef(first, second)[0, 1] >= _LEAST_CORRELATION else ()


def _pairs(item: Field) -> Floats | None:
    """The column's first different pairs, if nearly all its answers are pairs."""
    cells = item.cells
    if item.declared and item.declared[0] != "nominal":
        return None
    if cells.numbers is not None or not any(map(_match, cells.labels[:_FIRST_LOOK])):
        return None
    pairs, paired, answered = [], 0, 0
    for label, rows in zip(cells.labels[:_TEXTS_SEEN], cells.counts.tolist(), strict=False):
        if match := _match(label):
            pairs.append([float(number.replace(",", ".")) for number in match.groups()])
            paired += rows
        # Words such as "refused" are gaps.
        if any(map(str.isdigit, label)) and not is_non_answer(label):
            answered += rows
    return np.array(pairs) if paired >= _NEARLY_ALL * answered else None


def _match(label: str) -> re.Match[str] | None:
    return _PAIR.fullmatch(unwrap(label)) if _MARK.search(label) else None


def _part(item: Field, place: int, name: str) -> Field:
    """A cell that is no pair stays in both parts, to be missing or unreadable there. A lone number is the first's."""
    cells = item.cells.as_text()
    texts = []
    for label in cells.labels:
        if match := _match(label):
            texts.append(match[place + 1])
        else:
            texts.append("" if place and label.strip().isdecimal() else label)
    labels, places = coded(texts)
    codes = places.astype(code_type(len(labels)))[cells.codes]
    declared = ("numeric", f"The {_OTHERS[place]} number in each cell of {quote(item.name)}.")
    return Field(name, Cells(labels, codes), item.question, declared=declared, missing_codes=item.missing_codes)


RULE = Rule("split-pairs", "cases", _detect, _split, "split_pairs", if_not_applied=_unsplit)
