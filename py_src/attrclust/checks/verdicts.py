"""The one word on whether to rely on a cluster."""

from typing import Literal, NamedTuple

from .runner import ClusterChecks
from .stability import CHANCE_LEVEL as CHANCE_LEVEL
from .stability import FAINT as FAINT
from .stability import STABLE

Verdict = Literal["holds", "one-column", "edited", "chance", "recoding", "rival", "faint", "unstable", "level"]
WORDS: dict[Verdict, str] = {
    "holds": "holds up",
    "one-column": "one column only",
    "edited": "edited, not checked",
    "chance": "could be chance",
    "recoding": "a recoding",
    "rival": "explained by another cause",
    "faint": "too faint to rely on",
    "unstable": "unstable",
    "level": "depends on the level",
}
REASONS: dict[Verdict, str] = {
    "holds": "It is beyond chance, and comes back when the rows are resampled.",
    "one-column": "It holds classes of one column, and no link between columns.",
    "edited": "The paper's method checks only the clusters that it found.",
    "chance": "Shuffled columns give links as strong as these.",
    "faint": "Its columns are related, but share too little to measure one thing.",
    "unstable": "Resampled rows often group its columns otherwise.",
    "level": "Resampled rows often group its columns more finely, or with others.",
}


class Doubt(NamedTuple):
    """What the trial of a remedy says against a cluster."""

    reason: str
    cause: str | None = None
    """What explains it. None where that is a matter of meaning."""


def verdict(checks: ClusterChecks, alpha: float | None, doubt: Doubt | None) -> tuple[Verdict, str]:
    """Of a cluster across columns, with the reason. The gravest doubt wins."""
    assert checks.stability is not None
    if checks.chance > CHANCE_LEVEL:
        return "chance", REASONS["chance"]
    if checks.recoding:
        return "recoding", f"{checks.recoding}, so the link is arithmetic, and no discovery."
    if doubt and doubt.cause:
        return "rival", f"Mostly explained by {doubt.cause}. {doubt.reason}"
    if alpha is None or alpha < FAINT:
        return "faint", REASONS["faint"]
    if checks.stability < STABLE:
        return "unstable", REASONS["unstable"]
    if checks.unknown_with is not None:
        return "level", f"Hardly anyone answered both it and F{checks.unknown_with + 1}, so the two may be one."
    if doubt:
        return "level", doubt.reason
    if checks.close_to is not None:
        return "level", f"It is so close to F{checks.close_to + 1} that the two could as well be one cluster."
    return ("level", REASONS["level"]) if checks.depends_on_level else ("holds", REASONS["holds"])
