"""Firm groups, and that the headline, the verdicts and the notices agree."""

import numpy as np
import pandas as pd
import pytest

from attrclust import analyze
from attrclust.checks.cores import Core, co_membership, cores_of, is_clearly_linked
from tests.support.hard_tables import repeated_rows, straight_15
from tests.support.results import codes, document, groups, notice
from tests.support.scoring import warnings_of
from tests.support.simulated import questionnaire, scales_of


def checked(data, **options):
    return analyze(data, method="hierarchical", check=True, **options)


def verdicts(result):
    return [cluster.verdict for cluster in result.clusters()]


def test_every_pair_of_a_firm_group_must_be_together():
    # 1 parts from 0 twice and from 2 twice, so 0 and 2 part four times.
    resamples = [[{0, 1, 2}, {3, 4}]] * 32 + [[{0, 1}, {3, 4}], [{1, 2}, {3, 4}]] * 2
    assert cores_of([0, 1, 2, 3, 4, 5], co_membership(resamples, 6), 36) == [Core((0, 1), 34 / 36), Core((3, 4), 1)]


def test_one_parting_in_a_dozen_resamples_is_too_many():
    assert cores_of([0, 1], co_membership([[{0, 1}]] * 11 + [[]], 2), 12) == []


def test_distinct_scales_are_firm_groups():
    table = questionnaire(0, (5, 5, 5))
    result = checked(table)
    assert sorted(sorted(core["columns"]) for core in result.cores) == scales_of(table)
    assert [(core["factor"], core["stability"]) for core in result.cores] == [(1, 1), (2, 1), (3, 1)]
    assert document(result)["cores"] == result.cores
    assert analyze(table, method="hierarchical").cores is None
    assert analyze(table, check=True).cores is None


def test_a_column_between_two_scales_is_in_no_firm_group():
    table = questionnaire(0, (5, 5), link=0.1)
    torn = table.mean(axis=1) + np.random.default_rng(0).normal(0, 1.2, len(table))
    result = checked(table.assign(torn=torn))
    assert "torn" in [member.column for cluster in result.clusters() for member in cluster.members]
    assert sorted(sorted(core["columns"]) for core in result.cores) == scales_of(table)


def test_a_broader_level_shows_its_parts_as_firm_groups():
    table = questionnaire(0, (5, 5, 5))
    assert sorted(sorted(core["columns"]) for core in checked(table, factors=1).cores) == scales_of(table)


def test_what_could_be_chance_has_no_firm_group():
    result = checked(repeated_rows(0)[0])
    by_chance = {cluster.factor for cluster in result.clusters() if cluster.could_be_chance}
    assert by_chance
    assert by_chance.isdisjoint(core["factor"] for core in result.cores)


def test_the_headline_leads_with_what_is_firm_unless_a_caution_explains_it():
    result = checked(questionnaire(0, (6, 6), rows=3000, link=0.78))
    assert document(result)["overview"]["headline"] == "All 12 columns lie in 2 firm groups"
    assert repr(result).splitlines()[1].startswith("All 12 columns lie in 2 firm groups")
    assert "All 12 columns lie in 2 firm groups" in result._repr_html_()
    careless = checked(straight_15(0)[0])
    assert careless.cores
    assert document(careless)["overview"]["headline"] == "2 clusters: the grouping is not clear"


def test_edited_clusters_are_not_a_clear_grouping_and_lose_the_moved_column():
    result = checked(questionnaire(0, (5, 5)), moves={"a1": "b1"})
    assert not result.certainty["clear"]
    assert sorted(len(core["columns"]) for core in result.cores) == [4, 5]


def test_a_grouping_of_mostly_unapproved_clusters_is_not_clear():
    faint = questionnaire(0, (3, 3), rows=3000, link=0, loadings=(0.45, 0.47))
    result = checked(faint.join(questionnaire(1, (4,), rows=3000).add_prefix("x")))
    assert sorted(verdicts(result)) == ["faint", "faint", "holds"]
    assert not result.certainty["clear"]
    assert result.certainty["reason"].endswith("but only 1 of 3 can be approved.")


@pytest.mark.parametrize("as_given", [False, True])
def test_a_total_that_is_called_sound_holds_up(as_given):
    table = questionnaire(0, (6, 6, 6), rows=2000, link=0.7)
    offer = notice(analyze(table, method="hierarchical"), "one-scale").fix.settings
    result = checked(table, **({"scales": {"All": list(table)}} if as_given else offer))
    assert verdicts(result) == ["holds"]
    assert [len(core["columns"]) for core in result.cores] == [18]


def test_given_scales_are_not_said_to_split():
    table = questionnaire(0, (5, 5, 5))
    result = checked(table, scales={"Both": list(table)[:10], "Third": list(table)[10:]})
    told = " ".join([repr(result), *(each.message for each in result.notices)])
    assert "“Both” as several clusters" in told
    assert "split" not in told


def test_one_columns_choices_count_neither_against_the_grouping_nor_as_yea_saying():
    table, rng = questionnaire(0, (6, 6), rows=1000), np.random.default_rng(0)
    table[["a1", "a2", "b1", "b2"]] = 6 - table[["a1", "a2", "b1", "b2"]]
    fruit = ["apple", "pear", "plum", "fig", "lime", "kiwi"]
    table["likes"] = [";".join(rng.choice(fruit, rng.integers(1, 3), replace=False)) for _ in range(1000)]
    result = checked(table)
    assert "one-column" in verdicts(result)
    assert (result.certainty["agreement"], result.certainty["clear"], warnings_of(result)) == (1, True, [])
    assert sorted(len(core["columns"]) for core in result.cores) == [6, 6]


def test_an_unrelated_multi_choice_column_changes_no_other_cluster():
    table, rng = questionnaire(0, (5, 5, 5, 5, 5), rows=1500, link=0.5, loadings=(0.4, 0.7)), np.random.default_rng(0)
    fruit = ["apple", "pear", "plum", "fig", "lime", "kiwi"]
    likes = [";".join(rng.choice(fruit, 2, replace=False)) for _ in range(len(table))]
    alone, beside = (analyze(data, method="hierarchical") for data in (table, table.assign(likes=likes)))
    assert [group for group in groups(beside) if not group[0].startswith("likes")] == groups(alone)


def test_columns_never_asked_of_the_same_people_have_no_known_link(tmp_path):
    halves = questionnaire(0, (8,), rows=600).astype(float)
    halves.iloc[:300, :4] = halves.iloc[300:, 4:] = np.nan
    result = checked(halves, max_missing=0.9)
    assert "few-shared-rows" in codes(result)
    assert (verdicts(result), result.certainty["clear"]) == (["level", "level"], False)
    assert pd.isna([result.score_correlations.iloc[0, 1], result.latent_correlations.iloc[0, 1]]).all()
    assert document(result)["score_correlations"][0][1] is document(result)["latent_correlations"][0][1] is None
    result.export(tmp_path)
    for_a_paper = (tmp_path / "report.html").read_text().partition("Scale scores, their")[2].partition("</table>")[0]
    assert ">0.00<" not in for_a_paper


def test_a_group_is_clearly_linked_only_if_its_weakest_member_is_in_enough_rows():
    correlation = np.array([[1, 0.8, -0.3], [0.8, 1, -0.3], [-0.3, -0.3, 1]])
    pair, trio = Core((0, 1), 1), Core((0, 1, 2), 1)
    linked = [is_clearly_linked(core, correlation, rows) for core, rows in ((pair, 60), (trio, 60), (trio, 1000))]
    assert linked == [True, False, True]
