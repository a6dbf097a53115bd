"""A person's score follows from their own answers and the scale, and from nothing else."""

import json

import numpy as np
import pandas as pd
import pytest

from attrclust import analyze, analyze_correlation
from tests.support.results import DATA, codes, groups, notice, refused
from tests.support.simulated import questionnaire

CASES = DATA / "wrong-numbers"
METHODS = pytest.mark.parametrize("method", ["paper", "hierarchical"])
A, B = ["a1", "a2", "a3", "a4"], ["b1", "b2", "b3", "b4"]
PHQ = {"PHQ-9": [f"q{number}" for number in range(1, 10)]}
PUBLISHED = {"PHQ-9": {"sum": True, "answers": [0, 3]}}
POINTS = {"Not at all": 0, "Several days": 1, "More than half the days": 2, "Nearly every day": 3}


def wave(seed=0, rows=400):
    return questionnaire(seed, (4, 4, 4), rows, loadings=(0.8, 0.85))


def saved(table, **options):
    return json.loads(json.dumps(analyze(table, **{"method": "hierarchical", **options}).settings))


def symptoms(rows):
    """Eight questions from 0 to 3, of which the last are rarely answered high. Their names share nothing."""
    rng = np.random.default_rng(3)
    severity = rng.normal(size=(rows, 1)) + rng.normal(size=(rows, 8)) * 0.7 - np.linspace(0, 1.8, 8)
    names = ["tense", "afraid", "worried", "restless", "slow", "dull", "numb", "hopeless"]
    return pd.DataFrame(np.digitize(severity, [0, 1, 2]), columns=names)


def test_an_unused_top_answer_leaves_the_plain_mean():
    table = pd.read_csv(CASES / "top-answer-unused.csv")
    np.testing.assert_allclose(analyze(table, scales={"All": list(table)}).scale_scores["All"], table.mean(axis=1))


@pytest.mark.parametrize("first", range(0, 240, 40))
def test_neither_a_filter_nor_a_small_file_changes_a_score(first):
    table = symptoms(600)
    table["dull"] = 3 - table["dull"]
    key = {"Low": [f"-{name}" if name == "dull" else name for name in table]}
    expected = table.assign(dull=3 - table["dull"]).mean(axis=1)[first : first + 40]
    part = ["in" if first <= row < first + 40 else "out" for row in range(600)]
    filtered = analyze(table.assign(part=part), scales=key, where={"part": ["in"]})
    np.testing.assert_allclose(filtered.scale_scores["Low"].dropna(), expected)
    np.testing.assert_allclose(analyze(table[first : first + 40], scales=key).scale_scores["Low"], expected)


def test_reversal_uses_an_end_that_only_other_questions_show():
    table = wave()
    table[A] = table[A].clip(2)
    result = analyze(table, scales={"A": ["a1", "a2", "a3", "-a4"]})
    np.testing.assert_allclose(result.scale_scores["A"], table[A].assign(a4=6 - table["a4"]).mean(axis=1))


