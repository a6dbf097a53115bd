"""The ways with missing values."""

import numpy as np
import pandas as pd
import pytest

from attrclust import analyze
from tests.support.results import codes, document, notice, refused
from tests.support.simulated import latent_table


def test_a_few_gaps_drop_their_rows_and_their_cost_is_shown():
    table = latent_table(0, 100, 4, 2)
    table.loc[:9, "v00"] = table.loc[8:10, "v01"] = np.nan
    result = analyze(table)
    np.testing.assert_allclose(result.correlation, table.dropna().corr(), atol=1e-12)
    assert "11 of 100" in notice(result, "dropped-rows").message
    assert [column["cost"] for column in document(result)["columns"]] == [8, 1, 0, 0]


@pytest.mark.parametrize(("gaps", "kind"), [(25, "numeric"), (26, "excluded")])
def test_a_column_is_excluded_above_a_quarter(gaps, kind):
    table = latent_table(0, 100, 3, 1)
    table.loc[: gaps - 1, "v00"] = np.nan
    assert analyze(table).columns["type"]["v00"] == kind


def test_pairwise_when_dropping_would_lose_most_rows():
    table = latent_table(0, 400, 8, 2, missing=0.15)
    result = analyze(table)
    assert "pairwise-correlations" in codes(result)
    np.testing.assert_allclose(result.correlation, table.corr(), atol=1e-12)
    assert len(analyze(table, missing="drop").encoded) == len(table.dropna())


@pytest.mark.parametrize("rows", [300, 3000])
def test_pairwise_with_one_hot_columns(rows):
    result = analyze(latent_table(0, rows, 4, 2, True, 0.1).drop(columns="v03"), missing="pairwise", nominal="one-hot")
    expected = result.encoded.corr()
    slack = 0.02 if "repaired-correlations" in codes(result) else 1e-10
    np.testing.assert_allclose(result.correlation, expected, atol=slack)


def test_pairs_that_share_few_rows_are_named():
    table = latent_table(0, 100, 4, 2)
    table.loc[:49, "v00"] = table.loc[53:, "v01"] = np.nan
    result = analyze(table, max_missing=1)
    assert "“v00” with “v01” (3)" in notice(result, "few-shared-rows").message
    assert result.correlation["v00"]["v01"] == 0


def test_contradicting_correlations_are_repaired():
    line, gap = np.arange(20.0) % 7, np.full(20, np.nan)
    table = pd.DataFrame({"a": [*line, *line, *gap], "b": [*line, *gap, *line], "c": [*gap, *line, *-line]})
    result = analyze(table, max_missing=1)
    assert notice(result, "repaired-correlations").level == "warning"
    assert np.linalg.eigvalsh(result.correlation).min() > -1e-12
    np.testing.assert_allclose(np.diag(result.correlation), 1)
    with refused("too-few-rows", "leave 0 of 60"):
        analyze(table, max_missing=1, missing="drop")


def test_missing_as_a_class_or_the_mean():
    table = latent_table(0, 100, 2, 1, missing=0.1).assign(kind=["a"] * 60 + ["b"] * 30 + [None] * 10)
    result = analyze(table, missing="class")
    filled = table.fillna(table.mean(numeric_only=True)).assign(kind=[60] * 60 + [30] * 30 + [10] * 10)
    np.testing.assert_allclose(result.correlation, filled.corr(), atol=1e-12)
    assert list(result.class_values["class"]) == ["a", "b", "(missing)"]


@pytest.mark.parametrize("rank", [False, True])
def test_the_mean_for_a_gap_is_as_if_it_had_been_typed_in(rank):
    table = latent_table(0, 150, 4, 2, missing=0.15)
    result, filled = analyze(table, missing="class", rank=rank), analyze(table.fillna(table.mean()), rank=rank)
    for actual in (result.scores, result.transform(table)):
        np.testing.assert_allclose(actual, filled.scores, atol=1e-8)
    np.testing.assert_allclose(result.encoded.corr(), result.correlation, atol=1e-9)
