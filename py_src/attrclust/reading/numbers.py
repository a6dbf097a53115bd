"""How numbers are written: decimal marks, groups of thousands, signs and units."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ..base.aliases import Floats
from ..base.limits import LARGEST_NUMBER

RATING_POINTS = 11
"""The longest usual rating scale runs from 0 to 10."""
CURRENCY = r"(?:US|A|C|R)?[$€£¥₹₩₽₺₪]|USD|EUR|GBP|CHF|DKK|SEK|NOK|PLN|CZK|JPY|INR|kr\.?|zł|Kč"
_UNITS = (
    r"kg|mg|µg|mcg|g|lbs?|km|cm|mm|m|ml|mL|mmHg|bpm|°[CF]?|(?:mg|g|mmol|µmol)/(?:dL|dl|L|l)"
    r"|(?:year|yr|month|week|day|hour|minute|min)s?|ms"
)
_PARTS = re.compile(
    rf"(?P<sign>[+-]?) ?(?P<before>{CURRENCY}|%)? ?(?P<inner>[+-]?)"
    rf"(?P<digits>[0-9.,][0-9.,' ]*?(?:[eE][+-]?[0-9]+)?)(?P<trailing>-?) ?(?P<after>{CURRENCY}|%|{_UNITS})?"
)
_UNIFY = str.maketrans("−–\u00a0\u202f\u2009’０１２３４５６７８９．％－＋", "--   '0123456789.%-+")
_UNIFY |= str.maketrans("٠١٢٣٤٥٦٧٨٩۰۱۲۳۴۵۶۷۸۹٫", "01234567890123456789.")


def _grammar(decimal: str, group: str) -> re.Pattern[str]:
    lakhs = rf"[1-9]\d?(?:[{group}]\d\d)+[{group}]\d{{3}}"
    whole = rf"\d+|[1-9]\d{{0,2}}(?P<group>[{group} '])\d{{3}}(?:(?P=group)\d{{3}})*|{lakhs}"
    return re.compile(rf"(?:(?:{whole})(?:[{decimal}]\d*)?|[{decimal}]\d+)(?:[eE][+-]?\d+)?")


_GRAMMAR = {".": _grammar(".", ","), ",": _grammar(",", ".")}
_TO_PYTHON = {".": str.maketrans("", "", ", '"), ",": str.maketrans(",", ".", ". '")}
_NOT_PLAIN = {mark: re.compile(rf"[^0-9eE+\-{mark} \n]") for mark in ".,"}
# The commonest numbers, which skip the grammar. The first group could be thousands; the second cannot.
_BARE = re.compile(r"-?(?:([1-9][0-9]{0,2}\.[0-9]{3})|[0-9]{1,20}(\.[0-9]{1,20})?)")
# A spreadsheet's accounting format keeps the currency outside the brackets, and writes zero as a dash.
_ACCOUNTING = re.compile(rf"({CURRENCY}) *(?:\((.+)\)|-)|- +({CURRENCY})")
_LONGEST = 60
_CHOICE_CODES = re.compile(r"[1-9]\d?(?:,[1-9]\d?)+")
_SMALL = "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen"
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
NUMBER_WORDS = {word: number for number, word in enumerate(f"{_SMALL} seventeen eighteen nineteen".split())}
NUMBER_WORDS |= {
    f"{tens}{joint}{unit}" if number else tens: 10 * position + number
    for position, tens in enumerate(_TENS.split(), 2)
    for number, unit in enumerate(_SMALL.split()[:10])
    for joint in "- "
}


class Written(NamedTuple):
    """A number's value if the decimal mark is a point, and if it is a comma; None where that reading is impossible."""

    point: float | None
    comma: float | None
    unit: str

    def value(self, decimal: str) -> float | None:
        return self.point if decimal == "." else self.comma

    @property
    def either(self) -> float:
        """With a point, if that can be."""
        return self.point if self.point is not None else self.comma or 0.0


def unwrap(text: str) -> str:
    """Without the padding, look-alike signs and text guards (="1", '1) that spreadsheets add."""
    text = text.translate(_UNIFY).strip()
    return text[2:-1] if text.startswith('="') and text.endswith('"') else text.strip("'")


def parse(text: str) -> Written | None:
    if bare := _BARE.fullmatch(text):
        value = float(text)
        if bare[1]:
            return Written(value, float(text.replace(".", "")), "")
        return Written(value, None if bare[2] else value, "")
    text = unwrap(text)
    if account := _ACCOUNTING.fullmatch(text):
        text = f"({account[1]}{account[2]})" if account[2] else f"{account[1] or account[3]}0"
    bracketed = text.startswith("(") and text.endswith(")")
    parts = _PARTS.fullmatch(text[1:-1] if bracketed else text) if len(text) < _LONGEST else None
    if not parts:
        return None
    signs = parts["sign"] + parts["inner"] + parts["trailing"] + ("-" if bracketed else "")
    if len(signs) > 1 or (parts["before"] and parts["after"]):
        return None
    point, comma = (_value(parts["digits"].strip(), mark, signs == "-") for mark in ".,")
    if point is None and comma is None:
        return None
    return Written(point, comma, (parts["before"] or parts["after"] or "").rstrip("s."))


def _value(digits: str, decimal: str, negative: bool) -> float | None:
    if not _GRAMMAR[decimal].fullmatch(digits):
        return None
    value = float(digits.translate(_TO_PYTHON[decimal]))
    if value > LARGEST_NUMBER:
        return None
    return -value if negative else value


def typed_number(text: str, decimal: str) -> float:
    """A number in the settings, or NaN. 1.234 has a decimal point there, and 1,234 is read as the table would be."""
    written = parse(text)
    if written is None:
        return np.nan
    return written.comma if decimal == "," and "," in text and written.comma is not None else written.either


def plain_numbers(texts: Sequence[str], decimal: str) -> Floats | None:
    """All the values at once, if every text is a bare number with this decimal mark."""
    if _NOT_PLAIN[decimal].search("\n".join(texts)):
        return None
    try:
        values = np.array([*map(float, texts if decimal == "." else (t.replace(",", ".") for t in texts))], float)
    except ValueError:
        return None
    return values if (np.abs(values) <= LARGEST_NUMBER).all() else None


def decimal_evidence(written: Iterable[Written | None]) -> str | None:
    """The mark that more of these numbers need; None if they do not tell."""
    lead = sum((item.comma is None) - (item.point is None) for item in written if item)
    if not lead:
        return None
    return "." if lead > 0 else ","


def could_be_choice_codes(texts: Iterable[str]) -> bool:
    """Whether every text with a comma is a rising list of small codes, such as 2,5."""
    lists = [text.strip() for text in texts if "," in text]
    return bool(lists) and all(
        _CHOICE_CODES.fullmatch(text) and (codes := [*map(int, text.split(","))]) == sorted(set(codes))
        for text in lists
    )


def number_text(value: float) -> str:
    return str(int(value)) if value.is_integer() and abs(value) < 1e18 else repr(value)
