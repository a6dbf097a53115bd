"""Files that once gave a wrong value with no warning. Each test holds the right one."""

import numpy as np
import pandas as pd
import pytest

from attrclust import analyze
from attrclust.rules.layout.long.visits import in_order
from tests.support.results import DATA, assert_same, codes, notice

FILES = DATA / "wrong-numbers"


def frame(name, **options):
    return pd.read_csv(FILES / name, **options)


def csv(table):
    return table.to_csv(index=False).encode()


def assert_values(result, rows, person, measure, value):
    """The result holds these rows of a long table, and nothing else."""
    wide = rows.astype({measure: str}).pivot(index=person, columns=measure, values=value)
    assert sorted(result.encoded) == sorted(wide)
    np.testing.assert_allclose(result.encoded[list(wide)], wide)


@pytest.mark.parametrize("code", ["9,9", "9.9", "9,90", "9,900"])
def test_a_missing_code_with_a_decimal_comma_blanks_that_number_alone(code):
    result = analyze(FILES / "decimal-comma-code.csv", columns={"PWV": {"missing": [code]}}, missing="pairwise")
    values = frame("decimal-comma-code.csv", sep=";", decimal=",")["PWV"]
    np.testing.assert_array_equal(result.encoded["PWV"], values.mask(values == 9.9))
    assert "unmatched-missing-code" not in codes(result)


def test_a_missing_code_that_matches_no_cell_is_told():
    result = analyze(FILES / "decimal-comma-code.csv", columns={"PWV": {"missing": ["9,9", "77,7"]}})
    told = notice(result, "unmatched-missing-code")
    assert (told.columns, "“77,7”" in told.message, "“9,9”" in told.message) == (("PWV",), True, False)
    result = analyze(FILES / "outcome-with-codes.csv", missing_tokens=["not recorded", "not recroded"])
    assert "holds “not recroded”," in notice(result, "unmatched-missing-code").message


def test_the_last_visit_is_the_latest():
    table = frame("named-visits.csv")
    result = analyze(FILES / "named-visits.csv", repeats="last")
    assert_values(result, table[table["visit"] == "1 year"], "patient_id", "test", "result")


@pytest.mark.parametrize(
    "visits",
    [
        ["Preoperative", "Intra-op", "Day 3", "Discharge", "Six weeks", "One year", "Final"],
        ["Screening", "Baseline", "D10", "W4", "3m", "Y1", "End of study", "Unscheduled"],
    ],
)
def test_visits_are_ordered_by_their_names(visits):
    assert in_order(visits[::-1]) == list(range(len(visits)))[::-1]


@pytest.mark.parametrize(
    "visits", [["Pre", "Post", "3 months", "6 months"], ["Baseline", "Week 4", "Week 8", "Post-treatment"]]
)
def test_a_file_in_the_order_of_time_places_a_visit_whose_name_does_not(visits):
    assert in_order(visits) == [0, 1, 2, 3]


@pytest.mark.parametrize("moved", [False, True])
def test_the_baseline_is_the_flagged_row(moved):
    table = frame("adam_ablfl.csv")
    flagged = table["ABLFL"] == "Y"
    if moved:
        table.loc[flagged & (table["USUBJID"] == "S-003"), "AVISIT"] = "Screening"
    result = analyze(csv(table))
    assert result.encoded["ALT"].iloc[0] == 28.3
    assert_values(result, table[flagged], "USUBJID", "PARAMCD", "AVAL")
    assert "“ABLFL”" in notice(result, "long-table").message
    np.testing.assert_allclose(result.transform(csv(table)), result.scores)


@pytest.mark.parametrize("options", [{"visit": "Week 4"}, {"repeats": "last"}])
def test_derived_rows_give_no_values_and_no_columns(options):
    table = frame("adam_ablfl.csv")
    observed = table[table["AVISIT"] == "Week 4"]
    derived = observed.assign(AVAL=1.0, DTYPE="MAXIMUM", ADT="2020-03-01")
    made_up = derived[derived["PARAMCD"] == "ALT"].assign(PARAMCD="RATIO")
    result = analyze(csv(pd.concat([derived, made_up, table])), **options)
    assert_values(result, observed, "USUBJID", "PARAMCD", "AVAL")
    assert "“DTYPE”" in notice(result, "long-table").message


