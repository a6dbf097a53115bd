"""The readings: which are offered, that their settings yield them, and that their figures are right."""

import numpy as np
import pandas as pd
import pytest

from attrclust import analyze, analyze_correlation
from attrclust.run.readings import readings_of
from tests.support import hard_tables
from tests.support.results import groups, of_sample
from tests.support.scoring import homes, score, warnings_of
from tests.support.simulated import questionnaire, scales_of


def tree(data, settings=None, **options):
    return analyze(data, settings, method="hierarchical", **options)


def of_kind(result, kind):
    return [reading for reading in result.readings if reading["kind"] == kind]


def unnamed(table):
    return table.set_axis([f"q{number}" for number in range(table.shape[1])], axis=1)


def paragraph(result, folder):
    result.export(folder)
    return (folder / "methods.txt").read_text("utf-8")


def test_each_readings_settings_yield_it_and_it_is_then_the_one_shown():
    table = hard_tables.straight_15(0)[0]
    key = {"Two": ["A1", "A2", "A3", "B1", "B2"], "Rest": ["C1", "C2", "-C4r"]}
    readings = tree(table, check=True, key=key, columns={"D1": {"type": "excluded"}}).readings
    assert len(readings) == 6
    assert {"total", "level", "key", "names", "remedy"} == {reading["kind"] for reading in readings}
    for reading in readings:
        applied = tree(table, **reading["settings"])
        sizes = len(applied.clusters()), sum(len(cluster.members) for cluster in applied.clusters())
        assert sizes == (reading["clusters"], reading["columns"])
        assert "D1" not in applied.attributes.index
        [shown] = [other for other in applied.readings if other["shown"]]
        assert shown["misfit"] == pytest.approx(reading["misfit"])
    assert len({reading["advice"] for reading in readings}) == 6


def test_two_levels_that_split_the_same_cluster_are_described_apart():
    subject = readings_of(tree(unnamed(questionnaire(0, (12, 3))), factors=1)._run).subject
    advice = [subject._level_advice(level, subject.tree.groups(level)) for level in (3, 4)]
    assert [words.endswith(": F1 splits.") for words in advice] == [True, True]
    assert advice[0] != advice[1]


def test_the_figures_are_those_of_the_cards_and_of_the_confirmatory_model():
    table = questionnaire(0, (5, 5, 5), rows=2000)
    result = tree(table, check=True)
    [shown] = [reading for reading in result.readings if reading["shown"]]
    assert shown["lowest_reliability"] == pytest.approx(result.reliability["omega"].min())
    assert shown["closest"]["correlation"] == pytest.approx(np.triu(result.latent_correlations, 1).max())
    assert [reading["resamples"] for reading in of_kind(result, "level")] == [0, 1, 0]
    for reading in of_kind(result, "level")[:2]:
        scales = {f"S{place}": group for place, group in enumerate(groups(tree(table, **reading["settings"])))}
        fit = tree(table, scales=scales).fit
        # The SRMR is a mean over all 120 cells of the triangle, and the misfit over the degrees of freedom.
        assert reading["misfit"] == pytest.approx(fit["srmr"] * (120 / fit["df"]) ** 0.5, rel=0.12)


def test_a_finer_level_is_not_called_the_winner_for_its_fit():
    summary = readings_of(tree(unnamed(questionnaire(0, (6, 6, 6))), check=True)._run).summary
    assert summary.startswith("No reading wins on fit: “3 clusters, as suggested” and “4 clusters”")


@pytest.mark.parametrize(
    "name",
    ["{s}{i}", "{s}_{i}R", "q{n}_{s}", "Q{k}_{i}", "{s}{n}_word", "How often, part {k}? [row {n}]", "{s} - row {n}"],
)
def test_the_names_suggest_scales_in_many_spellings(name):
    table = questionnaire(0, (4, 4, 4))
    stems = {"a": "anx", "b": "dep", "c": "som"}
    names = {c: name.format(s=stems[c[0]], i=c[1], n=n, k=ord(c[0]) - 96) for n, c in enumerate(table, 1)}
    table["a2"] = 6 - table["a2"]
    [reading] = of_kind(tree(table.rename(columns=names)), "names")
    signed = [[f"-{names[c]}" if c == "a2" else names[c] for c in scale] for scale in scales_of(table)]
    assert list(reading["settings"]["scales"].values()) == signed


