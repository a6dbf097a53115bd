"""Scales that are given, by a key or by work saved with an earlier wave."""

import json

import numpy as np
import pandas as pd
import pytest

from attrclust import analyze, analyze_correlation
from tests.support.results import codes, document, groups, notice, of_sample, refused
from tests.support.simulated import planted, questionnaire

KEY = {"Sleep": ["a1", "-a2", "a3", "a4"], "Mood": ["b1", "b2", "b3", "b4"]}
NAMES = {"Sleep": ["a1", "a2", "a3", "a4"], "Mood": ["b1", "b2", "b3", "b4"]}


def wave(seed):
    table = questionnaire(seed, (4, 4, 4))
    return table.assign(a2=6 - table.a2)


def shifted_wave():
    """Here a4 follows the second scale, and nobody answers 1 to the first."""
    table = questionnaire(1, (3, 5, 4)).rename(columns={"b5": "a4"})
    table["a2"] = 6 - table.a2
    table[NAMES["Sleep"]] = table[NAMES["Sleep"]].clip(2)
    return table


def sleep_score(table):
    return (table.a1 + 6 - table.a2 + table.a3 + table.a4) / 4


def saved(table, **options):
    return json.loads(json.dumps(analyze(table, method="hierarchical", **options).settings))


@pytest.mark.parametrize("method", ["paper", "hierarchical"])
@pytest.mark.parametrize(
    "key", [KEY, "Sleep: a1, -a2, a3, a4\nMood: b1 b2 b3 b4", "Sleep: A1 –A2 A3 A4\nMood: b1 b2 b3 b4"]
)
def test_a_key_is_scored_as_it_is_written(key, method):
    table = wave(0)
    result = analyze(table, method=method, scales=key)
    assert groups(result) == list(NAMES.values())
    np.testing.assert_allclose(result.scale_scores["Sleep"], sleep_score(table))
    assert groups(analyze(table, result.settings)) == groups(result)


def test_every_output_works_with_given_scales(tmp_path):
    result = analyze(wave(0), scales=KEY, check=True)
    result.export(tmp_path)
    written = document(result)
    assert [cluster.verdict for cluster in result.clusters()] == ["holds"] * 2
    assert written["given"] == {"saved": False, "change": None, "elsewhere": []}
    assert "certainty" not in written
    assert written["fit"]["cfi"] > 0.99
    assert "fit these answers well" in written["fit"]["summary"]
    assert "flatters" not in written["fit"]["summary"]


def test_a_wrong_key_fits_poorly():
    fit = document(analyze(wave(0), scales={"X": ["a1", "a3", "b1", "b2"], "Y": ["c1", "c2", "c3"]}))["fit"]
    assert fit["cfi"] < 0.9
    assert "poorly" in fit["summary"]


def test_a_model_without_a_fit_says_why_and_is_still_scored():
    result = analyze(wave(0), scales={"Pair": ["a1", "a3"]})
    assert document(result)["fit"]["cfi"] is None
    assert "three columns" in notice(result, "no-fit").message
    assert list(result.scale_scores) == ["Pair"]


def test_a_matrix_takes_given_scales():
    table = wave(0)
    of_matrix = document(analyze_correlation(table.corr(), len(table), scales=KEY))["fit"]
    assert of_matrix["rmsea"] == pytest.approx(document(analyze(table, scales=KEY))["fit"]["rmsea"])


def test_a_forgotten_minus_is_followed_and_warned_of():
    table = wave(0)
    result = analyze(table, scales=NAMES)
    np.testing.assert_allclose(result.scale_scores["Sleep"], table[NAMES["Sleep"]].mean(axis=1))
    warning = notice(result, "against-the-key")
    assert (warning.columns, warning.fix.settings) == (("a2",), {"scales": KEY})


@pytest.mark.parametrize(
    ("scales", "code", "words"),
    [
        ({"Sleep": ["a1", "a9"]}, "unknown-column", "“a9”, which the table lacks"),
        ({"Sleep": ["a1", "blank"]}, "unknown-column", "every cell is blank"),
        ({"Sleep": ["a1"]}, "bad-option", "fewer than two"),
        ({"Sleep": ["a1", "a3"], "All": ["a1", "b1"]}, "bad-option", "in both"),
        ("Sleep", "bad-option", "has no items"),
    ],
)
def test_a_faulty_key_is_refused(scales, code, words):
    with refused(code, words):
        analyze(wave(0).assign(blank=np.nan), scales=scales)


