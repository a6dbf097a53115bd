"""Optimal coding, and the notices about the paper's."""

import numpy as np
import pandas as pd
import pytest

from attrclust import analyze
from attrclust.encoding.blocks import Block
from attrclust.encoding.many_classes import RowSpaces
from attrclust.encoding.optimal import best_values, spaces
from tests.support.results import codes, groups, notice
from tests.support.simulated import latent_table, noise, planted


def basis(column):
    values = pd.get_dummies(column, dtype=float).iloc[:, 1:] if column.dtype.kind != "f" else column.to_frame()
    return np.linalg.qr((values - values.mean()).to_numpy())[0]


@pytest.mark.parametrize("rows", [400, 2500])
def test_optimal_values_are_the_leading_eigenvector(rows):
    table = latent_table(1, rows, 6, 2, nominal=True)
    result = analyze(table, nominal="optimal")
    assert "rare-classes" not in codes(result)
    for name in ("v03", "v04", "v05"):
        spanned = basis(table[name])
        overlap = spanned.T @ np.hstack([basis(table[other]) for other in table if other != name])
        best = spanned @ np.linalg.eigh(overlap @ overlap.T)[1][:, -1]
        assert abs(np.corrcoef(best, result.encoded[name])[0, 1]) == pytest.approx(1, abs=1e-9)


def test_optimal_coding_finds_the_planted_groups():
    recovered = 0
    for seed in range(10):
        table, truth = planted(seed)
        expected = [sorted(name for name in truth if truth[name] == group) for group in range(4)]
        result = analyze(table)
        assert groups(result) != expected
        clusters = groups(analyze(table, notice(result, "hidden-association").fix.settings))
        assert [{truth[name] for name in group} for group in clusters[:4]] == [{0}, {1}, {2}, {3}]
        recovered += sum(map(len, clusters[:4]))
    assert recovered >= 0.97 * 10 * 20


def test_the_hidden_pair_is_named():
    kind = np.repeat(["low", "middle", "high"], [95, 100, 305])
    level = np.repeat([-1, 1, 0], [95, 100, 305]) + np.random.default_rng(0).normal(0, 0.2, 500)
    table = noise(0)[["num0", "num1"]].assign(kind=[f"k-{name}" for name in kind], level=level)
    assert notice(analyze(table), "hidden-association").columns == ("kind", "level")


@pytest.mark.parametrize("seed", range(5))
def test_noise_hides_nothing(seed):
    assert "hidden-association" not in codes(analyze(noise(seed)))


def test_rare_classes_that_share_their_rows_do_not_make_a_cluster():
    table = noise(0)[["nom0", "nom1", "num0"]].astype({"nom0": object, "nom1": object})
    table.loc[:1, ["nom0", "nom1"]] = "odd"
    result = analyze(table, nominal="optimal")
    assert abs(result.correlation["nom0"]["nom1"]) < 0.2
    assert {"nom0", "nom1"} <= set(notice(result, "rare-classes").columns)


def test_a_columns_own_coding_wins():
    chosen = {"nom0": {"coding": "cardinality"}, "nom1": {"coding": "optimal"}}
    codings = analyze(noise(0), nominal="one-hot", columns=chosen).attributes.groupby("column")["coding"].first()
    assert list(codings[["nom0", "nom1", "nom2"]]) == ["cardinality", "optimal", "one-hot"]


@pytest.mark.parametrize(("sizes", "fragile"), [([49, 51], True), ([50, 50], True), ([30, 70], False)])
def test_a_coding_that_a_few_rows_would_change_is_told(sizes, fragile):
    table = latent_table(0, 100, 2, 1).assign(arm=np.repeat(["a", "b"], sizes))
    related = table.assign(v00=table["v00"].sort_values().to_numpy(), v01=table["v01"].sort_values().to_numpy())
    assert ("fragile-coding" in codes(analyze(related))) == fragile


def test_a_fragile_coding_outside_the_clusters_is_not_worth_a_notice():
    table = latent_table(0, 100, 2, 1).assign(arm=np.repeat(["a", "b"], [49, 51]))
    assert "fragile-coding" not in codes(analyze(table))


@pytest.mark.parametrize("weighted", [False, True])
def test_a_coding_fitted_from_the_rows_is_that_of_the_products(weighted):
    rng, rows = np.random.default_rng(0), 1_500
    weights, fine = rng.uniform(0.5, 2, rows) if weighted else None, rng.integers(240, size=rows)
    trait = rng.standard_normal(240)[fine]
    classes = [fine, fine // 12, np.where(rng.random(rows) < 0.7, fine % 7, rng.integers(200, size=rows))]
    numbers = [np.where(rng.random(rows) < 0.1, np.nan, trait + rng.standard_normal(rows)), np.ones(rows)]
    blocks = [
        *(
            Block("optimal", None, np.where(rng.random(rows) < 0.03, -1, c), c.max() + 1, None, weights)
            for c in classes
        ),
        *(Block("numeric", values, weights=weights) for values in numbers),
    ]
    from_rows, from_products = RowSpaces(blocks), spaces(blocks)
    assert from_rows.shared(0, [1, 2]) == pytest.approx(from_products.shared(0, [1, 2]))
    for place, block in enumerate(blocks[:3]):
        expected = best_values(from_products, place, block.sizes)
        # The iteration stops after a fixed number of steps.
        assert best_values(from_rows, place, block.sizes) == pytest.approx(expected, abs=1e-4)


def test_hundreds_of_classes_are_checked_against_chance():
    rng = np.random.default_rng(0)
    table = noise(0, 1_000).assign(**{name: [f"k{k}" for k in rng.integers(260, size=1_000)] for name in ("a", "b")})
    table["effect"] = table["a"].map(dict(zip(table["a"], rng.standard_normal(1_000), strict=True))) + table["num0"] / 4
    result = analyze(table[["a", "b", "effect", "num1", "num2"]], method="hierarchical", check=True)
    [real] = [cluster for cluster in result.clusters() if not cluster.could_be_chance]
    assert {"a", "effect"} <= {member.attribute for member in real.members}
