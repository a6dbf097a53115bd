"""The setting ``where`` gives what a table of only those rows gives."""

import json

import numpy as np
import pytest

from attrclust import analyze
from attrclust.base.aliases import quiet
from attrclust.base.settings import load
from attrclust.rows.prepare import prepare
from attrclust.rules.arrange import read_table
from attrclust.rules.typist import Typist
from tests.support.results import assert_same, codes, document, notice, refused
from tests.support.simulated import latent_table

OFTEN = ["Never", "Rarely", "Sometimes", "Often", "Always"]


def people(rows=300):
    rng = np.random.default_rng(0)
    table = latent_table(0, rows, 6, 2, missing=0.01).assign(
        sex=rng.choice(["female", "male"], rows),
        age=rng.integers(10, 80, rows).astype(float),
        site=rng.choice([1, 2, 5], rows),
        often=rng.choice(OFTEN, rows),
        smokes=rng.random(rows) < 0.5,
    )
    table.loc[:4, "age"] = np.nan
    return table


@pytest.mark.parametrize(
    ("where", "query"),
    [
        ({"sex": ["female"], "age": {"min": 18}}, "sex == 'female' and age >= 18"),
        ({"sex": " MALE"}, "sex == 'male'"),
        ({"age": {"min": 20, "max": 60}}, "20 <= age <= 60"),
        ({"age": {"min": None, "max": "60"}}, "age <= 60"),
        ({"site": [1, "5"]}, "site != 2"),
        ({"often": {"min": "Sometimes"}}, f"often in {OFTEN[2:]}"),
        ({"smokes": [True]}, "smokes"),
    ],
    ids=str,
)
def test_it_equals_the_table_of_those_rows(where, query):
    table = people()
    result, part = analyze(table, where=where), table.query(query)
    assert_same(result, analyze(part))
    assert list(result.scores.index) == list(analyze(part).scores.index)
    assert document(result)["rows"]["read"] == len(table)
    assert f"the {len(part)} of 300 rows" in notice(result, "filtered-rows").message
    assert_same(analyze(table, json.loads(json.dumps(result.settings))), result)


def test_a_choice_stands_for_every_row_that_has_ticked_it():
    table = people().dropna()
    table["drugs"] = np.resize(["a", "a;b", "b;c", "c", "a;c"], len(table))
    result = analyze(table, where={"drugs": ["b"]})
    assert list(result.scores.index) == list(table.index[table["drugs"].str.contains("b")])


def test_the_filtering_column_leaves_with_no_caution_and_comes_back():
    table = people().dropna()
    result = analyze(table, method="hierarchical", where={"sex": ["female"]})
    told = notice(result, "filtered-rows")
    assert told.message.endswith("rows where “sex” is “female”.")
    assert {n.level for n in result.notices} == {"info"}
    assert "dropped-rows" not in codes(result)
    assert result.columns["type"]["sex"] == "excluded"
    assert_same(analyze(table, result.settings, **told.fix.settings), analyze(table, method="hierarchical"))


def test_gaps_and_weights_count_only_in_the_rows_that_are_wanted():
    table = people().assign(w=np.arange(300) % 3 + 1.0)
    table.loc[table["sex"] == "male", "w"] = np.nan
    table.loc[table.index[table["sex"] == "female"][:55], "v01"] = np.nan
    result = analyze(table, where={"sex": ["female"]}, weights="w")
    assert result.columns["type"]["v01"] == "excluded"
    assert_same(result, analyze(table[table["sex"] == "female"], weights="w"))


def test_saved_work_leaves_out_again_what_was_too_gappy_in_those_rows():
    table = people()
    table.loc[table.index[table["sex"] == "female"][:55], "v01"] = np.nan
    result = analyze(table, where={"sex": ["female"]})
    assert_same(analyze(table, result.settings), result)


def test_a_question_that_only_the_subgroup_was_asked_comes_back():
    table = people()
    table["v01"] = table["v01"].where(table["sex"] == "female")
    assert analyze(table).columns["type"]["v01"] == "excluded"
    result = analyze(table, where={"sex": ["female"]})
    assert_same(result, analyze(table[table["sex"] == "female"]))
    assert "gappy-columns" not in codes(result)


@pytest.mark.parametrize(("condition", "rows"), [({"max": 40}, 40), ([3, 5, "8", 13, 21], 5)])
def test_an_identifier_can_choose_the_rows(condition, rows):
    table = latent_table(0, 100, 3, 1).assign(patient_id=np.arange(1, 101))
    assert document(analyze(table, where={"patient_id": condition}))["rows"] == {"read": 100, "used": rows}


@pytest.mark.parametrize(
    ("where", "code", "words"),
    [
        ({"Sex": ["male"]}, "unknown-column", "Did you mean “sex”?"),
        ({"sex": ["woman"]}, "unknown-class", "“woman” in “sex”, which has only “"),
        ({"site": [1, 3]}, "unknown-class", "only 1, 2 and 5"),
        ({"v00": ["high"]}, "unknown-class", "Give a number"),
        ({"often": {"max": "Seldom"}}, "unknown-class", "“Rarely”"),
        ({"sex": {"min": 1}}, "bad-option", "List the values"),
        ({"age": {"min": 60, "max": 20}}, "bad-option", "lower bound above its upper"),
        ({"age": {"min": "old"}}, "bad-option", "Give a number"),
        ({"age": {"over": 18}}, "bad-option", '"min": 18'),
        ({"sex": []}, "bad-option", "mapping of columns"),
        ("sex == male", "bad-option", "mapping of columns"),
        ({"age": {"min": 100}}, "too-few-rows", "“age” is at least 100 leaves 0 of 300 rows"),
    ],
    ids=str,
)
def test_a_faulty_filter(where, code, words):
    with refused(code, words):
        analyze(people(), where=where)


def test_further_rows_can_be_left_out_and_are_not_counted_as_filtered():
    table, settings = people().fillna(30), load(where={"sex": ["male"]})
    typed = Typist(read_table(table, settings), settings).type(settings, quiet)
    unwanted = np.arange(300) < 50
    prepared = prepare(typed.columns, 300, settings, unwanted=unwanted)
    assert list(prepared.rows) == list(table.index[(table["sex"] == "male") & ~unwanted])
    assert list(prepared.filtered_out) == list(table["sex"] != "male")
