"""Orders levels that belong to a common answer scale."""

import re
from dataclasses import dataclass
from itertools import takewhile

from .column import spelling
from .units import yearly
from .wordings import FAMILIES, KNOWN_BY_TWO, NON_ANSWERS, WORDINGS

_NUMBERED = re.compile(r"(-?\d{1,2})(?:\s*[-=.:)(]\s*|\s+|$)([^\d]*?)\)?|([^\d]+?)\s*\((\d{1,2})\)")


@dataclass(frozen=True)
class Scale:
    family: str
    scores: dict[str, float]
    """Each answer's position. Answers such as "Don't know" have none."""


def _key(text: str) -> str:
    return re.sub(r"(?<=[a-z])[-_](?=[a-z])|\s+", " ", spelling(text).replace("’", "'")).rstrip(".")


def could_be_on_a_scale(text: str) -> bool:
    key = _key(text)
    return key in WORDINGS or bool(NON_ANSWERS.fullmatch(key) or _NUMBERED.fullmatch(key)) or yearly(key) is not None


def find_scale(texts: list[str]) -> Scale | None:
    keys = {text: _key(text) for text in texts}
    answers = {text: key for text, key in keys.items() if not NON_ANSWERS.fullmatch(key)}
    # "Not sure" is a scale's middle if it has no other, and otherwise no answer.
    middles = {text: key for text, key in keys.items() if key in ("not sure", "unsure")}
    with_middle = _on_a_scale(answers | middles) if middles else None
    if with_middle and len(set(with_middle.scores.values())) == len(with_middle.scores):
        return with_middle
    return _on_a_scale(answers) or _graded(answers) or _rates(answers) or _numbered(answers)


def _graded(keys: dict[str, str]) -> Scale | None:
    """Answers that share their last word, or last few."""
    ends = [key.removesuffix(" at all").split()[::-1] for key in keys.values()]
    shared = " ".join(words[0] for words in takewhile(lambda words: len(set(words)) == 1, zip(*ends, strict=False)))
    word = " ".join(shared.split()[::-1])
    if not word:
        return None
    return _on_a_scale({text: "~".join(key.rsplit(word, 1)) for text, key in keys.items()})


def _rates(keys: dict[str, str]) -> Scale | None:
    """Answers such as "Monthly or less" and "2-3 times a week"."""
    rates = {text: rate for text, key in keys.items() if (rate := yearly(key)) is not None}
    order = sorted(set(rates.values()))
    if len(order) < max(3, len(keys)):
        return None
    return Scale("frequency", {text: order.index(rate) + 1.0 for text, rate in rates.items()})


def _on_a_scale(keys: dict[str, str]) -> Scale | None:
    wanted = set(keys.values())
    if not wanted <= WORDINGS:
        return None
    for family, scales in FAMILIES.items():
        if len(wanted) < (2 if family in KNOWN_BY_TWO else 3):
            continue
        for scale in scales:
            if not all(key in scale for key in wanted):
                continue
            levels = scale.removeprefix("* ").split(" < ")
            places = {word: place for place, level in enumerate(levels, 1) for word in level.split("|")}
            if not wanted <= places.keys() or len({places[key] for key in wanted}) < len(wanted):
                continue
            # A starred scale gathers the wordings of many, so its unused levels are no gaps.
            used = sorted(places[key] for key in wanted) if scale[0] == "*" else list(range(1, len(levels) + 1))
            return Scale(family, {text: used.index(places[key]) + 1.0 for text, key in keys.items()})
    return None


def _numbered(keys: dict[str, str]) -> Scale | None:
    """Levels such as "1 - Never", or bare numbers between two worded ends. "1 = Male" is no scale."""
    matches = {text: match for text, key in keys.items() if (match := _NUMBERED.fullmatch(key))}
    if len(matches) < max(3, len(keys)):
        return None
    scores = {text: float(match[1] or match[4]) for text, match in matches.items()}
    words = {text: match[2] or match[3] for text, match in matches.items() if match[2] or match[3]}
    ends = (min(scores.values()), max(scores.values()))
    if not words or len(set(scores.values())) < len(scores):
        return None
    known = _on_a_scale(words) or _graded(words) or _rates(words)
    if known and len(words) == len(scores):
        places = [known.scores[text] for text in sorted(scores, key=scores.__getitem__)]
        if places not in (sorted(places), sorted(places, reverse=True)):
            return known  # 1 = Agree, 2 = Disagree, 3 = Neutral: the numbers only list the answers
    # 9 beyond a scale of 1 to 5 is a code for something else, whatever its words.
    ranked = sorted(scores.values())
    apart = (ranked[0] < 0 and ranked[1] - ranked[0] > 2) or (ranked[-1] % 10 > 6 and ranked[-1] - ranked[-2] > 1)
    anchored = len(words) < len(scores) and all(scores[text] in ends for text in words) and not apart
    return Scale("numbered levels", scores) if known or anchored else None
