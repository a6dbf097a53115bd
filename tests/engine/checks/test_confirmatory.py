"""The confirmatory factor model agrees with lavaan. tests/data/lavaan.R made the values."""

from dataclasses import astuple

import numpy as np
import pytest

from attrclust.checks.confirmatory import confirm
from tests.support.results import DATA, data

MODELS = data("lavaan.json")["models"]
TABLE = np.loadtxt(DATA / "lavaan.csv", delimiter=",", skiprows=1)
COVARIANCE = np.cov(TABLE.T)
SCALES = MODELS["right"]["scales"]


@pytest.mark.parametrize("name", MODELS)
def test_it_agrees_with_lavaan(name):
    expected = MODELS[name]
    model = confirm(COVARIANCE, len(TABLE), expected["scales"])
    assert astuple(model.indices)[:6] == pytest.approx(expected["indices"], abs=1e-4)
    assert (model.outcome == "improper") != expected["proper"]
    theirs = np.split(expected["loadings"], np.cumsum([len(scale) for scale in expected["scales"]])[:-1])
    for ours, loadings, ave in zip(model.loadings, theirs, model.ave, strict=True):
        np.testing.assert_allclose(ours, loadings * np.sign(loadings.sum()), atol=1e-3)
        assert ave == pytest.approx(np.mean(loadings**2), abs=1e-3)


@pytest.mark.parametrize("name", MODELS)
def test_the_interval_and_the_worst_pairs_agree_with_lavaan(name):
    expected = MODELS[name]
    model = confirm(COVARIANCE, len(TABLE), expected["scales"])
    assert model.indices.rmsea_interval == pytest.approx(expected["interval"], abs=1e-4)
    ours = {pair.items: pair.modification_index for pair in model.misfit}
    theirs = {tuple(sorted(pair)): index for *pair, index in expected["misfit"]}
    assert list(ours.values())[:5] == pytest.approx(list(theirs.values()), abs=0.02)
    assert {pair: ours[pair] for pair in theirs} == pytest.approx(theirs, abs=0.02)


def test_neither_units_nor_directions_change_the_fit():
    signs = np.resize([1, -1, -1], 12)
    turned = confirm(np.corrcoef((TABLE * signs).T), len(TABLE), SCALES)
    model = confirm(COVARIANCE, len(TABLE), SCALES)
    assert np.hstack(astuple(turned.indices)) == pytest.approx(np.hstack(astuple(model.indices)), abs=1e-6)
    np.testing.assert_allclose(turned.htmt, model.htmt)


def test_a_long_questionnaire_that_follows_its_model_gives_it_back():
    scale = np.arange(135) // 5
    loadings = np.linspace(0.4, 0.85, 27)[scale] * np.resize([1, 1, -1], 135)
    matrix = np.outer(loadings, loadings) * np.where(scale[:, None] == scale, 1, 0.3)
    np.fill_diagonal(matrix, 1)
    model = confirm(matrix, 3000, np.arange(135).reshape(27, 5).tolist())
    assert (model.outcome, model.message, model.indices.cfi, model.indices.rmsea) == ("fitted", "", 1, 0)
    np.testing.assert_allclose(np.concatenate(model.loadings), loadings, atol=1e-4)
    # Where a scale's loadings are equal, HTMT is the factors' correlation.
    apart = ~np.eye(27, dtype=bool)
    np.testing.assert_allclose([model.factor_correlations[apart], model.htmt[apart]], 0.3, atol=1e-4)


UNRELATED_PAIRS = np.kron(np.eye(2), [[1, 0.5], [0.5, 1]])
# One factor cannot give an odd number of negative correlations among three items.
CONTRADICTING = np.array([[1, 0.4, 0.4], [0.4, 1, -0.2], [0.4, -0.2, 1]])


@pytest.mark.parametrize(
    ("matrix", "rows", "scales", "outcome"),
    [
        (COVARIANCE, 150, [[0, 1]], "not-identified"),
        (UNRELATED_PAIRS, 150, [[0, 1], [2, 3]], "not-identified"),
        (COVARIANCE, 150, [[0, 1, 2, 3, 4, 5], [0, 1, 2, 3, 4, 5]], "not-identified"),
        (CONTRADICTING, 150, [[0, 1, 2]], "not-converged"),
        (np.cov(TABLE[:, [0, 1, 2, 0]].T), 150, [[0, 1, 2, 3]], "singular"),
        (COVARIANCE, 10, SCALES, "singular"),
        (COVARIANCE, None, SCALES, "unknown-rows"),
    ],
)
def test_a_model_that_cannot_be_fitted_says_why(matrix, rows, scales, outcome):
    model = confirm(matrix, rows, scales)
    assert (model.outcome, model.indices, model.ave) == (outcome, None, None)
    assert model.message
