"""Factor loadings and latent correlations, against psych and lavaan (tests/data/factors.R) and exact models."""

import numpy as np
import pandas as pd
import pytest

from attrclust.checks.common_factors import factor_loadings, latent_correlations
from tests.support.results import DATA, data


def test_they_agree_with_psych_and_lavaan():
    expected, groups = data("factors.json"), [[0, 1, 2, 3], [4, 5, 6, 7, 8]]
    correlation = pd.read_csv(DATA / "scales.csv").drop(columns="w").corr().to_numpy()
    loadings = [factor_loadings(correlation, group, correlation[group[0], group]) for group in groups]
    assert np.concatenate(loadings) == pytest.approx(expected["loadings"], abs=1e-4)
    link = latent_correlations(correlation, groups, loadings)[0, 1]
    assert link == pytest.approx(expected["latent_correlation"], abs=1e-4)


def test_an_exact_model_is_recovered_with_its_signs():
    pattern = np.array([[0.9, -0.5, 0.4, 0, 0], [0, 0, 0, -0.6, 0.6]]).T
    between = np.array([[1, -0.45], [-0.45, 1]])
    correlation = pattern @ between @ pattern.T
    np.fill_diagonal(correlation, 1)
    groups = [[0, 1, 2], [3, 4]]
    loadings = [factor_loadings(correlation, group, pattern[group, place]) for place, group in enumerate(groups)]
    assert np.concatenate(loadings) == pytest.approx(pattern.sum(axis=1), abs=1e-4)
    np.testing.assert_allclose(latent_correlations(correlation, groups, loadings), between, atol=1e-4)


def test_members_with_nothing_in_common_load_zero():
    assert factor_loadings(np.eye(3), [0, 1, 2], np.ones(3)).tolist() == [0, 0, 0]
