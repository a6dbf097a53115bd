"""A made-up table for the page to analyse while its user looks for a file.

A browser runs WebAssembly slowly until it has seen which parts are busy, and Python has patterns to compile. Nothing
can interrupt Python, so the work comes in short steps, and the page stops asking for them once it has a file.
"""

import json
import math
import pickle
from collections.abc import Callable
from functools import partial

import numpy as np

from ..base.settings import load
from ..checks.runner import run_checks
from ..exports.document import document
from ..pipeline.stages import Pipeline, job_of
from .editor import editor_view
from .picture import picture

_ROWS = 250
# Enough copies of the rows for the file to be read as large ones are.
_COPIES_IN_A_LARGE_FILE = 20
# After so many large files, the browser has compiled the loops that read them.
_LARGE_FILES = 3
_CLUSTERS = 4
_ITEMS = 5
# Enough gaps for the rules of layout to look at the table, and so to compile their patterns.
_GAPS = 0.025
# Enough for the browser to compile the loops that only a wide table keeps busy.
_MANY_CLUSTERS = 50


def rehearse(checks: bool) -> bool:
    """Takes the next step of the checks' rehearsal, or of the analysis's. Returns whether any is left."""
    steps = _CHECK_STEPS if checks else _ANALYSIS_STEPS
    if steps:
        steps.pop(0)()
    return bool(steps)


def _analyse(method: str, copies: int = 1, clusters: int = _CLUSTERS) -> None:
    pipeline = Pipeline(_table(copies, clusters))
    run = pipeline.run(load(method=method))
    json.dumps([document(run), editor_view(pipeline), picture(run)[0]])


def _try_rivals() -> None:
    pipeline = Pipeline(_questionnaire())
    pipeline.try_explanations(pipeline.run(load(method="hierarchical")))


def _check(table: Callable[[], bytes]) -> None:
    run = Pipeline(table()).run(load(method="hierarchical"))
    run_checks(pickle.loads(pickle.dumps(job_of(run))))


def _answer(value: float, prefix: str) -> str:
    return f"{prefix}{min(max(round(value) + 3, 1), 5)}"


def _table(copies: int = 1, clusters: int = _CLUSTERS) -> bytes:
    """Clusters of three columns each. Of the last six, three are nominal and three are ratings."""
    rng, width = np.random.default_rng(0), 3 * clusters
    values = np.tile(rng.standard_normal((_ROWS, clusters)), 3) + rng.standard_normal((_ROWS, width))
    header = ",".join(f"v{place}" for place in range(width)) + "\n"
    lines = [
        ",".join([*(f"{value:.3f}" for value in row[:-6]), *map(_answer, row[-6:], ["k", ""] * 3)]) + "\n"
        for row in values.tolist()
    ]
    return "".join([header, *lines * copies]).encode()


def _questionnaire() -> bytes:
    """Ratings with a few gaps and reversed items take other paths than measurements do."""
    rng, width = np.random.default_rng(0), _ITEMS * _CLUSTERS
    values = np.tile(rng.standard_normal((_ROWS, _CLUSTERS)), _ITEMS) + rng.standard_normal((_ROWS, width))
    values[:, : 2 * _CLUSTERS] *= -1
    values[rng.random(values.shape) < _GAPS] = np.nan
    lines = [",".join("" if math.isnan(value) else _answer(value, "") for value in row) for row in values.tolist()]
    return "\n".join([",".join(f"q{place}" for place in range(width)), *lines]).encode()


_ANALYSIS_STEPS: list[Callable[[], None]] = [
    partial(_analyse, "hierarchical"),
    *(partial(_analyse, "hierarchical", _COPIES_IN_A_LARGE_FILE) for _ in range(_LARGE_FILES)),
    partial(_analyse, "hierarchical", clusters=_MANY_CLUSTERS),
    partial(_analyse, "paper"),
    _try_rivals,
]
_CHECK_STEPS: list[Callable[[], None]] = [
    partial(_analyse, "hierarchical"),
    partial(_check, _table),
    partial(_check, _questionnaire),
]
