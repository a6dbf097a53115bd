"""Reads times of day, and the durations that a stopwatch shows."""

import re
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...base.aliases import Floats, Ints
from ...base.languages import fold
from ...reading.numbers import parse, unwrap

_HOUR = 60
_DAY = 24 * _HOUR
_TIME = re.compile(
    r"(?P<first>\d{1,3})"
    r"(?: ?(?P<mark>[:：h時时点']) ?(?P<second>[0-5]\d)(?:[:：](?P<third>[0-5]\d))?(?P<fraction>[.,]\d{1,6})?"
    r"|\.(?P<dotted>[0-5]\d)(?= ?(?:[ap]|uhr)))?"
    r" ?(?:(?P<half>[ap])\.? ?m\.?|(?P<word>uhr|h|hrs?|m|mins?|分|\"))?"
)
_COMPACT = re.compile(r"([01]?\d|2[0-4])\.?([0-5]\d)")
_NAMED_TIMES = {"midnight": "0:00", "noon": "12:00", "midday": "12:00"}
_DURATION = re.compile(
    r"durat|dauer|duree|durac|durata|duur|elapsed|laten|length|\b(lap|split|pace|run|race|sprint|swim|walk|marathon|mile"
    r"|\d+ ?km?|\d{2,} ?m|total|spent|taken|hours|mm ss|wait\w*)\b|\btime to\b(?! (bed|sleep))|how long"
)
_DAILY_LIFE = re.compile(
    r"(?<![a-z])(bed|rise|up\b)|sleep|wake|waking|lights|meal|breakfast|lunch|dinner|supper|schlaf|bett|couch|dormi"
)
# When a record was made, a sample taken or a form sent. The last pattern is CDISC's, as in LBTM.
_TIME_STAMP = re.compile(
    r"(time|zeit|uhrzeit|hora|heure|ora|tijd|godzina|时间)( \d+)?|[a-z]{1,5}tm"
    r"|.*(stamp|start|\bend|stop|finish|submi|creat|modif|updat|complet|entry|entered|record|log|interview|survey"
    r"|visit|sampl|collect|draw|appointment|date).*"
)
# A clock's times gather round one hour of the day. This is the mean resultant length; 0 is evenly round the clock.
_LEAST_CONCENTRATION = 0.3
# Few records are made before this hour, so times with seconds that mostly lie before it are a stopwatch's.
_EARLIEST_USUAL_STAMP = 6 * _HOUR
# Fewer different times may be ratios, such as 1:10 and 1:20, or a few appointments.
_FEWEST_DIFFERENT = 4


class Time(NamedTuple):
    first: int
    second: float
    third: float | None
    half: str | None
    """The a of a.m., or the p of p.m."""

    @property
    def minutes(self) -> float:
        """Read as a time of day: since midnight."""
        hour = self.first
        if self.half:
            hour = hour % 12 + (12 if self.half == "p" else 0)
        return hour * _HOUR + self.second + (self.third or 0) / 60

    @property
    def has_seconds(self) -> bool:
        return bool(self.third or self.second % 1)


def parse_time(text: str) -> Time | None:
    text = unwrap(text).lower()
    parts = _TIME.fullmatch(_NAMED_TIMES.get(text, text))
    if not parts or not (parts["second"] or parts["dotted"] or parts["half"] or parts["word"] == "uhr"):
        return None
    fraction = float((parts["fraction"] or "0").replace(",", "."))
    second = float(parts["second"] or parts["dotted"] or 0)
    if parts["third"]:
        return Time(int(parts["first"]), second, int(parts["third"]) + fraction, parts["half"])
    return Time(int(parts["first"]), second + fraction, None, parts["half"])


@dataclass(frozen=True)
class ClockTimes:
    """Minutes since midnight, on a day that starts at the hour furthest from the times. 00:30 may then be 1470."""

    starts: float
    period: int = _DAY
    """Half a day, if the times are from a clock of twelve hours and do not say a.m. or p.m."""

    def read(self, text: str, decimal: str) -> float | None:
        time = parse_time(text) or _whole_hour(text) or _compact(text)
        if time is None or time.minutes >= _DAY + _HOUR:
            return None
        days_later = np.ceil((self.starts - time.minutes) / self.period)
        return float(time.minutes + days_later * self.period)


