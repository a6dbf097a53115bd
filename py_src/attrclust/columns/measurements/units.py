"""Tells which unit a text after a number names, so that "h", "hrs" and "Stunden" are one."""

import re
from collections.abc import Mapping
from functools import lru_cache

from ...base.languages import fold

_DAY = 86_400
SECONDS = {
    "second": 1,
    "minute": 60,
    "hour": 3_600,
    "day": _DAY,
    "week": 7 * _DAY,
    "month": 30.4375 * _DAY,
    "year": 365.25 * _DAY,
}
# Units that convert, each by its size in its family. Pounds and inches are left for the user.
_FAMILIES: tuple[Mapping[str, float], ...] = (
    SECONDS,
    {"mm": 1, "cm": 10, "m": 1e3, "km": 1e6},
    {"μg": 1, "mg": 1e3, "g": 1e6, "kg": 1e9},
    {"ml": 1, "l": 1e3},
)
# Units that must not be taken for each other. Any other word is a unit too, if the numbers bear that out.
_SPELLINGS = {
    "second": r"s|secs?|se[ckg][ou]nd\w*|sek|сек\w*|秒|detik|saniye",
    "minute": r"mins?|minut\w*|мин\w*|分[钟鐘]?|menit|dakika|dk|دقيقه|دقايق",
    "hour": r"h|hs|hrs?|hours?|std|stunden?|horas?|heures?|or[ae]|uur|uren|godz\w*|timer?|ч|час\w*|个?小[时時]|時間|jam"
    r"|saat|ساعه|ساعات",
    "day": r"d|days?|tagen?|tag|dias?|jours?|giorn[oi]|dag|dagen|dni|dzien|дн\w*|день|天|日|hari|gun|يوم|ايام",
    "week": r"wks?|weeks?|wochen?|semanas?|semaines?|settiman[ae]|weken|ty(dz|g)\w*|нед\w*|周|週間?|minggu|hafta",
    "month": r"mos?|mths?|months?|monat\w*|mes|meses|mois|mes[ei]|maand\w*|mies\w*|мес\w*"
    r"|[个個ヶか]月|bulan|ay|شهر|اشهر",
    "year": r"y|yo|yrs?|years?|jahren?|jahr|anos?|ans?|ann[oi]|jaar|lata?|rok|лет|года?|周?[岁歲]|[歳才年]"
    r"|tahun|thn|yas|yil|سنه|سنوات",
    "kg": r"kgs?|kilo(s|gram\w*)?|кг|公斤|千克|キロ",
    "lb": r"lbs?|pounds?",
    "stone": r"stones?",
    "jin": r"斤",
    "g": r"g|gr|gram\w*|г|克",
    "mg": r"mg|мг",
    "μg": r"[μu]g|mcg",
    "km": r"kms?|kilomet\w+|км|公里",
    "mile": r"mi|miles?",
    "m": r"m|met(er|re|ro)s?|м|米",
    "cm": r"cms?|centimet\w+|см|厘米",
    "mm": r"mm|мм",
    "inch": r"in|inch(es)?",
    "foot": r"ft|feet|foot",
    "ml": r"ml|cc|мл",
    "l": r"l|lit(er|re|ro)s?|л",
    "ms": r"ms|msec",
    "°c": r"[°º] ?c?|℃|c",
    "°f": r"[°º] ?f|℉|f",
    "%": r"%|percent|pct",
    "times": r"x|times?|mal|veces|fois|раза?|次|回",
}
# These follow a number and are no unit: ordinals, multipliers, and halves of the day.
_NO_UNIT = re.compile(
    r"st|nd|rd|th|[a-z]|[ap]\.?m|thousand|mil|mio|million\w*|billion|bn|тыс\w*|млн|万|千|ribu|juta|bin"
)
_PER = re.compile(r"(?:(?:an?|per|each|every|pro|par|por|al|am|в) |/ ?)(\w+)")
_FIRST_WORD = re.compile(r"[^\s/.,]+")
_STEM = 2
UNKNOWN = "?"


@lru_cache(256)
def unit_named(suffix: str) -> str | None:
    """A known unit's name; or ``UNKNOWN`` and the start of the word, which its plural shares; or None."""
    key = fold(suffix)
    if rate := _PER.fullmatch(key):
        return f"/{rate[1]}"  # "a day", "per day" and "/day"
    first_word = _FIRST_WORD.match(key)
    word = first_word[0] if first_word else key
    known = next((unit for unit, spellings in _SPELLINGS.items() if re.fullmatch(spellings, word)), None)
    if known in SECONDS:
        return known  # also in "hours a week" and "h/day"
    if "/" in key:
        return key.replace(" ", "")  # mg/dL is not mg/L
    if known or _NO_UNIT.fullmatch(word):
        return known
    return UNKNOWN + word[:_STEM]


def conversions(unit: str) -> dict[str, float]:
    """The units that convert to this one, itself among them, and how many of it each is."""
    family: Mapping[str, float] = next((sizes for sizes in _FAMILIES if unit in sizes), {unit: 1})
    return {other: size / family[unit] for other, size in family.items()}
