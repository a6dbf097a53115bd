"""Rival explanations warn only where they explain a cluster, and the remedy then finds the truth."""

import numpy as np
import pandas as pd
import pytest

from attrclust import analyze
from attrclust.pipeline import trials
from tests.support import hard_tables
from tests.support.results import codes, document, groups, notice, of_sample, refused
from tests.support.scoring import homes, matches, score, warnings_of
from tests.support.simulated import questionnaire


def tree(data, settings=None, **options):
    return analyze(data, settings, method="hierarchical", **options)


def named(value):
    return getattr(value, "__name__", value)


@pytest.mark.parametrize(
    ("case", "code"),
    [
        (hard_tables.straight_15, "straight-lining"),
        (hard_tables.straight_10_one_scale, "straight-lining"),
        (hard_tables.straight_10_unrelated, "straight-lining"),
        (hard_tables.acquiescence_strong, "yea-saying"),
        (hard_tables.difficulty_binary, "easy-and-hard-items"),
        (hard_tables.confounder_sex, "confounder"),
        (hard_tables.batch, "confounder"),
    ],
    ids=named,
)
def test_an_artefact_is_warned_of_and_its_remedy_is_saved(case, code):
    table, truth = case(0)
    result = tree(table, check=True)
    [warning] = warnings_of(result)
    assert (warning.code, document(result)["certainty"]["clear"]) == (code, False)
    assert all(matches(cluster, truth) for cluster in result.clusters() if cluster.verdict == "holds")
    assert "rival" in [cluster.verdict for cluster in result.clusters()]
    remedied = tree(table, result.settings, **warning.fix.settings)
    assert score(homes(remedied), truth) == 1
    assert not warnings_of(remedied)
    assert groups(analyze(table, remedied.settings, check=False)) == groups(remedied)


@pytest.mark.parametrize(
    ("case", "code"),
    [(hard_tables.wording_one_scale, "yea-saying"), (hard_tables.near_duplicates_one_scale, "reworded-pairs")],
    ids=named,
)
def test_a_matter_of_meaning_is_a_question_and_no_caution(case, code):
    table, truth = case(0)
    result = tree(table, check=True)
    assert (warnings_of(result), result.certainty["clear"]) == ([], False)
    assert {cluster.verdict for cluster in result.clusters()} == {"level"}
    assert score(homes(tree(table, **notice(result, code).fix.settings)), truth) == 1


def test_several_confounders_share_one_caution_and_mark_only_what_they_explain():
    table, truth = hard_tables.confounder_sex(0)
    rng = np.random.default_rng(1)
    table["age"] = rng.normal(55, 12, 400)
    table[["x6", "x7", "x8"]] += 0.1 * table[["age"]].to_numpy()
    result = tree(table, check=True)
    [warning] = warnings_of(result)
    assert sorted(warning.fix.settings["adjust_for"]) == ["age", "sex"]
    assert sorted(cluster.caveat for cluster in result.clusters()) == [
        *("", "", ""),
        *("mostly explained by age", "mostly explained by sex"),
    ]
    assert score(homes(tree(table, **warning.fix.settings)), truth) == 1


def test_a_column_that_a_cluster_merely_goes_with_marks_nothing():
    table = hard_tables.clean_labs(0)[0]
    table["age"] = 55 + 3 * table[["A1", "A2", "A3", "A4"]].sum(axis=1) + np.random.default_rng(1).normal(0, 14, 400)
    result = tree(table, check=True)
    assert ([cluster.verdict for cluster in result.clusters()], warnings_of(result)) == (["holds"] * 3, [])


def test_a_thinly_filled_column_is_no_confounder():
    table = questionnaire(0, (8, 8))
    remark = np.where(table.iloc[:, :8].mean(axis=1) > 3, "busy", "fine")
    table["ward"] = pd.Series(remark).where(np.arange(400) % 8 == 0)
    result = tree(table, check=True, max_missing=0.95)
    assert "ward" in result.attributes.index
    assert not [trial for trial in result._run.tried.trials if trial.suspicion.notice.code == "confounder"]


def test_a_suspected_layout_marks_no_cluster():
    table = hard_tables.repeated_rows(3)[0]
    result = tree(table, check=True)
    assert [warning.code for warning in warnings_of(result)] == ["repeated-cases"]
    assert "rival" not in [cluster.verdict for cluster in result.clusters()]