@dataclass(frozen=True)
class Durations:
    """In the unit after the colon: 2:30 is 150, be it minutes or seconds."""

    in_seconds: bool
    """The column shows seconds, so that 59:30 comes just before 1:00:10."""
    bare_factor: int
    """1 if a bare 45 is in the unit after the colon, and 60 if a bare 7 is in the one before."""

    def read(self, text: str, decimal: str) -> float | None:
        time = parse_time(text)
        if time is None:
            number = parse(text)
            return number.either * self.bare_factor if number and not number.unit else None
        amount = time.first * 60 + time.second
        if time.third is None:
            return amount
        return amount * 60 + time.third if self.in_seconds else amount + time.third / 60


def _whole_hour(text: str) -> Time | None:
    """Among times, a bare 23 is 23:00."""
    hour = re.fullmatch(r"(\d\d?) ?h?", text.strip())
    return Time(int(hour[1]), 0, None, None) if hour else None


def _compact(text: str) -> Time | None:
    parts = _COMPACT.fullmatch(text.strip())
    return Time(int(parts[1]), int(parts[2]), None, None) if parts else None


def are_compact_times(name: str, texts: list[str]) -> bool:
    """Times such as 2330 and 00.15 could be numbers, so they need a padded hour, and a name that speaks of a time."""
    padded = any(text[:1] == "0" and text[1:2].isdigit() for text in texts)
    return padded and all(map(_compact, texts)) and bool(_DAILY_LIFE.search(fold(name)) or "time" in fold(name))


def fit_times(words: str, texts: list[str], counts: Ints) -> tuple[ClockTimes | Durations, bool] | None:
    """How to read these texts, and whether they are surely a measurement. ``words`` are those of the column's name."""
    compact = are_compact_times(words, texts)
    parsed = map(_compact if compact else parse_time, texts)
    rows_of = {time: rows for time, rows in zip(parsed, counts.tolist(), strict=True) if time}
    name, times = fold(words), list(rows_of)
    if len(times) < (2 if _DAILY_LIFE.search(name) else _FEWEST_DIFFERENT):
        return None
    minutes, rows = np.array([time.minutes for time in times]), np.array(list(rows_of.values()))
    if _are_durations(name, times) and not compact:
        return _durations(times, texts), True
    twelve_hours = _on_a_twelve_hour_clock(times)
    period = _DAY // 2 if twelve_hours else _DAY
    resultant = np.average(np.exp(2j * np.pi * minutes / period), weights=rows)
    furthest = float(np.angle(-resultant) / (2 * np.pi) * period % period)
    clock = ClockTimes(_start_of_day(minutes % period, furthest, period), period)
    stamped = any(time.has_seconds for time in times) or _TIME_STAMP.fullmatch(name)
    return clock, bool(_DAILY_LIFE.search(name) or (abs(resultant) >= _LEAST_CONCENTRATION and not stamped))


def _are_durations(name: str, times: list[Time]) -> bool:
    if any(time.half for time in times):
        return False
    beyond_a_day = sum(time.first > 24 for time in times)
    # One 25:30 among bedtimes is a slip, or half past one.
    if beyond_a_day > max(1, len(times) / 10) or _DURATION.search(name):
        return True
    if any(time.second % 1 for time in times):
        return True
    early = np.median([time.minutes for time in times]) < _EARLIEST_USUAL_STAMP
    with_seconds = any(time.has_seconds for time in times)
    return bool(with_seconds and early and not _DAILY_LIFE.search(name))


def _durations(times: list[Time], texts: list[str]) -> Durations:
    in_seconds = any(time.has_seconds for time in times) or len({time.third is None for time in times}) > 1
    typical = np.median([time.first * 60 + time.second for time in times])
    bare = [number.either for number in map(parse, texts) if number and number.either > 0]
    # Whichever reading brings the bare numbers nearer to the rest, by ratio.
    before_the_colon = bool(bare) and np.median(bare) * np.sqrt(60) < typical
    return Durations(in_seconds, 60 if before_the_colon else 1)


def _on_a_twelve_hour_clock(times: list[Time]) -> bool:
    """Bedtimes of 11:30, 12:15 and 1:00."""
    hours = {time.first for time in times}
    return {12, 1} <= hours and hours <= set(range(1, 13)) and not any(time.half for time in times)


def _start_of_day(minutes: Floats, furthest: float, period: int) -> float:
    """``furthest`` is the time opposite the mean. Times that do not run across midnight keep their plain minutes."""
    before, after = minutes[minutes < furthest], minutes[minutes >= furthest]
    if not len(after):
        return furthest - period
    if not len(before):
        return furthest
    gap_at_midnight = before.min() + period - after.max()
    return furthest if gap_at_midnight <= max(after.min() - before.max(), _HOUR) else 0.0
