"""The same answer stored twice counts once under the hierarchical method."""

import numpy as np
import pandas as pd
import pytest

from attrclust import analyze
from tests.support.results import codes, groups, notice
from tests.support.simulated import questionnaire

ROWS = 200
RNG = np.random.default_rng(0)
AGREEMENT = dict(enumerate(["Strongly disagree", "Disagree", "Neutral", "Agree", "Strongly agree"], 1))
TICKS = pd.DataFrame(RNG.random((ROWS, 3)) < 0.4, columns=["bus", "train", "bike"])
TABLE = questionnaire(0, [4, 4], ROWS).assign(
    kg=RNG.normal(75, 12, ROWS).round(1),
    celsius=RNG.normal(37, 0.4, ROWS).round(1),
    crp=RNG.lognormal(1, 0.6, ROWS).round(2),
    region=RNG.choice(["north", "east", "south", "west"], ROWS),
    sex=RNG.choice(["F", "M"], ROWS),
    travel=[";".join(TICKS.columns[row]) for row in TICKS.to_numpy()],
)


def run(table, settings=None, **options):
    return analyze(table.to_csv(index=False).encode(), settings, **{"method": "hierarchical", **options})


def rare(rows):
    return (np.arange(ROWS) < rows) * 1


COPIES = {
    "reversed": {"a1_r": 6 - TABLE["a1"], "z": 5 - TABLE["b2"]},
    "reversed with gaps": {"z": (6 - TABLE["a1"]).mask(RNG.random(ROWS) < 0.1)},
    "reversed with a slip": {"z": (6 - TABLE["a1"]).mask(TABLE.index == 7, TABLE["a1"].iloc[7] % 5 + 1)},
    "another unit": {"lb": (TABLE["kg"] * 2.2046).round(), "fahrenheit": (TABLE["celsius"] * 1.8 + 32).round(1)},
    "standardised": {"z": (TABLE["kg"] - 75) / 12},
    "a logarithm": {"crp_log": np.log(TABLE["crp"]), "ln_kg": np.log(TABLE["kg"])},
    "codes": {"x": TABLE["region"].map({"north": 3, "east": 1, "south": 4, "west": 2}), "y": (TABLE["sex"] == "F") * 1},
    "checkboxes": TICKS,
    "ticks and blanks": TICKS.map({True: "x", False: ""}.get),
    "dummies": pd.get_dummies(TABLE["region"], drop_first=True, dtype=int),
    "many": {f"z{number}": TABLE["kg"] + number for number in range(9)},
}


@pytest.mark.parametrize("case", COPIES)
def test_the_result_is_that_without_the_copies(case):
    table = TABLE.assign(**COPIES[case])
    result = run(table)
    assert notice(result, "copied-columns").columns == tuple(COPIES[case])
    np.testing.assert_allclose(result.correlation, run(TABLE).correlation)
    np.testing.assert_allclose(run(table, result.settings).correlation, result.correlation)


def test_one_reading_as_mean_median_and_maximum():
    several = (RNG.random(ROWS) < 0.2) * RNG.gamma(2, 2, ROWS).round(1)
    table = TABLE.rename(columns={"kg": "kg_mean"}).assign(kg_median=TABLE["kg"], kg_max=TABLE["kg"] + several)
    assert notice(run(table), "copied-columns").columns == ("kg_median", "kg_max")


def test_which_column_stands():
    unknown = dict(enumerate("vwxyz", 1))
    table = TABLE.assign(
        a1_label=TABLE["a1"].map(AGREEMENT), **{f"b{n}_label": TABLE[f"b{n}"].map(unknown) for n in (1, 2, 3)}
    )
    table.insert(0, "a2_r", 6 - TABLE["a2"])
    result = run(table)
    assert set(notice(result, "copied-columns").columns) == {"a1", "a2_r", "b1_label", "b2_label", "b3_label"}
    assert "“a1_label”" in result.columns["reason"]["a1"]
    assert run(table, columns={"a2_r": {"type": "numeric"}}).columns["type"]["a2"] == "excluded"


@pytest.mark.parametrize(
    "others",
    [
        {"again": (TABLE["kg"] + RNG.normal(0, 0.8, ROWS)).round(1)},
        {"kg_band": TABLE["kg"] // 10},
        {"beds": TABLE["region"].map({"north": 310, "east": 120, "south": 455, "west": 80})},
        {"stroke": rare(4), "dialysis": rare(4)},
        {"north": (TABLE["region"] == "north") * 1},
    ],
    ids=["measured twice", "a band", "a property of the class", "rare together", "one class"],
)
def test_what_is_only_alike_stays(others):
    assert "copied-columns" not in codes(run(TABLE.assign(**others)))


def test_copies_can_be_kept():
    table = TABLE.assign(a1_r=6 - TABLE["a1"])
    result = run(table)
    assert "a1_r" in run(table, result.settings, **notice(result, "copied-columns").fix.settings).attributes.index
    paper = run(table, method="paper")
    assert "a1_r" in paper.attributes.index
    assert groups(run(table, paper.settings)) == groups(result)
    pinned = run(table, columns=paper.settings["columns"])
    assert groups(run(table, **notice(pinned, "possible-copies").fix.settings)) == groups(result)


@pytest.mark.native
@pytest.mark.slow
def test_in_partitions_copies_and_pairs_are_told():
    import dask.dataframe as dd

    pressures = [f"{high}/{high - 50}" for high in RNG.integers(100, 170, ROWS)]
    table = dd.from_pandas(TABLE.assign(a1_r=6 - TABLE["a1"], bp=pressures), npartitions=2)
    result = analyze(table, method="hierarchical")
    assert notice(result, "unsplit-pairs").columns == ("bp",)
    assert notice(result, "possible-copies").fix.settings == {"columns": {"a1_r": {"type": "excluded"}}}
