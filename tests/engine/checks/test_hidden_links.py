"""Links that one number hides."""

import json

import numpy as np
import pandas as pd
import pytest

from attrclust import analyze
from attrclust.checks import hidden_links
from attrclust.page.relation import relation
from attrclust.samples import sample
from tests.support.results import notice
from tests.support.simulated import latent_table, noise, questionnaire


def checked(table, **options):
    return analyze(table, method="hierarchical", check=True, **options)


def with_curve():
    table = latent_table(0, 400, 8, 2)
    return table.assign(curve=(table["v00"] - table["v00"].median()) ** 2)


@pytest.mark.slow
def test_mushrooms_gill_size_and_spore_colour_are_listed_with_their_cramers_v():
    result = checked(sample("mushroom")[0])
    [link] = [link for link in result.hidden_links if link["columns"] == ["gill-size", "spore-print-color"]]
    assert (link["strength"], link["drawn"]) == (pytest.approx(0.66, abs=0.015), pytest.approx(0.03, abs=0.01))
    strengths = [link["strength"] for link in result.hidden_links]
    assert strengths == sorted(strengths, reverse=True)
    assert all(link["strength"] >= max(0.4, 2 * link["drawn"]) for link in result.hidden_links)
    assert relation(result._run, *link["columns"], 500)["figure"] == "Cramér's V 0.66."


@pytest.mark.parametrize("gaps", [0, 0.4])
def test_a_square_is_listed_and_drawn_with_its_curve(gaps):
    table = with_curve()
    table["curve"] = table["curve"].mask(np.random.default_rng(0).random(400) < gaps)
    result = checked(table)
    assert (result.hidden_links[0]["columns"], result.hidden_links[0]["strength"] > 0.95) == (["v00", "curve"], True)
    assert json.loads(result.to_json())["hidden_links"] == result.hidden_links
    assert "curve goes with this cluster too, along a curve" in repr(result)
    for pair in (("v00", "curve"), ("curve", "v00")):
        assert relation(result._run, *pair, 500)["figure"] == "The curve fits with R 1.00."
    assert relation(result._run, "v00", "v02", 500)["figure"] == ""
    assert analyze(table, method="hierarchical").hidden_links is analyze(table, check=True).hidden_links is None


def test_classes_that_go_with_two_clusters_are_named_on_both_cards():
    table = questionnaire(0, (5, 4), 900, link=0, loadings=(0.85, 0.9))
    first, second = table.filter(like="a").mean(axis=1), table.filter(like="b").mean(axis=1)
    table["ward"] = np.where(first > 2.9, "north", np.where(second > 3, "east", "west"))
    result = checked(table)
    notes = {note["factor"]: note["text"] for note in result.side_links if note["column"] == "ward"}
    assert notes.keys() == {cluster.factor for cluster in result.clusters()}
    assert all("“east” rather than “west”" in text for text in notes.values())
    measured = table.assign(b1=table.b1 + np.random.default_rng(0).random(900))
    means = measured.groupby("ward").b1.transform("mean")
    assert relation(checked(measured)._run, "ward", "b1", 500)["figure"] == (
        f"Correlation ratio {means.corr(measured.b1):.2f}."
    )


def test_what_an_adjustment_takes_out_is_not_hidden():
    table = latent_table(0, 400, 6, 2)
    assert (
        checked(table.assign(cause=table["v00"] + table["v02"] + table["v04"]), adjust_for=["cause"]).hidden_links == []
    )


@pytest.mark.slow
@pytest.mark.parametrize("rows", [40, 300])
def test_noise_seldom_has_one(rows):
    assert sum(bool(checked(noise(seed, rows)).hidden_links) for seed in range(20)) <= 1


def test_a_very_wide_table_says_how_far_it_was_looked_through(monkeypatch):
    monkeypatch.setattr(hidden_links, "_MOST_DIRECTIONS", 12)
    assert "4 of the 9 columns" in notice(checked(with_curve()), "hidden-links-in-part").message


def test_a_class_that_repeats_its_columns_name_reads_once(tmp_path):
    table = questionnaire(0, (4,), loadings=(0.8, 0.85))
    table = pd.concat(
        [table, pd.Series(np.where(table.pop("a4") > 3, "friends", "Not.friends"), name="friends")], axis=1
    )
    result = analyze(table, method="hierarchical", rising=["a1"])
    result.export(tmp_path)
    assert "friends: friends" not in (tmp_path / "graph.svg").read_text("utf-8")
    assert "friends “friends”" not in result.clusters()[0].summary
