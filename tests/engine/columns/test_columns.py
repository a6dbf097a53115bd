"""How each column's type is detected, and how a user corrects it."""

import numpy as np
import pytest

from attrclust import analyze
from tests.support.results import INPUTS, codes, notice, refused
from tests.support.simulated import latent_table

ROWS = 60
RNG = np.random.default_rng(0)


def with_column(cells, name="x", **own):
    """A file's result, with these cells, repeated to fill it, as its last column."""
    table = latent_table(0, ROWS, 2, 1).assign(**{name: np.resize(np.array(cells, object), ROWS)})
    return analyze(table.to_csv(index=False).encode(), columns={name: own})


def values_of(result):
    return dict(zip(*result.class_values.loc[["x"], ["class", "value"]].to_numpy().T, strict=True))


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["two", "Four", "twenty-one"], [2, 4, 21]),
        (["$1,200.50", "$80", "($5.25)"], [1200.5, 80, -5.25]),
        (["12%", "7.5 %", "0"], [12, 7.5, 0]),
        (["1 200", "−3", "1e3"], [1200, -3, 1000]),
        (["－０．２９", "＋４", "７"], [-0.29, 4, 7]),
        ([" $ 6,967.00 ", " $ -   ", " $ (250.00)"], [6967, 0, -250]),
        (["70 kg", "81.5 kg", "64"], [70, 81.5, 64]),
    ],
)
def test_numbers(cells, expected):
    assert list(with_column(cells).encoded["x"][:3]) == expected


def test_wide_letters_are_merged_and_a_full_stop_is_pointed_out():
    result = with_column(["red", "red", "ｒｅｄ", "blue", "blue", "blue."])
    assert values_of(result) == {"red": 30, "blue": 20, "blue.": 10}
    assert "“blue” and “blue.”" in notice(result, "similar-classes").message
    assert "similar-classes" not in codes(with_column(["A+", "A-", "A", "1.5 mm hole", "15 mm hole"]))


def test_another_unit_is_not_taken_for_the_columns_own():
    result = with_column([f"{60 + i} kg" for i in range(59)] + ["150 lb"])
    assert "“150 lb” (row 60)" in notice(result, "unreadable-numbers").message


@pytest.mark.parametrize(
    "levels",
    [
        {"<10": 1, "10-19": 2, "20-29": 3, "50-59": 6, "60+": 7},
        {"Under 18": 1, "18–24": 2, "25 to 44": 3, "45 or older": 4},
        {"$0-$9,999": 1, "$10,000-$19,999": 2, "$30,000-$39,999": 4},
        {"0": 1, "1-2": 2, "3-5": 3, "6+": 4},
        {"Strongly disagree": 1, "Disagree": 2, "Neither agree nor disagree": 3, "Strongly agree": 5},
        {"Never": 1, "Rarely": 2, "Sometimes": 3, "Often": 4, "Always": 5},
        {"Very dissatisfied": 1, "Neutral": 3, "Satisfied": 4, "Very satisfied": 5},
        {"None": 1, "Mild": 2, "Moderate": 3, "Severe": 4},
        {"1 - Not at all": 1, "2": 2, "4": 4, "5 - Completely": 5},
    ],
    ids=lambda levels: next(iter(levels)),
)
def test_ordinal(levels):
    result = with_column(sorted(levels))
    assert result.columns["type"]["x"] == "ordinal"
    assert values_of(result) == levels


@pytest.mark.parametrize(
    "scale",
    [
        "Poor | Fair | Good | Excellent",
        "Terrible | Poor | Average | Good | Excellent",
        "Poor | Fair | Good | Very good | Excellent",
        "Never | Sometimes | Usually | Always",
        "Strongly disagree | Tend to disagree | Neither agree nor disagree | Tend to agree | Strongly agree",
        "Disagree strongly | Disagree a little | Neutral | Agree a little | Agree strongly",
        "No problems | Slight problems | Moderate problems | Severe problems | Extreme problems",
        "No pain | Mild pain | Moderate pain | Severe pain",
        "Not at all worried | Slightly worried | Moderately worried | Very worried | Extremely worried",
        "Not important at all | Not very important | Somewhat important | Important | Very important",
        "Much worse | Somewhat worse | About the same | Somewhat better | Much better",
        "Never | Monthly or less | 2-4 times a month | 2-3 times a week | 4 or more times a week",
        "Never | Less than once a month | Once a month | A few times a month | Every week | Several times a day",
        "0 | 1+ | 2+ | 3+",
        "20-30k | 30-40k | 40-50k | 50k+",
        "<£20k | £20-40k | £40-60k | £60-100k | >£100k",
        "<500 | 500-1k | 1k-500k | 500k-1M | >5M",
        "Less than 6 months | 6-12 months | 1-2 years | 3-5 years | More than 5 years",
        "0-5m | 6-11m | 1-2y | 3y+",
        "<30 min | 30-60 min | 1-2 hours | >2 hours",
        "10-30 min a day | 1-2 hours a day | 3+ hours a day",
        "3 days | 1 week | 2 months",
        "<1 | 1-2 | 3-4 | 5-6 | >6",
        "10-100 million | 500M-900M | 1-5 billion",
        "1 child | 2-3 children | 4 or more children",
        "2 = Disagree | 3 = Neutral | 1 = Agree",
        "(0,1e+03] | (1e+03,5e+03] | (5e+03,Inf]",
        "None | 1-5 | 6-10 | 11-20 | More than 20",
    ],
)
def test_a_whole_scale_is_coded_in_even_steps(scale):
    levels = scale.split(" | ")
    found = values_of(with_column(sorted(levels)))
    assert np.diff([found[level] for level in levels]).tolist() == [1] * (len(levels) - 1)


