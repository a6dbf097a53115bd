"""The hierarchical method, on tables whose structure is known."""

import itertools

import numpy as np
import pandas as pd
import pytest

from attrclust import analyze, analyze_correlation
from attrclust.methods.hierarchical.ward import cut, ward
from attrclust.methods.spectrum import leading
from tests.support.results import DATA, INPUTS, codes, document, groups, notice, of_sample, refused
from tests.support.simulated import latent_table, noise, planted, questionnaire, scales_of


def tree(data, **options):
    return analyze(data, method="hierarchical", **options)


def members(result):
    return {member.attribute: member for cluster in result.clusters() for member in cluster.members}


@pytest.mark.native
@pytest.mark.parametrize("count", [2, 3, 17, 90])
def test_wards_tree_is_scipys(count):
    from scipy.cluster.hierarchy import cut_tree, linkage
    from scipy.spatial.distance import pdist, squareform

    distances = pdist(np.random.default_rng(count).standard_normal((count, 4)))
    ours, theirs = ward(squareform(distances) ** 2), linkage(distances, "ward")
    np.testing.assert_allclose(np.sqrt([height for height, _, _ in ours]), theirs[:, 2])
    for size in range(1, count):
        a, b = cut(ours, size), cut_tree(theirs, size).ravel()
        assert ((a[:, None] == a) == (b[:, None] == b)).all()


def test_the_leading_components_of_a_large_group_need_no_full_decomposition():
    matrix = latent_table(0, 600, 150, 2).corr().to_numpy()
    values, vectors = np.linalg.eigh(matrix)
    found = leading(matrix - np.eye(150), 2)
    np.testing.assert_allclose(found @ found.T, (vectors[:, -2:] * values[-2:]) @ vectors[:, -2:].T, atol=1e-8)


@pytest.mark.parametrize("case", [{}, {"rows": 100}, {"classes": (8, 12)}, {"loadings": (0.5, 0.65)}], ids=str)
def test_planted_groups_of_mixed_columns_are_found_and_noise_stays_out(case):
    table, truth = planted(0, **case)
    assert groups(tree(table)) == [sorted(name for name in truth if truth[name] == group) for group in range(4)]


@pytest.mark.parametrize("sizes", [(10,), (4,), (2,), (5, 5, 5, 5, 5), (20, 4, 4, 2, 2), (3, 3, 3)], ids=str)
def test_it_chooses_the_number_of_scales(sizes):
    table = questionnaire(0, sizes, link=0.2)
    assert groups(tree(table)) == scales_of(table)


def test_one_scale_stays_one_in_few_rows():
    assert [tree(questionnaire(seed, (10,), rows=100)).factors for seed in range(8)] == [1] * 8


def test_noise_has_no_cluster_and_every_output_still_works(tmp_path):
    assert sum(bool(tree(noise(seed)).clusters()) for seed in range(20)) <= 1
    result = tree(noise(0), check=True)
    assert (result.factors, result.levels, result.scores.shape, len(result.keep())) == (0, [], (500, 0), 12)
    result.export(tmp_path)
    assert "No clusters" in repr(result)
    with refused("bad-option", "no group"):
        tree(noise(0), factors=2)


def test_neither_order_nor_wording_decides():
    table, rng = questionnaire(1, (6, 5, 4), rows=150, link=0.6, loadings=(0.35, 0.7)), np.random.default_rng(0)
    turned = table.sample(frac=1, random_state=0)[rng.permutation(table.columns)]
    flipped = list(turned.columns[::2])
    turned[flipped] = 6 - turned[flipped]
    assert tree(turned).levels == tree(table).levels
    for level in tree(table).levels:
        assert groups(tree(turned, factors=level)) == groups(tree(table, factors=level))


def test_levels_are_nested_and_colours_follow_their_clusters():
    table = questionnaire(0, (8, 5, 5))
    results = [tree(table, factors=level) for level in tree(table).levels]
    assert [len(result.clusters()) for result in results] == list(range(1, len(results) + 1))
    assert len(results) > 4
    for broad, fine in itertools.pairwise(results):
        before, after = ({c.colour: {m.attribute for m in c.members} for c in r.clusters()} for r in (broad, fine))
        assert set().union(*before.values()) == set().union(*after.values())
        assert all(after[colour] <= before[colour] for colour in before)
        assert sum(after[colour] != before[colour] for colour in before) == 1
    with refused("bad-option", f"from 1 to {len(results)}"):
        tree(table, factors=len(results) + 1)


