"""Polychoric, weighted and pairwise Spearman correlations, against R (tests/data/scales.R); and stacks of them."""

import numpy as np
import pandas as pd
import pytest

from attrclust import analyze
from attrclust.base.settings import load
from attrclust.pipeline.stages import Pipeline
from tests.support.results import DATA, codes, data, document, groups, notice, refused
from tests.support.simulated import latent_table, noise, planted

R = data("scales.json")
WEIGHTED = pd.read_csv(DATA / "scales.csv")
TABLE = WEIGHTED.drop(columns="w")


@pytest.mark.parametrize(
    ("kind", "rows", "columns"),
    [
        ("polychoric", slice(4), slice(4)),
        ("tetrachoric", slice(4, 7), slice(4, 7)),
        ("polyserial", slice(7, 9), slice(4)),
        ("mixed", slice(9), slice(9)),
    ],
)
def test_polychoric_agrees_with_psych(kind, rows, columns):
    assert R["empty_cells"][0] > 0
    actual = analyze(TABLE, correlation="polychoric").correlation.to_numpy()[rows, columns]
    np.testing.assert_allclose(actual.ravel(), R[kind], atol=0.005)


def test_worded_answers_are_ordered_too_and_measurements_stay_pearson():
    levels = dict(enumerate(["Never", "Rarely", "Sometimes", "Often", "Always"], 1))
    worded = TABLE.assign(a1=TABLE["a1"].map(levels), b1=TABLE["b1"].map({0: "no", 1: "yes"}))
    actual, plain = (analyze(part, correlation="polychoric").correlation for part in (worded, TABLE))
    np.testing.assert_allclose(actual.abs(), plain.abs(), atol=1e-6)
    assert actual.at["c1", "c2"] == pytest.approx(TABLE["c1"].corr(TABLE["c2"]))
    with refused("bad-option", "Choose one"):
        analyze(TABLE, correlation="polychoric", rank=True)


def test_polychoric_copes_with_copies_and_finds_nothing_in_noise():
    copied = analyze(TABLE.assign(again=TABLE["a1"], other=1 - TABLE["b1"]), correlation="polychoric", check=True)
    assert copied.correlation.at["a1", "again"] > 0.9
    assert copied.correlation.at["b1", "other"] < -0.9
    ticks = (np.random.default_rng(seed).random((150, 12)) < 0.2 for seed in range(20))
    actual = [
        analyze(pd.DataFrame(part * 1), method="hierarchical", correlation="polychoric").clusters() for part in ticks
    ]
    assert sum(map(bool, actual)) <= 3


def test_weights_agree_with_r():
    result = analyze(WEIGHTED, weights="w")
    np.testing.assert_allclose(result.correlation.to_numpy().ravel(), R["weighted"], atol=1e-8)
    assert result.columns["type"]["w"] == "excluded"


@pytest.mark.parametrize(
    "options",
    [{}, {"nominal": "optimal"}, {"nominal": "one-hot"}, {"rank": True}, {"correlation": "polychoric"}],
    ids=str,
)
@pytest.mark.parametrize("missing", ["drop", "pairwise", "class"])
def test_whole_weights_are_repeated_rows(options, missing):
    table = latent_table(0, 300, 8, 2, True, 0.04).assign(r1=TABLE["a1"], r2=TABLE["b1"])
    times = np.random.default_rng(0).integers(0, 4, 300)
    weighted = analyze(table.assign(w=times), weights="w", missing=missing, **options)
    repeated = analyze(table.loc[table.index.repeat(times)], missing=missing, **options)
    pd.testing.assert_frame_equal(weighted.correlation, repeated.correlation, atol=1e-7)


@pytest.mark.parametrize("method", ["paper", "hierarchical"])
def test_large_weights_make_no_check_surer(method):
    table = pd.concat([latent_table(0, 40, 4, 2), noise(3, 40).iloc[:, :6]], axis=1)
    plain, heavy = (
        analyze(table, method=method, check=True),
        analyze(table.assign(w=5000), method=method, check=True, weights="w"),
    )
    assert groups(heavy) == groups(plain) != []
    for ours, theirs in zip(heavy.clusters(), plain.clusters(), strict=True):
        assert (ours.chance, ours.stability) == pytest.approx((theirs.chance, theirs.stability))
        assert ours.reliability.alpha_interval == pytest.approx(theirs.reliability.alpha_interval)
    assert document(heavy)["checks"]["bartlett"]["p"] == pytest.approx(document(plain)["checks"]["bartlett"]["p"])


@pytest.mark.parametrize(
    ("weights", "words"),
    [([-1] + [1] * 399, "negative in row 1"), ([1, None] * 200, "missing in 200 rows"), (0, "zero"), ("a", "numbers")],
    ids=["negative", "missing", "zero", "text"],
)
def test_bad_weights(weights, words):
    with refused("bad-weights", words):
        analyze(TABLE.assign(w=weights), weights="w")


def test_true_pairwise_spearman_is_offered():
    gappy = TABLE[["a1", "a2", "c1", "c2"]].astype(float)
    for column in range(4):
        gappy.iloc[column :: column + 4, column] = np.nan
    once = analyze(gappy, rank=True, missing="pairwise")
    np.testing.assert_allclose(once.correlation, gappy.rank().corr())
    exact = analyze(gappy, once.settings, **notice(once, "ranked-once").fix.settings)
    np.testing.assert_allclose(exact.correlation.to_numpy().ravel(), R["spearman"], atol=1e-8)
    assert "ranked-once" not in codes(exact)


@pytest.mark.parametrize("gaps", [0, 0.01, 0.2])
@pytest.mark.parametrize(
    "options",
    [
        {"nominal": "optimal"},
        {"nominal": "optimal", "rank": True},
        {"nominal": "one-hot", "rank": True},
        {"weights": "w"},
    ],
    ids=str,
)
def test_a_stack_of_resamples_equals_one_table_at_a_time(options, gaps):
    rng, table = np.random.default_rng(0), planted(0, 90, classes=(2, 9))[0].iloc[:, :10]
    table = table.mask(rng.random(table.shape) < gaps).assign(w=rng.random(90), m=rng.choice(["a;b", "b", "c;a"], 90))
    sample = Pipeline(table).run(load(method="hierarchical", **options)).data.rows.encoding.sample
    draws = np.random.default_rng(1)
    for matrix in sample.resampled(12, 90, np.random.default_rng(1)):
        np.testing.assert_allclose(
            matrix, sample.take(draws.integers(90, size=90)).refit().correlations().matrix, atol=1e-7
        )


def test_turned_shuffles_are_as_unrelated_as_drawn_ones():
    sample = Pipeline(latent_table(0, 300, 4, 1)).run(load()).data.rows.encoding.sample
    links = np.concatenate([stack.matrices[:, 0, 1] for stack in sample.shuffled(2000, np.random.default_rng(0), True)])
    assert (links.mean(), links.std() * np.sqrt(299)) == pytest.approx((0, 1), abs=0.05)
    assert len(np.unique(links)) > 1900


def test_an_empty_cell_does_not_make_polychoric_depend_on_the_unit_of_weights():
    rng = np.random.default_rng(0)
    trait, weights = rng.standard_normal(300), rng.lognormal(size=300)
    table = pd.DataFrame({"a": trait > 0, "b": trait > 1, "c": trait + rng.standard_normal(300) > 0}) * 1
    small, large = (
        analyze(table.assign(w=weights * unit), weights="w", correlation="polychoric") for unit in (1e-3, 50)
    )
    np.testing.assert_allclose(small.correlation, large.correlation, atol=1e-4)
