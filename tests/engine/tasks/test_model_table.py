"""The table for a model: every row gets its scores, and other rows get them alike."""

import json
import pickle
import warnings

import numpy as np
import pandas as pd
import pytest

from attrclust import analyze, analyze_correlation
from attrclust.page.bridge import Session
from attrclust.samples import sample
from tests.support.results import codes, notice, refused
from tests.support.simulated import noise, patients

LIVER, HEART = ["bili", "ast", "copper", "stage"], ["sbp", "dbp", "pulse"]
OTHERS = ["age", "arm", "site"]


def fitted(table, **options):
    return analyze(table, method="hierarchical", outcomes=["died"], **options)


def title_of(result, column):
    return next(c.title for c in result.clusters() if column in [m.column for m in c.members])


def test_it_holds_identifiers_outcomes_scores_and_the_other_predictors_as_they_were_read():
    table = patients(0)
    result = fitted(table)
    made = result.model_table()
    scores = [cluster.title for cluster in result.clusters()]
    assert list(made) == ["patient_id", "died", *scores, *OTHERS]
    pd.testing.assert_frame_equal(made.drop(columns=scores), table[["patient_id", "died", *OTHERS]], check_dtype=False)
    assert not made[scores].isna().any().any()
    complete = table[LIVER + HEART].notna().all(axis=1)
    np.testing.assert_allclose(made.loc[complete, scores], result.scores.loc[complete, scores], atol=0.03)


def test_a_gap_is_predicted_from_the_cluster_and_the_file_says_so(tmp_path):
    whole = patients(0, gaps=0)
    result, holed = fitted(whole), whole.assign(sbp=np.nan, dbp=np.nan)
    heart = title_of(result, "sbp")
    true, filled = result.model_table()[heart], result.model_table(holed)[heart]
    # With the mean in the gaps, the slope would be near 3.
    assert np.polyfit(filled, true, 1)[0] == pytest.approx(1, abs=0.1)
    assert (result.model_table(holed.assign(pulse=np.nan))[heart] == 0).all()
    table = patients(0)
    fitted(table).export(tmp_path)
    told = pd.read_csv(tmp_path / "model.rows-of-data.csv").iloc[:, -1].fillna("")
    assert list(told.str.contains("copper")) == list(table["copper"].isna())
    assert "what the row's other columns of that cluster predict" in (tmp_path / "methods.txt").read_text("utf-8")


def test_each_cluster_has_its_choice_and_some_columns_stay():
    table = patients(0)
    result = fitted(table, represent={"dbp": "alone"}, must_keep=["stage"])
    assert set(result.model_table()) == {"patient_id", "died", title_of(result, "bili"), "stage", "dbp", *OTHERS}
    shuffled = table.assign(stage=table["stage"].to_numpy()[::-1])
    liver = title_of(result, "bili")
    pd.testing.assert_series_equal(result.model_table(shuffled)[liver], result.model_table()[liver])
    assert set(fitted(table, represent={"ast": "all", "sbp": "all"}).model_table()) == set(table)
    short = fitted(table, predictors="shortlist")
    assert list(short.model_table()) == ["patient_id", "died", *short.shortlist["kept"]]
    with refused("bad-option", "'alone'"):
        fitted(table, represent={"dbp": "one"})
    with refused("no-rows"):
        analyze_correlation(table[HEART].corr()).model_table()


@pytest.mark.parametrize("options", [{}, {"predictors": "shortlist"}, {"rank": True, "adjust_for": ["age"]}], ids=str)
def test_saved_work_replays_it_with_nothing_fitted_anew(options):
    first, second = patients(0), patients(1).sort_values("sbp").head(150).assign(arm="drug")
    result = fitted(first, **options)
    work = json.loads(json.dumps(result.settings))
    assert "saved-model" not in codes(analyze(first, work))
    replayed = analyze(second, work)
    pd.testing.assert_frame_equal(replayed.model_table(), result.model_table(second))
    assert (replayed.shortlist, replayed.settings["saved_model"]) == (result.shortlist, work["saved_model"])
    pd.testing.assert_frame_equal(
        result.model_table(second.iloc[[7]]), result.model_table(second).iloc[[7]], check_dtype=False
    )
    anew = analyze(second, work, **notice(replayed, "saved-model").fix.settings)
    assert anew.settings["saved_model"] != work["saved_model"]


