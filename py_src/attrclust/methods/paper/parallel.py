"""Parallel analysis (Horn, 1965): keep the factors that are stronger than those of unrelated columns."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...base.aliases import Floats, Progress
from ...base.notices import InputError
from ...base.numerics import TOLERANCE
from ...encoding.blocks import Block
from ...encoding.sample import Sample
from ..space import Space

# An eigenvalue this many times its limit is no accident of the shuffles.
_CLEARLY = 1.1
# Up to each number of attributes, the shuffles made. One more is a multiple of 20, so that 5% is a whole number.
_SHUFFLES = ((150, 99), (400, 39), (math.inf, 19))
# The noise of a taller table follows from that of so many rows.
_SIMULATED_ROWS = 10_000
_FEWEST_SHUFFLED_ROWS = 2_000


def parallel_count(space: Space, sample: Sample | None, seed: int, progress: Progress) -> int:
    """The leading factors whose eigenvalues pass the 95th percentile of shuffled tables'. May be 0."""
    values, rows = space.spectrum.values, space.rows
    rng, width = np.random.default_rng([seed, 4]), len(values)
    if rows is None:
        raise InputError("bad-option", "Parallel analysis needs the number of rows behind the matrix. Pass it as rows.")
    if sample:
        sample, rows = _choices_apart(sample), sample.total or len(sample)
    else:
        noise = [Block("numeric", rng.standard_normal(min(rows, _SIMULATED_ROWS))) for _ in range(width)]
        sample = Sample(noise, False, False)
    count = next(shuffles for widest, shuffles in _SHUFFLES if width <= widest)
    shuffled_values = []
    for matrix in _unrelated(sample, rows, count, rng):
        shuffled_values.append(np.linalg.eigvalsh(matrix)[::-1])
        progress("Parallel analysis", len(shuffled_values) / count)
    limits = np.sort(shuffled_values, axis=0)[-(count + 1) // 20]
    passed = values > limits + TOLERANCE
    if len(sample.blocks) < width:
        # The classes of one column give eigenvalues that no shuffle lowers. Those must not hide a clear one after them.
        passed[: np.flatnonzero((values > _CLEARLY * limits) & (limits > 1)).max(initial=0)] = True
    return int(np.append(passed, False).argmin())


def _choices_apart(sample: Sample) -> Sample:
    """With each choice as a column of its own. Unlike classes, choices go together only if the answers do."""
    blocks: list[Block] = []
    for block in sample.blocks:
        if block.coding == "multi-choice" and block.table is not None:
            blocks += [block.valued(ticks) for ticks in block.table.T]
        else:
            blocks.append(block)
    return replace(sample, blocks=blocks)


def _unrelated(sample: Sample, rows: int, count: int, rng: np.random.Generator) -> Iterator[Floats]:
    """Correlation matrices of shuffled columns. A tall table's come from a part of it, shrunk to the noise of all."""
    part = sample.at_most(max(sample.affordable_rows, _FEWEST_SHUFFLED_ROWS), rng)
    part = part if part.fitted else part.final()
    owner = sample.owners
    inside = owner[:, None] == owner
    # What holds between the classes of one column is no noise, and comes from all the rows.
    observed = sample.correlations().matrix if len(owner) > len(sample.blocks) else np.eye(len(owner))
    for stack in part.shuffled(count, rng):
        yield from np.where(inside, observed, stack.matrices * np.sqrt(len(part) / rows))
