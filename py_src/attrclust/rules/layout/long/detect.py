"""Recognises a long table, by its columns' names and by how they depend on each other.

A table with one row for each visit, or for each condition of an experiment, also repeats its people. What sets a long
table apart is one column of results of different kinds, beside one that names the kind.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ....base.settings import Settings
from ....columns.words import words_of
from ....reading.plan import LongColumns
from ....reading.table import Field, Table
from .. import roles
from ..groups import Groups, crossed
from .sample import PeopleSample, people_of
from .visits import names_a_visit

# A table whose names say nothing is looked into only if it is as narrow as a long table usually is.
_WIDEST_UNNAMED = 10
_WIDEST = 300
_LEADING_COLUMNS = 3
_FEWEST_PEOPLE = 3
_FEWEST_UNNAMED_PEOPLE = 10
_MEASURES_A_PERSON = 1.5
_FEWEST_UNNAMED_MEASURES = 3
# Nearly every row has a person, a visit and a measure of its own. The rest are tests that were done again.
_NEARLY_ALL = 0.9
_MOST_UNNAMED_VISITS = 30
# An experiment seldom puts this many people through this many conditions.
_MANY_MEASURES, _MANY_PEOPLE = 5, 20
# Conditions shift a measurement a little. Different quantities hardly overlap: they explain this much of its ranks.
_APART = 0.75
# A timing or a confidence may stand beside each answer. More such columns are a wide table's measurements.
_MOST_UNEXPLAINED = 1
# Each sign of a long table counts as strong or as weak. One strong sign raises the question, and one more settles it.
_STRONG, _WEAK = 2, 1
_ENOUGH_TO_ASK, _ENOUGH_TO_TURN = 2, 3
_WRITTEN_UNIT = re.compile(r"[\w^*µμ.]{0,8}/[\w^µμ./ ]{1,12}|%|mm ?hg|bpm|kg|cm|fl|pg|°[cf]", re.IGNORECASE)


class Guess(NamedTuple):
    columns: LongColumns
    sure: bool


class _Candidate(NamedTuple):
    evidence: int
    distinct_rows: float
    """The share of the rows that the person, the occasion and the measure tell apart."""
    guess: Guess


def find_long(table: Table, settings: Settings) -> Guess | None:
    """The settings' columns are taken as given, and the others are guessed."""
    names, told = [item.name for item in table.fields], is_told_long(settings)
    named = len(names) <= _WIDEST and any(map(roles.MEASURE.fits, names))
    if not (told or named or len(names) <= _WIDEST_UNNAMED):
        return None
    if not (told or named or any(map(_holds_words, table.fields))):
        return None
    for sample in _samples(table, settings):
        candidates = [_candidate(sample, measure, settings) for measure in _measure_columns(sample, settings)]
        ranked = sorted(filter(None, candidates), key=lambda item: (-round(item.distinct_rows, 1), -item.evidence))
        # A test's name is the measure even where its code, or its panel, would tell as many rows apart.
        ranked.sort(key=lambda item: not roles.MEASURE.fits(item.guess.columns.measure))
        ranked.sort(key=lambda item: item.guess.columns.spare_measure is None)
        if ranked:
            return ranked[0].guess
    return None


def is_told_long(settings: Settings) -> bool:
    return any((settings.measure_column, settings.value_column, settings.visit_column, settings.visit))


def _holds_words(item: Field) -> bool:
    labels = item.cells.labels
    return len(labels) >= _FEWEST_UNNAMED_MEASURES and any(map(str.isalpha, "".join(labels[:_MANY_MEASURES])))


def _samples(table: Table, settings: Settings) -> Iterator[PeopleSample]:
    """One for each column that may be the person, the likeliest first."""
    fields = {item.name: item for item in table.fields}
    if settings.case_id:
        yield PeopleSample(table, settings.case_id, people_of(fields[settings.case_id].cells))
        return
    taken = (settings.measure_column, settings.value_column, settings.visit_column)
    names = [name for name in fields if name not in taken]
    named = roles.PERSON.among(names)
    unnamed = [name for name in names if not roles.describes_a_row(name) and _may_identify(fields[name])]
    # Where the patients' own column never repeats, each row is a case, whatever else repeats. "id" may number rows.
    if any(name.casefold() != "id" for name in named):
        unnamed = []
    for name in dict.fromkeys([*named, *roles.SAMPLE.among(names), *unnamed[:_LEADING_COLUMNS]]):
        people = people_of(fields[name].cells)
        fewest = _FEWEST_PEOPLE if name in named else _FEWEST_UNNAMED_PEOPLE
        if fewest <= people.size <= table.rows / _MEASURES_A_PERSON:
            yield PeopleSample(table, name, people)


def _may_identify(item: Field) -> bool:
    numbers = item.cells.numbers
    if numbers is None:
        return len(item.cells.labels) >= _FEWEST_UNNAMED_PEOPLE
    return not (numbers[:100] % 1 > 0).any()


