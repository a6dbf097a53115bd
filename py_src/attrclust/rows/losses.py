"""Puts into words which rows and columns the analysis has lost, and what would keep them."""

from dataclasses import dataclass, replace

from ..base.changes import Change, Finding, Origin
from ..base.notices import Fix, Level, Notice, counted, listing, quote, quoted
from ..base.settings import Settings
from ..columns.column import Column
from ..rules.missing.gappy import FEWEST_ANSWERS
from .gaps import Kept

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

    def findings(self, missing: str, columns: list[Column], settings: Settings) -> list[Finding]:
        findings: list[Finding] = []
        keeps_all = settings.method == "hierarchical"
        sparse = [column.name for column in columns if column.gappy and _has_usable_answers(column)]
        if sparse and not keeps_all:
            findings.append(_gappy_columns(sparse))
        if self.kept.answered < self.read:
            findings.append(
                self._dropped_rows(missing, len(columns), "guess" if settings.missing == "auto" else "user")
            )
        if self.kept.used < self.kept.answered:
            rows, undo = self.kept.answered - self.kept.used, Fix("Use no weights", {"weights": None})
            message = f"Left out {counted(rows, 'row')} with a weight of 0."
            findings.append(Change("zero-weights", message, (), rows * len(columns), undo, "user", offer=None))
        if self.gappy and missing == "pairwise":
            message = (
                f"{self.complete:,} of {self.read:,} rows are complete. Each correlation uses the rows in which both "
                f"of its columns have a value. The most gaps are in {self.worst}."
            )
            findings.append(Notice("pairwise-correlations", message, self.gappy, "info" if keeps_all else "warning"))
        if self.gappy and missing == "class":
            message = (
                f"Missing values became a class of their own, or for numbers and scales the mean, in {self.worst}."
            )
            cells = sum(column.missing for column in columns if column.name in self.gappy)
            undo = Fix("Leave the gaps", {"missing": "pairwise"})
            findings.append(Change("filled-missing", message, self.gappy, cells, undo, "user", offer=None))
        return findings

    def _dropped_rows(self, missing: str, width: int, origin: Origin) -> Change:
        why = "for a missing value" if missing == "drop" else "with no value in any column used"
        dropped = self.read - self.kept.answered
        message = f"Dropped {dropped:,} of {self.read:,} rows {why}. The most gaps are in {self.worst}."
        if self.constant:
            message += f" All that are left share one value of {quoted(self.constant, 3)}, so a whole subgroup is gone."
        level: Level = "warning" if self.kept.answered < _SAFELY_KEPT * self.read or self.constant else "info"
        undo = Fix("Keep every row", {"missing": "pairwise" if missing == "drop" else "class"})
        change = Change("dropped-rows", message, self.gappy, dropped * width, undo, origin, level=level)
        return change if missing == "drop" else replace(change, offer=None)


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
