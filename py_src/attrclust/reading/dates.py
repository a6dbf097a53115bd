"""Recognises dates and times of day written as text."""

import re
from functools import lru_cache

from ..base.languages import fold, month_in

_DAY = r"(?:[0-2]?\d|3[01])"
# A month's name is first replaced by "M".
_DATE = (
    rf"[12]\d{{3}}([-/.]) ?[01]?\d\1 ?{_DAY}\.?|{_DAY}([-/.]) ?{_DAY}\2 ?(?:\d\d|[12]\d{{3}})"
    rf"|{_DAY}(?:st|nd|rd|th|er|\.)?(?: de)?[- /]?M(?:(?: de)?,?[- /]?\d{{2,4}}(?: r\.?)?)?"
    r"|M(?: de)?[- /]\d{1,4}(?:st|nd|rd|th)?(?:,? \d{4})?"
    r"|(?:19|20)\d\d[-/](?:0[1-9]|1[0-2])|(?:0?[1-9]|1[0-2])/(?:19|20)\d\d|\d{4}年\d\d?月\d\d?日"
)
_TIME = r"\d{1,3}:[0-5]\d(?::[0-5]\d(?:[.,]\d+)?)?(?:\s?[ap]\.? ?m\.?)?(?: ?(?:z|[a-z]{3,4})?(?:[+-][\d:]{1,5})?)?"
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
_PATTERN = re.compile(rf"{_WEEKDAY}(?:{_DATE})(?:(?:,? +|[t:]| at ){_TIME}(?: \d{{4}})?)?|{_TIME}")
_NO_DATE = re.compile(r"0+|(0{1,4}|9{2,4})([-/.])(0{1,2}|99)\2(0{1,4}|9{2,4})([ t][0:.]+z?)?")
_LONGEST = 60
_WORD = re.compile(r"([a-z]{3,})\.?")
_DIGIT = re.compile(r"\d")


@lru_cache(256)
def _is_month(word: str) -> bool:
    return month_in(word) is not None


def stands_for_no_date(text: str) -> bool:
    """As 0000-00-00 does in a database."""
    return _NO_DATE.fullmatch(text.strip().casefold()) is not None


def is_date(text: str) -> bool:
    if len(text) >= _LONGEST or not _DIGIT.search(text):
        return False
    key = fold(text)
    if _PATTERN.fullmatch(key):
        return True
    # Only what would be a date if its word were a month is worth looking up.
    return any(
        _PATTERN.fullmatch(f"{key[: word.start()]}M{key[word.end() :]}") and _is_month(word[1])
        for word in _WORD.finditer(key)
    )
