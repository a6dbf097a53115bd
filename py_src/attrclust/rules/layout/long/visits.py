"""Puts a long table's visits and dates in order, and chooses the visit to use."""

import math
import re

from ....base.aliases import Floats, Ints
from ....base.languages import fold, month_in
from ....reading.numbers import NUMBER_WORDS
from ....reading.table import Cells

_BEFORE = re.compile(r"screen.*|run.?in.*|enrol.*|scr?")
_OPERATION = r"op|operative(ly)?|operation|surgery|procedure|dose"
_BASELINE = re.compile(
    rf"base ?line.*|bl|base|basal|basis|pre(.?(test|treatment|intervention|{_OPERATION}))?|before|admission|基线"
)
_AT_THE_START = re.compile(rf"(immediate(ly)? )?(post|intra|peri|after).?({_OPERATION})|(day of )?surgery")
_DISCHARGE = re.compile(r"(at |hospital )?discharge")
_BETWEEN = re.compile(r"(post|mid)(.?(test|treatment|intervention))?|after")
_LAST = re.compile(r"follow.?up.*|fu|final|end of .*|eo[st]")
_UNSCHEDULED = re.compile(r"unsch.*")
_DAYS = {"hour|hr": 1 / 24, "day|tag|jour|dia": 1, "week|wk|woche|sema": 7, "mon|mois|mes": 30.4, "year|yr|jahr": 365}
_SPANS = "|".join(_DAYS)
_COUNTED = re.compile(rf"(visit|wave|time|cycle|session|{_SPANS})[a-z]*[ _-]*\d.*|\d+ ?({_SPANS})[a-z]*")
# Such as W4 and 6m.
_LETTER = re.compile(r"([hdwmy]) ?\d+|\d+ ?([hdwmy])")
_DAYS_OF_A_LETTER = dict(zip("hdwmy", _DAYS.values(), strict=True))
# A stay in hospital ends after the visits that are counted in days, and before those of the follow-up.
_DAYS_TO_DISCHARGE = 13
_SCREENING, _AT_BASELINE, _TIMED, _UNTIMED, _OFF_SCHEDULE = range(5)
_NUMBER = re.compile(r"(?:(?<!\S)-)?\d+(?:\.\d+)?")
_CLOCK = re.compile(r"(\d\d?):(\d\d)(?::(\d\d))?[.\d]* ?([ap](?=\.?m))?")
_MONTHS = 12
# Two digits below this are a year of the 2000s, as POSIX has it.
_CENTURY_PIVOT = 69
# A baseline is used if it has this share of the fullest visit's results. Another visit must be nearly as full.
_ENOUGH_AT_BASELINE, _NEARLY_AS_FULL = 0.5, 0.8


def names_a_visit(text: str) -> bool:
    """T3 and V1 are left out: they are also a hormone and an item."""
    key = fold(text)
    patterns = (_BASELINE, _AT_THE_START, _DISCHARGE, _BETWEEN, _LAST, _COUNTED)
    return any(pattern.fullmatch(key) for pattern in patterns) or key == "screening"


def in_order(visits: list[str]) -> list[int]:
    """The visits' places, earliest first. Those whose names do not tell keep the file's order."""
    keys = list(map(fold, visits))
    times = list(map(_when, keys))
    known = [time for time in times if time[0] < _UNTIMED]
    if len(known) > 1 and known == sorted(known):
        # The file is in the order of time, so it shows whether "Post-treatment" comes before "6 months".
        for place in range(1, len(keys)):
            if _BETWEEN.fullmatch(keys[place]):
                times[place] = times[place - 1]
    return sorted(range(len(visits)), key=times.__getitem__)


def _when(visit: str) -> tuple[int, float]:
    """A stage of the study, and a time within it."""
    named = {
        _BEFORE: (_SCREENING, 0),
        _BASELINE: (_AT_BASELINE, 0),
        _AT_THE_START: (_TIMED, 0),
        _DISCHARGE: (_TIMED, _DAYS_TO_DISCHARGE),
        _UNSCHEDULED: (_OFF_SCHEDULE, 0),
    }
    for pattern, time in named.items():
        if pattern.fullmatch(visit):
            return time
    visit = re.sub("[a-z]+", lambda word: str(NUMBER_WORDS.get(word[0], word[0])), visit)
    number = _NUMBER.search(visit)
    if not number:
        return _UNTIMED, 0
    if letter := _LETTER.fullmatch(visit):
        return _TIMED, float(number[0]) * _DAYS_OF_A_LETTER[letter[1] or letter[2]]
    days = next((days for words, days in _DAYS.items() if re.search(words, visit)), 1)
    return _TIMED, float(number[0]) * days


def usual_visit(visits: list[str], results: Ints) -> int:
    """The baseline, or else the earliest visit that is nearly as full as any. ``results`` counts each visit's."""
    order = in_order(visits)
    for place in order:
        if _BASELINE.fullmatch(fold(visits[place])) and results[place] >= _ENOUGH_AT_BASELINE * results.max():
            return place
    return next(place for place in order if results[place] >= _NEARLY_AS_FULL * results.max())


def moments(dates: Cells) -> Floats | None:
    """A number for each row that rises with its date, and is NaN without one. None if day and month cannot be told."""
    labels = [label.strip() for label in dates.labels]
    if all(re.match(r"\d{4}-\d\d|$", label) for label in labels):
        places = {label: place for place, label in enumerate(sorted(labels))}
        return dates.valued([places[label] if label else math.nan for label in labels])
    return written_moments(dates)


def written_moments(dates: Cells) -> Floats | None:
    """Such as 20240131.5 for noon of that day. None if day and month cannot be told."""
    parts = [_parts(label.strip()) for label in dates.labels]
    unsure = [(first, second) for _, first, second, _, is_sure in filter(None, parts) if not is_sure]
    day_first = any(first > _MONTHS for first, _ in unsure)
    if unsure and day_first == any(second > _MONTHS for _, second in unsure):
        return None
    return dates.valued([_moment(*part, day_first) if part else math.nan for part in parts])


def _parts(text: str) -> tuple[int, int, int, int, bool] | None:
    """The year, two more numbers, the second of the day, and whether the two are surely the month and then the day."""
    text, seconds = text.casefold(), 0
    if clock := _CLOCK.search(text):
        hour = int(clock[1]) % 12 + (12 if clock[4] == "p" else 0) if clock[4] else int(clock[1])
        text, seconds = text[: clock.start()], 3600 * hour + 60 * int(clock[2]) + int(clock[3] or 0)
    written = re.findall(r"\d{1,4}", text)
    numbers, month = list(map(int, written)), month_in(text)
    if len(numbers) < (2 if month else 3):
        return None
    if len(written[0]) == 4:
        return numbers[0], month or numbers[1], numbers[1 if month else 2], seconds, True
    year = numbers[1 if month else 2]
    if year < 100:
        year += 2000 if year < _CENTURY_PIVOT else 1900
    return (year, month, numbers[0], seconds, True) if month else (year, numbers[0], numbers[1], seconds, False)


def _moment(year: int, first: int, second: int, seconds: int, is_sure: bool, day_first: bool) -> float:
    month, day = (second, first) if day_first and not is_sure else (first, second)
    return 10_000 * year + 100 * month + day + seconds / 86_400