def test_saved_work_opens_as_it_was_with_its_own_table():
    table = wave(0)
    work = saved(table, names=NAMES)
    corrected = {name: {"missing": ["5"]} for name in table}
    excluded = {name: {"type": "excluded"} for name in (*NAMES["Sleep"], *NAMES["Mood"])}
    for change in ({}, {"factors": 2}, {"columns": corrected}, {"columns": excluded}):
        assert "given" not in document(analyze(table, work, **change))
    assert document(analyze(table, work)) == document(analyze(table, method="hierarchical", names=NAMES))


def test_a_second_wave_is_scored_with_the_saved_items_directions_and_ends():
    second = shifted_wave()
    result = analyze(second, saved(wave(0), names=NAMES))
    np.testing.assert_allclose(result.scale_scores["Sleep"], sleep_score(second))
    given = document(result)["given"]
    assert (given["saved"], given["elsewhere"]) == (True, [{"attribute": "a4", "scale": "Sleep", "joins": "Mood"}])
    third = analyze(wave(2), result.settings)
    assert third.settings["saved_scales"] == result.settings["saved_scales"]
    anew = analyze(second, result.settings, **notice(result, "given-scales").fix.settings)
    assert "a4" in notice(anew, "named-clusters-changed").columns


def test_a_second_wave_keeps_the_first_ones_standardisation_and_class_values():
    first, truth = planted(0)
    names = {f"G{group}": [name for name in truth if truth[name] == group] for group in range(4)}
    result = analyze(first, method="hierarchical", names=names)
    # Other means, deviations and class sizes, and classes that first appear in another order.
    second = first.sort_values("g0_num0", ascending=False).head(300)
    again = analyze(second, json.loads(json.dumps(result.settings)))
    pd.testing.assert_frame_equal(again.scale_scores[list(names)], result.scale_scores.loc[second.index, list(names)])
    assert "against-the-key" not in codes(again)


def test_a_second_wave_that_lacks_an_item_or_has_other_answers_says_so():
    work = saved(wave(0), names=NAMES)
    with refused("unknown-column", "“a3”"):
        analyze(wave(1).drop(columns="a3"), work, skip_absent=True)
    assert notice(analyze(wave(1).assign(b1=lambda table: table.b1 + 2), work), "beyond-saved-ends").columns == ("b1",)


def test_work_of_an_earlier_release_warns_where_a_named_cluster_has_changed():
    work = saved(wave(0), names=NAMES)
    del work["saved_scales"]
    assert "named-clusters-changed" not in codes(analyze(wave(1), work))
    second = shifted_wave()
    warning = notice(analyze(second, work, check=True), "named-clusters-changed")
    assert (warning.level, warning.columns, warning.fix.settings) == ("warning", ("a4",), {"scales": KEY})


@pytest.mark.parametrize("damaged", [{"Sleep": 1}, {"Sleep": {"ends": None, "items": {"a1": {}}}}])
def test_damaged_saved_scales_are_refused(damaged):
    with refused("bad-settings", "saved_scales"):
        analyze(wave(0), saved_scales=damaged)


def test_an_artefact_is_not_approved_for_being_given():
    result = of_sample("clinic", scales={"Size": ["Height", "Haemoglobin", "Creatinine", "Grip strength"]}, check=True)
    assert [cluster.verdict for cluster in result.clusters()] == ["rival"]
    assert notice(result, "confounder").message.startswith("Size is mostly explained by Sex.")


def test_a_second_wave_in_the_same_file_is_scored_as_saved():
    both = pd.concat([wave(0).assign(visit="before"), shifted_wave().assign(visit="after")], ignore_index=True)
    result = analyze(both, saved(both, names=NAMES, where={"visit": ["before"]}), where={"visit": ["after"]})
    np.testing.assert_allclose(result.scale_scores["Sleep"].dropna(), sleep_score(shifted_wave()))