@pytest.mark.parametrize(
    ("answers", "other"),
    [
        (["Agree", "Disagree", "Strongly agree"], "Don't know"),
        (["Agree", "Disagree", "Strongly agree"], "Don’t know / Not applicable"),
        (["1 - Never", "2 - Sometimes", "3 - Often"], "9 - Refused"),
    ],
)
def test_a_non_answer_on_a_scale_is_missing_under_a_notice(answers, other):
    result = with_column([*answers * 3, other])
    assert other in notice(result, "non-answers").message
    assert len(result.encoded) == 54


def test_ranges_that_became_dates_are_restored():
    result = with_column(["0-4", "09-May", "14-Oct", "15-19", "20-24"])
    assert values_of(result) == {"0-4": 1, "5-9": 2, "10-14": 3, "15-19": 4, "20-24": 5}
    assert "dates-among-ranges" in codes(result)


@pytest.mark.parametrize(
    ("name", "cells", "kind"),
    [
        ("x", ["red", "green", "red"], "nominal"),
        ("x", ["Smith, Ann", "Jones, Bo", "Jones, Bo"], "nominal"),
        ("x", ["1-5", "3-9", "3-9"], "nominal"),
        ("x", ["50-90 cm", "1-2 m", "3-4 m"], "nominal"),
        ("x", ["1-2 hours a day", "3-4 hours a week", "5-6 hours a week"], "nominal"),
        ("x", ["9-11 am", "1-3 pm", "3-5 pm"], "nominal"),
        ("x", ["1-2 Jahre", "3-6 Monate", "7-9 Monate"], "ordinal"),
        ("x", ["1 day", "1 week", "1 month", "Never"] + ["Never"] * 2, "nominal"),
        ("x", ["Decile 1", "Decile 2", "Decile 3"], "nominal"),
        ("x", [*"12345" * 4, "99 - No data"], "numeric"),
        ("x", [*"12345" * 4, "9 Other"], "numeric"),
        ("Sales to date", RNG.permutation(ROWS) * 500 + 12_000, "numeric"),
        ("time to CPR", RNG.permutation(ROWS), "numeric"),
        ("dose", range(ROWS), "numeric"),
        ("x", ["Red wine", "White wine", "No wine"], "nominal"),
        ("Subject", RNG.permutation(ROWS) * 7 + 1000, "excluded"),
        ("PT", RNG.permutation(ROWS) + 10, "numeric"),
        ("X.1", RNG.integers(1, 4, ROWS).cumsum(), "excluded"),
        ("admitted", [20240131, 20231209, 20230422, 20220727, 20240229], "excluded"),
        ("turnover", [20240131, 20231209, 20230422, 20220727, 20247229], "numeric"),
        ("x", ["Sat Apr 22 00:00:00 UTC 2023", "Mon May 29 00:00:00 UTC 2023"], "excluded"),
        ("x", ["Bus;Train", "Train", "Bike;Bus", "Bus"], "multi-choice"),
        ("x", RNG.permutation(ROWS) * 7 + 1000, "numeric"),
        ("x", RNG.random(ROWS), "numeric"),
        ("x", range(1, ROWS + 1), "excluded"),
        ("Patient ID", RNG.permutation(ROWS) * 7, "excluded"),
        ("x", [f"P-{i}" for i in range(ROWS)], "excluded"),
        ("x", ["2025-01-03", "2025-02-11", "2024-12-30"], "excluded"),
        ("x", ["3/1/25 10:15 AM", "12/24/25 9:00 PM"], "excluded"),
        ("x", [f"The wait was {i} times too long" for i in range(ROWS)], "excluded"),
        ("x", ["same"], "excluded"),
        ("x", ["1.5", "", "2.5", "NA"], "excluded"),
    ],
)
def test_type_and_reason(name, cells, kind):
    result = with_column(cells, name)
    assert result.columns["type"][name] == kind
    assert kind != "excluded" or result.columns["reason"][name] in notice(result, "excluded-columns").message


@pytest.mark.parametrize("cells", [["None", "Aspirin", "Aspirin"], ["NA", "DE", "DE"], ["-", "+", "+"]])
def test_classes_that_look_like_missing(cells):
    assert values_of(with_column(cells)) == {cells[0]: 20, cells[1]: 40}


