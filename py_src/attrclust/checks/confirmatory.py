"""How well given scales fit the data: the indices of their confirmatory factor model, as R's lavaan gives them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from ..base.aliases import Floats
from ..base.numerics import chi2_tail, noncentral_chi2_tail
from ..encoding.correlation import normalised
from .factor_model import Estimates, FactorModel

Outcome = Literal["fitted", "improper", "saturated", "not-identified", "not-converged", "singular", "unknown-rows"]

MESSAGES: dict[Outcome, str] = {
    "fitted": "",
    "improper": "The best fit needs a negative variance, or scales that correlate beyond 1, so do not trust it. "
    "Two scales may measure the same thing, or one may have too few columns.",
    "saturated": "With so few columns the model fits any data perfectly, so its fit tells nothing. Add columns.",
    "not-identified": "The data cannot settle this model: many solutions fit equally well. Give each scale at least "
    "three columns that correlate.",
    "not-converged": "The model did not converge, so it has no fit. Usually a scale's columns hardly correlate, or "
    "it has only two. Check the key, or leave that scale out.",
    "singular": "The model cannot be fitted, because some columns follow exactly from others, or the rows are fewer "
    "than the columns. Leave out copies and totals.",
    "unknown-rows": "The fit needs the number of rows behind the correlations. Set “rows”.",
}
# A correlation matrix whose least eigenvalue is below this has no usable determinant.
_SINGULAR = 1e-8
# Each end of the RMSEA's 90% interval leaves this much outside.
_OUTSIDE = 0.05
# They find an end to a millionth of the chi-square.
_BISECTIONS = 24
_WORST_PAIRS = 10


@dataclass(frozen=True)
class FitIndices:
    cfi: float
    tli: float
    rmsea: float
    srmr: float
    chi_square: float
    df: int
    p: float | None
    rmsea_interval: tuple[float, float]


class Misfit(NamedTuple):
    items: tuple[int, int]
    """Positions in the matrix."""
    modification_index: float
    """About how far the chi-square would fall if the errors of the two could correlate."""
    closer: bool
    """Whether the two are more closely linked than the model says, and not less."""


@dataclass(frozen=True, eq=False)
class Confirmation:
    outcome: Outcome
    """Only fitted, improper and saturated models have anything but ``htmt``."""
    htmt: Floats
    """Scales x scales: the heterotrait-monotrait ratios. NaN on the diagonal, and for a scale of one item."""
    indices: FitIndices | None = None
    loadings: list[Floats] | None = None
    """For each scale, its items' standardised loadings, signed so that their sum is positive."""
    ave: list[float] | None = None
    """For each scale, the average variance extracted: the mean of its squared loadings."""
    factor_correlations: Floats | None = None
    misfit: tuple[Misfit, ...] = ()
    """The worst pairs first. Only a plainly fitted model has any."""

    @property
    def message(self) -> str:
        """The cause and the remedy, unless the model was plainly fitted."""
        return MESSAGES[self.outcome]