@pytest.mark.parametrize("seed", range(5))
def test_independent_random_walks_do_not_hold_up(seed):
    steps = np.random.default_rng(seed).standard_normal((300, 8))
    result = tree(pd.DataFrame(steps.cumsum(axis=0)).add_prefix("x").assign(day=range(300)), check=True)
    assert "drifting-rows" in [warning.code for warning in warnings_of(result)]
    assert "holds" not in [cluster.verdict for cluster in result.clusters()]


def test_series_that_move_together_get_the_caution_and_no_mark():
    result = tree(hard_tables.items(np.random.default_rng(0), (4,))[0].cumsum(), check=True)
    assert [warning.code for warning in warnings_of(result)] == ["drifting-rows"]
    assert "rival" not in [cluster.verdict for cluster in result.clusters()]


@pytest.mark.parametrize("key", ["A1", "group"])
def test_sorted_rows_do_not_drift(key):
    table = hard_tables.items(np.random.default_rng(0), (4, 4), loadings=(0.92, 0.96))[0]
    table["group"] = np.array(["pale", "blue", "sour", "warm"])[np.searchsorted([-0.7, 0, 0.7], table.B1)]
    assert "drifting-rows" not in codes(tree(table.sort_values(key), check=True))


@pytest.mark.parametrize("case", [*hard_tables.CLEAN, hard_tables.zero_rows], ids=named)
def test_a_clean_table_gets_no_warning(case):
    assert not warnings_of(tree(case(1)[0], check=True))


def test_careless_rows_that_change_nothing_are_not_mentioned():
    table, truth = hard_tables.clean_balanced(0)
    table.iloc[:8] = 3
    result = tree(table, check=True)
    assert (score(homes(result), truth), codes(result)) == (1, [])


def test_rows_at_the_floor_stay_unless_they_contradict_a_reversed_item():
    def used(table):
        table.iloc[:40] = 1
        return document(tree(table, skip_straight_lines=True))["rows"]["used"]

    assert used(hard_tables.clean(0)[0]) == 400
    assert used(hard_tables.clean(0)[0].assign(children=np.arange(400) % 6)) == 400
    assert used(hard_tables.clean_balanced(0)[0]) == 360


def test_each_remedy_is_told_and_can_be_undone():
    table, _ = hard_tables.straight_15(0)
    for setting, code in (
        ("skip_straight_lines", "straight-lines-left-out"),
        ("adjust_yea_saying", "yea-saying-adjusted"),
    ):
        told = notice(tree(table, **{setting: True}), code)
        assert (told.level, told.fix.settings) == ("info", {setting: False})


def test_yea_saying_is_not_taken_out_of_scales_without_reversed_items():
    table = questionnaire(0, (6, 6), link=0.0)
    pd.testing.assert_frame_equal(tree(table, adjust_yea_saying=True).correlation, tree(table).correlation)


def test_a_person_on_several_rows_is_checked_as_one():
    table, truth = hard_tables.repeated_rows(0)
    result = tree(table, check=True)
    assert "each person's rows kept together" in document(result)["checks"]["method"]
    assert all(matches(cluster, truth) for cluster in result.clusters() if cluster.verdict == "holds")
    spurious = [c for c in result.clusters() if all(member.column.startswith("x") for member in c.members)]
    assert spurious
    assert all(cluster.could_be_chance for cluster in spurious)


def test_a_warning_whose_fix_changes_no_cluster_is_information():
    table = questionnaire(0, (5, 5))
    unrelated = table.assign(sampling_weight=np.random.default_rng(0).uniform(0.8, 1.2, len(table)))
    assert notice(tree(unrelated), "possible-weights").level == "warning"
    assert notice(tree(unrelated, check=True), "possible-weights").level == "info"
    with_total = table.assign(a_total=table.iloc[:, :5].sum(axis=1))
    assert notice(tree(with_total, check=True), "total-columns").level == "warning"


def test_a_tall_table_is_tried_on_a_part_of_its_rows(monkeypatch):
    monkeypatch.setattr(trials, "_MOST_CELLS", 10_000)
    table = pd.concat([hard_tables.straight_15(seed)[0] for seed in range(7)], ignore_index=True)
    assert warnings_of(tree(table, check=True))[0].code == "straight-lining"


def test_the_clinical_samples_lesson_is_found():
    assert [(n.code, n.columns) for n in warnings_of(of_sample("clinic", check=True))] == [("confounder", ("Sex",))]
    assert not warnings_of(of_sample("questionnaire", check=True))


