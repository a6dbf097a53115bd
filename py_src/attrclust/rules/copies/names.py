"""What two columns' names say about one being a copy of the other."""

from functools import lru_cache

from ...columns.words import words_of

_SUMMARIES = {"mean", "avg", "average", "median", "med", "min", "minimum", "max", "maximum", "first", "last"}
_FORMS = {"r", "rev", "reversed", "recoded", "rec", "code", "cd", "num", "n", "label", "lbl", "text", "txt", "name"}
_FORMS |= {"log", "log2", "log10", "ln", "sqrt", "z"}


def extends(name: str, other: str) -> bool:
    """As "q1_r" and "q1R" extend "q1". "q12" does not."""
    return name != other and name.startswith(other) and not name[len(other) :].strip("_. ").isdigit()


def are_related(a: str, b: str) -> bool:
    return extends(a, b) or extends(b, a) or _without(a, _FORMS | _SUMMARIES) == _without(b, _FORMS | _SUMMARIES)


def are_summaries(a: str, b: str) -> bool:
    """As "albumin_mean" and "albumin_max" are."""
    return _without(a, _SUMMARIES) == _without(b, _SUMMARIES)


def _without(name: str, words: set[str]) -> list[str]:
    return [word for word in _words(name) if word not in words]


@lru_cache(4_096)
def _words(name: str) -> tuple[str, ...]:
    return tuple(words_of(name).split())
