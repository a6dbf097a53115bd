"""English, with the months and totals of some languages that have no file of their own."""

from .language import Language

_NON_ANSWER = (
    r"(i )?(do not|don'?t) know|dk|not sure|unsure|not applicable|does(n'?t| not) apply"
    r"|no (answer|opinion|response|data)|(prefer|rather) not (to )?(say|answer)|refused|declined( to answer)?|unknown"
    r"|(can'?t|cannot) (say|choose)|not (assessed|recorded|asked|answered|known|stated)|missing|n/a"
    r"|i (prefer|would rather) not to (say|answer)|not (sure|relevant|displayed)"
    r"|unable to (say|rate|judge)|no experience|no basis (to|for) (judge|judge?ment|rat(e|ing))"
    r"|not (available|avail|ascertained|ascertainable|collected|measured|done|performed|tested|obtained|reported"
    r"|provided|given|specified|documented|determined|evaluated|evaluable|in universe)|unavailable|inapplicable|refusal"
    r"|no (information|reply|result|value)|(legitimate|valid|logical) skip|skipped|(data|value|system|user)[ -]missing"
    r"|missing (data|value)s?|data not available|(do not|don'?t|can'?t|cannot) (remember|recall)"
)
_MILD = "somewhat|slightly|mildly|fairly|quite|moderately|partly|a little|tend to|mostly"


def _bipolar(low: str, high: str, extreme: str, middle: str) -> list[str]:
    """The usual scales between two poles, shortest first."""
    strong = extreme.split("|")
    mild = _MILD.split("|")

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
# Adverbs before any one word, as in "No problems" to "Extreme problems". "~" stands for that word.
_GRADED = [
    "* no ~ < minimal ~|very mild ~ < slight ~|a little ~ < mild ~|some ~ < moderate ~ < severe ~|a lot of ~"
    " < very severe ~ < extreme ~",
    "* not at all ~|not ~|not ~ at all < not very ~|not so ~ < slightly ~|a little ~ < somewhat ~"
    " < moderately ~|fairly ~ < ~|quite ~ < very ~ < extremely ~|completely ~",
]
# Lowest level first; "|" joins wordings of one level. The first scale that holds every answer is taken.
_SCALES = {
    "agreement": _bipolar("disagree", "agree", "strongly|completely|totally|definitely", _MIDDLE),
    "satisfaction": [
        *_bipolar("dissatisfied|unsatisfied", "satisfied", "very|extremely|completely|highly", _MIDDLE),
        *_bipolar("unhappy", "happy", "very|extremely", _MIDDLE),
    ],
    "frequency": [
        "never < sometimes < always",
        "never < sometimes < often|usually < always",
        "never < rarely|seldom < sometimes|occasionally < often|frequently|usually < always|very often|almost always",
        "never < sometimes < about half the time < most of the time < always",
        "none of the time < a little of the time < some of the time < most of the time < all of the time",
        "not at all < several days < more than half the days|over half the days|more than half of the days"
        " < nearly every day",
        "never < almost never < sometimes < fairly often < very often",
        "never < less than monthly < monthly < weekly < daily|daily or almost daily",
        "rarely or none of the time < some or a little of the time < occasionally or a moderate amount of time"
        " < most or all of the time",
        "* at no time|none of the time < some of the time < less than half of the time < more than half of the time"
        " < a good bit of the time < most of the time < all of the time",
        "* never < almost never|very rarely|hardly ever < rarely|seldom < occasionally < sometimes < fairly often"
        " < often|frequently < very often|very frequently < usually|most of the time < almost always < always",
    ],
    "severity": [
        "none|absent|normal < mild|slight < moderate < severe < very severe|extreme|critical|profound",
        "* none|absent|normal < minimal|very mild < slight < mild < moderate < moderately severe|marked < severe"
        " < very severe < extreme|critical|life threatening",
    ],
    "likelihood": _bipolar("unlikely", "likely", "very|extremely|highly", _MIDDLE),
    "difficulty": _bipolar("difficult|hard", "easy", "very|extremely", _MIDDLE),
    "change": _bipolar("worse", "better", "much|a lot|very much", "about the same|the same|same|no change|unchanged"),
    "quality": [
        "very poor|very bad|terrible < poor|bad < fair|average|acceptable|neutral < good < excellent",
        "very poor|very bad|terrible < poor|bad < fair|average|acceptable|neutral < good < very good < excellent",
    ],
    "degree": [
        "* not at all < very little < a little|a little bit|slightly < somewhat|some"
        " < moderately|a moderate amount|a fair amount < quite a bit|quite a lot|much"
        " < a lot|very much|very < extremely|a great deal|completely",
        "* not at all|none at all|none < a little < some < a moderate amount < a lot < a great deal",
        "* not at all < to a very small extent < to a small extent|to a little extent < to some extent"
        " < to a moderate extent < to a great extent|to a large extent < to a very great extent|to a very large extent",
        "* not at all important|not important at all < unimportant|not important < of little importance"
        " < slightly important < somewhat important < moderately important|of average importance|fairly important"
        " < important < very important < extremely important|essential|absolutely essential",
        "* not true|not at all true|not true at all < hardly true|rarely true < somewhat true|sometimes true"
        " < moderately true < often true|mostly true < certainly true|very true|exactly true < always true",
        *_GRADED,
    ],
    "certainty": [
        "* definitely not|definitely no < probably not|probably no < might or might not|possibly|maybe|perhaps"
        " < probably|probably yes < very probably < definitely|definitely yes",
        "no < maybe|sometimes|partly|somewhat < yes",
    ],
    "education": [
        "* no formal education|no schooling < less than high school|primary|primary school|primary education"
        " < some high school < high school|high school graduate|high school diploma|high school or equivalent"
        "|secondary|secondary school|secondary education < some college|some college, no degree"
        " < associate degree|associate's degree|2 year degree < bachelor's degree|bachelor's|bachelor|college graduate"
        "|4 year degree|undergraduate degree|tertiary|university < master's degree|master's|master|graduate degree"
        "|postgraduate degree|postgraduate < professional degree < doctorate|doctoral degree|phd"
    ],
    "amount": [
        "* much too little|far too little < too little < slightly too little|a bit too little < about right|just right"
        " < slightly too much|a bit too much < too much < much too much|far too much",
        "* much less than usual < less than usual|less so than usual < same as usual|about the same as usual"
        " < more than usual|more so than usual|better than usual < much more than usual",
        "not at all < no more than usual < rather more than usual < much more than usual",
    ],
    "level": [
        "very low < low < medium|moderate|normal|average|middle|intermediate < high < very high",
        "* -|0|negative|neg < +/-|±|trace < +|1+ < ++|2+ < +++|3+ < ++++|4+",
    ],
}

