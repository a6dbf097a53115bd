"""The record of what was done to the data. Notices, the methods paragraph, the syntax and new rows all follow it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from .aliases import Json
from .notices import Fix, Level, Notice

Origin = Literal["file", "guess", "user"]


@dataclass(frozen=True)
class Change:
    rule: str
    evidence: str
    """What was seen and what was done, in a sentence or two for the user."""
    columns: tuple[str, ...]
    cells: int | None
    """How many were changed or left out. None in partitions, where they are not counted."""
    undo: Fix
    origin: Origin = "guess"
    texts: tuple[str, ...] = ()
    """The changed cells as they were read, if the change is not to whole rows or columns."""
    drops_rows: bool = False
    """Of the file. Whoever scores new rows is warned of that."""
    summary: str = ""
    """Its sentence in a methods paragraph, if it needs one. The columns take the place of {}."""
    level: Level | None = "info"
    """Of its notice. None if it has none of its own."""
    offer: Fix | Literal["undo"] | None = "undo"
    """The notice's fix."""
    notice_code: str = ""
    """Where it is not the rule's."""

    @property
    def code(self) -> str:
        return self.notice_code or self.rule

    def to_notice(self) -> Notice:
        fix = self.undo if self.offer == "undo" else self.offer
        return Notice(self.code, self.evidence, self.columns, self.level or "info", fix)

    def to_dict(self) -> Json:
        told = {"rule": self.rule, "columns": list(self.columns), "cells": self.cells, "evidence": self.evidence}
        return {**told, "undo": self.undo.to_dict(), "origin": self.origin}


Finding = Change | Notice
"""What was done, or what was only noticed. They are kept together, in the order in which they are told."""


def changes_among(findings: Iterable[Finding]) -> list[Change]:
    return [finding for finding in findings if isinstance(finding, Change)]


def notices_of(findings: Iterable[Finding]) -> list[Notice]:
    return [finding.to_notice() if isinstance(finding, Change) else finding for finding in findings if finding.level]


def skipped_rows(rule: str, what: str, cells: int, undo: Fix, origin: Origin = "guess") -> Change:
    return Change(
        rule, f"Skipped {what}.", (), cells, undo, origin, offer=None, notice_code="skipped-rows", drops_rows=True
    )
