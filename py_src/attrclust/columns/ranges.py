"""Orders levels that are ranges of numbers, such as <5, 10-19 and 65+."""

import math
import re
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from ..base.languages import in_english, month_in
from ..reading.dates import is_date
from ..reading.numbers import CURRENCY, unwrap
from .units import PER, is_time, sizes, unit_in

_NUMBER = r"(-?(?:\d+(?:[.,]\d+)?(?:e[+-]\d\d?)?|inf\b))"
_FORMS = [
    (kind, re.compile(rf"(?:ages? |aged )?{pattern.replace('#', _NUMBER + '%?')}(?:(?: ?[^\W\d]|/)[^\d]{{0,24}})?"))
    for kind, pattern in (
        ("above", r"#(?: ?[^\W\d]+)? ?(?:\+|plus|(?:or|and|&) (?:more|older|over|above|up|higher|greater|longer))"),
        ("below", r"#(?: ?[^\W\d]+)? (?:or|and|&) (?:less|fewer|younger|under|below|lower)"),
        ("above", r"(?:>=?|≥|over|above|(?:more|greater|older) than|at least) ?#"),
        ("below", r"(?:<=?|≤|under|below|(?:less|fewer|younger) than|up to|at most) ?#"),
        ("between", r"(?:between |from )?#(?: ?[^\W\d]+)? ?(?:-|—|to|and|\.\.) ?(?:<|under |less than )?#"),
        ("between", r"[\[(] ?#[,;] ?#[\])]"),
        ("single", r"#"),
    )
]
_THOUSANDS = re.compile(r"(?<=\d)[,. ](?=(?:000|[0-9]99|500|001)\b|\d{3}[.,]\d\d\b)")
# More single numbers than this are measurements, with an open end.
_MOST_SINGLES = 15
# Only the two ends can be words alone, as "None" is.
_MOST_WITHOUT_DIGITS = 2
_LONGEST = 60
# From 10-19 to 20-29 is one unit further than the width; from 1.0-1.9, a tenth; from 10k-19k, a thousand.
_LAST_DIGITS = (1, 0.1, 0.01, 1000, 0)
_TOLERANCE = 1e-6
_DIGIT = re.compile(r"\d")


class Span(NamedTuple):
    low: float
    high: float


class _Written(NamedTuple):
    span: Span
    units: tuple[str, str]
    per: str
    """The week of "1-2 times a week"."""


@dataclass(frozen=True)
class Ranges:
    levels: list[str]
    scores: list[float]
    even: bool
    restored: dict[str, str | None]
    """Texts that a spreadsheet made dates of: the level that each was, or None if that is not clear."""


def could_be_range(text: str) -> bool:
    return _parse(text) is not None or is_date(text)


def find_ranges(texts: list[str]) -> Ranges | None:
    """The order of these different texts, if they are ranges that do not overlap."""
    if sum(not _DIGIT.search(text) for text in texts) > _MOST_WITHOUT_DIGITS:
        return None
    if not all(map(could_be_range, texts)):
        return None
    parsed = {text: _parse(text) for text in texts}
    dates = [text for text in texts if is_date(text) and (not parsed[text] or re.search("[a-z]", text.lower()))]
    ranges = {text: item for text, item in parsed.items() if item and text not in dates}
    size = sizes({unit for item in ranges.values() for unit in item.units})
    if size is None or len({item.per for item in ranges.values()} - {""}) > 1:
        return None
    # Among lengths of time, "never" may be the shortest or the longest.
    if any(text.casefold() == "never" for text in texts) and any(map(is_time, size)):
        return None
    spans = {text: span for text, item in ranges.items() if (span := _converted(item, size))}
    timed = "" not in size and len(set(size.values())) > 1
    singles = [span.low for span in spans.values() if span.low == span.high]
    if (
        len(spans) + len(dates) < len(texts)
        or len(texts) < 2
        or (len(singles) == len(spans) and not timed)
        or len(singles) > _MOST_SINGLES
        or any(low == high and low % 1 for (low, high), _, _ in ranges.values())
        or not _disjoint(list(spans.values()))
    ):
        return None
    restored = {text: _restore(text, spans) for text in dates}
    levels = sorted(spans, key=spans.__getitem__)
    scores = _even_scores([spans[level] for level in levels])
    return Ranges(levels, scores or [float(i) for i in range(1, len(levels) + 1)], scores is not None, restored)


