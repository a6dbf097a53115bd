"""Takes out of the correlations what is not of interest: other columns, or a style of answering."""

from dataclasses import replace

import numpy as np

from ..base.aliases import Floats
from .correlation import Correlations, normalised

# A column that the covariates predict to within this share of its variance has nothing left but rounding.
_NOTHING_LEFT = 1e-8


def without_covariates(joint: Correlations, blocks: int, attributes: int) -> Correlations:
    """The partial correlations of the first attributes, which belong to the first blocks, given the rest."""
    among_covariates, between = joint.matrix[attributes:, attributes:], joint.matrix[attributes:, :attributes]
    # The classes of one column follow from each other, so there is no plain inverse.
    values, vectors = np.linalg.eigh(among_covariates)
    independent = values > _NOTHING_LEFT * len(values)
    vectors = vectors[:, independent]
    slopes = (vectors / values[independent]) @ (vectors.T @ between)
    covariances = joint.matrix[:attributes, :attributes] - np.einsum("ki,kj->ij", between, slopes)
    variances = np.where(np.diag(covariances) > _NOTHING_LEFT, np.diag(covariances), 0)
    np.fill_diagonal(covariances, variances)
    residuals = np.vstack([np.eye(attributes), -slopes]) / np.sqrt(np.where(variances > 0, variances, np.inf))
    spent = int(independent.sum())
    shared = None if joint.shared is None else np.maximum(joint.shared[:blocks, :blocks] - spent, 0)
    return Correlations(normalised(covariances), shared, joint.precision, residuals, spent)


def without_intercept(correlations: Correlations, loadings: Floats) -> Correlations:
    """Less a factor with these loadings. A correlation of exactly 0 is one that is not known, and stays."""
    covariances = np.where(correlations.matrix == 0, 0, correlations.matrix - np.outer(loadings, loadings))
    return replace(correlations, matrix=normalised(covariances))