@pytest.mark.parametrize("counter", ["LBSEQ", "line"])
def test_a_counter_of_rows_is_no_visit(counter):
    table = frame("sdtm_seq.csv").rename(columns={"LBSEQ": counter})
    firsts = table.drop_duplicates(["USUBJID", "LBTESTCD"])
    assert_values(analyze(csv(table)), firsts, "USUBJID", "LBTESTCD", "LBSTRESN")


@pytest.mark.parametrize("name", ["omop_twice.csv", "omop0.csv"])
def test_omop_names_a_test_by_its_concept_or_else_by_its_source_value(name):
    table = frame(name)
    concepts = table["measurement_concept_id"]
    table["test"] = concepts.astype(str).where(concepts != 0, table["measurement_source_value"])
    firsts = table.drop_duplicates(["person_id", "test"])
    assert_values(analyze(FILES / name), firsts, "person_id", "test", "value_as_number")


def test_vectors_from_arrow_are_read_as_plain_ones():
    assert_same(analyze(FILES / "from_arrow.rds"), analyze(FILES / "from_arrow_v2.rds"))


def test_only_sas_own_formats_make_a_date():
    types = analyze(FILES / "formats.xpt").columns["type"]
    assert list(types.index[types != "excluded"]) == ["A", "B", "DEATH", "DIAB"]


def test_the_last_name_in_a_sas_file_from_haven_is_whole():
    assert list(analyze(FILES / "haven.sas7bdat").columns.index) == ["age", "weight", "sysbp", "cholesterol"]


def test_an_answer_off_the_scale_does_not_put_an_ordinal_column_in_alphabetical_order():
    result = analyze(FILES / "outcome-with-codes.csv", columns={"pain": {"type": "ordinal"}}, missing="pairwise")
    expected = frame("outcome-with-codes.csv")["pain"].map({"low": 0, "medium": 1, "high": 2})
    np.testing.assert_array_equal(result.encoded["pain"] - result.encoded["pain"].min(), expected)
    kept = analyze(FILES / "outcome-with-codes.csv", **notice(result, "non-answers").fix.settings)
    assert kept.columns.loc["pain", "missing"] == 0


def test_words_with_no_known_order_are_sorted_only_when_that_is_asked_for():
    ordinal = {"columns": {"state": {"type": "ordinal"}}}
    table = with_classes(["crawls", "walks", "runs"])
    result = analyze(table, **ordinal)
    assert_same(result, analyze(table))
    asked = analyze(table, result.settings, **notice(result, "guessed-order").fix.settings)
    assert asked.columns.loc["state", "type"] == "ordinal"
    graded = with_classes(["Grade C", "Grade A", "Grade B"])
    assert list(analyze(graded, **ordinal).encoded["state"]) == ["ABC".index(text[-1]) + 1 for text in graded["state"]]


STRAIGHT = ["can't walk", "part-time", "fit"]
CURLED = ["can’t walk", "part–time", "fit"]


def with_classes(names):
    rng = np.random.default_rng(0)
    places = rng.choice(3, 90, p=[0.2, 0.3, 0.5])
    return pd.DataFrame({"state": np.array(names)[places], "x": places + rng.normal(size=90), "y": rng.normal(size=90)})


def test_a_curled_dash_or_apostrophe_makes_no_other_class():
    straight, curled = with_classes(STRAIGHT), with_classes(CURLED)
    mixed = analyze(pd.concat([straight[:60], curled[60:]]))
    assert_same(mixed, analyze(straight))
    assert "merged-spellings" in codes(mixed)
    np.testing.assert_allclose(analyze(straight).transform(csv(curled)), mixed.scores)


@pytest.mark.parametrize(("cells", "typed"), [(STRAIGHT, CURLED), (CURLED, STRAIGHT)])
@pytest.mark.parametrize(
    "options",
    [
        lambda names: {"columns": {"state": {"order": names}}},
        lambda names: {"columns": {"state": {"values": dict(zip(names, (1, 2, 5), strict=True))}}},
        lambda names: {"columns": {"state": {"missing": names[:1]}}},
        lambda names: {"where": {"state": names[:2]}},
    ],
)
def test_a_setting_names_a_class_however_it_is_curled(cells, typed, options):
    table = with_classes(cells)
    assert_same(analyze(table, **options(typed)), analyze(table, **options(cells)))
