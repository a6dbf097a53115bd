"""Leaves out each row in turn, to see what the kept columns predict of rows that they were not fitted to."""

import numpy as np

from ...base.aliases import Floats
from ...base.matrices import product
from ...encoding.blocks import Block
from .regression import DEPENDENT, Regression


def left_out_shares(regression: Regression, columns: list[int]) -> list[float]:
    """For each of these columns, its least predicted variable's leave-one-out R squared, less one standard error."""
    blocks = regression.links.blocks
    assert blocks
    weights = np.ones(len(blocks[0])) if blocks[0].weights is None else blocks[0].weights
    roots = np.sqrt(weights / weights.sum())
    predictors = [
        _standardised(blocks[column], roots) for column in regression.columns if len(regression.links.variables[column])
    ]
    basis = _orthonormal(np.concatenate([roots[None], *predictors]))
    # The share of a row's own value that its fit does not follow.
    free = 1 - np.einsum("ij,ij->j", basis, basis)
    shares = []
    for column in columns:
        values, present = _standardised(blocks[column], roots), ~blocks[column].absent(slice(None))
        residuals = values - product(product(values, basis.T), basis)
        # A row that alone decides its fit, such as the one row of a class, is predicted by the mean.
        errors = np.where(free > DEPENDENT, residuals / np.maximum(free, DEPENDENT), values)[:, present] ** 2
        left = errors.sum(axis=1)
        influence = errors - left[:, None] * values[:, present] ** 2
        shares.append(round(float((1 - left - np.linalg.norm(influence, axis=1)).min()), 9))
    return shares


def _standardised(block: Block, roots: Floats) -> Floats:
    """Variables x rows, each of length 1 with the rows' weights, and with 0 in the gaps."""
    values = np.empty((block.width, len(block)))
    block.centred(slice(None), values)
    values *= roots
    lengths = np.linalg.norm(values, axis=1)
    return np.asarray(values[lengths > 0] / lengths[lengths > 0, None])


def _orthonormal(rows: Floats) -> Floats:
    basis, count = np.empty_like(rows), 0
    for row in rows:
        rest = row - product(product(row[None], basis[:count].T), basis[:count])[0]
        if (square := rest @ rest) > DEPENDENT:
            basis[count] = rest / np.sqrt(square)
            count += 1
    return basis[:count]
