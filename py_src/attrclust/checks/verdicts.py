"""The one word on whether to rely on a cluster."""

from typing import Literal

from .runner import ClusterChecks
from .stability import STABLE

Verdict = Literal["holds", "one-column", "edited", "chance", "rival", "faint", "unstable", "level"]
WORDS: dict[Verdict, str] = {
    "holds": "holds up",
    "one-column": "one column only",
    "edited": "edited, not checked",
    "chance": "could be chance",
    "rival": "may be an artefact",
    "faint": "too faint to rely on",
    "unstable": "unstable",
    "level": "depends on the level",
}
_REASONS: dict[Verdict, str] = {
    "holds": "It is beyond chance, and comes back when the rows are resampled.",
    "one-column": "It holds classes of one column, and no link between columns.",
    "edited": "The checks were made before your moves.",
    "chance": "Shuffled columns give links as strong as these.",
    "rival": "It changes once the caution's remedy is taken.",
    "faint": "Its columns are related, but share too little to measure one thing.",
    "unstable": "Its columns often part when the rows are resampled.",
    "level": "When the rows are resampled, it often splits or joins another cluster.",
}
CHANCE_LEVEL = 0.05
FAINT = 0.6
"""Under this alpha, the members share too little for a score: the usual lower limit for exploratory work."""


def verdict(checks: ClusterChecks, alpha: float | None, falls_to_rival: bool) -> Verdict:
    """Of a cluster as the method gave it, across columns. The gravest doubt wins."""
    assert checks.stability is not None
    if falls_to_rival:
        return "rival"
    if checks.chance > CHANCE_LEVEL:
        return "chance"
    if alpha is None or alpha < FAINT:
        return "faint"
    if checks.stability < STABLE:
        return "unstable"
    return "level" if checks.depends_on_level else "holds"


def reason(code: Verdict, checks: ClusterChecks | None) -> str:
    if code == "level" and checks and checks.close_to is not None:
        return f"It is so close to F{checks.close_to + 1} that the two could as well be one cluster."
    return _REASONS[code]
