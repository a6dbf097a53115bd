"""Two measurements in one cell become two columns."""

import numpy as np
import pytest

from attrclust import analyze
from tests.support.results import codes, notice
from tests.support.simulated import latent_table

ROWS = 80
TABLE = latent_table(0, ROWS, 2, 1)
HIGH, LOW = np.random.default_rng(0).multivariate_normal([130, 80], [[225, 90], [90, 80]], ROWS).round().astype(int).T
PRESSURES = ["systolic", "diastolic"]


def paired(name, form="{}/{}", first=HIGH, second=LOW):
    return TABLE.assign(**{name: [form.format(*pair) for pair in zip(first, second, strict=True)]})


@pytest.mark.parametrize(
    ("name", "form", "first", "second", "parts"),
    [
        ("reading", "{}/{}", HIGH, LOW, PRESSURES),
        ("RR", "{} / {} mmHg", HIGH, LOW, PRESSURES),
        ("血压", "{}-{}", HIGH, LOW, PRESSURES),
        ("TA", "{}/{}", HIGH // 10, LOW // 10, PRESSURES),
        ("height/weight", "{}/{}", HIGH + 40, LOW, ["first", "second"]),
        ("grip", "{}/{}", HIGH / 4, LOW / 2, ["first", "second"]),
    ],
    ids=["by its values", "with a unit", "with a hyphen", "in centimetres", "two names", "left and right"],
)
def test_a_pair_is_split_and_so_is_one_new_row(name, form, first, second, parts):
    table = paired(name, form, first, second)
    result = analyze(table)
    np.testing.assert_allclose(result.encoded[[f"{name} ({part})" for part in parts]].T, [first, second])
    np.testing.assert_allclose(result.transform(table[:1]), result.scores[:1], atol=1e-9)


def test_gaps_and_a_lone_number():
    table = paired("bp")
    table.loc[:2, "bp"] = ["", "refused", "140"]
    missing = analyze(table.to_csv(index=False).encode()).columns["missing"]
    assert (missing["bp (systolic)"], missing["bp (diastolic)"]) == (2, 3)


@pytest.mark.parametrize(
    ("name", "form", "first", "second"),
    [
        ("specimen", "{}/{}", range(100, 180), 2000 + np.arange(ROWS) // 4),
        ("lab no", "{}/{}", HIGH * 7, LOW),
        ("band", "{}-{}", LOW, HIGH),
        ("score", "{}/{}", LOW, [120] * ROWS),
    ],
    ids=["a year", "a number", "a range", "a score"],
)
def test_other_cells_with_two_numbers_stay_whole(name, form, first, second):
    assert "split-pairs" not in codes(analyze(paired(name, form, first, second)))


def test_a_pair_stays_whole_on_request():
    table = paired("bp")
    result = analyze(table)
    assert "bp" in analyze(table, result.settings, **notice(result, "split-pairs").fix.settings).columns.index
    assert "bp" in analyze(table, columns={"bp": {"type": "excluded"}}).columns.index
