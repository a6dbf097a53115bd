"""A covariance matrix, however it is printed, gives what its correlations give."""

import numpy as np
import pandas as pd
import pytest

from attrclust import analyze
from tests.support.results import codes, document, notice, refused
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


def test_it_can_be_undone_and_earlier_work_keeps_its_cases():
    for settings in (notice(analyze(COVARIANCES), "correlation-matrix").fix.settings, {"known_columns": list(ITEMS)}):
        assert document(analyze(COVARIANCES, settings))["rows"]["used"] == len(COVARIANCES)


def test_a_triangle_that_could_be_either_is_told():
    printed = ITEMS.cov().where(LOWER)
    result = analyze(printed.to_csv().encode())
    np.testing.assert_allclose(result.correlation, CORRELATIONS, atol=1e-9)
    other = analyze(printed.to_csv().encode(), **notice(result, "unclear-matrix").fix.settings)
    assert other.correlation.loc["a2", "a1"] == pytest.approx(printed.loc["a2", "a1"])


def test_reliabilities_on_the_diagonal_are_no_variances_unless_told():
    printed = (CORRELATIONS - 0.2 * np.eye(6)).where(LOWER).to_csv().encode()
    np.testing.assert_allclose(analyze(printed).correlation, CORRELATIONS, atol=1e-9)
    told = analyze(printed, covariances=True).correlation
    assert told.loc["a2", "a1"] == pytest.approx(CORRELATIONS.loc["a2", "a1"] / 0.8)


def test_a_square_with_communalities_is_told():
    reduced = CORRELATIONS - 0.4 * np.eye(6)
    mended = analyze(reduced, **notice(analyze(reduced), "unclear-matrix").fix.settings)
    np.testing.assert_allclose(mended.correlation, CORRELATIONS, atol=1e-9)


def test_other_square_tables_stay_cases():
    ticks = (ITEMS > 3).astype(int)
    for table in (ticks.T @ ticks, ITEMS[:6] + 0.5, 1 - CORRELATIONS.round(6)):
        assert document(analyze(table))["source"]["kind"] == "frame"
    with refused("bad-matrix", "no covariance matrix"):
        analyze(ITEMS[:6] + 0.5, covariances=True)