def test_the_missing_tokens_can_be_changed():
    table = latent_table(0, ROWS, 2, 1).assign(x=["?"] * 5 + ["skip"] * 7 + ["a"] * 18 + ["b"] * 30)
    assert values_of(analyze(table)) == {"skip": 7, "a": 18, "b": 30}
    assert values_of(analyze(table, missing_tokens=["SKIP"])) == {"?": 5, "a": 18, "b": 30}


def test_spellings_are_merged_unless_told_otherwise():
    cells = ["yes"] * 3 + ["Yes "] + ["no"] * 2
    assert values_of(with_column(cells)) == {"yes": 40, "no": 20}
    assert "merged-spellings" in codes(with_column(cells))
    assert values_of(with_column(cells, match_case=True)) == {"yes": 30, "Yes": 10, "no": 20}


def test_a_missing_code_is_used_until_its_fix_is_applied():
    result = analyze(INPUTS / "missing-code.csv")
    fixed = analyze(INPUTS / "missing-code.csv", notice(result, "suspect-missing-code").fix.settings)
    assert len(fixed.encoded) < len(result.encoded) == 60
    assert "suspect-missing-code" not in codes(fixed)


def test_99_among_its_neighbours_is_no_code():
    assert "suspect-missing-code" not in codes(with_column([*range(70, 100)]))


def test_small_codes_are_pointed_out():
    assert notice(with_column([1, 2, 2, 3, 3, 3]), "possible-codes").columns == ("x",)
    assert values_of(with_column([1, 2, 2, 3, 3, 3], type="nominal")) == {"1": 10, "2": 20, "3": 30}


@pytest.mark.parametrize("cells", [range(101, 111), [f"P{i}" for i in range(10)]])
def test_several_rows_of_one_patient_are_pointed_out(cells):
    result = with_column(cells, "patient_id")
    assert result.columns["type"]["patient_id"] == "excluded"
    assert "10 different values in 60 rows" in notice(result, "repeated-cases").message
    assert "repeated-cases" not in codes(with_column(range(101, 161), "patient_id"))


@pytest.mark.parametrize(
    ("cells", "code", "fixed"),
    [
        (["Yes", "No", "No", "Yes", "No", "-99"], "suspect-missing-code", [20, 30, 30]),
        (["x", "", "X"], "possible-ticks", [1, 0, 1]),
        (["Stage IV", "Stage I", "Stage III", "Stage II"], "possible-order", [4, 1, 3]),
        (["A10", "A2", "A1"], "possible-order", [3, 2, 1]),
    ],
)
def test_a_doubt_comes_with_its_fix(cells, code, fixed):
    table = latent_table(0, ROWS, 2, 1).assign(x=cells * (ROWS // len(cells))).to_csv(index=False).encode()
    result = analyze(table, notice(analyze(table), code).fix.settings)
    assert list(result.encoded.iloc[:3, -1]) == fixed
    assert code not in codes(result)


def test_choice_codes_beside_decimal_commas_are_pointed_out():
    table = latent_table(0, ROWS, 2, 1).assign(x=["1,2", "2", "1,3", "2,3", "3"] * 12)
    content = table.to_csv(index=False, sep=";", decimal=",").encode()
    fixed = analyze(content, notice(analyze(content), "possible-choices").fix.settings)
    assert list(fixed.attributes.index[2:]) == ["x>1", "x>2", "x>3"]


def test_the_cells_that_cost_a_column_are_named():
    result = with_column([*range(40, 61), *["high"] * 9])
    assert result.columns["type"]["x"] == "excluded"
    assert "“high”" in notice(result, "unreadable-numbers").message


def test_one_extreme_value_is_pointed_out():
    assert "row 60" in notice(with_column([*RNG.normal(70, 5, 59).round(1), 7012.5]), "extreme-value").message


def test_choices_are_split_one_hot():
    result = with_column(["Bus, Train", "Train", "Bike, Bus", "", "Bike, Train", "Bus"])
    assert result.encoded[["x>Bus", "x>Train", "x>Bike"]][:4].to_numpy().tolist() == [
        [1, 1, 0],
        [0, 1, 0],
        [1, 0, 1],
        [0, 0, 0],
    ]
    assert "blank-choices" in codes(result)


def test_a_set_order_and_set_values():
    assert values_of(with_column(["b", "a", "d"], order=["d", "c", "b", "a"])) == {"d": 1, "b": 3, "a": 4}
    assert list(with_column(["low", "7", "high"], values={"low": 1, "high": 9}).encoded["x"][:3]) == [1, 7, 9]
    with refused("unknown-level", "“d”"):
        with_column(["b", "a", "d"], order=["a", "b"])


def test_a_set_type_brings_back_an_excluded_column():
    assert list(with_column(range(1, ROWS + 1), type="numeric").encoded["x"][:2]) == [1, 2]
