"""Agreement with R's psych. tests/data/psych.R made the values."""

import numpy as np
import pytest

from attrclust import analyze
from tests.support.results import DATA, data

R = data("psych.json")


@pytest.fixture(scope="module")
def result():
    return analyze(DATA / "psych.csv", factors=3)


def test_rotated_loadings(result):
    np.testing.assert_allclose(result.loadings, R["loadings"], atol=1e-6)


def test_scores(result):
    np.testing.assert_allclose(result.scores[:5], R["first_scores"], atol=1e-6)


def test_kmo(result):
    assert result.adequacy["kmo"]["value"] == pytest.approx(R["kmo"], abs=1e-10)
    np.testing.assert_allclose(result.adequacy["kmo"]["attributes"], R["kmo_each"], atol=1e-10)


@pytest.mark.parametrize(("key", "excluded"), [("bartlett", ""), ("bartlett_of_noise", "bcdfgh")])
def test_bartlett(key, excluded):
    actual = analyze(DATA / "psych.csv", columns={name: {"type": "excluded"} for name in excluded}).adequacy["bartlett"]
    assert [actual["chi_square"], actual["p"], actual["df"]] == pytest.approx(list(R[key].values()), rel=1e-9, abs=0)


def test_alpha(result):
    actual = {"".join(sorted(m.attribute for m in cluster.members)): cluster.alpha for cluster in result.clusters()}
    assert actual == pytest.approx(R["alpha"], abs=1e-10)
