"""Orders levels that belong to a common answer scale."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import chain, takewhile

from ..base.languages import LANGUAGES, NO, UNSURE, YES, fold, in_english, is_non_answer
from ..reading.numbers import RATING_POINTS
from .column import spelling
from .poles import leanings
from .units import yearly

# Chinese and Japanese need no space between a number and its words.
_NUMBERED = re.compile(
    r"(-?\d{1,2})(?:\s*[-=.:)(、]\s*|\s+|$|(?=[\u3040-\u9fff]))([^\d]*?)\)?"
    r"|([^\d]+?)\s*(?:\(|[-=:] ?| )(\d{1,2})\)?"
)
_BRACKETED = re.compile(r"\((\d\d?)\)")
# A number and then words. "1-2 times" and "3 days" are amounts.
_LEADING = re.compile(r"[(\[]?(-?\d\d?)(?:\s*[=:)\]、]\s*|\.\s+|\s*[-–.]\s*(?=[^\d\s])|\s+(?=[^\W\d_a-z]))\S.*")
# Two answers, such as "high" and "normal", are too little to recognise the other families by.
_KNOWN_BY_TWO = ("agreement", "satisfaction", "frequency", "severity")
# Forms often put a letter before each answer, as in "A. Never".
_LETTERED = re.compile(r"^[a-g][.、)] ?(?=[^\W\d])")
_FEWEST_LEVELS = 3
# Whole sentences are offered in fewer steps. The words that they share count from this length, which leaves out "the".
_MOST_SENTENCES = 7
_SHORTEST_TOPIC = 4
# The numbers between two worded ends start at 1 or 2, and stop before 10.
_HIGHEST_INNER_NUMBER = 9
# No rate is a single word shorter than this, but for "daily" and its like.
_SHORTEST_RATE = 8


@dataclass(frozen=True)
class AnswerScale:
    family: str
    scores: dict[str, float]
    """Each answer's position. Answers such as "Don't know" have none."""


@cache
def _scales() -> list[tuple[str, bool, dict[str, int]]]:
    """Every language's scales: the family, whether it is starred, and each wording's place."""
    return [
        (
            family,
            scale[0] == "*",
            {w: i for i, level in enumerate(scale.removeprefix("* ").split(" < "), 1) for w in level.split("|")},
        )
        for language in LANGUAGES
        for family, scales in language.scales.items()
        for scale in scales
    ]


def _key(text: str) -> str:
    key = re.sub(r"(?<=[a-z0-9])[-_](?=[a-z])", " ", fold(spelling(text))).rstrip(".!。")
    key = _LETTERED.sub("", key)
    bracketed = _BRACKETED.match(key)
    return bracketed[1] + key[bracketed.end() :] if bracketed else key


def bracketed_ratings(texts: Sequence[str]) -> dict[str, float] | None:
    """(2) to (6) are the middle of a scale whose worded ends nobody chose, and no accountant's negative numbers."""
    numbers = {text: float(match[1]) for text in texts if (match := _BRACKETED.fullmatch(text))}
    return numbers if 1 < len(numbers) == len(texts) and max(numbers.values()) < RATING_POINTS else None


def leading_numbers(texts: Sequence[str]) -> dict[str, float] | None:
    """Of answers such as "1 = Hardly me": each one's number. A non-answer has none."""
    if not _FEWEST_LEVELS <= len(texts) <= RATING_POINTS + 1 or not all(map(_LEADING.fullmatch, texts)):
        return None
    numbers = {t: float(match[1]) for t in texts if (match := _LEADING.fullmatch(t)) and not is_non_answer(t)}
    steps = sorted(set(numbers.values()))
    if len(steps) < max(_FEWEST_LEVELS, len(numbers)) or _ends_in_a_code(steps):
        return None
    return numbers if steps[-1] - steps[0] < RATING_POINTS else None


def could_be_on_a_scale(text: str) -> bool:
    key = _key(text)
    known = any(key in places for _, _, places in _scales())
    return known or bool(is_non_answer(key) or _NUMBERED.fullmatch(key)) or _yearly(key) is not None


