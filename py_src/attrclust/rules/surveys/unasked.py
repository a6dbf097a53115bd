"""Tells "nothing ticked" from "never saw the question". Taking one for the other links unrelated questions."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, groupby

import numpy as np

from ...base.aliases import Bools
from ...base.changes import Change, Finding
from ...base.notices import Fix, Notice, column_fix, counted, quote, quoted
from ...base.settings import Settings
from ...columns.column import Column
from ...reading.plan import Gate
from ...reading.table import EMPTY, Field, gated
from ..rule import Rule
from ..typed import Typed
from ..values.ticks import are_marks

# The question that decides who sees another lies near it, or among the survey's own first columns, such as Finished.
_NEAR = 15
_SURVEYS_OWN_COLUMNS = 10
# Weaker signs count only from the few questions just before, and those with few answers.
_JUST_BEFORE = 4
_MOST_SCREEN_ANSWERS = 4
_MOST_CLASSES = 12
_STEM = re.compile(r"(.+?)[_. ]+[^_. ]+")
_FEWEST_BOXES = 3
# The chance that so many rows would all be empty, were they like the rest.
_BY_CHANCE = 1e-3
# Two answers together must explain this share of the empty rows.
_EXPLAINED_BY_TWO = 0.75
# Two questions are shown together if being empty in one correlates this much with being empty in the other.
_TOGETHER = 0.6
# Fewer rows than this, or a smaller share of the table, show no pattern.
_FEWEST_ROWS = 10
_LEAST_DROP_OUTS = 0.05
# A skip is suspected under an answer that holds this many of the empty rows, with hardly a tick.
_FEWEST_SUSPECT_ROWS = 20
_SUSPECT_SHARE = 0.6
_EMPTY_ROWS_FOR_EACH_SLIP = 30
_STANDARD_ERRORS = 2
_BLANK = frozenset({"", "na", "n/a"})


def _detect(typed: Typed, settings: Settings) -> tuple[dict[str, Column], list[Finding]] | None:
    """Each multi-choice question, missing in the rows that did not see it; and what is told of that."""
    fields, columns = typed.table.fields, typed.columns
    named, marked = {item.name: item for item in fields}, {}
    lost: dict[str, Bools] = {}
    screens: dict[str, None] = {}
    doubts: dict[str, list[str]] = {}
    for places in _questions(columns):
        boxes = columns[places.start : places.stop]
        if not (empty := _empty(fields, columns, places)).any():
            continue
        several = len(boxes) > 1 or len(boxes[0].choices) > 1
        ticks = boxes[0].type == "multi-choice" and not _is_flag(boxes[0])
        branches = list(_branches(places, fields, columns, empty)) if several and ticks else []
        gates = (*fields[places[0]].gates, *_drop_out(places[-1], fields, columns), *branches)
        unasked = empty & gated(gates, named, len(empty)) if ticks else np.zeros(len(empty), bool)
        if several and not branches and (why := _suspicion(places, fields, columns, empty, unasked)):
            doubts.setdefault(why, []).extend(column.name for column in boxes)
        if not unasked.any():
            continue
        answered = (name for gate in branches for name, texts in gate if not texts <= _BLANK)
        screens |= dict.fromkeys(name for name in answered if not named[name].declared or named[name].choices)
        for place, column in zip(places, boxes, strict=True):
            lost[column.name] = unasked
            marked[column.name] = _without(column, unasked, gates, fields[place].among(EMPTY))
    return (marked, [*_changes(lost, list(screens)), *_warnings(doubts)]) if lost or doubts else None


def _is_flag(column: Column) -> bool:
    """A mark such as Y, or a blank. Like 0, the blank is an answer that somebody may have meant."""
    return len(column.choices) == 1 and are_marks(list(column.choices))


def _questions(columns: list[Column]) -> Iterator[range]:
    """Each multi-choice column; and as one question, three or more neighbours that are one checkbox each.

    Flags, and columns of 0 and 1, are checkboxes only if their names start alike, as Q5_1 and Q5_2 do.
    """

    def kind(place: int) -> tuple[str, str] | None:
        column = columns[place]
        if len(column.choices) == 1 and column.type == "multi-choice" and not _is_flag(column):
            return "labels", ""
        binary = column.type == "numeric" and column.extremes == (0, 1) and not column.missing
        flag = column.type == "multi-choice" and _is_flag(column)
        stem = _STEM.fullmatch(column.name) if binary or flag else None
        return (column.type, stem[1]) if stem else None

    for shared, group in groupby(range(len(columns)), kind):
        places = list(group)
        if shared and len(places) >= _FEWEST_BOXES:
            yield range(places[0], places[-1] + 1)
            continue
        for place in places:
            if columns[place].type == "multi-choice" and not _is_flag(columns[place]):
                yield range(place, place + 1)


def _empty(fields: list[Field], columns: list[Column], places: range) -> Bools:
    boxes = [columns[place] for place in places]
    if boxes[0].values is not None:
        return np.asarray(np.logical_and.reduce([column.values == 0 for column in boxes]))
    return np.asarray(np.logical_and.reduce([fields[place].among(EMPTY) & ~columns[place].absent for place in places]))


def _without(column: Column, unasked: Bools, gates: tuple[Gate, ...], empty: Bools) -> Column:
    assert column.codes is not None
    codes = np.where(unasked, -1, column.codes).astype(column.codes.dtype)
    blanks = bool((empty & (codes >= 0)).any())
    findings = tuple(finding for finding in column.findings if blanks or finding.code != "blank-choices")
    return replace(column, codes=codes, gates=gates, findings=findings)


def _changes(lost: dict[str, Bools], screens: list[str]) -> list[Change]:
    """A skip that is guessed from the answers alone is a warning, since "none of these" can look the same."""
    if not lost:
        return []
    rows = int(np.logical_or.reduce(list(lost.values())).sum())
    verb = "seems" if len(lost) == 1 else "seem"
    cause = f"depending on {quoted(screens, 3)}" if screens else "as after a skip, a drop-out or a form never opened"
    message = (
        f"{quoted(lost, 4)} {verb} not to have been shown in {counted(rows, 'row')}, {cause}. "
        "There, no tick counts as missing and not as “no”."
    )
    fix = Fix("Count as unticked", {"not_asked": False})
    summary = "Unticked boxes were treated as missing where {} had not been shown."
    cells = sum(int(unasked.sum()) for unasked in lost.values())
    return [
        Change("not-asked", message, tuple(lost), cells, fix, summary=summary, level="warning" if screens else "info")
    ]


def _warnings(doubts: dict[str, list[str]]) -> list[Notice]:
    """One for all the questions, which gives the first one's reason."""
    if not doubts:
        return []
    why, names = next(iter(doubts.items()))
    every = tuple(name for columns in doubts.values() for name in columns)
    message = (
        f"Hardly anyone has a tick in {quoted(names, 3)} {why}. That counted as “no”. If those people never saw "
        "the question, a cluster of it may show only that: make their cells missing in the file."
    )
    return [Notice("possible-skip", message, every, fix=column_fix("Leave out", every, type="excluded"))]