def residuals(table, names):
    design = pd.get_dummies(table[names], dtype=float).assign(one=1.0).to_numpy()
    rest = table.drop(columns=names)
    return rest - design @ np.linalg.lstsq(design, rest.to_numpy(), rcond=None)[0]


@pytest.mark.parametrize("method", ["paper", "hierarchical"])
def test_adjusting_equals_analysing_the_residuals(method):
    table = hard_tables.batch(0)[0]
    names = ["site", "x8"]
    adjusted, expected = (
        analyze(table, method=method, adjust_for=names),
        analyze(residuals(table, names), method=method),
    )
    np.testing.assert_allclose(adjusted.correlation, expected.correlation, atol=1e-9)
    np.testing.assert_allclose(adjusted.scores, expected.scores, atol=1e-7)
    np.testing.assert_allclose(adjusted.transform(table.head(3)), expected.scores.head(3), atol=1e-7)
    assert notice(adjusted, "adjusted").columns == ("site", "x8")


@pytest.mark.parametrize("options", [{"rank": True}, {"rank": True, "rank_pairs": True}, {"correlation": "polychoric"}])
def test_adjusting_holds_with_gaps_under_every_kind_of_correlation(options, tmp_path):
    table, truth = hard_tables.confounder_sex(0)
    table[["A1", "x1"]] = table[["A1", "x1"]].round().mask(np.random.default_rng(0).random((400, 2)) < 0.1)
    result = tree(table, adjust_for=["sex"], check=True, **options)
    assert score(homes(result), truth) == 1
    result.export(tmp_path)


def test_what_cannot_be_adjusted_for_is_refused():
    table = hard_tables.confounder_sex(0)[0]
    with refused("unknown-column", "“Sex”", "Did you mean “sex”"):
        tree(table, adjust_for=["Sex"])
    with refused("bad-option", "left out") as caught:
        tree(table, adjust_for=["sex"], columns={"sex": {"type": "excluded"}})
    assert tree(table, adjust_for=["sex"], **caught.value.fix.settings).factors == 3
    with refused("too-few-columns"):
        tree(table[["sex", "A1"]], adjust_for=["sex"])


@pytest.mark.parametrize("case", [hard_tables.typos, hard_tables.outlying_rows, hard_tables.log_normal], ids=named)
def test_heavy_tails_count_by_their_normal_scores(case):
    table, truth = case(0)
    result = tree(table)
    assert score(homes(result), truth) == 1
    told = notice(result, "normal-scores")
    np.testing.assert_allclose(result.transform(table.head(5)), result.scores.head(5))
    np.testing.assert_allclose(tree(table, **told.fix.settings).correlation, table.corr(), atol=1e-9)


def test_ratings_counts_and_earlier_work_keep_their_values():
    for case in (hard_tables.floor_symptoms, hard_tables.zero_inflated, hard_tables.clean_labs):
        assert "normal-scores" not in codes(tree(case(0)[0]))
    table = hard_tables.log_normal(0)[0]
    assert "normal-scores" not in codes(analyze(table))
    assert "normal-scores" not in codes(tree(table, {"known_columns": list(table)}))


def test_rows_that_a_filter_rules_out_are_not_counted_as_careless():
    table = hard_tables.clean_balanced(0)[0]
    table.iloc[170:210] = 3
    table["sex"] = ["f"] * 200 + ["m"] * 200
    result = tree(table, where={"sex": ["f"]}, skip_straight_lines=True)
    assert notice(result, "straight-lines-left-out").message.startswith("Left out 30 rows")


def test_adjusting_for_many_classes_makes_no_cluster_of_noise():
    for seed in range(8):
        table = pd.DataFrame(np.random.default_rng(seed).standard_normal((90, 12))).add_prefix("x")
        table["site"] = [f"site {row % 30}" for row in range(90)]
        result = tree(table, adjust_for=["site"], columns={"site": {"type": "nominal"}}, check=True)
        assert all(cluster.could_be_chance for cluster in result.clusters())


def test_a_slip_in_the_covariate_does_not_undo_the_adjustment():
    rng = np.random.default_rng(0)
    age = rng.normal(55, 12, 400)
    table = pd.DataFrame(age[:, None] + rng.normal(0, 10, (400, 4))).add_prefix("x").assign(age=[1957, *age[1:]])
    result = tree(table, adjust_for=["age"])
    assert (result.factors, notice(result, "normal-scores").columns) == (0, ("age",))
