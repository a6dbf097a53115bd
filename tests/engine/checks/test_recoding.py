"""Links that are arithmetic are called a recoding, and links that are real are not."""

import numpy as np
import pandas as pd
import pytest

from attrclust import analyze
from tests.support.hard_tables import items


def patients(seed=0, rows=400):
    rng = np.random.default_rng(seed)
    height = rng.normal(170, 9, rows).round()
    weight = (0.8 * height - 62 + rng.normal(0, 11, rows)).round(1)
    return rng, items(rng, (4,), rows, loadings=(0.75, 0.85))[0], height, weight


def cluster_of(table, column):
    result = analyze(table, method="hierarchical", check=True)
    assert [c.verdict for c in result.clusters() if "A1" in {m.column for m in c.members}] == ["holds"]
    return next(cluster for cluster in result.clusters() if column in {member.column for member in cluster.members})


def bands(values, cuts):
    return np.array(["pale", "blue", "sour", "warm"])[np.searchsorted(cuts, values)]


DERIVED = {
    "bands": lambda x: bands(x, [60, 75, 90]),
    "numbered bands": lambda x: np.searchsorted([60, 75, 90], x),
    "a flag": lambda x: (x > 85).astype(int),
    "a flag of the rounded value": lambda x: np.where(x.round() > 80, "yes", "no"),
    "a logarithm": lambda x: np.log(x).round(2),
}


@pytest.mark.parametrize("kind", DERIVED)
def test_a_column_with_what_is_made_of_it(kind):
    _, table, _, weight = patients()
    table = table.assign(x=weight, made=DERIVED[kind](weight))
    table.loc[:20, "x"] = np.nan
    cluster = cluster_of(table, "made")
    assert (cluster.verdict, cluster.reason.partition(",")[0]) == ("recoding", "“made” follows from “x”")


@pytest.mark.parametrize("order", ["hwb", "bhw"])
def test_bmi_with_its_sources(order):
    _, table, height, weight = patients()
    columns = {"h": height, "w": weight, "b": (weight / (height / 100) ** 2).round(1)}
    assert cluster_of(table.assign(**{name: columns[name] for name in order}), "b").verdict == "recoding"


def test_a_ratio_with_its_sources():
    rng, table, _, _ = patients()
    top, bottom = np.exp(rng.normal(1.6, 0.2, 400)).round(1), np.exp(rng.normal(0.3, 0.3, 400)).round(2)
    assert (
        cluster_of(table.assign(top=top, bottom=bottom, ratio=(top / bottom).round(1)), "ratio").verdict == "recoding"
    )


@pytest.mark.parametrize("weights", [(30, 15, 4, 1.5, 0.5), (8, 4, 2), (3, 3, 3, 3)])
def test_shares_of_a_whole(weights):
    rng, table, _, _ = patients()
    shares = pd.DataFrame((100 * rng.dirichlet(weights, 400)).round(1)).add_prefix("cells")
    cluster = cluster_of(table.join(shares), "cells0")
    assert cluster.verdict == "recoding"
    assert "shares of one whole" in cluster.reason


def test_two_measures_of_one_thing_are_no_recoding_though_their_difference_is_there():
    rng, table, _, weight = patients()
    later = (weight + rng.normal(0, 1.5, 400)).round(1)
    assert cluster_of(table.assign(before=weight, later=later, change=later - weight), "later").verdict == "holds"


def test_a_real_cluster_stands_with_a_band_in_it():
    _, table, _, _ = patients()
    assert cluster_of(table.assign(high=(table.A2 > 1.3) * 1), "high").verdict == "holds"
