"""Every column that the shortlist drops is predicted, by a regression on the rows themselves."""

import numpy as np
import pandas as pd
import pytest

from attrclust.base.settings import load
from attrclust.pipeline.matrix import run_of_matrix
from attrclust.pipeline.stages import Pipeline
from tests.support.results import refused
from tests.support.simulated import latent_table, questionnaire


def shortlist_of(table, **options):
    """By the adjusted R squared, as work saved by earlier releases has it, unless ``cross_validate`` is given."""
    return Pipeline(table).run(load({"cross_validate": False}, **options)).shortlist


def adjusted_share(table, name, kept):
    """Of the least predicted class, in the rows that have the column. A predictor's gaps hold its mean."""
    present = table[name].notna()
    predictors = pd.get_dummies(table[list(kept)], dtype=float).assign(intercept=1.0)
    x = predictors.fillna(predictors.mean())[present].to_numpy(float)
    y = pd.get_dummies(table.loc[present, [name]]).to_numpy(float)
    coefficients, _, rank, _ = np.linalg.lstsq(x, y, rcond=1e-10)
    left = (y - x @ coefficients).var(axis=0) / y.var(axis=0)
    return 1 - left.max() * (len(y) - 1) / (len(y) - rank)


def mixed():
    table = latent_table(0, 200, 16, 3, True)
    table["band"] = pd.cut(table["v00"], [0, 46, 54, 100], labels=["x", "y", "z"]).astype(object)
    return table.assign(ward=table["v09"] + table["band"], total=table["v00"] + table["v01"])


@pytest.mark.parametrize("method", ["paper", "hierarchical"])
@pytest.mark.parametrize("limit", [0.3, 0.55, 0.9, 1])
def test_the_shares_are_those_of_a_regression_and_no_kept_column_is_needless(method, limit):
    table = mixed()
    chosen = shortlist_of(table, method=method, min_predicted=limit)
    assert sorted([*chosen.kept, *chosen.dropped]) == sorted(table)
    assert chosen.dropped
    for name, prediction in chosen.dropped.items():
        assert limit <= prediction.share == pytest.approx(adjusted_share(table, name, chosen.kept), abs=1e-7)
        assert set(prediction.by) <= set(chosen.kept)
    for spare in chosen.kept:
        rest = [name for name in chosen.kept if name != spare]
        assert any(adjusted_share(table, name, rest) < limit - 1e-9 for name in (spare, *chosen.dropped))


def test_a_nominal_column_stays_if_only_one_coding_of_it_is_predicted():
    rng = np.random.default_rng(0)
    kind = rng.choice(["a", "b", "c"], 300)
    table = pd.DataFrame({"kind": kind, "size": (kind == "a") + rng.normal(0, 0.1, 300), "other": rng.random(300)})
    assert shortlist_of(table, method="hierarchical", must_keep=["size"]).kept == ("kind", "size", "other")
    assert shortlist_of(table, method="hierarchical").to_dict()["predicted_by"] == {"size": ["kind"]}


def test_two_classes_of_one_size_predict_like_any_others():
    table = latent_table(0, 100, 2, 2).assign(arm=["a", "b"] * 50, site=list("xyzzy") * 20)
    table["dose"] = table["v00"] + 100 * (table["arm"] == "a")
    assert shortlist_of(table, method="hierarchical", must_keep=["arm"]).dropped["dose"].by == ("arm",)


def test_a_column_of_very_many_classes_is_kept_and_predicts_nothing():
    town = np.arange(800) % 40
    table = latent_table(0, 800, 2, 2).assign(town=[f"t{i}x" for i in town], altitude=town * 10.5)
    chosen = shortlist_of(table, columns={"town": {"type": "nominal"}}, method="hierarchical")
    assert chosen.kept == tuple(table)


