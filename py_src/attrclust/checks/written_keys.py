"""Reads a key as people write it: lines of scales, or two pasted columns; with ranges, numbers and reversal marks."""

import re
from collections.abc import Sequence

from ..base.notices import InputError, quote, quoted

_MINUS = "-–−"
# Such as A1R, A1_r, A1 (R), A1 reversed and A1*. A bare R follows a digit, since many words end in one.
_REVERSED = re.compile(
    r"(.+?)(?:(?<=\d)r|[\s_.]+(?:r|rev|reversed?)|\s*[(\[](?:r|rev\.?|reversed?|-)[)\]]|\s*\*)", re.I
)
_RANGE = re.compile(r"\s*(?:[-–−]|\.\.+|\sto\s|\sthrough\s)\s*", re.I)
_JOINING_WORDS = ("and", "&", "+", "item", "items")
# What a third pasted column may say of an item.
_MARKS = {
    **dict.fromkeys(("r", "(r)", "rev", "reverse", "reversed", "-", "-1", "yes", "true", "x", "*"), -1),
    **dict.fromkeys(("+", "+1", "no", "false"), 1),
}
# Such as 3, -3, 3R, 3(R) and 3-7.
_BY_NUMBER = re.compile(r"[-–−]?\d+(?:[-–−]\d+)?(?:r|\(r\)|[*-])?\.?", re.I)
_NUMBERED = re.compile(r"(\D*)(\d+)\D*")

Items = list[tuple[str, int]]
"""Names, each with 1, or -1 if it is reversed."""


