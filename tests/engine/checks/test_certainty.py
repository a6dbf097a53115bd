"""How sure the grouping is, and each cluster's verdict."""

import numpy as np
import pandas as pd
import pytest

from attrclust import analyze
from attrclust.base.settings import load
from attrclust.checks.bound import chance_bound
from attrclust.checks.certainty import agreement
from attrclust.checks.groupings import change_in_words
from attrclust.encoding.persons import resampled_persons, shuffled_persons
from attrclust.pipeline.stages import Pipeline, job_of
from tests.support import hard_tables
from tests.support.results import codes, document, groups, notice, of_sample
from tests.support.simulated import noise, questionnaire, scales_of


def checked(data, **options):
    return analyze(data, method="hierarchical", check=True, **options)


def verdicts(result):
    return [cluster.verdict for cluster in result.clusters()]


def test_distinct_scales_are_clear_and_need_neither_shuffles_nor_many_resamples():
    result = checked(questionnaire(0, (5, 5, 5), rows=600))
    written = document(result)
    assert written["certainty"].pop("reason").startswith("Resampled rows give much the same clusters")
    assert written["certainty"] == {"agreement": 1, "clear": True, "alternatives": [], "changes": []}
    assert verdicts(result) == ["holds"] * 3
    assert (written["checks"]["shuffles"], written["checks"]["resamples"]) == (0, 12)
    assert "a bound on chance" in written["checks"]["method"]


def test_scales_that_share_most_of_their_variance_are_not_clear_however_stable():
    result = checked(questionnaire(0, (6, 6), rows=3000, link=0.78))
    certainty = document(result)["certainty"]
    assert (certainty["agreement"], certainty["clear"]) == (1, False)
    assert (certainty["alternatives"][0], certainty["changes"][0]) == (1, "F1 and F2 merge")
    assert verdicts(result) == ["level"] * 2
    assert certainty["reason"].startswith("F1 and F2 are so close")
    assert "F2" in result.clusters()[0].reason


def test_a_level_that_resamples_do_not_give_offers_the_suggested_one():
    table = questionnaire(0, (5, 5, 5))
    certainty = document(checked(table, factors=2))["certainty"]
    assert not certainty["clear"]
    assert certainty["changes"][certainty["alternatives"].index(3)].endswith("splits")


def test_only_the_checked_hierarchical_method_has_a_certainty():
    table = questionnaire(0, (4, 4), rows=150, loadings=(0.8, 0.9))
    assert "certainty" not in document(analyze(table, method="hierarchical"))
    paper = analyze(table, check=True, factors=2)
    assert "certainty" not in document(paper)
    assert verdicts(paper) == ["holds"] * 2


def test_a_faint_cluster_is_not_approved_and_its_score_can_be_skipped():
    table = questionnaire(0, (3,), rows=3000, loadings=(0.45, 0.47))
    [cluster] = checked(table).clusters()
    assert (cluster.verdict, cluster.could_be_chance, cluster.scored) == ("faint", False, True)
    assert cluster.strength == pytest.approx(0.19, abs=0.03)
    skipping = {"method": "hierarchical", "skip_faint_scores": True}
    assert not analyze(table, skipping).clusters()[0].scored
    assert analyze(table, skipping, names={"Frail": list(table)}).clusters()[0].scored


def test_agreement_of_one_cluster_and_of_none():
    assert agreement([{0, 1, 2, 3}], [{0, 1}, {2, 3}], 6) == pytest.approx(2 / 6)
    assert agreement([], [{0, 1}], 8) == 0.75
    assert agreement([{0, 1}, {2, 3}], [{2, 3}, {0, 1}], 5) == 1


@pytest.mark.parametrize(
    ("after", "words"),
    [
        (["abcdef", "ghij"], "A and B merge"),
        (["abc", "def", "gh", "ij"], "C splits"),
        (["abc", "ghij"], "B falls apart"),
        (["abcd", "ef", "ghij"], "some columns change cluster"),
        (["abc", "def", "ghij", "xy"], "a new cluster appears"),
    ],
)
def test_a_change_is_told_in_words(after, words):
    assert change_in_words({"A": set("abc"), "B": set("def"), "C": set("ghij")}, list(map(set, after))) == words


