"""Whether varimax, from random starts, finds a better optimum than the paper's rotation."""

import numpy as np

from ...base.aliases import Floats, Json, Progress
from ...base.notices import Notice, counted
from ..solution import RULES
from .rotation import Rotation, varimax
from .rules import find_clusters

# Enough to tell two optima apart.
_PRECISION = 1e-7


def restart(rotation: Rotation, starts: int, rng: np.random.Generator, progress: Progress) -> Json:
    """Whether a random start reaches a higher varimax criterion, and whether that changes the clusters."""
    best, count = rotation, rotation.loadings.shape[1]
    # A single factor cannot be rotated.
    attempts = starts if count > 1 else 0
    for done in range(attempts):
        progress("Restarting the rotation", done / starts)
        candidate = varimax(rotation.loadings @ np.linalg.qr(rng.standard_normal((count, count)))[0], _PRECISION)
        if candidate.criterion > best.criterion + _PRECISION:
            best = candidate

    def partition(loadings: Floats, rule: str) -> set[frozenset[int]]:
        return set(map(frozenset, find_clusters(loadings, rule).values()))

    return {
        "starts": starts,
        "criterion": rotation.criterion,
        "best_criterion": best.criterion,
        "changes_clusters": {
            rule: partition(best.loadings, rule) != partition(rotation.loadings, rule) for rule in RULES
        },
    }


def restart_notice(outcome: Json) -> Notice:
    starts = counted(outcome["starts"], "random start")
    if outcome["best_criterion"] == outcome["criterion"]:
        return Notice("rotation-confirmed", f"{starts} found no better rotation.", level="info")
    criteria = f"{outcome['best_criterion']:.5f} against {outcome['criterion']:.5f}"
    better = f"{starts} found a better rotation (criterion {criteria})"
    changed = [rule for rule in RULES if outcome["changes_clusters"][rule]]
    if not changed:
        return Notice("rotation-confirmed", f"{better}, with the same clusters.", level="info")
    return Notice(
        "better-rotation",
        f"{better}, with other clusters under the {' and the '.join(changed)} rule. The paper's rotation is shown; "
        "rely on the clusters with high stability.",
    )
