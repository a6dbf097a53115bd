"""Orders answers between two poles by their grammar: an adverb's strength, a negation, and the pole."""

import re
from functools import cache

from ..base.languages import LANGUAGES
from ..base.languages.language import Language


@cache
def _degrees(language: Language) -> tuple[re.Pattern[str], dict[str, float]]:
    strengths = {word: strength for strength, words in language.degrees.items() for word in words.split("|")}
    words = sorted(strengths, key=len, reverse=True)
    return re.compile(rf"(?<![\w'])({'|'.join(words)})(?![\w'])"), strengths


def _reading(key: str, language: Language) -> tuple[float, str] | None:
    """An answer's strength, below 0 if negated, and its pole."""
    if re.fullmatch(language.middle, key):
        return 0, ""
    pattern, strengths = _degrees(language)
    adverbs = [strengths[word] for word in pattern.findall(key)]
    sizes = [abs(strength) for strength in adverbs if strength != -2]
    negations = sum(strength < 0 for strength in adverbs)
    if len(sizes) > 1 or negations > 1:
        return None
    pole = " ".join(word for word in pattern.sub(" ", key).split() if not re.fullmatch(language.fillers, word))
    if not pole and -2 in adverbs:
        return sizes[0] if sizes else 2, next(word for word in pattern.findall(key) if strengths[word] == -2)
    return ((sizes[0] if sizes else 2) * (-1) ** negations, pole) if pole else None


def _sides(poles: set[str], language: Language) -> tuple[str, set[str]] | None:
    """The family, and those of the poles that are low."""
    for family, pair in language.poles.items():
        low, high = (set(side.split("|")) for side in pair.split(" < "))
        if poles <= low | high:
            return family, low
    plain = min(poles, key=len)
    low = {f"{prefix}{plain}" for prefix in language.prefixes.split("|")}
    return ("degree", low) if poles <= {plain, *low} and len(plain.split()) < 3 else None


def leanings(keys: list[str]) -> tuple[str, list[float]] | None:
    """The family, and how far each answer leans to its high pole, if they all lean differently and both ways."""
    for language in LANGUAGES:
        readings = [reading for key in keys if (reading := _reading(key, language))]
        poles = {pole for _, pole in readings} - {""}
        sides = _sides(poles, language) if poles and len(readings) == len(keys) else None
        if sides:
            values = [-strength if pole in sides[1] else strength for strength, pole in readings]
            if len(set(values)) == len(values) and min(values) < 0 < max(values):
                return sides[0], values
    return None