def test_reversed_weak_and_torn_members_are_marked():
    loadings = np.kron(np.eye(2), np.full((5, 1), 0.7))
    loadings[1], loadings[2], loadings[3] = (-0.7, 0), (0.3, 0), (0.5, 0.47)
    matrix = loadings @ loadings.T
    np.fill_diagonal(matrix, 1)
    result = analyze_correlation(matrix, 2000, method="hierarchical")
    found = members(result)
    assert [name for name, member in found.items() if member.reversed] == ["A2"]
    assert [name for name, member in found.items() if member.weak] == ["A3"]
    other = next(cluster.factor for cluster in result.clusters() if cluster.representative == "A6")
    assert {name: member.also for name, member in found.items() if member.also} == {"A4": other}
    assert "A3" in result.keep()


def test_loadings_and_correlations_are_those_of_the_scores():
    table = questionnaire(0, (5, 4, 4), link=0.5)
    result = tree(table)
    scores = result.scores
    np.testing.assert_allclose(scores.std(), 1)
    np.testing.assert_allclose(scores.corr(), result.factor_correlations, atol=1e-9)
    np.testing.assert_allclose(pd.concat([table, scores], axis=1).corr().iloc[:13, 13:], result.loadings, atol=1e-9)
    np.testing.assert_allclose(result.transform(table.tail(3)), scores.tail(3))
    assert "Clusters that correlate" in repr(result)


def test_gaps_cost_no_rows_and_no_half_empty_column():
    table = questionnaire(0, (5, 5)).astype(float)
    table.iloc[:220, 5:] = np.nan
    result = tree(table)
    assert (groups(result), document(result)["rows"]["used"]) == (scales_of(table), 400)
    assert document(tree(table, missing="drop"))["rows"]["used"] == 180
    assert groups(tree(table, max_missing=0.25)) == scales_of(table)[:1]


def test_every_type_of_column_and_the_checks():
    result = tree(INPUTS / "clinic.csv", check=True)
    assert {"creatinine", "urea"} in map(set, groups(result))
    assert all(cluster.chance < 0.05 and cluster.stability > 0.8 for cluster in result.clusters())
    assert groups(result, "relative") == groups(result)
    assert groups(analyze(INPUTS / "clinic.csv", result.settings)) == groups(result)


def test_a_level_finer_than_the_data_is_unstable():
    fine = tree(questionnaire(0, (12,), loadings=(0.7, 0.7)), factors=3, check=True)
    assert all(cluster.unstable for cluster in fine.clusters())


def test_the_classes_of_one_column_are_no_link():
    assert groups(tree(noise(0), nominal="one-hot")) == []


def test_a_matrix_without_rows_says_what_it_assumed():
    table = questionnaire(0, (5, 5))
    result = analyze_correlation(table.corr(), method="hierarchical")
    assert (groups(result), codes(result)) == (scales_of(table), ["assumed-rows"])


def test_the_report_does_not_credit_the_paper(tmp_path):
    tree(questionnaire(0, (5, 5))).export(tmp_path)
    report = (tmp_path / "report.html").read_text("utf-8")
    assert "Gniazdowski" not in report
    assert "Ward" in report
    assert "--method=hierarchical" in report


def test_the_papers_method_says_when_it_differs_much():
    table = questionnaire(0, (5, 5, 5), loadings=(0.45, 0.7), rows=1500)
    result = analyze(table)
    assert groups(analyze(table, **notice(result, "methods-differ").fix.settings)) == scales_of(table)
    assert notice(result, "loose-groups").covered_by == "methods-differ"
    assert notice(analyze(planted(0)[0]), "hidden-association").covered_by == "methods-differ"
    assert "methods-differ" not in codes(analyze(latent_table(0, 500, 12, 3), factors=3))


def test_automobile_reads_as_an_analyst_would_expect():
    together = [set(group) for group in groups(of_sample("automobile", method="hierarchical"))]
    for expected in (
        {"city-mpg", "highway-mpg"},
        {"length", "width", "curb-weight"},
        {"fuel-type", "compression-ratio"},
    ):
        assert any(expected <= group for group in together)


def test_parallel_analysis_is_not_blinded_by_a_multi_choice_question():
    result = analyze(DATA / "parallel-keeps-nothing.csv", factor_rule="parallel")
    assert result.factors >= 2
    assert sum(not cluster.single_column for cluster in result.clusters("relative")) == 2


def test_questions_on_one_answer_scale_name_its_ends_once():
    [summary] = (c.summary for c in of_sample("questionnaire").clusters() if c.representative == "I feel cheerful")
    assert summary.count("“Strongly agree”") == 1
    assert summary.endswith("and towards “Strongly disagree” on “I worry a lot”.")


def test_a_label_for_no_column_is_pointed_out():
    result = tree(questionnaire(0, (4,)), labels={"a1": "Calm", "a9": "Tense"})
    assert "“a9”," in notice(result, "unused-labels").message
