"""Matrix products that are quick in the browser too, whose NumPy has no BLAS."""

import sys

import numpy as np

from .aliases import Floats

_MANY_CELLS = 200_000
_MANY_PANELS = 200
_LONG_ROWS = 1_000
# einsum has the quicker loop, but takes longer to start.
_WORTH_AN_EINSUM = 10_000
_NO_BLAS = sys.platform == "emscripten"


def gram(rows: Floats) -> Floats:
    """``rows @ rows.T``, for one matrix or a stack of them."""
    if not _NO_BLAS:
        return rows @ rows.swapaxes(-1, -2)
    # einsum has an unrolled loop, and only one triangle is needed.
    count = rows.shape[-2]
    result = np.empty((*rows.shape[:-1], count))
    step = _panel_width(rows)
    for start in range(0, count, step):
        panel = np.einsum("...ij,...kj->...ik", rows[..., start:, :], rows[..., start : start + step, :])
        result[..., start:, start : start + step] = panel
        result[..., start : start + step, start:] = panel.swapaxes(-1, -2)
    return result


def product(left: Floats, right: Floats) -> Floats:
    """``left @ right``."""
    return np.asarray(np.einsum("ij,jk->ik", left, right)) if _NO_BLAS else left @ right


def weighted_sum(weights: Floats, rows: Floats) -> Floats:
    """``weights @ rows``."""
    if _NO_BLAS and rows.size > _WORTH_AN_EINSUM:
        return np.asarray(np.einsum("i,ij->j", weights, rows))
    return weights @ rows


def _panel_width(rows: Floats) -> int:
    """Narrow panels compute less beyond the diagonal, and wide ones need fewer calls. The limits were measured."""
    count, length = rows.shape[-2:]
    if rows.size > _MANY_CELLS and count < _MANY_PANELS:
        return 1
    if length > _LONG_ROWS or rows.ndim > 2:
        return 4
    return 16