def test_a_column_is_not_predicted_where_its_twin_has_gaps():
    table = latent_table(0, 300, 9, 3, missing=0.05)
    table["twin"] = (2 * table["v00"]).mask(table.index >= 100)
    chosen = shortlist_of(table, method="hierarchical", must_keep=["twin"], min_predicted=0.45)
    assert chosen.dropped
    for name, prediction in chosen.dropped.items():
        assert 0.45 <= prediction.share <= adjusted_share(table, name, chosen.kept) + 0.005
        assert prediction.by != ("twin",)


@pytest.mark.parametrize("seed", range(3))
def test_many_predictors_on_few_rows_do_not_predict_noise(seed):
    table = pd.DataFrame(np.random.default_rng(seed).standard_normal((30, 60))).add_prefix("v")
    table["copy"] = table["v0"] * 3
    assert list(shortlist_of(table).to_dict()["predicted_by"].items()) == [("copy", ["v0"])]


def test_outcomes_are_carried_and_predict_nothing():
    table = latent_table(0, 200, 4, 4)
    table = table.assign(patient_id=range(1, 201), outcome=table["v00"] * 2, twin=table["v01"] * 2)
    assert shortlist_of(table, outcomes=["outcome", "patient_id"], must_keep=["twin"]).to_dict() == {
        "kept": ["v02", "v03", "twin"],
        "dropped": {"v01": 1},
        "predicted_by": {"v01": ["twin"]},
        "outcomes": ["patient_id", "outcome"],
    }
    with refused("too-few-columns", "An outcome"):
        shortlist_of(table, outcomes=list(table))
    with refused("unknown-column", "must_keep", "Did you mean “twin”?"):
        shortlist_of(table, must_keep=["Twin"])
    with refused("bad-option", "both name “twin”"):
        shortlist_of(table, must_keep=["twin"], outcomes=["twin"])


def test_a_bare_matrix_gives_what_its_rows_give():
    table = latent_table(0, 200, 12, 3)
    run = run_of_matrix(table.corr(), 200, load(cross_validate=False))
    ours, expected = run.shortlist.to_dict(), shortlist_of(table).to_dict()
    assert ours["dropped"] == pytest.approx(expected["dropped"])
    assert ours["kept"] == expected["kept"] != list(table)


def test_a_cross_validated_share_is_that_of_leaving_each_row_out_less_its_standard_error():
    table = questionnaire(0, (6, 6), 120, loadings=(0.8, 0.92))
    chosen = shortlist_of(table, cross_validate=True)
    x = table[list(chosen.kept)].assign(intercept=1.0).to_numpy()
    assert 0 < len(chosen.dropped) < len(shortlist_of(table).dropped)
    for name, prediction in chosen.dropped.items():
        y = table[name].to_numpy()
        fits = [np.linalg.lstsq(np.delete(x, row, 0), np.delete(y, row))[0] @ x[row] for row in range(120)]
        errors, squares = (y - fits) ** 2 / y.var(), (y - y.mean()) ** 2 / y.var()
        margin = (errors - errors.mean() * squares).std() / np.sqrt(120)
        assert 0.55 <= prediction.share == pytest.approx(1 - errors.mean() - margin, abs=1e-7)


@pytest.mark.parametrize("method", ["paper", "hierarchical"])
def test_one_wild_row_drops_no_independent_column(method):
    table = pd.DataFrame(np.random.default_rng(0).standard_normal((200, 5))).add_prefix("v")
    table.loc[0, ["v0", "v1"]] = 40
    assert shortlist_of(table, method=method).dropped
    assert not shortlist_of(table, method=method, cross_validate=True).dropped


def test_weighing_only_the_promising_columns_gives_nearly_as_short_a_list(monkeypatch):
    table = latent_table(0, 2_000, 200, 20)
    whole = shortlist_of(table, method="hierarchical")
    monkeypatch.setattr("attrclust.tasks.shortlist.search._MOST_VARIABLES_WEIGHED", 50)
    bounded = shortlist_of(table, method="hierarchical")
    assert len(bounded.kept) <= 1.05 * len(whole.kept)
    for name in list(bounded.dropped)[::10]:
        assert adjusted_share(table, name, bounded.kept) >= 0.5
