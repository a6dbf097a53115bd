"""Decides which numbers stand for "no answer", such as 9 on a scale of 1 to 5, or -99.

With the setting ``missing_codes`` on, a code that the file or the survey tool declares is missing. Any other must
pass three steps:

1. In its own column, it is a usual code and lies apart from the other values (``candidates.py``).
2. If it has one digit, the people who give it do not answer like those at the scale's end (``behaviour.py``).
3. It is clear in several columns. Once any code is, one column is enough for a further code of two digits or more
   (``_shared_codes`` and ``_is_missing``, below).

What fails is used as a real value. ``answers.py`` looks at it again among the typed columns, and may ask.
"""

from collections import Counter, defaultdict
from dataclasses import replace

from ...base.settings import Settings
from ...reading.numbers import number_text
from ...reading.table import Field, Table
from ..rule import Rule
from .behaviour import Behaviour, behaviour_of, count_different
from .candidates import Candidate, candidates_in, has_one_digit

# One column's odd value may be real; a convention shows in several. A real 9 is likelier than a real 999.
_COLUMNS_FOR_ONE_DIGIT = 3
_COLUMNS_FOR_LONGER_CODE = 2


def _detect(table: Table, settings: Settings) -> dict[str, list[float]]:
    """The codes of each column that has any. Step 2 compares columns row by row, so partitions give their first."""
    fields, first_rows = table.fields, (table.first_rows or table).fields
    candidates = [candidate for item in fields if _may_be_numeric(item) for candidate in candidates_in(item)]
    by_name = {item.name: item for item in first_rows}
    candidates = _judged_by_behaviour(_without_steps(candidates), by_name)
    shared = _shared_codes(candidates, by_name)
    guessed: dict[str, list[float]] = defaultdict(list)
    for candidate in candidates:
        if _is_missing(candidate, shared):
            guessed[candidate.column].append(candidate.code)
    return guessed


def _marked(table: Table, guessed: dict[str, list[float]], settings: Settings) -> Table:
    def marked(item: Field) -> Field:
        texts = [*item.missing_codes, *map(number_text, sorted(guessed[item.name]))]
        return replace(item, missing_codes=tuple(dict.fromkeys(texts)))

    return replace(table, fields=[marked(item) if item.name in guessed else item for item in table.fields])


def _may_be_numeric(item: Field) -> bool:
    return item.declared is None or item.declared[0] == "numeric"


def _without_steps(candidates: list[Candidate]) -> list[Candidate]:
    """In a short table, some items of a scale from -3 to 3 lack a step, and their -3 then seems to lie apart."""
    steps = {(each.code, each.high) for each in candidates if each.mirrored}
    return [each for each in candidates if not any(each.code == code and each.high <= top for code, top in steps)]


def _judged_by_behaviour(candidates: list[Candidate], fields: dict[str, Field]) -> list[Candidate]:
    """Step 2. Drops the candidates that behave like answers, and makes clear those that behave like none.

    Where behaviour does not tell, a candidate stays as it is; but a gapless one has nothing else to speak for it.
    """
    alike: dict[tuple[float, bool], list[Candidate]] = defaultdict(list)
    for candidate in candidates:
        alike[candidate.code, candidate.gapless].append(candidate)
    remaining = []
    for (code, _), same_code in alike.items():
        if not has_one_digit(code):
            remaining += same_code
            continue
        behaviour = behaviour_of(same_code, fields)
        if behaviour is Behaviour.LIKE_AN_ANSWER:
            continue
        confirmed = _on_one_scale(same_code) if behaviour is Behaviour.LIKE_NO_ANSWER else set()
        for candidate in same_code:
            if candidate in confirmed:
                remaining.append(replace(candidate, clear=True, adjoins=False))
            elif not candidate.gapless:
                remaining.append(candidate)
    return remaining


def _on_one_scale(candidates: list[Candidate]) -> set[Candidate]:
    """Those with the same ends as most of the others, as a questionnaire's items have.

    Only such items rise together all the way. Among other columns, the very highest value may well go with nothing.
    """
    ends = Counter((candidate.low, candidate.high) for candidate in candidates)
    return {candidate for candidate in candidates if ends[candidate.low, candidate.high] > len(candidates) / 2}


def _shared_codes(candidates: list[Candidate], fields: dict[str, Field]) -> dict[float, tuple[float, float]]:
    """Step 3. The codes that are clear in enough columns, each with the range of those columns' real values."""
    clear: dict[float, list[Candidate]] = defaultdict(list)
    for candidate in candidates:
        if candidate.clear and not candidate.adjoins:
            clear[candidate.code].append(candidate)
    shared = {}
    for code, same_code in clear.items():
        needed = _COLUMNS_FOR_ONE_DIGIT if has_one_digit(code) else _COLUMNS_FOR_LONGER_CODE
        if len(same_code) >= needed and count_different(same_code, fields) >= needed:
            shared[code] = min(each.low for each in same_code), max(each.high for each in same_code)
    return shared


def _is_missing(candidate: Candidate, shared: dict[float, tuple[float, float]]) -> bool:
    if candidate.code in shared:
        # Where 9 is clear after 1 to 5 in three items, it is a code too in a fourth whose answers stop at 4.
        low, high = shared[candidate.code]
        # Weeks 0, 1, 2, 4 and 8 start below those items, so their 8 is another matter.
        starts_alike = candidate.low >= low or not has_one_digit(candidate.code)
        return candidate.clear or (starts_alike and candidate.high <= high)
    # A table that uses 99 throughout uses codes, so a clear 77 is one too, even in a single column.
    table_uses_codes = bool(shared)
    return table_uses_codes and candidate.clear and not has_one_digit(candidate.code)


RULE = Rule("missing-codes", "cells", _detect, _marked, "missing_codes", in_partitions=True)