def confirm(matrix: Floats, rows: float | None, scales: Sequence[Sequence[int]]) -> Confirmation:
    """Fits correlated factors, one for each scale, by maximum likelihood.

    ``matrix`` holds covariances or correlations, and ``scales`` positions in it. An item may be in several scales.
    Reversed items need not be turned round: only the signs of the loadings and correlations depend on that.
    """
    items = sorted({item for scale in scales for item in scale})
    correlation = normalised(matrix[np.ix_(items, items)])
    members = [[items.index(item) for item in dict.fromkeys(scale)] for scale in scales]
    ratios = htmt(correlation, members)
    model = FactorModel(correlation, members)
    if rows is None:
        return Confirmation("unknown-rows", ratios)
    if model.dof < 0:
        return Confirmation("not-identified", ratios)
    if rows <= len(items) or np.linalg.eigvalsh(correlation)[0] < _SINGULAR:
        return Confirmation("singular", ratios)
    estimates = model.fit()
    if not estimates.converged:
        return Confirmation("not-converged", ratios)
    if not estimates.identified:
        return Confirmation("not-identified", ratios)
    standardised = estimates.loadings / np.sqrt(np.diag(estimates.implied))[:, None]
    signs = np.where(standardised.sum(axis=0) < 0, -1.0, 1.0)
    loadings = [standardised[scale, factor] * signs[factor] for factor, scale in enumerate(members)]
    outcome = _outcome(estimates, model.dof)
    gains = model.gains(estimates) if outcome == "fitted" else {}
    excess = (correlation - estimates.implied) * np.sign(estimates.implied)
    worst = sorted(gains, key=lambda pair: -gains[pair])[:_WORST_PAIRS]
    return Confirmation(
        outcome=outcome,
        htmt=ratios,
        indices=_indices(correlation, estimates, rows, model.dof),
        loadings=loadings,
        ave=[float(np.mean(values**2)) for values in loadings],
        factor_correlations=estimates.factor_correlations * np.outer(signs, signs),
        misfit=tuple(Misfit((items[a], items[b]), rows * gains[a, b], bool(excess[a, b] > 0)) for a, b in worst),
    )


def htmt(correlation: Floats, scales: Sequence[Sequence[int]]) -> Floats:
    """Henseler, Ringle and Sarstedt (2015), of absolute correlations, so that no item's direction matters."""
    sizes = np.abs(correlation)
    with_items = np.array([sizes[list(scale)].mean(axis=0) for scale in scales])
    between = np.array([with_items[:, list(scale)].mean(axis=1) for scale in scales])
    counts = np.array([len(scale) for scale in scales])
    within = (between.diagonal() * counts - 1) / np.maximum(counts - 1, 1)
    within = np.where(within > _SINGULAR, within, np.nan)
    ratios = between / np.sqrt(np.outer(within, within))
    np.fill_diagonal(ratios, np.nan)
    return np.asarray(ratios)


def _outcome(estimates: Estimates, dof: int) -> Outcome:
    if estimates.unique_variances.min() < 0 or np.linalg.eigvalsh(estimates.factor_correlations)[0] < 0:
        return "improper"
    return "fitted" if dof else "saturated"


def _indices(correlation: Floats, estimates: Estimates, rows: float, dof: int) -> FitIndices:
    """The baseline is the model in which no two items correlate."""
    count = len(correlation)
    srmr = math.sqrt(np.mean((correlation - estimates.implied)[np.tril_indices(count)] ** 2))
    if not dof:
        return FitIndices(1.0, 1.0, 0.0, srmr, 0.0, 0, None, (0.0, 0.0))
    chi_square = rows * max(estimates.discrepancy, 0)
    baseline, baseline_dof = -rows * float(np.linalg.slogdet(correlation)[1]), count * (count - 1) // 2
    misfit = max(chi_square - dof, 0)
    return FitIndices(
        cfi=1 - misfit / max(misfit, baseline - baseline_dof) if misfit else 1.0,
        tli=(baseline / baseline_dof - chi_square / dof) / (baseline / baseline_dof - 1),
        rmsea=math.sqrt(misfit / (dof * rows)),
        srmr=srmr,
        chi_square=chi_square,
        df=dof,
        p=chi2_tail(chi_square, dof),
        rmsea_interval=(_rmsea_end(chi_square, dof, rows, _OUTSIDE), _rmsea_end(chi_square, dof, rows, 1 - _OUTSIDE)),
    )


def _rmsea_end(chi_square: float, dof: int, rows: float, tail: float) -> float:
    """The true RMSEA under which this share of samples would give a larger chi-square (Browne and Cudeck, 1992)."""
    low, high = 0.0, chi_square + 1
    while noncentral_chi2_tail(chi_square, dof, high) < tail:
        high *= 2
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        if noncentral_chi2_tail(chi_square, dof, middle) < tail:
            low = middle
        else:
            high = middle
    return math.sqrt(low / (dof * rows))