def test_a_flag_a_stage_and_a_count_are_standardised_and_that_is_said():
    table = wave(rows=70)
    table = pd.DataFrame({"fever": table.a1 // 4, "weight": table.b1 * 7.3, "stage": table.a2.clip(1, 4)}).assign(
        height=table.b2 * 9.1, nodes=table.a3 + table.a4 - 2
    )
    result = analyze(table, method="hierarchical", names={"Ill": ["fever", "stage", "nodes"]})
    [ill] = [cluster for cluster in result.clusters() if cluster.name]
    assert (ill.scale.ends, "standardised" in ill.scoring) == (None, True)
    assert "“Ill”" in notice(result, "standardised-scores").message


def test_a_worded_phq_9_gives_its_published_sum(tmp_path):
    table = pd.read_csv(CASES / "worded-from-zero.csv")
    table.loc[0, "q1"] = None
    points = table.map(POINTS.get).astype(float)
    result = analyze(table, scales=PHQ, scoring=PUBLISHED, missing="pairwise")
    np.testing.assert_allclose(result.scale_scores["PHQ-9"], 9 * points.mean(axis=1))
    assert result.items.loc["q2", "mean"] == pytest.approx(points["q2"].mean())
    assert "renumbered-answers" not in codes(result)
    result.export(tmp_path)
    assert "0 to 27" in (tmp_path / "methods.txt").read_text("utf-8")
    mild = table[(points < 2).all(axis=1)]
    again = analyze(mild, json.loads(json.dumps(result.settings)))
    pd.testing.assert_frame_equal(again.scale_scores, result.scale_scores.loc[mild.index])


@pytest.mark.parametrize(
    "words",
    [["Never", "Rarely", "Sometimes", "Often", "Always"], ["None", "Mild", "Moderate", "Severe", "Very severe"]],
)
def test_worded_answers_count_alike_whichever_occur(words):
    numbers = wave()[A]
    numbers = numbers.assign(a2=numbers.a2.clip(3), a3=numbers.a3.clip(4), a4=2)
    table = numbers.map(lambda number: words[number - 1]).assign(b1=wave().b1)
    np.testing.assert_allclose(analyze(table, scales={"A": A}).scale_scores["A"], numbers.mean(axis=1))


def test_a_stated_range_reverses_renumbers_or_refuses():
    table, key = wave().clip(1, 4), {"A": ["a1", "a2", "a3", "-a4"]}
    wide = analyze(table, scales=key, scoring={"A": {"answers": [1, 5]}})
    np.testing.assert_allclose(wide.scale_scores["A"], table[A].assign(a4=6 - table.a4).mean(axis=1))
    from_zero = analyze(table, scales=key, scoring={"A": {"answers": [0, 3]}})
    np.testing.assert_allclose(from_zero.scale_scores["A"], (table[A] - 1).assign(a4=4 - table.a4).mean(axis=1))
    assert "1 counts as 0" in notice(from_zero, "renumbered-answers").message
    with refused("bad-option", "stated as 1 to 3", "run from 1 to 4") as caught:
        analyze(table, scales=key, scoring={"A": {"answers": [1, 3], "sum": True}})
    assert caught.value.fix.settings == {"scoring": {"A": {"sum": True}}}
    with refused("bad-option", "scoring"):
        analyze(table, scoring={"A": {"answers": [3, 0]}})
    assert "“A”" in notice(analyze(table, scales=key, scoring={"a": {"sum": True}}), "unused-scoring").message


@METHODS
def test_an_outcome_is_in_no_cluster_and_sways_no_score(method):
    table = wave().assign(b4=lambda table: np.array(list("xyzzy"))[table.b4 - 1])
    table["died"] = (table.a1 + table.a2 > 6).astype(float).mask(table.index < 20)
    result, without = analyze(table, method=method, outcomes=["died"]), analyze(table.iloc[:, :-1], method=method)
    pd.testing.assert_frame_equal(result.scale_scores, without.scale_scores)
    pd.testing.assert_frame_equal(result.scores, without.scores)
    assert result.shortlist["outcomes"] == ["died"]
    assert "died" in analyze(table, result.settings, outcomes=None).attributes.index
    assert "a1" not in analyze_correlation(wave().corr(), 400, method=method, outcomes=["a1"]).attributes.index


def test_a_copy_of_an_outcome_goes_with_it():
    table = wave().assign(status=lambda table: table.a1 + table.a2 > 6)
    table["died"] = np.where(table.status, "dead", "alive")
    for outcome in ("status", "died"):
        assert list(analyze(table, method="hierarchical", outcomes=[outcome]).attributes.index) == list(wave())


@pytest.mark.parametrize("seed", [0, 1], ids=["its own table", "another"])
def test_a_saved_scale_that_holds_an_outcome_is_scored_as_saved_under_a_caution(seed):
    work, table = saved(wave(), names={"A": A}), wave(seed)
    result = analyze(table, work, outcomes=["a4"])
    np.testing.assert_allclose(result.scale_scores["A"], table[A].mean(axis=1))
    caution = notice(result, "outcome-in-scale")
    assert (caution.level, caution.columns) == ("warning", ("a4",))
    mended = analyze(table, result.settings, **caution.fix.settings)
    np.testing.assert_allclose(mended.scale_scores["A"], table[A[:3]].mean(axis=1))


def test_an_excluded_outcome_keeps_its_missing_codes_blank(tmp_path):
    file, excluded = CASES / "outcome-with-codes.csv", {"a1": {"type": "excluded"}}
    analyze(file, outcomes=["a1", "Outcome"], columns=excluded).export(tmp_path)
    written, table = pd.read_csv(tmp_path / "shortlist.rows-of-data.csv"), pd.read_csv(file)
    np.testing.assert_array_equal(written["a1"], table["a1"].mask(table["a1"] == 9))
    assert list(written["Outcome"]) == list(table["Outcome"])


@pytest.mark.parametrize("constant", [["a1"], ["a1", "a2", "a3"], A + B], ids=len)
def test_a_second_wave_is_scored_where_everyone_gave_one_answer(constant, tmp_path):
    second = wave(1).assign(**dict.fromkeys(constant, 2))
    result = analyze(second, saved(wave(), names={"A": A, "B": B}), check=True)
    np.testing.assert_allclose(result.scale_scores[["A", "B"]], np.c_[second[A].mean(axis=1), second[B].mean(axis=1)])
    assert set(notice(result, "constant-items").columns) == set(constant)
    result.export(tmp_path)
    assert "A" in repr(result)


@METHODS
def test_a_second_wave_with_one_class_left_or_many_gaps_is_scored_as_saved(method):
    first = wave().assign(a4=lambda table: np.array(list("xxyzz"))[table.a4 - 1])
    result = analyze(first, method=method, nominal="optimal", names={"A": A})
    second = first[first.a4 == "z"].astype({"a1": float})
    scores = analyze(second, result.settings).scale_scores["A"]
    np.testing.assert_allclose(scores, result.scale_scores["A"][second.index])
    second.iloc[::2, 0] = np.nan
    np.testing.assert_allclose(analyze(second, result.settings).scale_scores["A"][1::2], scores[1::2])


def test_a_second_wave_tells_what_is_not_as_it_was_saved():
    result = analyze(wave(1), saved(wave(), names={"A": A, "B": B}))
    assert notice(result, "unnamed-clusters").columns == ("c1", "c2", "c3", "c4")
    assert "Component scores are fitted to these rows" in notice(result, "given-scales").message


def test_an_earlier_releases_z_scores_stay_z_scores():
    table = symptoms(60)
    work = saved(table, factors=1, names={"Low": list(table)})
    assert work["saved_scales"]["Low"]["ends"] == [0, 3]
    work["saved_scales"]["Low"] |= {"ends": None}
    del work["saved_scales"]["Low"]["shift"], work["automatic"]
    items = table[list(work["saved_scales"]["Low"]["items"])]
    for _ in range(2):
        result = analyze(table, work)
        np.testing.assert_allclose(result.scale_scores["Low"], ((items - items.mean()) / items.std()).mean(axis=1))
        work = result.settings


@pytest.mark.parametrize("moved", A)
def test_a_move_never_turns_a_score_round(moved):
    table = wave().assign(a3=lambda table: 6 - table.a3, a4=lambda table: 6 - table.a4)

    def directions(result):
        return {m.attribute: m.direction for c in result.clusters() for m in c.members if m.attribute != moved}

    before = analyze(table, method="hierarchical", names={"A": A})
    assert directions(analyze(table, method="hierarchical", moves={moved: None})) == directions(before)
    opposed = table.assign(**{name: 6 - table.a1 // 2 - table[name] for name in B})
    before = analyze(opposed, method="hierarchical", names={"A": A})
    assert directions(analyze(opposed, before.settings, moves={moved: "b1"})) == directions(before)


def test_a_merged_cluster_takes_no_parts_name():
    table = questionnaire(0, (5, 3), 600, loadings=(0.8, 0.85))
    names = {"A": [*A, "a5"], "B": B[:3]}
    for given in (names, {"A": names["A"]}):
        broader = analyze(table, method="hierarchical", names=given, factors=1)
        assert (groups(broader), broader.clusters()[0].name) == ([sorted(table)], None)
        assert {c.name for c in analyze(table, broader.settings, factors=None).clusters()} >= given.keys()
    with_total = names | {"All": list(table)}
    assert analyze(table, method="hierarchical", names=with_total, factors=1).clusters()[0].name == "All"
    assert {c.name for c in analyze(table, method="hierarchical", names={"All": list(table)}).clusters()} == {None}


def test_no_two_scores_share_a_heading(tmp_path):
    table = wave().assign(patient_id=range(1000, 1400))
    titles = {c.members[0].attribute[0]: c.title for c in analyze(table, method="hierarchical").clusters()}
    assert analyze(table, method="hierarchical", names={titles["b"]: A}).scale_scores.columns.is_unique
    analyze(table, method="hierarchical", names={"Row": A, "patient_id": B}).export(tmp_path)
    written = pd.read_csv(tmp_path / "scales.rows-of-data.csv")
    assert set(written) == {"row", "patient_id", "Row (2)", "patient_id (2)", titles["c"]}
    np.testing.assert_allclose(written["patient_id (2)"], table[B].mean(axis=1))