class KeyReader:
    """A name that the table has is always taken as it stands, before any other reading of it."""

    def __init__(self, columns: Sequence[str], names: Sequence[str], setting: str) -> None:
        """``names`` are all that an item may be called: the columns and their attributes."""
        self._columns, self._setting = columns, setting
        self._names = {name.casefold(): name for name in names} | {name: name for name in names}
        self._series: dict[str, dict[int, str]] = {}
        """The columns with one number in their name, by what stands before it."""
        for name in columns:
            if match := _NUMBERED.fullmatch(name):
                self._series.setdefault(match[1].casefold(), {}).setdefault(int(match[2]), name)
        self._numbered: dict[int, str] = {}

    def read(self, key: str | Sequence[tuple[str, Sequence[str]]]) -> dict[str, list[str]]:
        """Each scale's entries, of which each is one item or one range."""
        lines = self._pasted(key) if isinstance(key, str) else {name: list(entries) for name, entries in key}
        unread = [entry for entries in lines.values() for entry in entries if not self.items(entry)]
        self._numbered = self._series_of(unread)
        scales = {name: [piece for e in entries for piece in self._pieces(e, lines)] for name, entries in lines.items()}
        for name, entries in scales.items():
            # A total may be written as its subscales.
            if all(entry in scales and entry != name and not self.items(entry) for entry in entries):
                scales[name] = [item for entry in entries for item in scales[entry]]
        return scales

    def items(self, entry: str) -> Items:
        """Empty if the entry names nothing that the table has."""
        if found := self._plain(entry):
            return [(name, 1) for name in found]
        marked = _REVERSED.fullmatch(entry)
        bare = (entry[1:] if entry[:1] in _MINUS else "", entry.strip(_MINUS + " "), marked[1] if marked else "")
        for text in bare:
            if found := self._plain(text.strip()):
                return [(name, -1) for name in found]
        return []

    def _plain(self, text: str) -> list[str]:
        if name := self._name(text):
            return [name]
        ends = _RANGE.split(text)
        first = self._name(ends[0]) if len(ends) == 2 else None
        if first is None:
            return []
        start = _NUMBERED.fullmatch(first)
        series = self._series.get(start[1].casefold(), {}) if start else {}
        last = series.get(int(ends[1])) if ends[1].isdecimal() else self._name(ends[1])
        numbers = {name: number for number, name in series.items()}
        if first in numbers and last in numbers:
            wanted = range(numbers[first], numbers[last] + 1)
            return [series[number] for number in wanted] if all(number in series for number in wanted) else []
        if first in self._columns and last in self._columns:
            return list(self._columns[self._columns.index(first) : self._columns.index(last) + 1])
        return []

    def _name(self, text: str) -> str | None:
        named = self._names.get(text) or self._names.get(text.casefold())
        return named or (self._numbered.get(int(text)) if text.isdecimal() else None)

    def _series_of(self, unread: list[str]) -> dict[int, str]:
        """The one series of columns that has every item which the key gives by its number alone."""
        words = [word for entry in unread for word in re.split(r"[\s,;]+", entry) if _BY_NUMBER.fullmatch(word)]
        numbers = {int(number) for word in words for number in re.findall(r"\d+", word)}
        fitting = [series for series in self._series.values() if numbers and numbers <= series.keys()]
        if len(fitting) > 1:
            examples = [series[min(numbers)] for series in fitting]
            message = f"Item {min(numbers)} of the key could be any of {quoted(examples)}. Write the columns' names."
            raise InputError("bad-option", message)
        return fitting[0] if fitting else {}

    def _pieces(self, entry: str, scales: dict[str, list[str]]) -> list[str]:
        """An entry such as "N4 and N5." holds several. One of which no piece is known stays whole, for the error."""
        for whole in (entry, entry.removesuffix(".")):
            if self.items(whole) or whole in scales:
                return [whole]
        pieces: list[str] = []
        for part in re.split(r"\s+(?:and|&|\+)\s+|,", entry.removesuffix(".")):
            words = re.findall(r"\S+(?:\s+(?:[-–−]|to|through)\s+\S+)?(?:\s+[(\[]\w+\.?[)\]])?", part)
            pieces += [part.strip()] if self.items(part.strip()) or part.strip() in scales else words
        pieces = [piece for piece in pieces if self.items(piece) or piece.casefold() not in _JOINING_WORDS]
        return pieces if any(self.items(piece) or piece in scales for piece in pieces) else [entry]

    def _pasted(self, text: str) -> dict[str, list[str]]:
        lines = [line.strip() for line in text.splitlines() if line.strip()]
        rows = [[cell.strip(' "') for cell in re.split(r"\t" if "\t" in line else "[:=,;]", line)] for line in lines]
        rows = [[cell for cell in row if cell] for row in rows]
        if short := next((line for line, row in zip(lines, rows, strict=True) if len(row) < 2), None):
            message = f"The line {quote(short)} of {self._setting} has no items. Write each as: Sleep: q1, q2, q3"
            raise InputError("bad-option", message)
        if table := self._two_columns(rows):
            return table
        scales: dict[str, list[str]] = {}
        for line, (first, *others) in zip(lines, rows, strict=True):
            if self.items(first) and not self.items(others[0]) and not re.search("[:=]", line.removeprefix(first)):
                scales.setdefault(others[0], []).append(first)
            else:
                scales.setdefault(first, []).extend(others)
        return scales

    def _two_columns(self, rows: list[list[str]]) -> dict[str, list[str]]:
        """Empty unless each row is one item and its scale, either way round, with perhaps a mark of reversal.

        The items are the column in which nothing repeats, since the file may have totals named like the scales.
        """
        if len(rows) < 3 or any(len(row) > 3 for row in rows):
            return {}
        if any(len(row) == 3 and row[2].casefold() not in _MARKS for row in rows[1:]):
            return {}
        distinct = [len({row[side] for row in rows}) for side in (0, 1)]
        if distinct[0] == distinct[1]:
            return {}
        item = distinct.index(max(distinct))
        names = [row[1 - item] for row in rows]
        has_header = names.count(names[0]) == 1 and not re.search(r"\d", rows[0][item])
        scales: dict[str, list[str]] = {}
        for row in rows[1:] if has_header and not self.items(rows[0][item]) else rows:
            is_reversed = len(row) == 3 and _MARKS.get(row[2].casefold()) == -1
            scales.setdefault(row[1 - item], []).append(f"-{row[item]}" if is_reversed else row[item])
        return scales
