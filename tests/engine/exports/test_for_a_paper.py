"""What a reviewer reads: the table of scales and the methods paragraph."""

import html
import re

import numpy as np
import pandas as pd
import pytest

from attrclust import analyze, analyze_correlation
from tests.support.results import DATA, INPUTS, data, of_sample
from tests.support.simulated import questionnaire

TABLE = pd.read_csv(DATA / "scales.csv")
R = data("factors.json")


def exported(result, folder, name):
    result.export(folder)
    return (folder / name).read_text("utf-8")


def table_rows(page):
    rows = re.findall("<tr>(.*?)</tr>", page)
    return [[html.unescape(cell) for cell in re.findall("<t[dh][^>]*>(.*?)</t[dh]>", row)] for row in rows]


def test_the_table_has_factor_loadings_moments_and_both_kinds_of_correlation(tmp_path):
    table = TABLE.drop(columns="w")
    result = analyze(table, method="hierarchical", normal_scores=False, names={"A": ["a1", "a2", "a3", "a4"]})
    items = result.items.loc[table.columns]
    np.testing.assert_allclose(items["factor loading"], R["loadings"], atol=1e-4)
    np.testing.assert_allclose(items[["mean", "standard deviation"]], table.agg(["mean", "std"]).T)
    assert result.latent_correlations.iloc[0, 1] == pytest.approx(R["latent_correlation"], abs=1e-4)
    np.testing.assert_allclose(result.score_correlations, result.scale_scores.corr())
    rows = table_rows(exported(result, tmp_path, "scales.html"))
    assert rows[0][2:5] == ["M", "SD", "Factor loading"]
    assert ["a3 (R)", f"{table['a3'].mean():.2f}", f"{table['a3'].std():.2f}", "−0.65"] in [row[1:5] for row in rows]
    first, second = rows[-2:]
    assert (first[-1], second[-2]) == ("0.28", f"{result.scale_scores.corr().iloc[0, 1]:.2f}")
    [named] = [row for row in (first, second) if row[0].endswith(" A")]
    assert named[2:4] == [f"{figure:.2f}" for figure in result.scale_scores["A"].agg(["mean", "std"])]


def test_whole_weights_give_the_moments_of_repeated_rows(tmp_path):
    table = TABLE.iloc[:, :4].assign(w=np.arange(400) % 3 + 1)
    repeated = table.loc[table.index.repeat(table["w"])].drop(columns="w")
    weighted, plain = analyze(table, method="hierarchical", weights="w"), analyze(repeated, method="hierarchical")
    ours, theirs = (table_rows(exported(result, tmp_path, "scales.html")) for result in (weighted, plain))
    assert [row[:4] for row in ours] == [row[:4] for row in theirs]


def test_a_report_has_one_alpha_and_the_floor_of_the_shuffles_as_a_bound(tmp_path):
    result = analyze(TABLE.iloc[:, :4], correlation="polychoric", check=True)
    [cluster] = result.clusters()
    assert f"{cluster.alpha:.2f}" != f"{cluster.reliability.alpha:.2f}"
    for text in (repr(result), exported(result, tmp_path, "report.html")):
        assert set(re.findall(r"alpha (0\.\d+)", text)) == {f"{cluster.reliability.alpha:.2f}"}
        assert ("p ≤ 0.002" in text, "p = 0.002" in text) == (True, False)
    assert "Chance p = 0." in repr(of_sample("weather", check=True))


def test_the_paragraph_tells_all_that_was_done(tmp_path):
    table = questionnaire(0, [4, 4, 4], loadings=(0.8, 0.85)).astype(float)
    table = table.assign(a2=6 - table["a2"], patient_id=range(400), w=[1, 3] * 200)
    table.loc[:9, "a1"] = np.nan
    edits = {
        "moves": {"b1": "a1"},
        "names": {"Sleep": ["a1", "a2", "a3", "a4"]},
        "columns": {"c4": {"type": "excluded"}},
    }
    text = exported(analyze(table, edits, method="hierarchical", weights="w", check=True), tmp_path, "methods.txt")
    paragraph, _, references = text.partition("\n\nReferences\n\n")
    for words in (
        *(
            "exploratory",
            "that program's own",
            "11 of 14 columns",
            "“patient_id” (an identifier",
            "“c4” (by our choice)",
        ),
        *("effective sample size of 320", "moved “b1” to Sleep", "is the mean of", "“a2” in reverse"),
    ):
        assert words in paragraph
    assert "component" not in paragraph
    cited = set(re.findall(r"\((\w+)[^()]*, (\d{4})\)", paragraph))
    assert cited == set(re.findall(r"^(\w+),.*?\((\d{4})\)", references, re.MULTILINE))
    assert {"Ward", "Kish", "Cronbach"} <= {author for author, _ in cited}


def test_the_paragraph_of_a_matrix_claims_no_scores(tmp_path):
    text = exported(analyze_correlation(TABLE.corr(), 400, method="hierarchical"), tmp_path, "methods.txt")
    assert ("matrix of 10 variables, from 400 rows" in text, "scale score" in text) == (True, False)


def test_the_report_names_the_file_that_was_read(tmp_path):
    assert "analyze('clinic.csv')" in html.unescape(exported(analyze(INPUTS / "clinic.csv"), tmp_path, "report.html"))
    assert ".csv" not in exported(analyze(TABLE), tmp_path, "report.html")


def test_the_paragraph_tells_each_remedy(tmp_path):
    table = questionnaire(0, [6, 6], loadings=(0.8, 0.85))
    table[["a1", "a2", "b1", "b2"]] = 6 - table[["a1", "a2", "b1", "b2"]]
    table.iloc[:20] = 4
    table = table.assign(sex=["f", "m"] * 200, age=np.arange(400) % 70, crp=np.exp(2 * table["a3"] + TABLE["c1"] / 10))
    remedies = {"skip_straight_lines": True, "adjust_yea_saying": True, "adjust_for": ["sex"]}
    text = exported(
        analyze(table, remedies, method="hierarchical", where={"age": {"min": 18}}), tmp_path, "methods.txt"
    )
    for words in ("“age” is at least 18", "rows with the same answer", "acquiescence", "partialled “sex”", "“crp” had"):
        assert words in text