LANGUAGE = Language(
    yes="yes|y|true|checked|selected",
    no="no|n|false|unchecked|not selected",
    non_answers=_NON_ANSWER,
    months="jan|januar[yi]? feb|februar[yi]? mar|march|marts? apr|april ma[yj] jun[ei]? jul[yi]? aug|augusti? "
    "sept?|september o[ck]t|o[ck]tober nov|november dec|december",
    totals="(grand )?(totals?|sum|mean|average|median)|i alt|gennemsnit",
    errors=r"#n/a|#getting_data|err:\d{3}|#i/t|#saknas",
    unsure="not sure|unsure",
    scales=_SCALES,
    grades="no|not < slight|slightly|mild < some < moderate|moderately < a lot of < severe|severely < "
    "extreme|extremely|unable|cannot|confined",
    degrees={
        4: "extremely|completely|totally|definitely|absolutely|entirely|fully|very strongly",
        3: "very|strongly|highly|much|far|a lot",
        1.5: "moderately|mostly|quite|fairly|mainly|largely|probably",
        1: "somewhat|slightly|a little|a bit|mildly|rather|partly|partially|tend to",
        -1: "not very|not so|not too",
        -2: "not|do not|don't",
        -4: "not at all",
    },
    poles={
        "quality": "poor|bad < good",
        "accuracy": "false|untrue < true",
        "support": "oppose|opposed < support|favor|favour",
        "feeling": "negative < positive",
        "amount": "below average < above average",
        "change": "worse|decreased|lower|less < better|improved|increased|higher|more",
        "use": "useless < useful",
    },
    prefixes="un|dis|in|im|ir",
    middle=rf"neither .*|neutral\W.*|{_MIDDLE}|average|about the same|no change|mixed",
    fillers="i|am|it|is",
)
