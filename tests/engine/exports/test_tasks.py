"""The shortlist, the comparison of subgroups and given scales, in ``Result``, the shell and the exports."""

import html
import json

import numpy as np
import pandas as pd
import pytest

from attrclust import analyze
from attrclust.cli import main
from attrclust.samples import sample
from tests.support.results import document
from tests.support.simulated import questionnaire

CLINIC = pd.read_csv(sample("clinic")[0])


def texts(result, folder):
    result.export(folder)
    return repr(result), html.unescape(result._repr_html_()), html.unescape((folder / "report.html").read_text("utf-8"))


def test_the_shortlists_table_carries_identifiers_and_outcomes(tmp_path):
    table = CLINIC.assign(Discharged=pd.date_range("2024-01-01", periods=400).astype(str))
    table.loc[7, "Admitted"] = "?"
    options = {"outcomes": ["Admitted", "Discharged"], "must_keep": ["Hip"], "where": {"Site": ["Harbour"]}}
    result = analyze(table.to_csv(index=False).encode(), method="hierarchical", **options)
    assert result.shortlist == document(result)["shortlist"]
    kept, dropped = result.shortlist["kept"], result.shortlist["dropped"]
    for text in texts(result, tmp_path):
        assert f"keep {len(kept)} of {len(kept) + len(dropped)} columns" in text
        assert "Columns to keep" not in text
    expected = table.replace("?", np.nan).query("Site == 'Harbour'")[["Patient ID", "Admitted", "Discharged", *kept]]
    written = pd.read_csv(tmp_path / "shortlist.rows-of-data.csv", index_col="row")
    pd.testing.assert_frame_equal(written, expected.set_axis(expected.index + 1).rename_axis("row"), check_dtype=False)
    shares = pd.read_csv(tmp_path / "tables/shortlist.csv", index_col=0)["predicted share"].dropna()
    assert dict(shares) == pytest.approx(dropped)
    assert "We kept “Hip” by choice" in (tmp_path / "methods.txt").read_text("utf-8")


def test_a_comparison_is_told_everywhere(tmp_path):
    result = analyze(CLINIC, method="hierarchical", compare_by="Sex")
    assert result.comparison == document(result)["comparison"]
    for text in texts(result, tmp_path):
        assert result.comparison["summary"] in text
        assert f"female ({sum(CLINIC['Sex'] == 'female')} rows)" in text
    assert "each group of “Sex”" in (tmp_path / "methods.txt").read_text("utf-8")
    assert (result.fit, result.given, analyze(CLINIC).comparison) == (None, None, None)


def test_given_scales_have_their_fit_and_are_not_said_to_be_found(tmp_path):
    scales = {"A": ["a1", "a2", "a3", "b4"], "B": ["b1", "b2", "b3"]}
    result = analyze(questionnaire(0, [4, 4], loadings=(0.8, 0.85)), scales=scales)
    assert [result.fit, result.given] == [document(result)[key] for key in ("fit", "given")]
    for text in texts(result, tmp_path):
        assert text.index(result.fit["summary"]) < text.index(f"CFI {result.fit['cfi']:.3f}") < text.index("HTMT")
        assert ("2 given scales" in text, "b4 (A) with B" in text) == (True, True)
    methods = (tmp_path / "methods.txt").read_text("utf-8")
    assert [word in methods for word in ("given key", "Hu, L.", "Ward", "exploratory")] == [True, True, False, False]
    figures = pd.read_csv(tmp_path / "tables/fit.csv", index_col=0)["value"]
    assert float(figures["HTMT of A and B"]) == pytest.approx(result.fit["htmt"][0][1])


def test_the_shell_takes_scales_as_text_as_json_and_from_a_file(tmp_path, capsys):
    (tmp_path / "key.txt").write_text("Size: BMI, Waist, Hip\n", "utf-8-sig")
    for key in ("Size: BMI, Waist, Hip", '{"Size": ["BMI", "Waist", "Hip"]}', str(tmp_path / "key.txt")):
        assert main(["--sample", "clinic", "--scales", key, "--json"]) == 0
        assert json.loads(capsys.readouterr().out)["fit"]["scales"] == ["Size"]
