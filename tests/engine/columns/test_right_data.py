"""Data that is right, and only looks like a code, a skip or a total, is left as it is."""

import numpy as np
import pandas as pd
import pytest

from attrclust import analyze
from attrclust.base.settings import load
from attrclust.reading.formats.frame import field_of
from attrclust.reading.table import Table
from attrclust.rules.missing import codes as missing_codes
from attrclust.rules.registry import apply_rules
from tests.support.results import codes, notice
from tests.support.simulated import questionnaire

ROWS = 400
SCALES = questionnaire(0, [4, 4], ROWS, link=0, loadings=(0.75, 0.85))


def run(**columns):
    return analyze(SCALES.assign(**columns).to_csv(index=False).encode(), method="hierarchical")


def drawn(values, seed):
    return np.random.default_rng(seed).choice(values, ROWS)


@pytest.mark.parametrize(
    ("names", "values"),
    [
        (["week", "AVISITN", "visit_no"], [0, 1, 2, 3, 4, 8]),
        (["ADY", "LBDY", "study day"], [-7, -1, 1, 2, 3, 4, 5]),
        (["x", "y", "z"], [0, 1, 2, 4, 8]),
        (["x", "y", "z"], [-7, -1, 1, 8, 15, 29]),
    ],
    ids=str,
)
def test_a_schedule_is_no_missing_code(names, values):
    result = run(**{name: drawn(values, seed) for seed, name in enumerate(names)})
    assert not result.columns["missing"].any()
    assert names[0] == "x" or "suspect-missing-code" not in codes(result)


def test_one_column_under_three_names_is_no_convention():
    weeks = drawn([0, 1, 2, 3, 4, 8], 0)
    assert not run(x=weeks, y=weeks, z=weeks).columns["missing"].any()


def test_a_schedule_keeps_its_8_beside_items_whose_8_is_a_code():
    coded = SCALES.mask(np.random.default_rng(0).random(SCALES.shape) < 0.05, 8)
    items = {"pain_week8": coded["a1"].to_numpy()[::-1], "naps per day": coded["b1"].to_numpy()[::-1]}
    result = run(**coded, **items, week=drawn([1, 2, 3, 4, 8], 0), x=drawn([0, 1, 2, 4, 8], 1))
    assert notice(result, "missing-codes").columns == (*SCALES, *items)
    assert notice(result, "missing-codes").level == "info"


def test_the_top_of_gapless_grades_stays_though_it_goes_with_nothing():
    rng = np.random.default_rng(0)
    grades = np.clip(np.round(4 + 1.5 * rng.standard_normal((ROWS, 1)) + rng.standard_normal((ROWS, 4))), 0, 7)
    grades[:, :2] = np.maximum(grades[:, :2], 1)
    grades = np.where(rng.random(grades.shape) < 0.1, rng.choice([8, 9], grades.shape), grades)
    assert not run(**pd.DataFrame(grades).add_prefix("grade")).columns["missing"].any()


@pytest.mark.parametrize("names", [["SAFFL", "ITTFL", "PPROTFL"], ["cm_heart", "cm_lung", "cm_kidney"]], ids=str)
def test_a_blank_flag_means_no(names):
    treated = drawn([True, False], 0)
    flags = {name: np.where(treated & drawn([True, False], seed), "Y", "") for seed, name in enumerate(names, 1)}
    result = run(arm=np.where(treated, "drug", "screen failure"), **flags)
    assert not result.columns["missing"].any()
    assert "not-asked" not in codes(result)
    assert result.encoded[names[0]].tolist() == (flags[names[0]] == "Y").tolist()


def test_a_flag_on_its_own():
    flag = drawn(["Y", ""], 0)
    assert run(DTHFL=flag).encoded["DTHFL"].tolist() == (flag == "Y").tolist()


@pytest.mark.parametrize("whole", ["percent", "count"])
def test_a_share_of_a_whole_is_no_total(whole):
    rng = np.random.default_rng(0)
    small = pd.DataFrame(rng.gamma(4, [5, 2, 0.6], (ROWS, 3)).round(), columns=["lymph", "mono", "eos"])
    if whole == "percent":
        result = run(neut=100 - small.sum(axis=1), **small)
    else:
        cells = rng.integers(12, 20, ROWS) * 10
        result = run(cells=cells, neut=cells - small.sum(axis=1), **small)
    assert "total-columns" not in codes(result)


def test_a_total_of_reversed_items_is_one():
    assert notice(run(total=(6 - SCALES.iloc[:, :4]).sum(axis=1)), "total-columns").columns == ("total",)


def found_codes(**columns):
    fields = [field_of(name, pd.Series(values)) for name, values in columns.items()]
    table = apply_rules([missing_codes.RULE], Table(fields, len(fields[0].cells)), load())
    return {item.name: item.missing_codes for item in table.fields if item.missing_codes}


def test_a_mirrored_scale_keeps_its_minus_one_beside_items_where_it_is_a_code():
    items = {name: drawn([-1, 1, 2, 3, 4], seed) for seed, name in enumerate("abc")}
    assert found_codes(**items, change=drawn(range(-2, 3), 3)) == dict.fromkeys("abc", ("-1",))


def test_only_a_count_of_days_keeps_its_seven():
    names = ["stage", "percentage", "sad in the past week"]
    items = {name: drawn([1, 2, 3, 4, 7], seed) for seed, name in enumerate([*names, "days_active"])}
    assert found_codes(**items) == dict.fromkeys(names, ("7",))


def test_a_rare_code_is_found_in_any_row_of_a_tall_table():
    a, b = (np.random.default_rng(seed).choice([1, 2, 3, 4, 5, 99], 45_000) for seed in range(2))
    a[1] = 98
    assert found_codes(a=a, b=b)["a"] == ("98", "99")


def test_a_copy_does_not_bear_out_a_code():
    long, short = drawn([1, 2, 3, 4, 99], 0), drawn([1, 2, 3, 4, 9], 1)
    assert found_codes(a=long, b=long, c=short, d=short, e=drawn([1, 2, 3, 4, 9], 2)) == {}


def test_a_code_among_single_letters():
    assert found_codes(a=drawn(["Y", "N", "-99"], 0), b=drawn(["Y", "N", "-99"], 1)) == dict.fromkeys("ab", ("-99",))


def test_a_code_that_outnumbers_the_words_beside_it_is_pointed_out():
    assert notice(run(smoker=drawn(["Y", "N", "-99", "-99", "-99"], 0)), "suspect-missing-code").columns == ("smoker",)