def _measure_columns(sample: PeopleSample, settings: Settings) -> list[str]:
    """Of a code and a name for the same thing, the first is preferred: a word before a number, and then the shorter."""
    if settings.measure_column:
        return [settings.measure_column]
    names = []
    for name in sample.varying:
        if name in (settings.value_column, settings.visit_column) or sample.is_declared_excluded(name):
            continue
        if roles.MEASURE.fits(name) or _may_name_measures(sample, name):
            texts = sample.texts(name)
            are_visits = 2 * sum(map(names_a_visit, texts)) > len(texts)
            if len(texts) > 1 and not are_visits and not sample.is_a_key(name) and not _holds_amounts(sample, name):
                names.append(name)
    return sorted(names, key=lambda name: (sample.holds_numbers(name), max(map(len, sample.texts(name)))))


def _holds_amounts(sample: PeopleSample, name: str) -> bool:
    """A column called "protein" or "symptoms" may hold amounts of it. Numbered measures need a named person."""
    return sample.holds_numbers(name) and not (roles.PERSON.fits(sample.person) or roles.SAMPLE.fits(sample.person))


def _may_name_measures(sample: PeopleSample, name: str) -> bool:
    if any(role.fits(name) for role in (roles.VALUE, roles.UNIT, roles.VISIT, roles.DESIGN, roles.ABOUT_A_RESULT)):
        return False
    # Of two unnamed columns that cross, the one with more values is the person.
    most = min(sample.all_people, len(sample) / _FEWEST_PEOPLE)
    if not _FEWEST_UNNAMED_MEASURES <= sample.groups(name).size <= most:
        return False
    return not (sample.holds_numbers(name) or sample.holds_dates(name))


def _candidate(sample: PeopleSample, measure: str, settings: Settings) -> _Candidate | None:
    """What each other column would be, if this one named the measures."""
    told, measures = is_told_long(settings), sample.groups(measure)
    results = crossed(sample.people, measures)
    if not measures.size or (not told and results.size < _MEASURES_A_PERSON * sample.people.size):
        return None
    others = [name for name in sample.varying if name != measure]
    of_measure = [name for name in others if sample.is_constant_within(name, measures)]
    free = [name for name in others if name not in of_measure]
    date = next((name for name in roles.DATE.among(free) + free if _is_date_of_result(sample, name)), None)
    visit = settings.visit_column or _visit_column(sample, [name for name in free if name != date], results)
    unexplained = _unexplained(sample, [name for name in free if name not in (visit, date)], visit or date)
    values = roles.VALUE.among(sample.names if told else others)
    value = settings.value_column or next(iter([*values, *unexplained]), None)
    if value is None or value == measure:
        return None
    spare = _spare(values) if value in values[:1] else None
    wording = next((name for name in of_measure if _is_wording(sample, name, measures)), None)
    unit = _unit_column(sample, value, of_measure)
    columns = LongColumns(
        sample.person, measure, value, spare, wording, unit, visit, date, _spare_measure(sample, measure)
    )
    distinct_rows = _share_told_apart(sample, results, [visit or date, *roles.QUALIFIER.among(free)])
    evidence = _evidence(sample, columns)
    guess = (
        Guess(columns, True) if told else _judged(sample, columns, evidence, distinct_rows, set(unexplained) - {value})
    )
    return _Candidate(evidence, distinct_rows, guess) if guess else None


def _judged(
    sample: PeopleSample, columns: LongColumns, evidence: int, distinct_rows: float, unexplained: set[str]
) -> Guess | None:
    """None if the table is wide after all. Names and units let a table be less tidy than its shape alone does."""
    has_measure_name = roles.MEASURE.fits(columns.measure)
    has_units = columns.unit is not None and _holds_units(sample, columns.unit)
    tolerated = _MOST_UNEXPLAINED if has_measure_name and roles.VALUE.fits(columns.value) else 0
    is_standard = roles.STANDARD_MEASURE.fits(columns.measure)
    if not (has_units or is_standard) and (not has_measure_name or sample.holds_numbers(columns.measure)):
        # With one row for each visit, a column such as "symptoms" only happens to differ within a person.
        occasions = _share_told_apart(sample, sample.people, [columns.visit or columns.date])
        if occasions * _MEASURES_A_PERSON > 1 or distinct_rows < _NEARLY_ALL or len(unexplained) > tolerated:
            return None
    if evidence < _ENOUGH_TO_ASK:
        return None
    is_plain = has_units or is_standard or len(unexplained) <= tolerated
    # A handful of subjects under a few unnamed conditions is an experiment.
    is_large_enough = has_measure_name or has_units or sample.all_people >= _MANY_PEOPLE
    return Guess(columns, evidence >= _ENOUGH_TO_TURN and is_plain and is_large_enough)


