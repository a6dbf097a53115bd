"""Whether the clusters hold in each subgroup."""

import numpy as np
import pytest

from attrclust import analyze
from tests.support.results import document, of_sample, refused
from tests.support.simulated import questionnaire, scales_of, split_questionnaire


def compared(table, column="sex", method="hierarchical", **options):
    return document(analyze(table, method=method, compare_by=column, **options))["comparison"]


@pytest.mark.parametrize("seed", range(3))
def test_two_swapped_items_are_found(seed):
    comparison = compared(split_questionnaire(seed, swapped=True))
    assert (comparison["differs"], comparison["moved"], comparison["beyond_chance"]) == (True, *[["a1", "b1"]] * 2)
    women, men = ({c["colour"]: set(c["attributes"]) for c in group["clusters"]} for group in comparison["groups"])
    assert sorted(len(women[colour] ^ men[colour]) for colour in women) == [0, 0, 2, 2]


def test_equal_groups_have_the_whole_tables_clusters_and_colours():
    table = split_questionnaire(0)
    result = analyze(table, method="hierarchical", compare_by="sex")
    comparison = document(result)["comparison"]
    assert (comparison["differs"], comparison["moved"]) == (False, [])
    whole = {cluster.colour: sorted(m.attribute for m in cluster.members) for cluster in result.clusters()}
    for group in comparison["groups"]:
        assert {cluster["colour"]: cluster["attributes"] for cluster in group["clusters"]} == whole
    assert sorted(whole.values()) == scales_of(table.drop(columns="sex"))


def test_moves_in_small_random_halves_are_not_called_a_difference():
    answers = [compared(split_questionnaire(seed, rows=70, link=0.6, loadings=(0.4, 0.7))) for seed in range(8)]
    assert all(
        answer["moved"] and "Too small to tell" in answer["summary"] for answer in answers if not answer["differs"]
    )
    assert sum(answer["differs"] for answer in answers) <= 1


def test_the_papers_method_is_compared_too():
    table = split_questionnaire(0, swapped=True, link=0.0, loadings=(0.85, 0.9))
    assert compared(table, method="paper", factors=4)["beyond_chance"] == ["a1", "b1"]


def test_numbers_are_cut_at_their_median_and_tiny_groups_are_named():
    table = questionnaire(0, (4, 4)).assign(age=np.arange(400) % 50 + 20, ward=["x"] * 200 + ["y"] * 190 + ["z"] * 10)
    assert [(g["name"], g["rows"]) for g in compared(table, "age")["groups"]] == [("up to 44", 200), ("over 44", 200)]
    assert "“z” (10 rows)" in compared(table, "ward")["summary"]


def test_what_cannot_be_compared_is_refused():
    table = split_questionnaire(0)
    with refused("unknown-column", "Did you mean “sex”"):
        compared(table, "Sex")
    with refused("too-few-rows", "two groups"):
        compared(table, where={"sex": ["female"]})


def test_a_cluster_that_no_group_has_is_pointed_out():
    comparison = document(of_sample("clinic", compare_by="Sex"))["comparison"]
    assert "No group has the whole table's F5" in comparison["summary"]


def test_people_with_several_rows_are_split_whole():
    answers = []
    for seed in range(5):
        people = split_questionnaire(seed, rows=30).assign(patient_id=[f"P{i}" for i in range(60)])
        visits = people.loc[people.index.repeat(6)].reset_index(drop=True)
        visits.iloc[:, :20] += np.random.default_rng(seed).integers(-1, 2, (360, 20)) * (visits.iloc[:, :20] == 3)
        answers.append(compared(visits))
    assert not any(answer["differs"] for answer in answers)
    assert all(answer["moved"] and answer["groups"][0]["too_small"] for answer in answers)


@pytest.mark.parametrize("answer", [np.nan, 3])
def test_a_question_that_tells_nothing_in_one_group_is_no_difference(answer):
    table = split_questionnaire(0)
    comparison = compared(table.assign(a1=table.a1.where(table.sex == "female", answer)))
    assert (comparison["differs"], comparison["moved"]) == (False, [])
    assert "constant in a group: “a1”" in comparison["summary"]


def test_an_item_that_runs_the_other_way_in_one_group_is_found():
    table = split_questionnaire(0)
    table.loc[500:, "a1"] = 6 - table.loc[500:, "a1"]
    comparison = compared(table)
    assert (comparison["differs"], comparison["moved"], comparison["beyond_chance"]) == (True, ["a1"], ["a1"])
    assert "“a1” have opposite signs" in comparison["summary"]
