"""Orders answers between two poles by their grammar: an adverb's strength, a negation, and the pole."""

import re
from functools import cache

from ..base.languages import LANGUAGES
from ..base.languages.language import Language

# The strengths, in ``Language.degrees``, of a pole with no adverb, and of a plain "not".
_BARE = 2
_NOT = -2
# A pole is a word or two. Anything longer is a sentence.
_MOST_WORDS = 2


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
    sizes = [abs(strength) for strength in adverbs if strength != _NOT]
    negations = sum(strength < 0 for strength in adverbs)
    if len(sizes) > 1 or negations > 1:
        return None
    pole = " ".join(word for word in pattern.sub(" ", key).split() if not re.fullmatch(language.fillers, word))
    size = sizes[0] if sizes else _BARE
    if pole:
        return -size if negations else size, pole
    if _NOT in adverbs:
        # In "definitely not", the negation is itself the pole.
        return size, next(word for word in pattern.findall(key) if strengths[word] == _NOT)
    return None


def _sides(poles: set[str], language: Language) -> tuple[str, set[str]] | None:
    """The family, and those of the poles that are low."""
    for family, pair in language.poles.items():
        low, high = (set(side.split("|")) for side in pair.split(" < "))
        if poles <= low | high:
            return family, low
    plain = min(poles, key=len)
    low = {f"{prefix}{plain}" for prefix in language.prefixes.split("|") if prefix}
    return ("degree", low) if poles <= {plain, *low} and len(plain.split()) <= _MOST_WORDS else None


def leanings(keys: list[str]) -> tuple[str, list[float]] | None:
    """The family, and how far each answer leans to its high pole, if they all lean differently and both ways."""
    for language in LANGUAGES:
        if not language.degrees:
            continue
        readings = [reading for key in keys if (reading := _reading(key, language))]
        poles = {pole for _, pole in readings} - {""}
        sides = _sides(poles, language) if poles and len(readings) == len(keys) else None
        if sides:
            values = [-strength if pole in sides[1] else strength for strength, pole in readings]
            if len(set(values)) == len(values) and min(values) < 0 < max(values):
                return sides[0], values
    return None
