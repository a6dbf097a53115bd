"""Orders levels that belong to a common answer scale."""

import re
from dataclasses import dataclass

from .column import spelling

NON_ANSWERS = re.compile(
    r"(i )?(do not|don'?t) know|dk|not sure|unsure|not applicable|does(n'?t| not) apply|no (answer|opinion|response)"
    r"|prefer not to (say|answer)|refused|declined( to answer)?|unknown|(can'?t|cannot) say|not (assessed|recorded)"
)


def _bipolar(low: str, high: str, extreme: str, middle: str) -> list[str]:
    """The usual scales between two poles, shortest first."""
    strong, mild = extreme.split("|"), ["somewhat", "slightly", "mildly", "fairly", "quite", "moderately", "partly"]

    def level(adverbs: list[str], poles: str) -> str:
        return "|".join(f"{a} {p}|{p} {a}" for a in adverbs for p in poles.split("|"))

    pairs = [(a, b) for a in low.split("|") for b in high.split("|")]
    middle += "".join(f"|neither {a} {or_} {b}|neither {b} {or_} {a}" for a, b in pairs for or_ in ("nor", "or"))
    steps = {
        "plain": [(level(strong, low), level(strong, high)), (low, high)],
        "mild": [(level(strong, low), level(strong, high)), (level(mild, low), level(mild, high))],
        "both": [(level(strong, low), level(strong, high)), (low, high), (level(mild, low), level(mild, high))],
        "two extremes": [(level(a, low), level(a, high)) for a in (["extremely", "completely"], ["very"], mild)],
        "two mild": [(level(a, low), level(a, high)) for a in (strong, ["moderately", "mostly"], ["slightly"])],
    }
    return [
        " < ".join([a for a, _ in sides] + centre + [b for _, b in sides[::-1]])
        for sides in steps.values()
        for centre in ([], [middle])
    ]


_MIDDLE = "neutral|neither|undecided|uncertain|not sure|unsure"
_DEGREE = "not at all {0}|not {0}|not {0} at all < slightly {0}|not very {0}|not so {0}|a little {0} < " + (
    "moderately {0}|somewhat {0}|fairly {0} < {0} < very {0} < extremely {0}"
)
# Lowest level first; "|" joins wordings of one level. The first scale that holds every answer is taken.
_FAMILIES = {
    "agreement": _bipolar("disagree", "agree", "strongly|completely|totally|definitely", _MIDDLE),
    "satisfaction": [
        *_bipolar("dissatisfied|unsatisfied", "satisfied", "very|extremely|completely|highly", _MIDDLE),
        *_bipolar("unhappy", "happy", "very|extremely", _MIDDLE),
    ],
    "frequency": [
        "never < rarely|seldom < sometimes|occasionally < often|frequently|usually < always|very often|almost always",
        "never < sometimes < about half the time < most of the time < always",
        "none of the time < a little of the time < some of the time < most of the time < all of the time",
        "not at all < several days < more than half the days < nearly every day",
        "never < almost never < sometimes < fairly often < very often",
        "never < less than monthly < monthly < weekly < daily|daily or almost daily",
        "* never < almost never|very rarely|hardly ever < rarely|seldom < occasionally < sometimes < fairly often"
        " < often|frequently < very often|very frequently < usually|most of the time < almost always < always",
        "* never < yearly|once a year < a few times a year < less than once a month < monthly|once a month"
        " < a few times a month|several times a month < weekly|once a week < a few times a week|several times a week"
        " < daily|every day|once a day < several times a day",
    ],
    "severity": [
        "none|absent|normal|no pain < mild|slight|mild pain < moderate|moderate pain < severe|severe pain"
        " < very severe|extreme|critical|profound",
        "* none|absent|normal < minimal|very mild < slight < mild < moderate < moderately severe|marked < severe"
        " < very severe < extreme|critical|life threatening",
    ],
    "likelihood": _bipolar("unlikely", "likely", "very|extremely|highly", _MIDDLE),
    "difficulty": _bipolar("difficult|hard", "easy", "very|extremely", _MIDDLE),
    "quality": [
        "very poor|very bad|terrible < poor|bad < fair|average|acceptable|neutral < good < very good < excellent",
    ],
    "degree": [
        "* not at all < very little < a little|a little bit|slightly < somewhat < moderately < quite a bit|quite a lot"
        " < a lot|very much|very < extremely|a great deal",
        *(
            f"* {_DEGREE.format(word)}"
            for word in ("important", "satisfied", "likely", "confident", "useful", "helpful")
        ),
    ],
    "level": [
        "very low < low < medium|moderate|normal|average|middle|intermediate < high < very high",
        "* -|negative < +/-|±|trace < +|1+ < ++|2+ < +++|3+ < ++++|4+",
    ],
}
_WORDINGS = {word for scales in _FAMILIES.values() for scale in scales for word in re.split(r" < |\||\* ", scale)}
# Two answers, such as "high" and "normal", are too little to recognise the other families by.
_KNOWN_BY_TWO = ("agreement", "satisfaction", "frequency", "severity")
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
    return key in _WORDINGS or bool(NON_ANSWERS.fullmatch(key) or _NUMBERED.fullmatch(key))


def find_scale(texts: list[str]) -> Scale | None:
    if not all(map(could_be_on_a_scale, texts)):
        return None
    keys = {text: _key(text) for text in texts}
    answers = {text: key for text, key in keys.items() if not NON_ANSWERS.fullmatch(key)}
    # "Not sure" is a scale's middle if it has no other, and otherwise no answer.
    middles = {text: key for text, key in keys.items() if key in ("not sure", "unsure")}
    with_middle = _on_a_scale(answers | middles) if middles else None
    if with_middle and len(set(with_middle.scores.values())) == len(with_middle.scores):
        return with_middle
    return _on_a_scale(answers) or _numbered(answers)


def _on_a_scale(keys: dict[str, str]) -> Scale | None:
    wanted = set(keys.values())
    if not wanted <= _WORDINGS:
        return None
    for family, scales in _FAMILIES.items():
        if len(wanted) < (2 if family in _KNOWN_BY_TWO else 3):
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
    known = _on_a_scale(words) or (len(words) < len(scores) and all(scores[text] in ends for text in words))
    return Scale("numbered levels", scores) if known else None