def _suspicion(places: range, fields: list[Field], columns: list[Column], empty: Bools, unasked: Bools) -> str | None:
    """Where a question looks skipped, though that is too unsure to act on: 0 may be an answer, or a few did tick."""
    if columns[places[0]].values is not None or _is_flag(columns[places[0]]):
        named = {item.name: item for item in fields}
        left = gated(tuple(_drop_out(places[-1], fields, columns)), named, len(empty))
        if left.sum() >= max(_FEWEST_ROWS, _LEAST_DROP_OUTS * len(empty)) and empty[left].all():
            return "among those who answered nothing after it"
    rest, empty = ~empty, empty & ~unasked
    for other in _screens(places, fields, columns):
        ticks, blanks = (
            np.bincount(other.cells.codes[rows], minlength=len(other.cells.labels)) for rows in (rest, empty)
        )
        for label, few, many in zip(other.cells.labels, ticks.tolist(), blanks.tolist(), strict=True):
            holds_the_empty = many >= max(_FEWEST_SUSPECT_ROWS, _SUSPECT_SHARE * empty.sum())
            others_tick = rest.sum() > empty.sum() - many
            if holds_the_empty and others_tick and few <= many / _EMPTY_ROWS_FOR_EACH_SLIP:
                return f"where {quote(other.name)} is {quote(label)}"
    return None


def _screens(places: range, fields: list[Field], columns: list[Column]) -> list[Field]:
    """The questions of a few answers just before this one."""
    before = range(max(0, places[0] - _JUST_BEFORE), places[0])
    used = [fields[place] for place in before if columns[place].type != "excluded"]
    return [item for item in used if item.cells.numbers is None and len(item.cells.labels) <= _MOST_SCREEN_ANSWERS]


def _drop_out(place: int, fields: list[Field], columns: list[Column]) -> list[Gate]:
    """Nothing is answered from here on."""
    later = [column for column in columns[place + 1 :] if column.type != "excluded" or column.gappy]
    plain = [column for column in later if column.type != "multi-choice"]
    if len(later) < 2 or not any(column.missing < len(fields[0].cells) / 2 for column in plain):
        return []
    return [tuple((column.name, EMPTY | _BLANK) for column in later)]


