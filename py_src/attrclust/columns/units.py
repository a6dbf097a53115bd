"""Puts amounts in several units on one scale: months before years, 500k before 1M, monthly before twice a week."""

import re

_DAY = 86_400
_SECONDS: dict[str, float] = {
    "s|secs?|seconds?": 1,
    "mins?|minutes?": 60,
    "h|hrs?|hours?": 3_600,
    "d|days?": _DAY,
    "w|wks?|weeks?": 7 * _DAY,
    "mos?|mths?|months?": 30.4375 * _DAY,
    "y|yrs?|years?": 365.25 * _DAY,
}
_AMOUNTS = {"k|thousand": 1e3, "million|mio|mn": 1e6, "billion|bn|b": 1e9}
_OTHERS = "m|[kcm]m|[km]?g|lbs?|oz|ml|l|miles?|ft|feet"
_UNIT = re.compile(rf"(?<![^\W\d])(?:{'|'.join([*_SECONDS, *_AMOUNTS, _OTHERS])})(?![^\W\d])")
_FILLER = re.compile("to|and|or|than|plus|more|over|above|up|less|under|below|(old|high|great|long|few|young|low)er")
PER = re.compile(r"(?:\b(?:an?|per|each|every) |/ ?)(hour|day|night|week|month|year)\b")
_A_YEAR = {"day": 365.0, "week": 52.0, "fortnight": 26.0, "month": 12.0, "year": 1.0}
# "Less than weekly" only has to sort before "weekly".
_NUDGE = 0.01
_TIMES = {"once": 1, "twice": 2, "once or twice": 1.5, "a few": 3, "several": 3.5, "multiple": 3.5}
_PERIODIC = {"daily": "day", "weekly": "week", "fortnightly": "fortnight", "monthly": "month", "yearly": "year"}
_RATE = re.compile(
    rf"(?:about )?(?P<less>less (?:often )?than )?(?P<more>more than |at least )?"
    rf"(?:(?P<word>{'|'.join(_TIMES)})|(?P<low>\d+)(?: ?(?:-|–|to|or) ?(?P<high>\d+)|\+| or more)?)"
    rf"(?: (?:times?|days?)|x)?(?: an?| per| each|/) ?(?P<period>{'|'.join(_A_YEAR)})"
    r"(?: or (?:(?P<fewer>less)|(?P<oftener>more)))?"
)


def yearly(answer: str) -> float | None:
    """About how many times a year an answer in lower case means, exactly enough to order such answers."""
    if answer in ("never", "not at all"):
        return 0.0
    answer = re.sub(rf"\b(?:{'|'.join(_PERIODIC)})\b", lambda word: f"once a {_PERIODIC[word[0]]}", answer)
    rate = _RATE.fullmatch(answer.replace("every ", "once a "))
    if not rate:
        return None
    times = _TIMES[rate["word"]] if rate["word"] else (float(rate["low"]) + float(rate["high"] or rate["low"])) / 2
    if rate["less"] or rate["fewer"]:
        times *= 1 - _NUDGE
    elif rate["more"] or rate["oftener"]:
        times *= 1 + _NUDGE
    return times * _A_YEAR[rate["period"]]


def unit_in(text: str) -> str:
    """A known unit, or else the start of the first word that could be one, so that its plural is the same."""
    if known := _UNIT.search(text):
        return known[0]
    return next((f"{word[:2]}…" for word in re.findall(r"[^\W\d]+", text) if not _FILLER.fullmatch(word)), "")


def is_time(unit: str) -> bool:
    return _size(unit, _SECONDS) is not None


def _size(unit: str, table: dict[str, float]) -> float | None:
    return next((size for pattern, size in table.items() if re.fullmatch(pattern, unit)), None)


def sizes(units: set[str]) -> dict[str, float] | None:
    """How many of the smallest unit each one is; None if they do not convert. A bare number has the unit ""."""
    named = units - {""}
    amounts = {unit: _size(unit, _AMOUNTS | {"m": 1e6}) for unit in named}
    if named - {"m"} and all(amounts.values()):
        return {"": 1.0} | {unit: size or 1.0 for unit, size in amounts.items()}
    if len({unit.removesuffix("s") for unit in named}) < 2:
        return dict.fromkeys(units, 1.0)
    # Beside hours, m is minutes; beside days or years, months.
    short = all((_size(unit, _SECONDS) or 0) < _DAY for unit in named)
    times = {unit: _size({"m": "min" if short else "mo"}.get(unit, unit), _SECONDS) or 0.0 for unit in named}
    least = min(times.values())
    if not least:
        return None
    bare = {"": 1.0} if least == max(times.values()) else {}
    return bare | {unit: size / least for unit, size in times.items()}
