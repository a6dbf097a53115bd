"""A code whose label says that there is no value is never used as a number."""

import numpy as np
import pandas as pd
import pytest

from attrclust import analyze
from attrclust.reading.formats.non_answers import non_answer_codes
from tests.support.results import assert_same, notice
from tests.support.simulated import questionnaire

TABLE = questionnaire(0, [4], 90).astype(float).assign(pulse=60 + np.arange(90) * 7 % 31.0)
STEPS = dict(enumerate(["nil", "twinge", "ache", "throb", "agony"], 1))


def with_code(column, code):
    return TABLE.assign(**{column: TABLE[column].mask(TABLE.index < 6, code)})


@pytest.mark.parametrize(
    "label",
    [
        *["Not available", "NOT AVAILABLE", "N/A", "NA", "IAP", "Not ascertained", "Legitimate skip", "Not done"],
        *["[-9] Not available", "Missing: equipment failed", "Not available (lab error)", "Missing - not asked"],
        *["Nicht verfügbar", "Non disponible", "No disponible", "Não disponível", "Non disponibile"],
        *[
            "Niet beschikbaar",
            "Brak danych",
            "Нет данных",
            "Mevcut değil",
            "Tidak tersedia",
            "不详",
            "欠損",
            "غير متوفر",
        ],
    ],
)
def test_labels_for_no_value(label):
    assert non_answer_codes({**STEPS, 6: label}) == {6}


@pytest.mark.parametrize(
    "labels",
    [
        ["Not available", "Available"],
        ["Unavailable", "Sometimes available", "Always available"],
        ["Done", "Not done"],
        ["Disagree", "Not sure", "Agree"],
        ["Yes", "Other (not specified)"],
        ["No", "99 or older"],
    ],
    ids=str,
)
def test_labels_that_are_answers(labels):
    assert non_answer_codes(dict(enumerate(labels))) == set()


@pytest.mark.native
@pytest.mark.parametrize("kind", ["sav", "dta"])
@pytest.mark.parametrize(
    ("column", "code", "labels"),
    [("pulse", 123, {}), ("a1", 6, {1: "nil", 5: "agony"}), ("a1", 0, {step: str(step) for step in STEPS})],
    ids=["a measurement", "labelled ends", "labels that are numbers"],
)
def test_in_a_statistics_file(kind, column, code, labels, tmp_path):
    import pyreadstat

    path, declared = tmp_path / "file", {column: {**labels, code: "Not available"}}
    getattr(pyreadstat, f"write_{kind}")(with_code(column, code), path, variable_value_labels=declared)
    result = analyze(path)
    assert_same(result, analyze(with_code(column, np.nan)))
    assert_same(analyze(path, notice(result, "missing-codes").fix.settings), analyze(with_code(column, code)))


@pytest.mark.native
@pytest.mark.parametrize("kind", ["numeric", "ordinal"])
def test_in_a_nominal_column_that_the_user_takes_for_a_rating(kind, tmp_path):
    import pyreadstat

    path, labels = tmp_path / "file", {"a1": {**STEPS, 6: "Not available"}}
    pyreadstat.write_sav(with_code("a1", 6), path, variable_value_labels=labels, variable_measure={"a1": "nominal"})
    assert "Not available" in set(analyze(path).class_values.loc["a1", "class"])
    assert_same(analyze(path, columns={"a1": {"type": kind}}), analyze(with_code("a1", np.nan)))


@pytest.mark.native
@pytest.mark.parametrize(("column", "labels"), [("pulse", {}), ("a1", STEPS)], ids=["a measurement", "a rating"])
def test_in_the_dataframe_that_pandas_makes_of_one(column, labels, tmp_path):
    declared = {column: {**labels, 123: "Not available"}}
    with_code(column, 123).to_stata(tmp_path / "file", value_labels=declared, write_index=False)
    result = analyze(pd.read_stata(tmp_path / "file"))
    assert_same(result, analyze(with_code(column, np.nan)))
    assert notice(result, "missing-codes").columns == (column,)


@pytest.mark.native
def test_in_partitions():
    import dask.dataframe as dd

    grades = pd.Categorical.from_codes(with_code("a1", 6)["a1"].astype(int) - 1, [*STEPS.values(), "Refused"], True)
    result = analyze(dd.from_pandas(TABLE.assign(a1=grades), npartitions=3))
    assert_same(result, analyze(with_code("a1", np.nan)))
