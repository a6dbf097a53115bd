"""Every rule, in the order in which they run.

=========  ===========  ==========================================================================
Stage      Subject      What is decided
=========  ===========  ==========================================================================
sheet      ``Table``    Which rows and columns of the file are data. Names may still repeat.
cases      ``Table``    What one case is, and so what the columns are.
=========  ===========  ==========================================================================
"""

from typing import Any

from ..base.notices import Notice
from ..base.settings import Settings
from .layout import pairs, records, strays
from .layout.long import rule as long_table
from .rule import Rule, Subject
from .surveys import export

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
)


def apply_rules(stage: str, subject: Subject, settings: Settings) -> Subject:
    for rule in RULES:
        if rule.stage == stage and (found := rule.find(subject, settings)):
            subject = rule.apply(subject, found, settings)
    return subject


def not_applied(stage: str, first_rows: object, settings: Settings) -> list[Notice]:
    """For a table in partitions: what its first rows suggest that the rules would have done in memory."""
    notices = []
    for rule in RULES:
        if rule.stage == stage and not rule.in_partitions and (found := rule.find(first_rows, settings)):
            message = f"The first rows suggest that the rule {rule.code} would apply, but partitions do not allow it."
            usual = Notice("rule-not-applied", f"{message} Pass a table in memory.", level="info")
            notices.append(rule.if_not_applied(found) if rule.if_not_applied else usual)
    return notices
