"""Reads a column whose cells each list several choices."""

import re
from collections import Counter
from itertools import pairwise

import numpy as np

from ..base.changes import Change
from ..base.limits import check_attribute_count
from ..base.notices import column_fix, counted, quote
from ..base.settings import ColumnSettings
from ..reading.numbers import could_be_choice_codes, parse
from ..reading.table import NOTHING_TICKED
from .classes import OTHER, ROWS_FOR_EACH_TYPED_ANSWER, ROWS_OF_A_COMMON_ANSWER, pooling
from .column import Answers, Column, spelling

# The rarer a mark is inside a choice, the earlier it is tried.
SEPARATORS = ("┋", "│", "¦", "•", "\n", ";", "；", "|", "、", ",", "，", "،")
# These also stand in units, ratios and genotypes, and need more evidence.
_WEAK_SEPARATORS = ("/", "+", "&")
_FEWEST_WEAK_CHOICES = 3
# These may stand inside a choice as well.
_ALSO_INSIDE = (",", "，", "、", "،", "/", "&")
_TEXTS_SEEN = 2_000
_MOST_CHOICES = 60
# Most of what the cells list must recur. The rest was typed under "Other".
_RECURRING_SHARE = 0.6
_FEWEST_TYPED = 3


def find_separator(answers: Answers, decimal: str) -> str | None:
    """What stands between the choices, if the cells combine a small set of them."""
    texts, tool = [text.strip() for text in answers.texts[:_TEXTS_SEEN]], answers.field.separators
    if all(re.fullmatch(r"[\d,]+", text) for text in texts):
        # 2,5 is a number unless the tool, a longer list or the file's decimal point says otherwise.
        listed = could_be_choice_codes(texts) and all(len(text) < 3 or "," in text for text in texts)
        if listed and (tool == (",",) or any(text.count(",") > 1 for text in texts)):
            return ","
        return "," if listed and decimal == "." and recombine([text.split(",") for text in texts]) else None
    separators = tool or (*SEPARATORS, *_WEAK_SEPARATORS)
    everything = "".join(texts)
    for separator in separators:
        if separator not in everything:
            continue
        lists = split_choices(texts, separator, bool(tool))
        if recombine(lists) and (separator not in _WEAK_SEPARATORS or _stand_alone(lists)):
            return separator
    return None


def _stand_alone(lists: list[list[str]]) -> bool:
    """Whether the parts are words that are also whole answers, unlike the mg of mg/dL or the G of A/G."""
    combined = [parts for parts in lists if len(parts) > 1]
    words = {part for parts in combined for part in parts}
    alone = {parts[0] for parts in lists if len(parts) == 1}
    if any(len(set(parts)) < len(parts) for parts in combined) or any(map(parse, words)):
        return False
    return min(len(combined), len(words)) >= _FEWEST_WEAK_CHOICES and len(words & alone) >= 2


def recombine(lists: list[list[str]]) -> bool:
    """Whether the parts recur as choices do. "Smith, Ann" and "Yes, often" keep their parts in fixed places."""
    lists = [[spelling(part) for part in parts] for parts in lists if parts]
    uses = Counter(part for parts in lists for part in set(parts))
    roaming = {parts[0] for parts in lists} & {part for parts in lists for part in parts[1:]}
    recurring = [count for count in uses.values() if count > 1]
    return bool(roaming) and 1 < len(recurring) <= _MOST_CHOICES and sum(recurring) >= _RECURRING_SHARE * uses.total()


def _split(pattern: str, text: str) -> list[str]:
    """A mark inside brackets is no separator."""
    if ")" not in text and "）" not in text:
        return re.split(pattern, text)
    parts, start = [], 0
    for match in re.finditer(rf"[(（][^()（）]*[)）]|({pattern})", text):
        if match[1]:
            parts.append(text[start : match.start()])
            start = match.end()
    return [*parts, text[start:]]


def split_choices(texts: list[str], separator: str, exact: bool = False) -> list[list[str]]:
    """Each text's choices. ``exact`` tells that a survey tool wrote the separator, and no person."""
    # Qualtrics puts no space after the commas between choices, so ", " is inside one.
    tight = separator == "," and (exact or _has_two_kinds_of_comma(texts))
    pattern = r",(?! )" if tight else re.escape(separator)
    lists = [[part.strip() for part in _split(pattern, text) if part.strip()] for text in texts]
    if separator.strip() not in _ALSO_INSIDE:
        return lists
    joints = _joints(lists, texts, separator.strip())
    joined = []
    for parts in lists:
        choices = parts[:1]
        for pair in pairwise(parts):
            if pair in joints:
                choices[-1] += joints[pair] + pair[1]
            else:
                choices.append(pair[1])
        joined.append(choices)
    return joined


def _has_two_kinds_of_comma(texts: list[str]) -> bool:
    """Whether "," stands between choices and ", " inside them. People use both, but before the same words."""
    everything = "\n".join(texts)
    after_tight, after_spaced = (set(re.findall(rf",{space}([^\s,]+)", everything)) for space in ("", " "))
    first_words = {text.replace(",", " ").partition(" ")[0] for text in texts}
    return bool(after_tight & first_words and after_spaced) and after_spaced.isdisjoint(after_tight | first_words)


