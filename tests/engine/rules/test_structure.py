"""Guesses by structure act on strong evidence, ask on less, and leave real values alone."""

import dask.dataframe as dd
import numpy as np
import pandas as pd
import pytest

from attrclust import analyze
from attrclust.cli import main
from tests.support.results import codes, document, groups, notice, refused
from tests.support.simulated import latent_table, questionnaire, scales_of, with_skippers

ROWS = 240
ITEMS = questionnaire(0, (4, 4), ROWS, link=0, loadings=(0.75, 0.85))
AGREEMENT = ("Strongly disagree", "Disagree", "Neutral", "Agree", "Strongly agree")
UNKNOWN = with_skippers(ITEMS, "En osaa sanoa")


def run(table, settings=None, **options):
    return analyze(table.to_csv(index=False).encode(), settings, method="hierarchical", **options)


def questions(result):
    return [each for each in result.notices if each.dismiss]


def drawn(values, seed=0):
    return np.random.default_rng([seed, 11]).choice(values, ROWS)


def assert_alike(result, table):
    np.testing.assert_allclose(result.eigenvalues, run(table).eigenvalues, atol=1e-9)


@pytest.mark.parametrize(
    "table",
    [
        with_skippers(ITEMS, "Don't know"),
        with_skippers(ITEMS, "CANT CHOOSE"),
        with_skippers(ITEMS, "Veit ikkje", AGREEMENT),
    ],
    ids=["by its words", "in capitals", "off a known scale"],
)
def test_a_sure_non_answer_is_missing_also_in_saved_work_and_new_rows(table):
    result = run(table)
    assert groups(result) == scales_of(ITEMS)
    assert (questions(result), result.columns["missing"].sum()) == ([], with_skippers(ITEMS, np.nan).isna().sum().sum())
    np.testing.assert_allclose(run(table, result.settings).correlation, result.correlation)
    np.testing.assert_allclose(result.transform(table).loc[result.scores.index], result.scores, atol=1e-9)


def test_a_doubtful_value_is_asked_about_and_its_cluster_is_not_approved():
    result = run(UNKNOWN, check=True)
    (question,) = questions(result)
    assert not result.columns["missing"].any()
    assert "holds" not in [cluster.verdict for cluster in result.clusters()]
    yes = run(UNKNOWN, result.settings, **question.fix.settings)
    assert (questions(yes), [cluster.verdict for cluster in yes.clusters()]) == ([], ["holds", "holds"])
    assert [change.origin for change in yes.changes if change.rule == "no-answer"] == ["user"]
    no = run(UNKNOWN, yes.settings, no_answer=[], **question.dismiss.settings)
    assert (questions(no), groups(no)) == ([], groups(result))


def test_partitions_ask_and_are_answered_alike():
    frame = dd.from_pandas(UNKNOWN, npartitions=2)
    result = analyze(frame, method="hierarchical", check=True)
    assert "holds" not in [cluster.verdict for cluster in result.clusters()]
    answered = analyze(frame, method="hierarchical", **questions(result)[0].fix.settings)
    assert_alike(answered, UNKNOWN.replace("En osaa sanoa", np.nan))


def test_the_shell_prints_a_question_with_its_flags(tmp_path, capsys):
    UNKNOWN.to_csv(path := tmp_path / "t.csv", index=False)
    main([str(path)])
    (line,) = [line for line in capsys.readouterr().err.splitlines() if "Question:" in line]
    assert "--no-answer 'En osaa sanoa'" in line
    assert "--real-values 'En osaa sanoa'" in line
    main([str(path), "--no-answer", "En osaa sanoa"])
    assert "Question:" not in capsys.readouterr().err


def test_work_of_an_earlier_release_keeps_its_classes():
    table = with_skippers(ITEMS, "Don't know")
    assert not run(table, {"known_columns": list(table)}).columns["missing"].any()


def test_a_step_that_sounds_like_no_answer_is_not_deleted():
    steps = ("No response", "Minor response", "Partial response", "Good response", "Complete response")
    assert not run(ITEMS.map(lambda answer: steps[answer - 1])).columns["missing"].any()


def test_the_floor_of_a_scale_in_unknown_words_raises_no_question():
    floored = (ITEMS - 1).clip(lower=2) - 1
    assert questions(run(floored.map(lambda answer: ["nada", "algo", "mucho x"][answer - 1] + "z"))) == []


def test_a_number_named_as_no_answer_stays_where_it_is_on_the_scale():
    table = ITEMS.assign(a1=ITEMS.a1.mask(ITEMS.index < 12, 9), pain=drawn(range(11)))
    assert dict(run(table, no_answer=["9"]).columns["missing"][["a1", "pain"]]) == {"a1": 12, "pain": 0}
    assert "unmatched-missing-code" in codes(run(table, no_answer=["3"]))


def test_one_guessed_code_is_made_real_and_the_other_stays():
    table = ITEMS.mask(ITEMS.index.to_series() < 6, 99, axis=0).mask(ITEMS.index.to_series() > 233, -9, axis=0)
    assert set(run(table, run(table).settings, real_values=["-9"]).columns["missing"]) == {6}


def test_a_placeholder_is_missing_in_several_columns_and_asked_about_in_one():
    table = latent_table(0, ROWS, 4, 2).round(2) + 20
    gaps = np.random.default_rng(0).random(table.shape) < 0.1
    assert_alike(run(table.mask(gaps, -100)), table.mask(gaps))
    one = run(table.mask(gaps & (table.columns == "v00"), -100))
    assert (one.columns["missing"].any(), questions(one)[0].columns) == (False, ("v00",))


