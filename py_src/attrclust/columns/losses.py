"""Puts into words which rows and columns the analysis has lost, and what would keep them."""

from dataclasses import dataclass

from ..base.notices import Fix, Level, Notice, counted, listing, quote, quoted
from .column import Column
from .rows import Kept

FEWEST_ANSWERS = 10
"""No correlation is trusted on fewer rows."""
_KEEP = {"missing": "pairwise", "max_missing": 0.9}
_LEAST_SHARE_ANSWERED = 0.1  # what _KEEP lets in
# With more than a tenth of the rows gone, those that are left may be another kind of people.
_SAFELY_KEPT = 0.9
_REASONS_SHOWN = 8


@dataclass(frozen=True)
class Loss:
    read: int
    kept: Kept
    complete: int
    gappy: tuple[str, ...]
    worst: str
    constant: list[str]
    """The columns that vary only in rows that were dropped."""

    def notices(self, missing: str, columns: list[Column], keeps_all: bool) -> list[Notice]:
        notices = []
        sparse = [column.name for column in columns if column.gappy and _has_usable_answers(column)]
        if sparse and not keeps_all:
            notices.append(_gappy_columns(sparse))
        if self.kept.answered < self.read:
            notices.append(self._dropped_rows(missing))
        if self.kept.used < self.kept.answered:
            message = f"Left out {counted(self.kept.answered - self.kept.used, 'row')} with a weight of 0."
            notices.append(Notice("zero-weights", message, level="info"))
        if self.gappy and missing == "pairwise":
            message = (
                f"{self.complete:,} of {self.read:,} rows are complete. Each correlation uses the rows in which both "
                f"of its columns have a value. The most gaps are in {self.worst}."
            )
            notices.append(Notice("pairwise-correlations", message, self.gappy, "info" if keeps_all else "warning"))
        if self.gappy and missing == "class":
            message = (
                f"Missing values became a class of their own, or for numbers and scales the mean, in {self.worst}."
            )
            notices.append(Notice("filled-missing", message, self.gappy, "info"))
        return notices

    def _dropped_rows(self, missing: str) -> Notice:
        why = "for a missing value" if missing == "drop" else "with no value in any column used"
        dropped = self.read - self.kept.answered
        message = f"Dropped {dropped:,} of {self.read:,} rows {why}. The most gaps are in {self.worst}."
        if self.constant:
            message += f" All that are left share one value of {quoted(self.constant, 3)}, so a whole subgroup is gone."
        level: Level = "warning" if self.kept.answered < _SAFELY_KEPT * self.read or self.constant else "info"
        fix = Fix("Keep every row", {"missing": "pairwise"}) if missing == "drop" else None
        return Notice("dropped-rows", message, self.gappy, level, fix)


def _has_usable_answers(column: Column) -> bool:
    """Whether allowing more gaps would bring the column back, with enough answers to correlate."""
    answers = column.rows - column.missing
    return answers >= max(_LEAST_SHARE_ANSWERED * column.rows, FEWEST_ANSWERS)


def _gappy_columns(names: list[str]) -> Notice:
    message = (
        f"Left out {quoted(names, 4)} for gaps. If only some people were asked, or some stopped early, "
        "whole groups of columns may be lost."
    )
    level: Level = "warning" if len(names) > 1 else "info"
    return Notice("gappy-columns", message, tuple(names), level, Fix("Use all the answers", _KEEP))


def most_gaps(gaps: dict[str, int]) -> str:
    return listing([f"{quote(name)} ({count:,})" for name, count in gaps.items()], 4)


def by_reason(excluded: list[Column]) -> list[str]:
    names_of: dict[str, list[str]] = {}
    for column in excluded:
        names_of.setdefault(column.reason, []).append(column.name)
    return [f"{quoted(names)}: {reason}" for reason, names in names_of.items()]


def left_out(columns: list[Column]) -> list[Notice]:
    out = [column for column in columns if column.type == "excluded"]
    if not out:
        return []
    reasons = by_reason(out)
    if len(reasons) > _REASONS_SHOWN:
        reasons = [*reasons[:_REASONS_SHOWN], "…"]
    message = " ".join([f"Left out {counted(len(out), 'column')}.", *reasons])
    return [Notice("excluded-columns", message, tuple(column.name for column in out), "info")]