def test_numbers_and_marks_of_reversal_suggest_none():
    table = unnamed(questionnaire(0, (5, 5)))
    assert not of_kind(tree(table), "names")
    assert not of_kind(tree(table.rename(columns={f"q{number}": f"q{number}r" for number in (1, 3, 5, 7)})), "names")


def test_the_names_scales_are_told_first_only_where_they_fit_about_as_well():
    table = questionnaire(0, (6, 6, 6), rows=1000)
    assert "suggest (a, b and c) are just those that were found" in repr(tree(table, check=True)).splitlines()[3]
    close = questionnaire(0, (6, 6, 6), rows=1000, link=0.93)
    assert "suggest (a, b and c) fit about as well as those found" in repr(tree(close, check=True))
    misnamed = table.set_axis([f"{stem}{number}" for number in range(6) for stem in "xyz"], axis=1)
    result = tree(misnamed, check=True)
    assert "names suggest" not in repr(result)
    assert "misfit" in of_kind(result, "names")[0]["doubts"]


def test_two_opposed_scales_get_a_reading_and_no_caution():
    table, truth = hard_tables.items(np.random.default_rng(0), (5, 5), correlation=-0.55)
    table = unnamed(hard_tables.likert(table))
    result = tree(table, check=True)
    assert score(homes(result), dict(zip(table, truth.values(), strict=True))) == 1
    assert not warnings_of(result)
    assert 1 in [reading["clusters"] for reading in result.readings]


def test_measurements_get_no_figures_of_scales():
    readings = of_sample("clinic", check=True).readings
    assert {(reading["misfit"], reading["lowest_reliability"]) for reading in readings} == {(None, None)}
    assert {reading["kind"] for reading in readings} == {"level", "remedy"}
    table = unnamed(hard_tables.clean_labs(0)[0])
    result = tree(table)
    [shown] = [reading for reading in result.readings if reading["shown"]]
    lost = sum(len(group) - np.linalg.eigvalsh(table[group].corr())[-1] for group in groups(result))
    assert shown["variance_kept"] == pytest.approx(1 - lost / table.shape[1])


def test_the_users_scales_outlive_the_choice_of_another_reading():
    table, scales = unnamed(questionnaire(0, (4, 4))), "First: q0, q1, q2\nSecond: q3, q4, q5"
    given = tree(table, scales=scales)
    assert [reading["name"] for reading in given.readings if reading["shown"]] == ["Your key"]
    found = tree(table, given.settings, **of_kind(given, "level")[0]["settings"])
    assert found.given is None
    assert groups(tree(table, found.settings, **of_kind(found, "key")[0]["settings"])) == groups(given)


def test_the_methods_paragraph_tells_what_was_compared_and_chosen(tmp_path):
    table = questionnaire(0, (5, 5, 5))
    result = tree(table, check=True)
    assert "readings" not in paragraph(result, tmp_path)
    assert "When to prefer it" in (tmp_path / "report.html").read_text("utf-8")
    chosen = tree(table, **of_kind(result, "total")[0]["settings"])
    told = paragraph(analyze(table, chosen.settings), tmp_path)
    assert all(f"“{reading['name']}”" in told for reading in result.readings)
    assert "We chose “One total score”." in told
    assert "We chose “" not in paragraph(analyze(table, chosen.settings, factors=2), tmp_path)
    assert "readings" not in paragraph(tree(table, reading={"compared": 3}), tmp_path)


def test_a_matrix_has_readings_and_the_papers_method_and_noise_have_none():
    table = questionnaire(0, (4, 4))
    readings = analyze_correlation(table.corr(), 400, method="hierarchical").readings
    assert [(reading["clusters"], reading["resamples"]) for reading in readings[:2]] == [(1, None), (2, None)]
    assert analyze_correlation(table.corr(), 400, method="hierarchical", **readings[0]["settings"]).factors == 1
    assert analyze(table).readings == []
    assert tree(pd.DataFrame(np.random.default_rng(0).standard_normal((200, 6)))).readings == []