def _parse(text: str) -> _Written | None:
    """A foreign "65 und älter" would pass in English as 65 of some unit, so the fullest reading is taken."""
    if len(text) > _LONGEST:
        return None
    english = _parse_english(text)
    if text.replace("-", "").isdecimal() or (
        english and english.span.low < english.span.high and not "".join(english.units).endswith("…")
    ):
        return english
    readings = [reading for reading in (english, *map(_parse_english, in_english(text))) if reading]
    return max(readings, key=lambda it: (it.span.low < it.span.high, sum(map(is_time, it.units))), default=None)


def _parse_english(text: str) -> _Written | None:
    text = re.sub(rf"(?<![A-Za-z])(?:{CURRENCY}) ?", "", unwrap(text)).lower().strip()
    if text in ("none", "zero", "never"):
        text = "0"
    elif not text.startswith(("[", "(")):
        text = _THOUSANDS.sub("", text)
    for kind, pattern in _FORMS:
        if match := pattern.fullmatch(text):
            ends = [float(number.replace(",", ".")) for number in match.groups()]
            span = Span(-math.inf if kind == "below" else ends[0], math.inf if kind == "above" else ends[-1])
            per, last = PER.search(text), unit_in(PER.sub("", text[match.end(len(ends)) :]))
            first = unit_in(text[match.end(1) : match.start(2)]) if len(ends) > 1 else ""
            # 20-30k starts at 20k, but 500-1k at 500.
            first = first or (last if span.low <= span.high else "")
            return _Written(span, (first, last or first), per[1] if per else "")
    return None


def _converted(item: _Written, size: dict[str, float]) -> Span | None:
    """None if it runs backwards, or has a bare number among several units."""
    low, high = (end and end * size.get(unit, math.nan) for end, unit in zip(item.span, item.units, strict=True))
    return Span(round(low, 9), round(high, 9)) if low <= high else None


def _disjoint(spans: list[Span]) -> bool:
    return all(a.high <= b.low and a != b for a, b in pairwise(sorted(spans)))


def _restore(text: str, spans: dict[str, Span]) -> str | None:
    """The range, such as 5-9, from which a spreadsheet made this date, such as 09-May. Adds it to ``spans``."""
    parts = [int(part) % 100 for part in re.findall(r"\d+", text)[:3]]
    parts += filter(None, [month_in(text)])
    known = set(spans.values())
    fitting = {
        span for a in parts for b in parts if a < b and ((span := Span(a, b)) in known or _disjoint([*known, span]))
    }
    widths = {span.high - span.low for span in known}
    fitting = {span for span in fitting if span.high - span.low in widths} or fitting
    if len(fitting) != 1:
        return None
    span = fitting.pop()
    level = next((level for level in spans if spans[level] == span), f"{span.low}-{span.high}")
    spans[level] = span
    return level


def _even_scores(spans: list[Span]) -> list[float] | None:
    """Positions on a grid, so that a range that does not occur leaves its gap; None if the widths differ."""
    closed = [span for span in spans if math.isfinite(span.high - span.low)]
    widths = {round(span.high - span.low, 9) for span in closed}
    if len(widths) != 1 or len(closed) < 2:
        return None
    width, first, last = widths.pop(), closed[0], closed[-1]
    # 10-20 meets 20-30 at its end; 10-19 meets 20-29 one unit later.
    units = (0,) if any(a.high == b.low for a, b in pairwise(closed)) else _LAST_DIGITS
    steps = [width + unit for unit in units if width + unit]
    for step in steps:
        places = [(span.low - first.low) / step for span in closed]
        if all(abs(place - round(place)) < _TOLERANCE for place in places):
            scores = [float(round(place)) for place in places]
            below = [-max(1, round((first.high - s.high) / step)) for s in spans[:1] if s.low == -math.inf]
            above = [scores[-1] + max(1, round((s.low - last.low) / step)) for s in spans[-1:] if s.high == math.inf]
            scores = [*below, *scores, *above]
            return [score - scores[0] + 1.0 for score in scores]
    return None
