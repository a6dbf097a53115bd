"""Rival explanations: ordinary causes of clusters that are stable, and artefacts all the same.

A rival is a function that looks cheaply for its cause in a run. It returns a notice for each suspicion, with a ``fix``
that is the remedy, and a message that ends by proposing it. ``pipeline.trials`` tries each remedy, and the notice is
shown only if the clusters then change. A person on several rows is noticed while the columns are typed, and
``repeated_rows`` serves its checks.
"""

from collections.abc import Callable

from ...base.notices import Notice
from ..run import Run
from . import acquiescence, confounders, difficulty, reworded_pairs, straight_lining

RIVALS: tuple[Callable[[Run], list[Notice]], ...] = (
    straight_lining.suspicions,
    acquiescence.suspicions,
    difficulty.suspicions,
    confounders.suspicions,
    reworded_pairs.suspicions,
)