def find_scale(texts: list[str]) -> AnswerScale | None:
    if ratings := bracketed_ratings([text for text in texts if text[:1] == "(" or not is_non_answer(text)]):
        return AnswerScale("numbered levels", ratings)
    keys = {text: _key(text) for text in texts}
    answers = {text: key for text, key in keys.items() if not is_non_answer(key)}
    # "Not sure" is a scale's middle if it has no other, and otherwise no answer.
    middles = {text: key for text, key in keys.items() if key in UNSURE}
    with_middle = (_on_a_scale(answers | middles) or _between_poles(answers | middles)) if middles else None
    return with_middle or _worded(answers) or _numbered(answers) or _worded_ends(answers)


def _worded(keys: dict[str, str]) -> AnswerScale | None:
    return (
        _on_a_scale(keys) or _graded(keys) or _between_poles(keys) or _rates(keys) or _answered(keys) or _phrased(keys)
    )


def _answered(keys: dict[str, str]) -> AnswerScale | None:
    """Answers such as "No, never" and "Yes, often"."""
    parts = {text: key.partition(", ") for text, key in keys.items()}
    if not any(rest for _, _, rest in parts.values()) or not all(word in YES | NO for word, _, _ in parts.values()):
        return None
    scale = _on_a_scale({text: rest or word for text, (word, _, rest) in parts.items()}, _FEWEST_LEVELS)
    if scale is None:
        return None
    said = [parts[text][0] in YES for text in sorted(keys, key=scale.scores.__getitem__)]
    return scale if said == sorted(said) else None


def _phrased(keys: dict[str, str]) -> AnswerScale | None:
    """Sentences on one matter that differ by a word of degree, as in "I have slight problems in walking about"."""
    words = Counter(word for key in keys.values() for word in set(key.split()) if len(word) >= _SHORTEST_TOPIC)
    on_one_matter = max(words.values(), default=0) >= max(_FEWEST_LEVELS, len(keys) - 1)
    if len(keys) > _MOST_SENTENCES or not on_one_matter:
        return None
    gradings = [language.grades.split(" < ") for language in LANGUAGES if language.grades]
    for grades in gradings:
        grades_named = [
            [i for i, grade in enumerate(grades) if re.search(rf"\b({grade})\b", key)] for key in keys.values()
        ]
        places = [max(named) for named in grades_named if named]
        if len(set(places)) == len(keys):
            return AnswerScale(
                "severity", {text: sorted(places).index(grade) + 1.0 for text, grade in zip(keys, places, strict=True)}
            )
    return None


def _between_poles(keys: dict[str, str]) -> AnswerScale | None:
    leaning = leanings(list(keys.values())) if _FEWEST_LEVELS <= len(keys) <= RATING_POINTS else None
    if not leaning:
        return None
    family, values = leaning
    # A level that nobody chose leaves its gap, where its mirror image shows that there is one.
    mirrored = sorted({*values, *(-value for value in values)})
    levels = mirrored if len(mirrored) <= len(values) + 1 else sorted(values)
    return AnswerScale(family, {text: levels.index(value) + 1.0 for text, value in zip(keys, values, strict=True)})


def _worded_ends(keys: dict[str, str]) -> AnswerScale | None:
    """Numbers in a row, with words in place of the two ends, and perhaps of the middle."""
    numbers = {text: float(key) for text, key in keys.items() if key.isdecimal() and len(key) < 3}
    words = {text: key for text, key in keys.items() if text not in numbers}
    if len(numbers) < 2 or len(words) not in (2, 3):
        return None
    low, high = min(numbers.values()), max(numbers.values())
    inner = [float(value) for value in range(int(low), int(high)) if value not in numbers.values()]
    order = _low_to_high(words)
    if not order or low not in (1, 2) or high > _HIGHEST_INNER_NUMBER or (len(words) == 3 and len(inner) != 1):
        return None
    return AnswerScale(
        "numbered levels", numbers | dict(zip(order, [low - 1, *inner[: len(words) - 2], high + 1], strict=True))
    )


def _low_to_high(words: dict[str, str]) -> list[str] | None:
    known = _on_a_scale(words, 2) or _graded(words, 2)
    leaning = leanings(list(words.values()))
    places = None
    if known:
        places = known.scores
    elif leaning:
        places = dict(zip(words, leaning[1], strict=True))
    elif len(words) == 2:
        places = {text: 0.0 if _lowest_answer().match(key) else 1.0 for text, key in words.items()}
    return sorted(places, key=places.__getitem__) if places and len(set(places.values())) == len(words) else None


