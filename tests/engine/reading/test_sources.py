"""Workbooks, and DataFrames with their own types."""

import datetime
import io
import zipfile

import numpy as np
import openpyxl
import pandas as pd

from attrclust import analyze
from attrclust.base import limits
from tests.support.results import INPUTS, assert_same, codes, document, notice, refused
from tests.support.simulated import latent_table

CLINIC = pd.read_csv(INPUTS / "clinic.csv", keep_default_na=False)


def book_of(**sheets):
    book, file = openpyxl.Workbook(write_only=True), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


def rows_of(table):
    return [list(table), *table.to_numpy().tolist()]


def test_a_cover_sheet_and_title_rows_are_passed_over():
    content = book_of(
        Cover=[["Ward 7"], ["Read me"]], Data=[["Visits"], [], *rows_of(CLINIC)], Old=rows_of(CLINIC[:20])
    )
    result = analyze(content)
    assert_same(result, analyze(INPUTS / "clinic.csv"))
    assert "“Old”" in notice(result, "other-sheets").message
    assert document(analyze(content, sheet="Old"))["rows"]["read"] == 20
    assert notice(analyze(book_of(Data=rows_of(CLINIC), Sheet2=[])), "other-sheets").level == "info"
    with refused("unknown-sheet", "“New”", "“Data”"):
        analyze(content, sheet="New")


def test_dates_booleans_and_error_cells():
    table = CLINIC.astype(object).assign(
        seen=[datetime.datetime(2025, 1, 1 + i % 9) for i in range(60)], ill=CLINIC["urea"] > 5
    )
    table.loc[3, "urea"] = "#DIV/0!"
    result = analyze(book_of(Data=rows_of(table)))
    assert list(result.columns["type"][["urea", "seen", "ill"]]) == ["numeric", "excluded", "nominal"]
    assert len(result.encoded) == 59


def test_merged_cells_fill_their_rows_and_unsaved_formulas_are_told():
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in rows_of(CLINIC.assign(arm=["A"] * 20 + ["B"] * 40, twice="=2*B2")):
        book.active.append(row)
    for cells in ("I2:I21", "I22:I61"):
        book.active.merge_cells(cells)
    book.save(file)
    result = analyze(file.getvalue())
    assert list(result.class_values.loc["arm", "rows"]) == [20, 40]
    assert {"merged-cells", "unsaved-formulas"} <= set(codes(result))
    assert "unsaved-formulas" not in codes(analyze(book_of(Data=rows_of(CLINIC))))


def test_a_workbook_that_unpacks_beyond_the_limit(monkeypatch):
    monkeypatch.setattr(limits, "WORKBOOK_BYTES", 10_000)
    with refused("too-large", "Save the sheet as CSV"):
        analyze(book_of(Data=rows_of(CLINIC)))


def test_a_damaged_sheet():
    damaged = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(book_of(Data=rows_of(CLINIC)))) as whole, zipfile.ZipFile(damaged, "w") as copy:
        for name in whole.namelist():
            copy.writestr(name, whole.read(name)[: 3000 if "sheet1" in name else None])
    with refused("damaged-file"):
        analyze(damaged.getvalue())


def test_a_dataframes_dtypes_are_honoured():
    rng = np.random.default_rng(0)
    table = latent_table(0, 60, 1, 1).assign(
        size=pd.Categorical(rng.choice(["S", "L", "XL"], 60), ["S", "M", "L", "XL"], ordered=True),
        ward=pd.Categorical(rng.choice([1, 2, 3], 60)),
        flag=pd.array([True, False, True] * 19 + [None] * 3, "boolean"),
        visits=pd.array([None, *rng.integers(0, 30, 59)], "Int64"),
        town=pd.array(rng.choice(["a", "b"], 60), "string"),
        day=pd.date_range("2025-01-01", periods=60),
        drugs=[["x"], ["x", "y"], ["y", "z"], ["z"]] * 15,
    )
    before = table.copy()
    result = analyze(table)
    kinds = ["numeric", "ordinal", "nominal", "nominal", "numeric", "nominal", "excluded", "multi-choice"]
    assert list(result.columns["type"]) == kinds
    assert list(result.class_values.loc["size", "value"]) == [1, 3, 4]
    assert list(result.scores.index) == list(range(1, 57))
    pd.testing.assert_frame_equal(table, before)


def test_categories_keep_their_case_and_durations_are_days():
    table = latent_table(0, 60, 2, 1).assign(
        gene=pd.Categorical(["Aa", "AA", "aa"] * 20, ["aa", "Aa", "AA"], ordered=True),
        stay=pd.to_timedelta([36, 48, 6] * 20, "h"),
    )
    result = analyze(table)
    assert result.encoded[["gene", "stay"]][:3].to_numpy().tolist() == [[2, 1.5], [3, 2], [1, 0.25]]
    pd.testing.assert_frame_equal(result.transform(table), result.scores, check_index_type=False)


def test_something_that_is_no_table():
    with refused("not-a-table", "list"):
        analyze([[1, 2], [3, 4]])
