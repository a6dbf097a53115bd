"""Every rule, in the order in which they run.

Stage    Subject  What is decided
sheet    Table    Which rows and columns of the file are data. Names may still repeat.
cases    Table    What one case is, and so what the columns are.
cells    Table    Which values mean no answer. They are added to their field's ``missing_codes``.
column   Untyped  What one column holds. The first reading that fits is taken, and otherwise it holds classes.
answers  Typed    Which further values mean no answer, as the typed columns and the user tell.
columns  Typed    What shows only among the typed columns.
"""

from typing import Any

from ..base.notices import Notice
from ..base.settings import Settings
from . import copies, saved
from .exclusions import identifiers, keys, outcomes, people
from .layout import pairs, records, strays
from .layout.long import rule as long_table
from .missing import answers, codes, gappy
from .rule import Rule, Subject
from .surveys import batteries, export, rankings, unasked
from .values import declared, numbered, readings, ticks

RULES: tuple[Rule[Any, Any], ...] = (
    strays.BLANK_ROWS,
    strays.REPEATED_HEADER,
    strays.WORDING_ROW,
    strays.SUBTOTALS,
    strays.FOOTER,
    export.RULE,
    long_table.RULE,
    # A long table has pairs only once it is turned, and they must be split before rows are averaged.
    pairs.RULE,
    records.RULE,
    codes.RULE,
    # From the most particular reading to the most general.
    declared.RULE,
    readings.EMPTY,
    ticks.RULE,
    readings.TIMES,
    readings.ORDERED,
    identifiers.DATES_IN_TEXT,
    people.RULE,
    readings.CHOICES,
    identifiers.NO_MEASUREMENTS,
    readings.NUMBERS,
    identifiers.BY_NAME,
    readings.POOLED,
    identifiers.FREE_TEXT,
    answers.RULE,
    keys.RULE,
    numbered.RULE,
    batteries.RULE,
    saved.RULE,
    unasked.RULE,
    gappy.RULE,
    rankings.RULE,
    copies.RULE,
    outcomes.RULE,
)


def rules_of(stage: str, settings: Settings) -> list[Rule[Any, Any]]:
    return [rule for rule in RULES if rule.stage == stage and rule.is_on(settings)]


def apply_rules(rules: list[Rule[Any, Any]], subject: Subject, settings: Settings) -> Subject:
    for rule in rules:
        if found := rule.detect(subject, settings):
            subject = rule.apply(subject, found, settings)
    return subject


def not_applied(rules: list[Rule[Any, Any]], first_rows: object, settings: Settings) -> list[Notice]:
    """For a table in partitions: what its first rows suggest that the rules would have done in memory."""
    notices = []
    for rule in rules:
        if not rule.in_partitions and (found := rule.detect(first_rows, settings)):
            message = f"The first rows suggest that the rule {rule.code} would apply, but partitions do not allow it."
            usual = Notice("rule-not-applied", f"{message} Pass a table in memory.", level="info")
            notices.append(rule.if_not_applied(found) if rule.if_not_applied else usual)
    return notices