@cache
def _lowest_answer() -> re.Pattern[str]:
    """Answers such as "Not at all" and "Never" start a scale, whatever ends it."""
    lowest = set()
    for family, _, places in _scales():
        if family in ("degree", "frequency", "severity"):
            lowest |= {wording.replace(" ~", "") for wording, place in places.items() if place == 1}
    return re.compile(rf"(?:{'|'.join(lowest)})\b")


def _yearly(key: str) -> float | None:
    return next((rate for text in chain([key], in_english(key)) if (rate := yearly(text)) is not None), None)


def _graded(keys: dict[str, str], least: int | None = None) -> AnswerScale | None:
    """Answers that share their last word, or last few."""
    ends = [key.removesuffix(" at all").split()[::-1] for key in keys.values()]
    shared = " ".join(words[0] for words in takewhile(lambda words: len(set(words)) == 1, zip(*ends, strict=False)))
    word = " ".join(shared.split()[::-1])
    if not word:
        return None
    return _on_a_scale({text: "~".join(key.rsplit(word, 1)) for text, key in keys.items()}, least)


def _rates(keys: dict[str, str]) -> AnswerScale | None:
    """Answers such as "Monthly or less" and "2-3 times a week"."""
    wordy = any(" " in key or "/" in key or key.endswith("ly") or len(key) >= _SHORTEST_RATE for key in keys.values())
    if len(keys) < _FEWEST_LEVELS or not wordy:
        return None
    if any(_yearly(key) is None for key in keys.values()):
        return None
    rates = {text: rate for text, key in keys.items() if (rate := _yearly(key)) is not None}
    order = sorted(set(rates.values()))
    if len(order) < len(keys):
        return None
    return AnswerScale("frequency", {text: order.index(rate) + 1.0 for text, rate in rates.items()})


def _on_a_scale(keys: dict[str, str], least: int | None = None) -> AnswerScale | None:
    """The first scale that holds every answer, each at a level of its own."""
    wanted = set(keys.values())
    for family, starred, places in _scales():
        if len(wanted) < (least or (2 if family in _KNOWN_BY_TWO else _FEWEST_LEVELS)) or not wanted <= places.keys():
            continue
        used = sorted({places[key] for key in wanted})
        if len(used) == len(wanted):
            return AnswerScale(
                family,
                {text: float(used.index(places[key]) + 1 if starred else places[key]) for text, key in keys.items()},
            )
    return None


def _numbered(keys: dict[str, str]) -> AnswerScale | None:
    """Levels such as "1 - Never", or bare numbers between two worded ends. "1 = Male" is no scale."""
    matches = {text: match for text, key in keys.items() if (match := _NUMBERED.fullmatch(key))}
    if len(matches) < max(_FEWEST_LEVELS, len(keys)):
        return None
    scores = {text: float(match[1] or match[4]) for text, match in matches.items()}
    words = {text: match[2] or match[3] for text, match in matches.items() if match[2] or match[3]}
    ends = (min(scores.values()), max(scores.values()))
    if not words or len(set(scores.values())) < len(scores):
        return None
    known = _worded(words)
    if known and len(words) == len(scores):
        places = [known.scores[text] for text in sorted(scores, key=scores.__getitem__)]
        if places not in (sorted(places), sorted(places, reverse=True)):
            return known  # 1 = Agree, 2 = Disagree, 3 = Neutral: the numbers only list the answers
    apart = _ends_in_a_code(sorted(scores.values()))
    anchored = len(words) < len(scores) and all(scores[text] in ends for text in words) and not apart
    return AnswerScale("numbered levels", scores) if known or anchored else None


def _ends_in_a_code(numbers: list[float]) -> bool:
    """9 or -9 beyond a scale of 1 to 5 is a code for something else, whatever its words."""
    below = numbers[0] < 0 and numbers[1] - numbers[0] > 2
    above = numbers[-1] % 10 in (7, 8, 9) and numbers[-1] - numbers[-2] > 1
    return below or above
