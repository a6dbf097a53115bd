"""Recognises columns that describe no property of the rows: identifiers, dates, free text."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

import numpy as np

from ...base.aliases import Floats
from ...base.notices import Fix, Notice, quote
from ...columns.column import Answers, Column
from ...columns.numeric import distinct_values
from ...columns.words import words_of
from ...reading.numbers import RATING_POINTS
from ..values.untyped import Untyped, reading

_PEOPLE = (
    "patient|pat|pt|subject|u?subj|participant|respondent|record|student|customer|employee|person|member|user"
    "|pa[cz]iente|pacjent|proband|teilnehmer|participante|deelnemer|vpn?|e ?mail(?: address)?"
)
_THINGS = f"{_PEOPLE}|case|serial|study|sample|account|order|invoice|phone|telephone|hospital|nhs|chart|row|ticket|id"
_NUMBER = "no|nr|num|number|code|#|key"
_OF_A_PERSON = rf"(id|{_NUMBER}|numero?|numéro|c[oó]digo|codice)( d[eoiu]l?)? ({_PEOPLE})\w{{0,2}}"
_PERSON = re.compile(rf"({_PEOPLE}) ?(id|{_NUMBER})|{_OF_A_PERSON}|id|pid|mrn")
_IDENTIFIER = re.compile(
    rf"(.* )?(id|uuid|guid|identifier|mrn|ssn|seqn|(u|p|{_THINGS})id( ?(no|nr|num))?)|cpr( ?(nr|no|nummer))?"
    rf"|id (\d+|{_THINGS}|patient\w+)|({_THINGS}) ?({_NUMBER})|{_OF_A_PERSON}"
)
_MAYBE_IDENTIFIER = re.compile(rf"{_THINGS}|nr|#|idx|key|level 0")
# These name an identifier in some tables and a measurement in others.
_EITHER = re.compile(r"no|obs|index|x( \d)?|v1|pt|pat|order|record")
AMOUNT = re.compile(r"(.* )?(age|dose|time|score|weight|height|temp\w*|(year|month|week|day|hour|minute)s?)( .*)?")
_POSTCODE = re.compile(r"(.* )?(zip|zip ?code|post ?code|postal code)")
_DATE_NAME = re.compile(r"(.* )?((?<!to )date|dob|datetime|timestamp|birthdate)( .*)?")
_COMPACT_DATES = (19_000_101, 21_001_231)
# Dates as a spreadsheet's days, as yyyymmdd, and as seconds or milliseconds since 1970.
_DATE_NUMBERS = ((10_000, 60_000), _COMPACT_DATES, (1e8, 4e12))
_TEXTS_SEEN = 200
_FIRST_ROWS = 100
# A few numbers may pass for yyyymmdd by chance.
_FEWEST_COMPACT_DATES = 5
# Up to this many different values may be classes, even under a name such as "site id".
_MOST_CLASSES = 20
# A pattern counts from this many rows; from the smaller number where the name or the place speaks for it too.
_FEWEST_ROWS = 10
_FEWEST_ROWS_IF_SUSPECTED = 3
# Patients are often numbered from 101 or 1001.
_LOWEST_FIRST_PATIENT = 100
# A filtered index keeps at least this share of its numbers.
_LEAST_KEPT_SHARE = 0.1
_NEARLY_ALL = 0.9
# Visits: this many rows a person, in hardly more runs than there are people, or in numbers that hardly differ.
_LEAST_ROWS_A_PERSON = 1.5
_MOST_RUNS_A_PERSON = 1.2
_MOST_VARIATION_OF_VISITS = 0.25
# Classes have short names. Texts are wordy if a third of them are longer than these.
_MOST_WORDS = 3
_MOST_CHARACTERS = 40
# Texts are no classes if more than these are all different, or more than those mostly so. Wordy ones need fewer.
_MOST_ALL_DIFFERENT = 4
_MOST_MOSTLY_DIFFERENT = 10
_FEWEST_WORDY = 8
_WORDY_SHARE_GIVEN_ONCE = 0.6
# A few people may be entered twice by mistake. With fewer people than this share of the rows, it is the design.
_PEOPLE_FOR_EACH_ROW = 0.8
_BY_NAME = "An identifier, by its name."


def is_identifier(name: str) -> bool:
    return bool(_IDENTIFIER.fullmatch(words_of(name)))


class _Numbers:
    """A numeric column under suspicion. Each public method is a rule."""

    def __init__(self, column: Column, answers: Answers, first: bool) -> None:
        assert column.values is not None
        self._column, self._all, self._answers, self._first = column, column.values, answers, first
        self._name, (self._low, self._high) = words_of(column.name), column.extremes
        self._named, self._unnamed = bool(_IDENTIFIER.fullmatch(self._name)), answers.field.unnamed
        self._either = bool(_EITHER.fullmatch(self._name))
        self._padded = any(re.fullmatch(r"0\d{2,}", text) for text in answers.texts[:_TEXTS_SEEN] if text[:1] == "0")
        maybe = self._either or self._unnamed or _MAYBE_IDENTIFIER.fullmatch(self._name)
        self._suspected = bool(self._named or self._padded or maybe)
        self.whole = len(self._all) > 2 and not column.notation["unit"] and not (self._all[:_FIRST_ROWS] % 1 > 0).any()

    @cached_property
    def _values(self) -> Floats:
        return self._all[~self._column.absent] if self._column.missing else self._all

    @cached_property
    def _earliest(self) -> float:
        """A database writes 0 for no date."""
        return self._low or float(self._values[self._values > 0].min(initial=self._high))

    def _varied(self) -> bool:
        return distinct_values(self._column, 2 if _PERSON.fullmatch(self._name) else _MOST_CLASSES) is None

    def named_dates(self) -> bool:
        if not _DATE_NAME.fullmatch(self._name):
            return False
        return any(self._high <= end and start <= self._earliest for start, end in _DATE_NUMBERS)

    def compact_dates(self) -> bool:
        """Such as 20240131, and enough of them to be sure."""
        if not (_COMPACT_DATES[0] <= self._high <= _COMPACT_DATES[1] and _COMPACT_DATES[0] <= self._earliest):
            return False
        days = np.unique(self._values[self._values > 0][:_TEXTS_SEEN])
        valid = np.isin(days % 100, range(1, 32)).all() and np.isin(days // 100 % 100, range(1, 13)).all()
        return len(days) >= _FEWEST_COMPACT_DATES and bool(valid)

    def padded_codes(self) -> bool:
        return self._padded and not self._named and self._varied()

    def named_identifier(self) -> bool:
        return bool(self._named or _POSTCODE.fullmatch(self._name)) and self._varied()

    def saved_index(self) -> bool:
        return self._unnamed and self._first and len(np.unique(self._values)) == len(self._values)

    def running_number(self) -> bool:
        values = self._values
        if len(values) < _FEWEST_ROWS_IF_SUSPECTED or self._high - self._low != len(values) - 1:
            return False
        if not (np.diff(values) == 1).all():
            return False
        starts_a_list = self._low in (0, 1) or (self._first and self._low >= _LOWEST_FIRST_PATIENT)
        return self._suspected or (len(values) >= _FEWEST_ROWS and starts_a_list and not AMOUNT.fullmatch(self._name))

    def running_with_gaps(self) -> bool:
        """R names a saved index X, and rows that were filtered out leave gaps in it."""
        if not self._suspected or self._column.name == "x":
            return False
        dense = len(self._values) >= _FEWEST_ROWS and len(self._values) > _LEAST_KEPT_SHARE * self._high
        return dense and bool(np.diff(self._values).min() == 1)

    def nearly_all_different(self) -> bool:
        leads = self._first and self._name in ("no", "obs", "pt", "pat", "order", "record")
        if not self._suspected or self._unnamed or (self._either and not leads):
            return False
        least = _FEWEST_ROWS_IF_SUSPECTED if self._named or self._padded or self._first else _FEWEST_ROWS
        return len(np.unique(self._values)) >= max(least, _NEARLY_ALL * len(self._values))

    def repeated_person(self) -> bool:
        """More values than a rating has, and either in runs or equally often, as the visits of one person are."""
        if not re.fullmatch(_PEOPLE, self._name):
            return False
        counts = np.unique(self._values, return_counts=True)[1]
        in_runs = np.count_nonzero(np.diff(self._values)) < _MOST_RUNS_A_PERSON * len(counts)
        equally_often = counts.std() < _MOST_VARIATION_OF_VISITS * counts.mean()
        repeats = len(counts) > RATING_POINTS and counts.mean() > _LEAST_ROWS_A_PERSON
        return bool(repeats and (in_runs or equally_often))


_WHOLE_NUMBER_RULES: dict[Callable[[_Numbers], bool], str] = {
    _Numbers.padded_codes: "Codes with leading zeros: an identifier.",
    _Numbers.named_identifier: _BY_NAME,
    _Numbers.saved_index: "A saved index: no name, and a different whole number in every row.",
    _Numbers.running_number: "A running number: it goes up by one from row to row.",
    _Numbers.running_with_gaps: "A running number with gaps: named like one, and rising from row to row.",
    _Numbers.nearly_all_different: "An identifier: named like one, and different in nearly every row.",
    _Numbers.repeated_person: "An identifier: a person's number, on several rows each.",
}


def as_dates(untyped: Untyped) -> Column:
    reason = "Dates or times. To use them, turn them into an age or a duration."
    return untyped.left_out("dates", reason, cause="Dates or times.")


def no_attribute(column: Column, untyped: Untyped, identifies: bool | None = None) -> Column:
    """An excluded column may identify the rows, as a first one of different texts does, or show that they repeat."""
    answers, name = untyped.answers, words_of(column.name)
    is_a_key = untyped.is_first and len(answers.texts) == answers.rows
    column = replace(column, identifies=is_a_key if identifies is None else identifies)
    if not (_PERSON.fullmatch(name) or re.fullmatch(_PEOPLE, name)):
        return column
    numbers = answers.numbers
    people = len(answers.texts) + (0 if numbers is None else len(np.unique(numbers[~np.isnan(numbers)])))
    if not 1 < people < _PEOPLE_FOR_EACH_ROW * answers.total:
        return column
    message = (
        f"{quote(answers.name)} has {people:,} different values in {answers.total:,} rows, so rows seem to repeat the "
        "same cases. Links then look surer than they are."
    )
    fix = Fix("Use each one's mean", {"case_id": answers.name, "repeats": "mean"})
    return replace(column, repeats_people=True).noting(Notice("repeated-cases", message, (answers.name,), fix=fix))


def _no_measurements(untyped: Untyped) -> Column | None:
    """By the first rule that holds. Being all different is not enough."""
    if untyped.numbers is None:
        return None
    numbers = _Numbers(untyped.numbers, untyped.answers, untyped.is_first)
    if numbers.named_dates() or numbers.compact_dates():
        return no_attribute(as_dates(untyped), untyped, False)
    why = next((why for rule, why in _WHOLE_NUMBER_RULES.items() if numbers.whole and rule(numbers)), None)
    return no_attribute(untyped.left_out("numeric-identifiers", why), untyped, True) if why else None


def _named_like_an_identifier(untyped: Untyped) -> Column | None:
    answers = untyped.answers
    count, name = len(answers.texts), words_of(answers.name)
    alone = bool((answers.counts == 1).all())
    named = _IDENTIFIER.fullmatch(name) and (count > _MOST_CLASSES or alone or _PERSON.fullmatch(name))
    perhaps = count > _MOST_CLASSES and _MAYBE_IDENTIFIER.fullmatch(name)
    if count <= 2 or not (named or perhaps):
        return None
    return no_attribute(untyped.left_out("named-identifiers", _BY_NAME), untyped, True)


def _free_text(untyped: Untyped) -> Column | None:
    answers = untyped.answers
    count, texts = len(answers.texts), answers.texts[:_TEXTS_SEEN]
    once = int((answers.counts == 1).sum())
    wordy = sum(len(text.split()) > _MOST_WORDS or len(text) > _MOST_CHARACTERS for text in texts) > len(texts) / 3
    all_different = once == count and count > _MOST_ALL_DIFFERENT
    mostly_different = count > _MOST_MOSTLY_DIFFERENT and count > answers.total / 2 and once > count / 2
    scattered = all_different or mostly_different
    if wordy and (scattered or (count >= _FEWEST_WORDY and once > _WORDY_SHARE_GIVEN_ONCE * count)):
        why = "Free text: long answers that seldom repeat."
    elif scattered:
        why = "An identifier or free text: most rows have a value of their own."
    else:
        return None
    return no_attribute(untyped.left_out("free-text", why), untyped)


DATES_IN_TEXT = reading("dates", lambda untyped: as_dates(untyped) if untyped.holds_dates else None)
NO_MEASUREMENTS = reading("numeric-identifiers", _no_measurements)
BY_NAME = reading("named-identifiers", _named_like_an_identifier)
FREE_TEXT = reading("free-text", _free_text)