def _share_told_apart(sample: PeopleSample, groups: Groups, names: list[str | None]) -> float:
    for name in filter(None, names):
        groups = crossed(groups, sample.groups(name))
    return groups.size / len(sample)


def _is_date_of_result(sample: PeopleSample, name: str) -> bool:
    # A workbook's or a statistics file's dates may be numbers, which only their name gives away.
    return sample.holds_dates(name) or (roles.DATE.fits(name) and sample.is_declared_excluded(name))


def _visit_column(sample: PeopleSample, free: list[str], results: Groups) -> str | None:
    """By its name, by its texts, or because it alone tells apart the rows of one person and measure."""
    for name in roles.VISIT.among(free):
        if not sample.holds_dates(name):
            return name
    for name in free:
        texts = sample.texts(name)
        if roles.describes_a_row(name) or sample.groups(name).size > _MOST_UNNAMED_VISITS:
            continue
        if 2 * sum(map(names_a_visit, texts)) > len(texts):
            return name
        # A visit holds several of a person's results. A counter of their rows, such as LBSEQ, holds one.
        if _share_told_apart(sample, sample.people, [name]) > _NEARLY_ALL:
            continue
        if results.size < _NEARLY_ALL * len(sample) and crossed(results, sample.groups(name)).size == len(sample):
            return name
    return None


def _unexplained(sample: PeopleSample, free: list[str], occasion: str | None) -> list[str]:
    """The columns that vary from result to result with no known reason; numbers first."""
    occasions = crossed(sample.people, sample.groups(occasion)) if occasion else sample.people
    holds_several = occasions.size * _MEASURES_A_PERSON <= len(sample)
    names = []
    for name in free:
        is_known = roles.describes_a_row(name) or roles.ABOUT_A_RESULT.fits(name) or sample.is_declared_excluded(name)
        if is_known or sample.groups(name).size < 2 or sample.holds_dates(name):
            continue
        if not (holds_several and sample.is_constant_within(name, occasions)):
            names.append(name)
    return sorted(names, key=lambda name: not sample.holds_numbers(name))


def _spare(values: list[str]) -> str | None:
    """CDISC's original results are in other units than its standard ones, and cannot fill their gaps."""
    return next((name for name in values[1:] if not roles.ORIGINAL_VALUE.fits(name)), None)


def _spare_measure(sample: PeopleSample, measure: str) -> str | None:
    """OMOP gives a test that has no standard concept the concept 0, and keeps its local name as the source value."""
    source = words_of(measure).replace("concept id", "source value")
    return next((name for name in sample.names if name != measure and words_of(name) == source), None)


def _unit_column(sample: PeopleSample, value: str, of_measure: list[str]) -> str | None:
    role = roles.ORIGINAL_UNIT if roles.ORIGINAL_VALUE.fits(value) else roles.UNIT
    # A hospital's unit neither follows the measure nor is written like one.
    named = [name for name in role.among(sample.names) if name in of_measure or _holds_units(sample, name)]
    return next(iter(named), None) or next((name for name in of_measure if _holds_units(sample, name)), None)


def _holds_units(sample: PeopleSample, name: str) -> bool:
    texts = sample.texts(name)
    return 3 * sum(_WRITTEN_UNIT.fullmatch(text) is not None for text in texts) > len(texts)


def _is_wording(sample: PeopleSample, name: str, measures: Groups) -> bool:
    is_named = roles.MEASURE.fits(name) or roles.PERHAPS_MEASURE.fits(name)
    return is_named and sample.groups(name).size >= _NEARLY_ALL * measures.size and not sample.holds_numbers(name)


def _evidence(sample: PeopleSample, columns: LongColumns) -> int:
    measures = sample.groups(columns.measure)
    strong = (
        roles.MEASURE.fits(columns.measure),
        roles.VALUE.fits(columns.value),
        columns.unit is not None,
        _lie_apart(sample, columns.value, measures),
    )
    weak = (
        roles.PERHAPS_MEASURE.fits(columns.measure),
        roles.PERSON.fits(columns.person),
        measures.size >= _MANY_MEASURES and sample.all_people >= _MANY_PEOPLE,
    )
    return _STRONG * sum(strong) + _WEAK * sum(weak)


def _lie_apart(sample: PeopleSample, value: str, measures: Groups) -> bool:
    values = sample.cells(value).amounts(sample.decimal)
    rows = np.flatnonzero(~np.isnan(values) & (measures.codes >= 0))
    if len(rows) < _FEWEST_UNNAMED_PEOPLE * measures.size:
        return False
    ordered = np.sort(values[rows])
    ranks = (np.searchsorted(ordered, values[rows]) + np.searchsorted(ordered, values[rows], "right")) / 2
    ranks, codes = ranks - ranks.mean(), measures.codes[rows]
    between = (np.bincount(codes, ranks) ** 2 / np.maximum(np.bincount(codes), 1)).sum()
    return bool(between > _APART * (ranks**2).sum())
