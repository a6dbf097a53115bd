"""A covariance matrix, however it is printed, gives what its correlations give."""

import numpy as np
import pandas as pd
import pytest

from attrclust import analyze
from tests.support.results import codes, notice
from tests.support.simulated import questionnaire

ITEMS = questionnaire(0, [3, 3])
CORRELATIONS, COVARIANCES = ITEMS.corr(), (ITEMS * [1, 40, 3, -0.5, 700, 2]).cov()
SIGNS = np.sign(COVARIANCES / CORRELATIONS)
LOWER = np.tri(6, dtype=bool)
LAYOUTS = {
    "whole": COVARIANCES.to_csv().encode(),
    "a frame": COVARIANCES,
    "a frame with its names in a column": COVARIANCES.reset_index(),
    "without row names": COVARIANCES.to_csv(index=False).encode(),
    "decimal commas": COVARIANCES.to_csv(sep=";", decimal=",").encode(),
    "lower": COVARIANCES.where(LOWER).to_csv().encode(),
    "lower, without row names": COVARIANCES.where(LOWER).to_csv(index=False).encode(),
    "lower, in short rows": "\n".join(row.rstrip(",") for row in COVARIANCES.where(LOWER).to_csv().split()).encode(),
    "upper": COVARIANCES.where(LOWER.T).to_csv().encode(),
    "with correlations above": COVARIANCES.where(LOWER, CORRELATIONS * SIGNS).to_csv().encode(),
    "with means": pd.concat([COVARIANCES, ITEMS.mean().to_frame("Mean").T]).to_csv().encode(),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_covariances(layout):
    result = analyze(LAYOUTS[layout], rows=400)
    assert list(result.attributes.index) == list(ITEMS)
    np.testing.assert_allclose(result.correlation, CORRELATIONS * SIGNS, atol=1e-9)
    assert "covariance matrix" in notice(result, "correlation-matrix").message
    assert "unclear-matrix" not in codes(result)
