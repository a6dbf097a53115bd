"""Recognises dates and times of day written as text."""

import re

MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = (
    r"(?:jan(?:uary?|uari|vier)?|feb(?:ruary?|ruari)?|mar(?:ch|ts|s)?|märz?|apr(?:il)?|ma[yij]|jun[ei]?|jul[yi]?"
    r"|aug(?:ust)?|sep(?:t|tember)?|o[ck]t(?:ober)?|nov(?:ember)?|de[cz](?:ember)?)\.?"
)
_DAY = r"(?:[0-2]?\d|3[01])"
_DATE = (
    rf"[12]\d{{3}}([-/.]) ?[01]?\d\1 ?{_DAY}\.?|{_DAY}([-/.]) ?{_DAY}\2 ?(?:\d\d|[12]\d{{3}})"
    rf"|{_DAY}(?:st|nd|rd|th|\.)?[- /]?{_MONTH}(?:,?[- /]?\d{{2,4}})?"
    rf"|{_MONTH}[- /]\d{{1,4}}(?:st|nd|rd|th)?(?:,? \d{{4}})?"
    r"|(?:19|20)\d\d[-/](?:0[1-9]|1[0-2])|(?:0?[1-9]|1[0-2])/(?:19|20)\d\d|\d{4}年\d\d?月\d\d?日"
)
_TIME = r"\d{1,3}:[0-5]\d(?::[0-5]\d(?:[.,]\d+)?)?(?:\s?[ap]\.?m\.?)?(?: ?(?:z|[a-z]{3,4})?(?:[+-][\d:]{1,5})?)?"
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
_PATTERN = re.compile(rf"{_WEEKDAY}(?:{_DATE})(?:(?:,? +|[t:]| at ){_TIME}(?: \d{{4}})?)?|{_TIME}", re.IGNORECASE)


def is_date(text: str) -> bool:
    return len(text) < 60 and _PATTERN.fullmatch(text.strip()) is not None