def _branches(places: range, fields: list[Field], columns: list[Column], empty: Bools) -> Iterator[Gate]:
    """The answers to other questions under which this one is always empty, far beyond chance."""
    ticked, column = ~empty & ~columns[places[0]].absent, columns[places[0]]
    share, explained = empty.sum() / max(1, empty.sum() + ticked.sum()), False
    near = set(range(min(_SURVEYS_OWN_COLUMNS, len(fields))))
    near.update(range(max(0, places[0] - _NEAR), min(len(fields), places[-1] + _NEAR)))
    for place in sorted(near - set(places)):
        other, screen = fields[place], columns[place]
        if place > places[0] and screen.ticks is not None and _empty_by_chance(column, empty):
            continue
        if len(screen.choices) > 1 and _alike(empty, other.among(EMPTY)):
            yield ((other.name, EMPTY),)
        texts, shut = _never_ticked(other, screen, ticked, empty)
        if not shut or share**shut >= _BY_CHANCE:
            continue
        # An answer that merely goes with few ticks leaves most of the empty rows unexplained.
        explains_most = shut >= empty.sum() / 2
        # A blank, or the survey tool's own column such as Finished, is no answer that could merely go with them.
        is_no_answer = texts <= _BLANK or other.declared is not None
        if explains_most or is_no_answer:
            explained = explained or explains_most
            yield ((other.name, texts),)
    if not explained:
        yield from _two_answers(_screens(places, fields, columns), ticked, empty, share)


def _two_answers(screens: list[Field], ticked: Bools, empty: Bools, empty_share: float) -> Iterator[Gate]:
    """A follow-up may be shown after a yes to either of two questions, so that only two noes shut it."""
    combined = _MOST_SCREEN_ANSWERS**2
    for a, b in combinations(screens, 2):
        pairs = a.cells.codes * _MOST_SCREEN_ANSWERS + b.cells.codes
        never_ticked = np.bincount(pairs[ticked], minlength=combined) == 0
        blanks = np.where(never_ticked, np.bincount(pairs[empty], minlength=combined), 0)
        if blanks.max() >= _EXPLAINED_BY_TWO * empty.sum() and empty_share ** blanks.max() < _BY_CHANCE**2:
            answers = zip((a, b), divmod(int(blanks.argmax()), _MOST_SCREEN_ANSWERS), strict=True)
            yield tuple((item.name, frozenset({item.cells.labels[code].strip().casefold()})) for item, code in answers)


def _empty_by_chance(column: Column, empty: Bools) -> bool:
    """Whether as many rows are empty as unrelated boxes would leave so. Then none of them needs a skip."""
    if column.ticks is None or len(column.choices) < 2:
        return False
    rows = column.sizes.sum()
    expected = float(np.prod(1 - column.sizes @ (column.ticks > 0) / rows))
    return bool((empty.sum() / rows - expected) ** 2 < _STANDARD_ERRORS**2 * expected * (1 - expected) / rows)


def _alike(empty: Bools, other: Bools) -> bool:
    """Whether two questions are empty together so often that they must be shown together."""
    both, count = int((empty & other).sum()), len(empty)
    spread = empty.std() * other.std()
    return both >= _FEWEST_ROWS and bool(spread and both / count - empty.mean() * other.mean() > _TOGETHER * spread)


def _never_ticked(other: Field, column: Column, ticked: Bools, empty: Bools) -> tuple[frozenset[str], int]:
    """The other column's texts beside which nothing is ever ticked, and in how many rows."""
    cells = other.cells
    keys = [label.strip().casefold() for label in cells.labels]
    ticks, blanks = (np.bincount(cells.codes[rows] + 1, minlength=len(keys) + 1)[1:] for rows in (ticked, empty))
    options = [[i for i, key in enumerate(keys) if key in _BLANK]]
    if column.ticks is not None and column.codes is not None:
        # A follow-up is shown to those who ticked one choice.
        level = np.zeros(len(keys), np.intp)
        level[cells.codes] = column.codes
        options += [np.flatnonzero(~np.append(option > 0, False)[level]).tolist() for option in column.ticks.T]
    elif cells.numbers is None and len(keys) <= _MOST_CLASSES:
        options.append([i for i in range(len(keys)) if not ticks[i] and blanks[i] > 2])
    best = max(
        (option for option in options if not ticks[option].any()), key=lambda option: blanks[option].sum(), default=[]
    )
    return frozenset(keys[i] for i in best), int(blanks[best].sum())


RULE = Rule("not-asked", "columns", _detect, lambda typed, found, _: typed.changed(found[0], *found[1]), "not_asked")
