"""Rival explanations: ordinary causes of clusters that are stable, and artefacts all the same.

A rival is a function that looks cheaply for its cause in a run. It returns a ``Suspicion`` for each sign of it, whose
notice has the remedy as its ``fix``. ``pipeline.trials`` tries each remedy. The notice is a caution only if the cause
explains a cluster; a remedy that merely gives other clusters is a reading.
"""

from collections.abc import Callable

from . import acquiescence, confounders, difficulty, drift, reworded_pairs, straight_lining
from .causes import Searched, Suspicion

RIVALS: tuple[Callable[[Searched], list[Suspicion]], ...] = (
    drift.suspicions,
    straight_lining.suspicions,
    acquiescence.suspicions,
    difficulty.suspicions,
    confounders.suspicions,
    reworded_pairs.suspicions,
)
