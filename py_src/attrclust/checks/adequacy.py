"""The figures that reviewers of a factor analysis ask for: KMO, Bartlett's test and Cronbach's alpha."""

import numpy as np

from ..base.aliases import Floats, Json
from ..base.matrices import gram
from ..base.numerics import TOLERANCE, chi2_tail
from ..methods.spectrum import Spectrum

# A sum of squared correlations that is only rounding.
_NO_CORRELATION = 1e-20
_SINGULAR = (
    "The correlation matrix is singular: some attributes follow exactly from others, as with a one-hot column, "
    "a copied column, or fewer rows than attributes."
)


def adequacy(spectrum: Spectrum, rows: int | None) -> Json:
    return {"kmo": _kmo(spectrum), "bartlett": _bartlett(spectrum, rows)}


def _kmo(spectrum: Spectrum) -> Json:
    """Kaiser, Meyer and Olkin's measure, overall and for each attribute."""
    undefined = {"value": None, "attributes": None}
    if spectrum.rank < len(spectrum.values):
        return {**undefined, "reason": _SINGULAR}
    inverse = gram(spectrum.vectors / np.sqrt(spectrum.values))
    partial = inverse**2 / np.diag(inverse) / np.diag(inverse)[:, None]
    plain = gram(spectrum.loadings()) ** 2
    np.fill_diagonal(partial, 0)
    np.fill_diagonal(plain, 0)
    shared, total = plain.sum(axis=0), (plain + partial).sum(axis=0)
    if total.sum() < _NO_CORRELATION:
        return {**undefined, "reason": "No two attributes are correlated at all."}
    each = [float(a / b) if b > _NO_CORRELATION else None for a, b in zip(shared, total, strict=True)]
    return {"value": float(shared.sum() / total.sum()), "attributes": each, "reason": None}


def _bartlett(spectrum: Spectrum, rows: int | None) -> Json:
    """The test that all correlations are zero."""
    count = len(spectrum.values)
    undefined = {"chi_square": None, "df": None, "p": None}
    if spectrum.rank < count:
        return {**undefined, "reason": _SINGULAR}
    if rows is None:
        return {**undefined, "reason": "The number of rows is not known. Pass it as rows."}
    if rows <= count:
        return {**undefined, "reason": "Some columns share too few rows."}
    statistic = max(0.0, -float(np.log(spectrum.values).sum()) * (rows - 1 - (2 * count + 5) / 6))
    dof = count * (count - 1) // 2
    return {"chi_square": statistic, "df": dof, "p": chi2_tail(statistic, dof), "reason": None}


def alpha(correlation: Floats, loadings: Floats) -> float | None:
    """Standardised alpha, with the attributes that load negatively reversed. None if their sum does not vary."""
    count, keys = len(loadings), np.sign(loadings)
    total = float(keys @ correlation @ keys)
    return count / (count - 1) * (1 - count / total) if total > TOLERANCE else None