def bound(table, cluster):
    return chance_bound(job_of(Pipeline(table).run(load(method="hierarchical"))).sample, [cluster])


@pytest.mark.parametrize("skew", [0, 1.5])
def test_the_bound_on_chance_is_never_below_what_shuffles_give(skew):
    rng = np.random.default_rng(0)
    x = rng.standard_normal(150)
    table = pd.DataFrame({"x": x, "y": 0.45 * x + rng.standard_normal(150)})
    table = (table > skew).astype(int) if skew else table
    observed = abs(table.corr().iloc[0, 1])
    shuffled = np.corrcoef(table.x, rng.permuted(np.tile(table.y, (2000, 1)), axis=1))[0, 1:]
    assert (np.abs(shuffled) >= observed).mean() <= bound(table, [0, 1])
    assert skew or bound(table, [0, 1]) < 0.5  # a bound of 1 would pass the line above


def test_the_bound_spares_no_shuffle_of_noise_or_of_fitted_codings():
    table = noise(0)
    assert bound(table, [0, 1]) == 1
    assert bound(table.assign(nom1=table.nom0.where(table.num0 < 1, table.nom1)), [6, 7]) == 1


def test_persons_are_drawn_and_shuffled_whole():
    persons, rng = np.array([0, 1, 0, 2, 2, 2, 3, 1]), np.random.default_rng(0)
    for order in shuffled_persons(persons, (20,), rng):
        assert sorted(order) == list(range(8))
        assert np.count_nonzero(np.diff(persons[order])) == 3
    for _ in range(20):
        rows = resampled_persons(persons, rng)
        counts = np.bincount(rows, minlength=8)
        assert len(rows) == 8
        # Only the last person drawn may be cut short.
        assert sum(np.ptp(counts[persons == person]) for person in range(4)) <= 1


def test_many_scales_of_two_items_are_not_glued():
    table, truth = hard_tables.two_item_groups(0)
    assert groups(analyze(table, method="hierarchical")) == scales_of(table)
    assert len(set(truth.values())) == 14


def long_scale(seed):
    """Forty weak yes/no items of one trait, with the small side themes that real ones have."""
    rng = np.random.default_rng(seed)
    themes = rng.standard_normal((3000, 12)) @ (rng.random((12, 40)) < 0.12) * 0.42
    values = 0.62 * rng.standard_normal((3000, 1)) + themes + 0.7 * rng.standard_normal((3000, 40))
    return pd.DataFrame((values > 0).astype(int)).add_prefix("q")


def test_a_long_scale_with_side_themes_stays_one_and_offers_its_parts():
    results = [analyze(long_scale(seed), method="hierarchical") for seed in range(4)]
    assert [result.factors for result in results] == [1] * 4
    offers = [notice(result, "one-scale").fix.settings for result in results if "one-scale" in codes(result)]
    assert offers
    assert all(offer["factors"] > 1 for offer in offers)


def test_a_total_is_called_sound_only_for_parts_of_one_scale():
    related = analyze(questionnaire(0, (6, 6, 6), rows=2000, link=0.7), method="hierarchical")
    assert (related.factors, notice(related, "one-scale").fix.settings) == (3, {"factors": 1})
    assert "total score is sound" in notice(related, "one-scale").message
    assert "one-scale" not in codes(analyze(questionnaire(0, (6, 6, 6), link=0.4), method="hierarchical"))


def test_no_cluster_in_a_few_rows_is_not_a_clear_answer():
    result = checked(questionnaire(0, (3, 3), rows=8))
    assert (result.factors, result.certainty["clear"], notice(result, "few-rows").level) == (0, False, "warning")
    assert checked(noise(0)).certainty["clear"]


def test_editing_an_artefact_does_not_make_the_grouping_clear():
    assert not of_sample("clinic", check=True, moves={"Height": None}).certainty["clear"]