def test_minus_one_from_mostly_the_same_people_is_asked_about():
    untested = drawn([True, False, False])
    scans = {
        name: np.where(untested & (drawn(range(5), 5 + s) > 0), -1, drawn([0, 1], 1 + s))
        for s, name in enumerate("xyz")
    }
    result = run(ITEMS.assign(**scans))
    assert (result.columns["missing"].any(), questions(result)[0].columns) == (False, ("x", "y", "z"))


@pytest.mark.parametrize(
    "values", [[-1, 0, 1], [-100, -85, -60, -42, -10, 0, 15, 40], [-3, -1, 0, 1, 2, 3]], ids=["signs", "percent", "gap"]
)
def test_real_negative_values_stay_and_raise_no_question(values):
    full = {name: drawn(range(-3, 4), 7 + seed) for seed, name in enumerate("uv")}
    result = run(ITEMS.assign(**full, **{name: drawn(values, seed) for seed, name in enumerate("xyz")}))
    assert (result.columns["missing"].any(), questions(result)) == (False, [])


@pytest.mark.parametrize(
    ("cells", "kind"),
    [
        (np.random.default_rng(0).permutation(ROWS) + 1, "excluded"),
        (np.random.default_rng(0).permutation(900)[:ROWS] + 10_000, "excluded"),
        (np.random.default_rng(0).integers(4_520_000_000, 4_590_000_000, ROWS), "excluded"),
        (np.random.default_rng(0).permutation(90_000)[:ROWS], "numeric"),
        (np.where(drawn([0, 1]), 20_200_101 + drawn(range(28), 1), 0), "excluded"),
        (drawn([0] * 15 + ["APOB"]), "nominal"),
    ],
    ids=["1 to n", "patient numbers", "telephones", "incomes", "dates or 0", "0 or a word"],
)
def test_bookkeeping_is_told_from_measurements(cells, kind):
    assert run(ITEMS.assign(x1=cells)).columns["type"]["x1"] == kind


def test_a_rank_is_asked_about_and_not_dropped():
    table = latent_table(0, ROWS, 4, 1)
    result = run(table.assign(standing=table.sum(axis=1).rank().astype(int)))
    assert (result.columns["type"]["standing"], questions(result)[0].code) == ("numeric", "possible-identifier")


def test_nearly_equal_doses_are_no_copy_of_their_flag():
    given = drawn([0, 1])
    assert run(ITEMS.assign(given=given, dose=given * drawn([95, 100, 105], 1))).columns["type"]["dose"] == "numeric"


@pytest.mark.parametrize("form", ["{} - {}", "{}. {}", "{}={}", "({}) {}", "{} {}"])
def test_a_battery_of_answers_that_begin_with_their_numbers_is_ordered(form):
    words = ["Alien to me", "Hardly me", "Half me", "Like me", "Just me"]
    assert_alike(run(ITEMS.map(lambda answer: form.format(answer, words[answer - 1]))), ITEMS)


def test_one_column_of_numbered_classes_is_only_offered_an_order():
    result = run(ITEMS.assign(region=drawn(["1. North", "2. South", "3. East"])))
    assert (result.columns["type"]["region"], notice(result, "possible-order").columns) == ("nominal", ("region",))


def test_an_extreme_value_is_no_doubt_where_only_ranks_count():
    table = latent_table(0, ROWS, 4, 2)
    table.iloc[0, 0] = 500
    assert "extreme-value" in codes(run(table, normal_scores=False))
    assert "extreme-value" not in codes(run(table)) + codes(analyze(table, rank=True))
    assert [change.columns for change in run(table).changes] == [("v00",)]


def test_a_refusal_offers_no_setting_that_is_in_force():
    table = latent_table(0, 400, 3, 1).mask(pd.Series(range(400)) > 29, axis=0).assign(id=range(400))
    with refused("too-few-columns", "can be used") as caught:
        run(table)
    assert document(run(table, caught.value.fix.settings))["rows"]["used"] == 30


def test_an_access_file_is_told_how_to_export():
    with refused("unsupported-format", "External Data"):
        analyze(b"\x00\x01\x00\x00Standard ACE DB\x00" + bytes(4000))


def test_exclude_adds_to_what_saved_work_leaves_out():
    result = run(ITEMS, run(ITEMS, exclude=["a1"]).settings, exclude=["b1"])
    assert_alike(result, ITEMS.drop(columns=["a1", "b1"]))
    assert [change["columns"] for change in document(result)["changes"]] == [["a1"], ["b1"]]


@pytest.mark.parametrize("form", ["%Y-%m-%d", "%Y-%m-%d 17:30", "%d.%m.%Y", "%m/%d/%y", "%d %b %Y", "stata"])
def test_rows_are_filtered_by_date(form, tmp_path):
    days = pd.date_range("2024-01-01", periods=ROWS)
    if form == "stata":
        ITEMS.assign(seen=days).to_stata(source := tmp_path / "t.dta", convert_dates={"seen": "td"}, write_index=False)
    else:
        source = ITEMS.assign(seen=days.strftime(form)).to_csv(index=False).encode()
    result = analyze(source, where={"seen": {"min": "2024-02-01", "max": "2024-04-30"}})
    np.testing.assert_allclose(result.correlation, ITEMS[31:121].corr())


def test_dates_that_could_be_read_both_ways_are_refused():
    with refused("bad-option", "day or the month comes first"):
        run(ITEMS.assign(seen=drawn(["01/02/2024", "03/04/2024"])), where={"seen": {"min": "2024-02-01"}})
