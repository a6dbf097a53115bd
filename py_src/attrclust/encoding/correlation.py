"""The correlation matrix of encoded columns, from complete rows or pair by pair."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..base.aliases import Bools, Floats, Ints, Progress, quiet
from ..base.matrices import gram
from ..base.numerics import TOLERANCE
from .blocks import Block, effective_rows, owners, starts
from .products import cross_products, is_counted, pieces, spelled_attributes

Numbers = Floats | float


@dataclass(frozen=True, eq=False)
class Correlations:
    matrix: Floats
    """An attribute that does not vary correlates with nothing, and has 0 on the diagonal."""
    shared: Floats | None = None
    """Pairwise only: the number of rows that each two blocks share."""
    precision: Floats | None = None
    """Polychoric only: a pair's rows tell as much as their number times both attributes' entries."""
    residuals: Floats | None = None
    """With covariates: (attributes, then the covariates') x attributes. It turns z-scores into residual ones."""
    spent: int = 0
    """The rows' worth of evidence that fitting the covariates has used up. ``shared`` is without it already."""


def fewest_shared(rows: Numbers) -> Any:
    """A pairwise correlation from fewer rows than this is taken as 0."""
    return np.minimum(10, np.maximum(3, rows // 2))


def correlate(blocks: list[Block], pairwise: bool = False, progress: Progress = quiet) -> Correlations:
    products = cross_products(blocks, progress)
    if not (pairwise and any(block.gaps for block in blocks)):
        return Correlations(normalised(products))
    shared, sums, squared = over_shared_rows(blocks, np.diag(products))
    rows, weights = effective_rows(blocks[0]), blocks[0].weights
    worth = 1.0 if weights is None else rows / float(weights.sum())
    return Correlations(*pair_by_pair(products, shared, sums, squared, owners(blocks), worth, rows))


def normalised(products: Floats) -> Floats:
    """Correlations from centred cross-products, for one matrix or a stack of them."""
    squares = np.einsum("...ii->...i", products)
    spread = np.sqrt(np.where(squares > 0, squares, np.inf))
    return _tidy(products / spread[..., None, :] / spread[..., None], squares > 0)


def pair_by_pair(
    products: Floats, shared: Floats, sums: Floats, squared: Floats, owner: Ints, worth: Numbers, rows: Numbers
) -> tuple[Floats, Floats]:
    """From the sums that ``over_shared_rows`` describes, or a stack of them. ``worth`` turns weight into ``rows``."""
    count = np.where(shared > TOLERANCE, shared, 1)
    if len(owner) > shared.shape[-1]:
        count, sums, squared = count[..., owner, :][..., owner], sums[..., owner], squared[..., owner]
    variances = squared - sums**2 / count
    varies = variances > TOLERANCE * np.einsum("...ii->...i", products)[..., None]
    enough = (count * worth >= fewest_shared(rows)) | (owner[:, None] == owner)
    spread = np.sqrt(np.where(enough & varies, variances, np.inf))
    matrix = (products - sums * sums.swapaxes(-1, -2) / count) / (spread * spread.swapaxes(-1, -2))
    return _tidy(matrix, np.einsum("...ii->...i", varies)), shared * worth


def _tidy(matrix: Floats, varies: Bools) -> Floats:
    matrix = matrix + matrix.swapaxes(-1, -2)
    matrix *= 0.5
    np.einsum("...ii->...i", matrix)[:] = varies
    return np.asarray(np.clip(matrix, -1, 1, out=matrix))


def over_shared_rows(blocks: list[Block], squares: Floats) -> tuple[Floats, Floats, Floats]:
    """Rows shared (blocks x blocks); each attribute's sum and sum of squares where a block has a value.

    Each is the total less the part in the block's missing rows, which are usually few.
    """
    count, edges, weights = len(blocks[0]), starts(blocks), blocks[0].weights
    counted = [i for i, block in enumerate(blocks) if is_counted(block)]
    spelled = spelled_attributes(blocks)
    gappy = [i for i, block in enumerate(blocks) if block.gaps]
    both = np.zeros((len(blocks), len(blocks)))
    sums, squared = np.zeros((2, len(blocks), edges[-1]))
    for rows, piece in pieces([block for block in blocks if not is_counted(block)], count):
        absent = np.array([blocks[i].absent(rows) for i in gappy], bool).reshape(-1, rows.stop - rows.start)
        for i, gaps in zip(gappy, map(np.flatnonzero, absent), strict=True):
            lost, gap_weights = piece[:, gaps], None if weights is None else weights[rows][gaps]
            both[i, gappy] += absent[:, gaps].sum(axis=1) if gap_weights is None else absent[:, gaps] @ gap_weights
            sums[i, spelled] -= lost.sum(axis=1) if gap_weights is None else lost @ np.sqrt(gap_weights)
            squared[i, spelled] -= np.einsum("ij,ij->i", lost, lost)
            for j in counted:
                codes, mean = blocks[j].codes, blocks[j].mean
                assert codes is not None
                sizes = np.bincount(codes[rows][gaps] + 1, minlength=len(mean) + 1)[1:]
                sums[i, edges[j] : edges[j + 1]] -= sizes - mean * sizes.sum()
                squared[i, edges[j] : edges[j + 1]] -= sizes * (1 - 2 * mean) + mean**2 * sizes.sum()
    alone = np.diag(both)
    return (count if weights is None else weights.sum()) - alone - alone[:, None] + both, sums.T, (squared + squares).T


def clip_negative_eigenvalues(matrix: Floats) -> Floats:
    """The matrix with negative eigenvalues set to 0 and its diagonal made 1 again; itself if it has none."""
    values, vectors = np.linalg.eigh(matrix)
    if values[0] > -TOLERANCE * len(matrix):
        return matrix
    roots = vectors[:, values > 0] * np.sqrt(values[values > 0])
    roots /= np.maximum(np.linalg.norm(roots, axis=1, keepdims=True), TOLERANCE)
    return np.clip(gram(np.ascontiguousarray(roots)), -1, 1)
