"""Tells covariances from correlations, and turns them into correlations."""

import numpy as np

from ...base.aliases import Floats
from ...base.notices import Fix, Notice

# In units of a correlation: what printing to two or three digits may do to a pair.
_ROUNDING = 0.02
# Reliabilities, which papers print on the diagonal of a triangle of correlations, are hardly ever lower.
_LOWEST_RELIABILITY = 0.5
# Rounding takes a true matrix's least eigenvalue this far below zero at most.
_LEAST_EIGENVALUE = -0.05


def from_covariances(values: Floats, told: bool) -> tuple[Floats, tuple[Notice, ...]] | None:
    """The correlations, and any doubt; None if the values are no covariances. A missing triangle is NaN."""
    variances = np.diag(values)
    if not (np.isfinite(variances) & (variances > 0)).all():
        return None
    below = np.tril_indices(len(values), -1)
    scales = np.sqrt(variances[below[0]]) * np.sqrt(variances[below[1]])
    lower, upper = values[below], values.T[below]
    covariances = _of_either_triangle(lower, upper, scales)
    if covariances is None:
        return None
    matrix = np.zeros_like(values)
    matrix[below] = np.clip(covariances / scales, -1, 1)
    matrix = matrix + matrix.T + np.eye(len(values))
    if told:
        return matrix, ()
    # Counts of things that occur together are symmetric too.
    are_counts = (covariances >= 0).all() and not (covariances % 1).any() and not (variances % 1).any()
    if are_counts or np.allclose(variances, 1):
        return None
    is_triangle = np.isnan(lower).all() or np.isnan(upper).all()
    # Papers print reliabilities or standard deviations on a triangle's diagonal, and communalities on a square's.
    could_be_shares = _LOWEST_RELIABILITY <= variances.max() <= 1
    if np.abs(covariances).max() > 1 or not (is_triangle or could_be_shares):
        return matrix, ()
    could_be_reliabilities = could_be_shares and variances.min() >= _LOWEST_RELIABILITY
    if is_triangle and (could_be_reliabilities or np.linalg.eigvalsh(matrix)[0] < _LEAST_EIGENVALUE):
        return None
    message = (
        "The diagonal was taken for variances, and the other numbers for covariances. They all lie from -1 to 1, and "
        "could also be correlations, with other figures on the diagonal."
    )
    return matrix, (Notice("unclear-matrix", message, fix=Fix("Read them as correlations", {"covariances": False})),)


def _of_either_triangle(lower: Floats, upper: Floats, scales: Floats) -> Floats | None:
    """Papers also print covariances in one triangle and their correlations in the other."""
    if np.isinf(lower).any() or np.isinf(upper).any():
        return None
    if not (np.abs(lower - upper) > _ROUNDING * scales).any():
        covariances = np.where(np.isnan(lower), upper, lower)
    elif (np.abs(lower / scales - upper) <= _ROUNDING).all():
        covariances = lower
    elif (np.abs(upper / scales - lower) <= _ROUNDING).all():
        covariances = upper
    else:
        return None
    return covariances if (np.abs(covariances) <= (1 + _ROUNDING) * scales).all() else None
