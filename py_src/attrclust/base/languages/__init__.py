"""The words that attrclust recognises: data, one file a language. Both reading and typing need them."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache

from . import (
    arabic,
    chinese,
    dutch,
    english,
    french,
    german,
    indonesian,
    italian,
    japanese,
    polish,
    portuguese,
    russian,
    spanish,
    turkish,
)
from .language import Language

_MODULES = (
    *(english, spanish, german, french, portuguese, italian, dutch, polish),
    *(chinese, russian, indonesian, turkish, japanese, arabic),
)
LANGUAGES: tuple[Language, ...] = tuple(module.LANGUAGE for module in _MODULES)
_PLAIN = str.maketrans("łøıةى’´`", "loiهي'''")
# Word processors and phones curl these as they are typed.
STRAIGHT = str.maketrans("‐‑‒–—―−‘’‚‛ʼ´“”„‟", "-------''''''" + '""""')
_LONGEST_NON_ANSWER = 70
# Accents, but not the breve that makes a Russian letter of its own; Arabic vowels and hamzas; marks of direction.
_ACCENTS = re.compile("[\u0300-\u0305\u0307-\u036f\u064b-\u0655\u0640\u200e\u200f]|(?<!\u0438)\u0306")


def fold(text: str) -> str:
    """In lower case, without accents, and with one space between words."""
    text = " ".join(text.casefold().split())
    if text.isascii():
        return text
    return unicodedata.normalize("NFC", _ACCENTS.sub("", unicodedata.normalize("NFD", text))).translate(_PLAIN)


def in_any(part: str) -> str:
    """One pattern for this part of every language."""
    return "|".join(filter(None, (getattr(language, part) for language in LANGUAGES)))


YES, NO, UNSURE = (frozenset(in_any(part).split("|")) for part in ("yes", "no", "unsure"))


@cache
def _non_answer() -> re.Pattern[str]:
    one = in_any("non_answers")
    return re.compile(rf"(?:-?\d+ ?[-=.:) ] ?)?(?:(?:{one}|na\b)\.?(?: ?[/,-] ?| or |$))+")


def is_non_answer(text: str) -> bool:
    key = fold(text)
    return len(key) < _LONGEST_NON_ANSWER and key != "na" and _non_answer().fullmatch(key) is not None


def is_error_cell(key: str) -> bool:
    """Whether a cell in lower case is a spreadsheet's error. In every language, most are #WORD! or #WORD?."""
    if not (key.startswith("#") or key[-4:-3] == ":"):
        return False
    return re.fullmatch(rf"#[¡¿]?[^\W\d_][\w/.\- ]{{1,24}}[!?]|#{{3,}}|{in_any('errors')}", key) is not None


def month_in(text: str) -> int | None:
    """The number of the first month that is named."""
    for word in re.findall(r"[a-z]+", fold(text)):
        for language in LANGUAGES:
            for number, month in enumerate(language.months.split(), 1):
                if re.fullmatch(month, word):
                    return number
    return None


def in_english(text: str) -> Iterator[str]:
    """A band or a rate as English would put it, for each language that has words in it."""
    key = fold(text)
    for language in LANGUAGES:
        if language.english and _any_word(language).search(key):
            translated = key
            for pattern, words in language.english.items():
                translated = re.sub(rf"(?<![a-z])(?:{pattern})(?![a-z])", words, translated)
            yield " ".join(translated.split())


@cache
def _any_word(language: Language) -> re.Pattern[str]:
    return re.compile(rf"(?<![a-z])(?:{'|'.join(language.english)})(?![a-z])")
