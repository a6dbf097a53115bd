"""Each format gives what tests/data/formats/expected.json says, and what its file declares is used."""

import io

import numpy as np
import pandas as pd
import pytest

from attrclust import analyze, analyze_correlation
from tests.support.results import DATA, assert_same, codes, data, document, groups, notice, refused
from tests.support.simulated import latent_table, questionnaire

FOLDER = DATA / "formats"
EXPECTED = data("formats/expected.json")
# The page unpacks Parquet outside Python, which the browser's tests cover.
FILES = [pytest.param(name, marks=pytest.mark.native) if name.endswith(".parquet") else name for name in EXPECTED]


@pytest.mark.parametrize("name", FILES)
def test_file(name):
    expected, result = EXPECTED[name], analyze((FOLDER / name).read_bytes(), method="hierarchical")
    types = expected.get("types", {})
    assert {column: result.columns["type"][column] for column in types} == types
    if "same_as" in expected:
        twin = analyze(FOLDER / expected["same_as"], method="hierarchical")
        assert document(result)["rows"] == document(twin)["rows"]
        np.testing.assert_allclose(result.eigenvalues, twin.eigenvalues, atol=1e-6)
    else:
        clusters = [[name for name in group if name != "ward"] for group in groups(result)]
        assert clusters == sorted(map(sorted, expected["groups"]))
    if expected.get("warned"):
        assert {"hidden-rows", "hidden-columns"} <= set(codes(result))


def test_a_name_does_not_decide_the_format(tmp_path):
    (tmp_path / "text.sav").write_bytes((FOLDER / "clinic.csv").read_bytes())
    (tmp_path / "spss.csv").write_bytes((FOLDER / "spss.sav").read_bytes())
    assert_same(analyze(tmp_path / "text.sav"), analyze(tmp_path / "spss.csv"))


def test_hidden_rows_can_be_left_out():
    whole = analyze(FOLDER / "filtered.xlsx")
    visible = analyze(FOLDER / "filtered.xlsx", notice(whole, "hidden-rows").fix.settings)
    hidden = document(whole)["rows"]["read"] - document(visible)["rows"]["read"]
    assert hidden > 0
    assert f" {hidden} rows" in notice(whole, "hidden-rows").message


def test_labels_are_shown_and_the_settings_win():
    result = analyze(FOLDER / "spss.sav", method="hierarchical")
    assert all(member.label and member.label in repr(result) for c in result.clusters() for member in c.members)
    assert set(result.class_values.loc["ward", "class"]) == {"Süd", "Nørre Fløj", "Hôpital Est"}
    told = analyze(FOLDER / "spss.sav", columns={"ward": {"type": "numeric"}, "listened": {"missing": ["1"]}})
    assert set(told.encoded["ward"]) == {1, 2, 3}
    assert told.encoded["listened"].min() == 2
    assert_same(analyze(FOLDER / "spss.sav", result.settings), result)


MATRIX = questionnaire(0, [3, 3]).corr().round(2)


def printed(cell, heads=None, label=str):
    rows = [[label(name), *(cell(i, j) for j in range(6))] for i, name in enumerate(MATRIX)]
    return pd.DataFrame(rows, columns=["Variable", *(heads or MATRIX)])


def starred(i, j):
    return f"{MATRIX.iat[i, j]:.2f}".replace("0.", ".").replace("-", "−") + "*" * int(4 * MATRIX.iat[i, j])


def lower(diagonal):
    def cell(i, j):
        if i == j:
            return diagonal
        return starred(i, j) if j < i else ""

    return cell


def upper(diagonal):
    return lambda i, j: lower(diagonal)(j, i)


NUMBERED = printed(lower("—"), "123456", lambda n: f"{list(MATRIX).index(n) + 1}. {n}")
LAYOUTS = {
    "whole": MATRIX.to_csv(),
    "without row names": MATRIX.to_csv(index=False),
    "decimal commas": MATRIX.to_csv(sep=";", decimal=","),
    "upper": printed(upper("1")).to_csv(index=False),
    "alphas on the diagonal": printed(lower("(.81)")).to_csv(index=False),
    "numbered": NUMBERED.to_csv(index=False),
    "no last column": NUMBERED.iloc[:, :-1].to_csv(index=False),
    "with means": NUMBERED.assign(M=3.1, SD=1.2)[["Variable", "M", "SD", *"12345"]].to_csv(index=False),
    "with other figures": NUMBERED.assign(Median=3, Skew=0.2)[["Variable", "Median", "Skew", *"123456"]].to_csv(
        index=False
    ),
    "numbers apart": NUMBERED.assign(Variable=list(MATRIX)).set_axis(range(1, 7)).rename_axis("No").to_csv(),
    "no diagonal": printed(lower("")).iloc[1:, :-1].to_csv(index=False),
    "upper, no diagonal": printed(upper("")).drop(index=5, columns="a1").to_csv(index=False),
    "as SPSS prints it": f",,{','.join(MATRIX)}\n"
    + "".join(
        f"{name},Pearson Correlation,{','.join(map(str, row))}\n,Sig. (2-tailed){',.001' * 6}\n,N{',400' * 6}\n"
        for name, row in MATRIX.items()
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_correlation_matrix_in_a_file(layout):
    result = analyze(LAYOUTS[layout].encode(), check=True)
    pd.testing.assert_frame_equal(result.correlation, analyze_correlation(MATRIX).correlation)
    assert notice(result, "unknown-rows").level == "warning"
    told = analyze(LAYOUTS[layout].encode(), rows=400)
    assert "unknown-rows" not in codes(told)
    assert told.adequacy == analyze_correlation(MATRIX, 400).adequacy


def test_a_matrix_with_its_rows_in_another_order():
    result = analyze(MATRIX.iloc[::-1].to_csv().encode())
    np.testing.assert_allclose(result.correlation.loc[MATRIX.index, MATRIX.columns], MATRIX)


@pytest.mark.parametrize(("cells", "fault"), [([np.nan, np.nan], "is missing"), ([0.1, 0.2], "mirror image")])
def test_a_flawed_matrix_is_not_taken_for_cases(cells, fault):
    flawed = MATRIX.copy()
    flawed.iat[0, 4], flawed.iat[4, 0] = cells
    with refused("bad-matrix", "“b2” with “a1”", fault):
        analyze(flawed.to_csv().encode())


def test_a_matrix_refuses_what_needs_rows():
    with refused("bad-option", "correlation needs rows"):
        analyze(MATRIX.to_csv().encode(), correlation="polychoric")


def test_a_square_table_of_cases_is_no_matrix():
    table = latent_table(0, 6, 6, 1) / 100
    assert document(analyze(table))["source"]["kind"] == "frame"
    assert document(analyze(MATRIX, as_matrix=False))["rows"]["used"] == 6
    with refused("bad-matrix", "triangle"):
        analyze(table, as_matrix=True)


def test_sparse_arff_and_its_declared_classes():
    table, file = questionnaire(1, [3], 40) - 1, io.StringIO()
    file.write("@RELATION r\n@attribute a1 real\n@attribute 'a 2' integer\n@attribute a3{0,1,2,3,4}\n@DATA\n")
    for row in table.to_numpy():
        file.write("{" + ", ".join(f"{i} {value}" for i, value in enumerate(row) if value) + "} % a note\n")
    result = analyze(file.getvalue().encode())
    assert_same(result, analyze(table, columns={"a3": {"type": "nominal"}}), names=False)
    assert list(result.columns["type"]) == ["numeric", "numeric", "nominal"]