def test_the_outcome_plays_no_part_and_new_rows_need_none():
    table = patients(0)
    other = table.assign(died=table["died"].to_numpy()[::-1])
    expected = fitted(table).model_table().drop(columns="died")
    pd.testing.assert_frame_equal(fitted(other).model_table().drop(columns="died"), expected)
    pd.testing.assert_frame_equal(fitted(table).model_table(table.drop(columns="died")), expected)
    with refused("unknown-column", "“ast”"):
        fitted(table).model_table(table.drop(columns="ast"))


@pytest.mark.parametrize("method", ["paper", "hierarchical"])
def test_a_copy_of_an_outcome_is_never_kept(method):
    table = patients(0).assign(status=lambda table: np.where(table.died, "dead", "alive"))
    result = analyze(table, method=method, outcomes=["died"])
    assert "status" not in {*result.shortlist["kept"], *result.model_table()}


def test_an_unseen_class_is_a_gap_in_a_score_and_stays_itself_elsewhere():
    with pytest.warns(UserWarning, match="“stage” has classes that were not seen"):
        made = fitted(patients(0)).model_table(patients(1).assign(stage="other", site="abroad"))
    assert (set(made["site"]), made.filter(regex="^F").isna().any().any()) == ({"abroad"}, False)


def test_a_damaged_recipe_is_refused():
    with refused("bad-settings", "saved_model"):
        fitted(patients(0), saved_model={"scores": [{"name": "F1"}]})


def test_the_page_is_told_what_each_choice_keeps():
    asked = {"op": "model", "source": {"sample": "clinic"}, "settings": {"method": "hierarchical"}}
    view = json.loads(Session(lambda *_: None, print).handle(json.dumps(asked))[0])
    result = analyze(*sample("clinic"))
    for cluster, told in zip(result.clusters(), view["clusters"], strict=True):
        names = [member.attribute for member in cluster.members]
        assert told["score"] == pytest.approx(np.mean([member.variance for member in cluster.members]))
        assert told["alone"][0]["share"] == pytest.approx((result.correlation.loc[names[0], names] ** 2).mean())


@pytest.mark.native
@pytest.mark.slow
@pytest.mark.parametrize("name", ["ClusterFeatures", "ShortlistSelector"])
def test_the_estimators_pass_scikit_learns_checks(name):
    from sklearn.utils.estimator_checks import check_estimator

    import attrclust.sklearn

    outcomes = check_estimator(getattr(attrclust.sklearn, name)(), on_skip=None)
    assert sum(outcome["status"] == "passed" for outcome in outcomes) > 40


@pytest.mark.native
def test_the_estimators_feed_a_model_survive_no_cluster_and_pickle_without_rows():
    from sklearn.linear_model import LogisticRegression
    from sklearn.pipeline import make_pipeline

    from attrclust.sklearn import ClusterFeatures, ShortlistSelector

    first, second = patients(0), patients(1)
    model = make_pipeline(ClusterFeatures(), LogisticRegression()).fit(first.drop(columns="died"), first.died)
    again = pickle.loads(pickle.dumps(model))
    assert again.score(second.drop(columns="died"), second.died) > 0.65
    assert {"F1", "F2", "age"} < set(again[0].get_feature_names_out())
    assert len(again[0].get_feature_names_out()) == 2 + 1 + 1 + 2
    selector = pickle.loads(pickle.dumps(ShortlistSelector().fit(first))).set_output(transform="pandas")
    assert list(selector.transform(second)) == analyze(first, method="hierarchical").shortlist["kept"]
    unrelated = noise(0).select_dtypes("number")
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        for estimator in (ClusterFeatures(), ShortlistSelector()):
            np.testing.assert_allclose(estimator.fit_transform(unrelated), unrelated)
            assert estimator.result_.clusters() == ()