def _joints(lists: list[list[str]], texts: list[str], mark: str) -> dict[tuple[str, str], str]:
    """The neighbouring parts that are one choice with the mark inside it, each with the text between them."""
    uses = Counter(part for parts in lists for part in parts)
    pairs = Counter(pair for parts in lists for pair in pairwise(parts))
    starts = {parts[0] for parts in lists if parts}
    ends = {parts[-1] for parts in lists if parts}
    # "Pain, mild" and "Pain, severe": no cell ends after Pain, and what follows it never starts one.
    unfinished = uses.keys() - ends - {a for a, b in pairs if b in starts}
    continuing = uses.keys() - starts - {b for a, b in pairs if a in ends}
    everything = "\n".join(texts)
    joints = {}
    for (a, b), count in pairs.items():
        always_together = count == uses[a] and count == uses[b]
        one_phrase = a in unfinished and b in continuing
        # Seen once, two parts may be neighbours by chance, unless the second reads on in lower case.
        if (always_together or one_phrase) and (count > 1 or b[0].islower()) and not b.isdigit():
            between = re.search(rf"{re.escape(a)}(\s*{re.escape(mark)}\s*){re.escape(b)}", everything)
            joints[a, b] = between[1] if between else mark
    return joints


def choice_column(answers: Answers, chosen: ColumnSettings, separator: str | None) -> Column:
    """A blank cell has nothing ticked; a missing token is missing."""
    answers = answers.as_text()
    item, changes = answers.field, []
    if item.choices:
        lists = [list(item.choices[text]) for text in answers.texts]
    else:
        marks = (mark for mark in (*item.separators, *SEPARATORS) if any(mark in text for text in answers.texts))
        separator = separator or next(marks, ";")
        lists = split_choices(answers.texts, separator, bool(item.separators))
    keys = [[spelling(part, chosen.match_case) for part in parts] for parts in lists]
    names: dict[str, str] = {}
    uses: Counter[str] = Counter()
    for ticked, parts, count in zip(keys, lists, answers.counts.tolist(), strict=True):
        uses.update(dict.fromkeys(ticked, count))
        for key, part in zip(ticked, parts, strict=True):
            names.setdefault(key, part)
    if respelled := {part for parts in lists for part in parts}.difference(names.values()):
        message = f"In {quote(item.name)}, choices that differ only in case were merged."
        texts = tuple(text for text, parts in zip(answers.texts, lists, strict=True) if respelled.intersection(parts))
        undo = column_fix("Keep upper and lower case apart", [item.name], match_case=True)
        cells = answers.rows_of(texts)
        changes.append(Change("merged-spellings", message, (item.name,), cells, undo, texts=texts, offer=None))
    typed = set() if item.choices or chosen.keep_rare else _typed(uses)
    if typed:
        changes.append(pooling(item.name, [names[key] for key in sorted(typed)], sum(uses[key] for key in typed)))
        names = {key: name for key, name in names.items() if key not in typed} | {OTHER: OTHER}
    check_attribute_count({item.name: len(names)})
    places = {key: place for place, key in enumerate(names)}
    ranking = not (item.choices or typed) and _is_ranking(keys, len(names))
    ticks = np.zeros((len(lists) + 1, len(names)), float if ranking else bool)
    for row, ticked in enumerate(keys):
        ticks[row, [places.get(key, -1) for key in ticked]] = np.arange(1, len(ticked) + 1)
    codes = answers.codes(list(range(len(lists))))
    blank = item.cells.where([not label.strip() for label in item.cells.labels])
    if blank.any() and not (item.choices or ranking) and "" not in (chosen.missing or ()):
        codes[blank] = len(lists)
        message = f"In {quote(item.name)}, {counted(int(blank.sum()), 'blank cell')} counted as nothing ticked."
        fix = column_fix("Treat blanks as missing", [item.name], missing=[*(chosen.missing or ()), ""])
        changes.append(Change("blank-choices", message, (item.name,), int(blank.sum()), fix, texts=("",)))
    reason = f"Cells list any of {counted(len(names), 'choice')}, separated by {quote(separator or '')}."
    if ranking:
        reason = f"A ranking: cells list all {len(names)} choices, and each one's place is an attribute."
    return Column(
        item.name,
        "multi-choice",
        "A tick or a blank." if len(names) == 1 else reason,
        codes=codes,
        levels=(*answers.texts, NOTHING_TICKED),
        choices=tuple(names.values()),
        ticks=ticks,
        findings=tuple(changes),
        notation={"separator": separator or ";"},
        ranking=ranking,
    )


def _typed(uses: Counter[str]) -> set[str]:
    """The choices that people wrote in, if there are several beside the form's own."""
    rare = {key for key, count in uses.items() if count <= max(1, uses.total() // ROWS_FOR_EACH_TYPED_ANSWER)}
    common = sum(count >= ROWS_OF_A_COMMON_ANSWER for count in uses.values())
    return rare if len(rare) >= _FEWEST_TYPED and common >= 2 else set()


def _is_ranking(lists: list[list[str]], choices: int) -> bool:
    complete = all(len(listed) == choices and len(set(listed)) == choices for listed in lists)
    return complete and choices > 2 and len(lists) > 2


def choice_parts(text: str, separator: str, known: tuple[str, ...]) -> list[str]:
    """One cell's choices, where some of the ``known`` ones have the separator inside them."""
    whole_choices = []
    for choice in sorted((choice for choice in known if separator.strip() in choice), key=len, reverse=True):
        text, count = re.subn(re.escape(choice), "", text, flags=re.IGNORECASE)
        if count:
            whole_choices.append(choice)
    return whole_choices + [part.strip() for part in text.split(separator) if part.strip()]
