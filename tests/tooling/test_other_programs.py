"""The exports that other programs run: LaTeX in LuaLaTeX, and the scale syntax in R and in GNU PSPP."""

import re
import subprocess

import numpy as np
import pandas as pd
import pyreadstat
import pytest

from attrclust import analyze
from tests.support.results import DATA, INPUTS
from tests.support.simulated import patients, questionnaire

OFTEN = dict(enumerate(["Never", "Rarely", "Sometimes", "Often", "Always"], 1))
HOSTILE = "it's \"a\\b\"); stop('x'). \nERASE"


def run(folder, *command):
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr
    return done.stdout


@pytest.mark.parametrize(
    ("file", "method"),
    [
        (DATA / "formats/unusual-names.csv", "hierarchical"),
        (DATA / "formats/unusual-names.csv", "paper"),
        (INPUTS / "markup-in-names.csv", "paper"),
    ],
    ids=["tree", "paper", "markup"],
)
def test_latex_compiles_with_every_letter_on_the_page(file, method, tmp_path):
    result = analyze(file, method=method, check=True)
    result.export(tmp_path)
    log = run(tmp_path, "lualatex", "-interaction=nonstopmode", "-halt-on-error", "tables.tex")
    assert "Missing character" not in (tmp_path / "tables.log").read_text("utf-8", "replace")
    assert "Overfull \\hbox" not in log
    text = run(tmp_path, "pdftotext", "-raw", "tables.pdf", "-")
    for name in result.attributes.index:
        assert re.sub(r"[\s-]", "", name) in re.sub(r"[\s-]", "", text)


@pytest.fixture
def table():
    table = questionnaire(0, [4, 3], 120, loadings=(0.8, 0.85)).astype(float)
    table = table.assign(a2=6 - table["a2"], b1=table["b1"] * 7.5 - 20)
    table.loc[:3, ["a1", "a2", "a4"]] = 99
    table.loc[4:9, "a4"] = np.nan
    return table


def test_the_r_lines_give_the_same_scores(table, tmp_path):
    table = table.assign(
        a3=table["a3"].map(OFTEN), b3=np.array(["x", 'y"', "z\\"])[np.digitize(table["b3"], [2.5, 3.5])]
    )
    table.rename(columns={"a1": HOSTILE.replace("\n", " ")}).to_csv(tmp_path / "data.csv", index=False)
    result = analyze(tmp_path / "data.csv", method="hierarchical", names={HOSTILE: ["b1", "b2", "b3"]})
    result.export(tmp_path)
    script = 'd <- read.csv("data.csv", check.names = FALSE); source("scales.R"); write.csv(d[8:9], "scores.csv")'
    run(tmp_path, "Rscript", "-e", script)
    scores = pd.read_csv(tmp_path / "scores.csv", index_col=0)
    assert list(scores) == list(result.scale_scores)
    assert scores.isna().sum().sum() == 4
    np.testing.assert_allclose(scores, result.scale_scores, atol=1e-8)


def test_the_spss_lines_give_the_same_scores(table, tmp_path):
    table = table.assign(b3=np.array(["x", "it's", "z."])[np.digitize(table["b3"], [2.5, 3.5])])
    pyreadstat.write_sav(table, tmp_path / "data.sav", variable_value_labels={"a3": OFTEN})
    result = analyze(tmp_path / "data.sav", method="hierarchical", names={HOSTILE: ["b1", "b2", "b3"]})
    result.export(tmp_path)
    (tmp_path / "all.sps").write_text("GET FILE='data.sav'.\nINSERT FILE='scales.sps'.\nSAVE OUTFILE='scored.sav'.\n")
    run(tmp_path, "pspp", "--safer", "all.sps")
    scores, about = pyreadstat.read_sav(tmp_path / "scored.sav")
    np.testing.assert_allclose(scores.iloc[:, 7:], result.scale_scores, atol=1e-8)
    assert HOSTILE.replace("\n", " ") in about.column_labels


@pytest.mark.parametrize("labels", [{}, {0: "Not at all", 4: "Very much"}, dict(enumerate(OFTEN.values()))], ids=len)
@pytest.mark.parametrize("level", ["ordinal", "scale"])
def test_both_programs_score_a_labelled_file_by_its_codes(labels, level, tmp_path):
    table = questionnaire(0, [4, 3], 120, loadings=(0.8, 0.85)) - 1
    table["a2"] = 4 - table["a2"]
    table.loc[:3, "a1"] = 9
    pyreadstat.write_sav(
        table,
        tmp_path / "data.sav",
        variable_value_labels={name: {**labels, 9: "Refused"} for name in table},
        variable_measure=dict.fromkeys(table, level),
    )
    result = analyze(tmp_path / "data.sav", method="hierarchical")
    result.export(tmp_path)
    (tmp_path / "all.sps").write_text("GET FILE='data.sav'.\nINSERT FILE='scales.sps'.\nSAVE OUTFILE='scored.sav'.\n")
    run(tmp_path, "pspp", "--safer", "all.sps")
    np.testing.assert_allclose(pyreadstat.read_sav(tmp_path / "scored.sav")[0].iloc[:, 7:], result.scale_scores)
    table.to_csv(tmp_path / "codes.csv", index=False)
    run(tmp_path, "Rscript", "-e", 'd <- read.csv("codes.csv"); source("scales.R"); write.csv(d[8:9], "scores.csv")')
    np.testing.assert_allclose(pd.read_csv(tmp_path / "scores.csv", index_col=0), result.scale_scores)


def test_the_r_lines_follow_decimal_commas(tmp_path):
    (questionnaire(0, [4, 3], 120) / 8).to_csv(tmp_path / "data.csv", sep=";", decimal=",", index=False)
    result = analyze(tmp_path / "data.csv", method="hierarchical", names={"F2": ["a1", "a2", "a3", "a4"]})
    result.export(tmp_path)
    run(tmp_path, "Rscript", "-e", 'd <- read.csv2("data.csv"); source("scales.R"); write.csv(d[8:9], "scores.csv")')
    np.testing.assert_allclose(pd.read_csv(tmp_path / "scores.csv", index_col=0), result.scale_scores, atol=1e-8)


def scored_in_r(folder, reading):
    """The new columns, and the message with which R stopped."""
    script = f"""d <- {reading}; before <- ncol(d)
        stopped <- tryCatch({{ source("scales.R"); "" }}, error = conditionMessage)
        write.csv(data.frame(row = seq_len(nrow(d)), d[-seq_len(before)]), "scores.csv", row.names = FALSE)
        cat(stopped)"""
    stopped = run(folder, "Rscript", "-e", script)
    return pd.read_csv(folder / "scores.csv", index_col=0), stopped


def scored_in_pspp(folder, file, count):
    (folder / "all.sps").write_text(f"GET FILE='{file}'.\nINSERT FILE='scales.sps'.\nSAVE OUTFILE='scored.sav'.\n")
    run(folder, "pspp", "--safer", "all.sps")
    return pyreadstat.read_sav(folder / "scored.sav")[0].iloc[:, -count:]


def exported(file, folder, **options):
    result = analyze(file, method="hierarchical", **options)
    result.export(folder)
    assert result.scale_scores.size
    return result.scale_scores


@pytest.mark.parametrize("name", ["space", "dup", "tf", "commagap"])
def test_r_scores_carelessly_written_files(name, tmp_path):
    file = DATA / f"syntax/{name}.csv"
    expected = exported(file, tmp_path)
    scores, _ = scored_in_r(tmp_path, f'read.csv{"2" if name == "commagap" else ""}("{file}", check.names = FALSE)')
    np.testing.assert_allclose(scores, expected, atol=1e-8)


def test_r_scores_blank_and_accented_names_ticks_and_padded_codes(table, tmp_path):
    table = table.assign(a3=np.where(table["a3"] > 3, "Yes", "No"), b2=table["b2"].map("{:02.0f}".format))
    table.columns = ["e\u0301tat", "", "a3", "a4\u00a0", "b", "b", "b "]
    table.to_csv(tmp_path / "data.csv", index=False, encoding="utf-8-sig")
    expected = exported(tmp_path / "data.csv", tmp_path)
    scores, stopped = scored_in_r(tmp_path, 'read.csv("data.csv", check.names = FALSE, stringsAsFactors = TRUE)')
    assert not stopped
    np.testing.assert_allclose(scores, expected, atol=1e-8)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ("d$a1 <- NULL", "no column named a1"),
        ('d$a1[20] <- "dunno"', "holds dunno in row 20"),
        ("d$a3[20] <- d$a3[20] + 1", "differ from attrclust's"),
    ],
)
def test_r_stops_where_it_would_score_otherwise(change, words, table, tmp_path):
    table.to_csv(tmp_path / "data.csv", index=False)
    exported(tmp_path / "data.csv", tmp_path)
    assert words in scored_in_r(tmp_path, f'read.csv("data.csv"); {change}')[1]


def test_r_scores_other_data_on_request(table, tmp_path):
    table.to_csv(tmp_path / "data.csv", index=False)
    expected = exported(tmp_path / "data.csv", tmp_path)
    scores, stopped = scored_in_r(tmp_path, 'read.csv("data.csv")[c(20, 2:120), ]; same_data <- FALSE')
    assert not stopped
    np.testing.assert_allclose(scores, expected.iloc[[19, *range(1, 120)]], atol=1e-8)


@pytest.mark.parametrize("name", ["blood-pressure", "detection-limits", "clock-times", "typed-hours", "long-labs"])
def test_r_scores_a_clinical_file_or_says_why_not(name, tmp_path):
    file = DATA / f"clinical/{name}.csv"
    expected = exported(file, tmp_path)
    scores, stopped = scored_in_r(tmp_path, f'read.csv("{file}", check.names = FALSE)')
    assert ("cannot be computed here" in stopped) == (name in ("blood-pressure", "long-labs"))
    assert all(title in scores or title in stopped for title in expected)
    if not scores.columns.empty:
        np.testing.assert_allclose(scores, expected[scores.columns], atol=1e-8)


def test_r_passes_over_a_surveys_rows_of_wordings(tmp_path):
    expected = exported(INPUTS / "qualtrics.csv", tmp_path)
    scores, stopped = scored_in_r(tmp_path, f'read.csv("{INPUTS / "qualtrics.csv"}", check.names = FALSE)')
    assert (stopped, scores.iloc[:2].isna().all(axis=None)) == ("", True)
    np.testing.assert_allclose(scores.iloc[2:], expected, atol=1e-8)


def test_joined_rows_are_not_scored_one_by_one(table, tmp_path):
    table.assign(patient=np.arange(120) // 2).to_csv(tmp_path / "data.csv", index=False)
    exported(tmp_path / "data.csv", tmp_path, case_id="patient")
    scores, stopped = scored_in_r(tmp_path, 'read.csv("data.csv")')
    assert (scores.shape[1], "made one case" in stopped) == (0, True)
    assert "COMPUTE" not in (tmp_path / "scales.sps").read_text()


@pytest.mark.parametrize("name", ["long", "names", "strnum"])
def test_pspp_scores_every_legal_name_and_digits_stored_as_text(name, tmp_path):
    expected = exported(DATA / f"syntax/{name}.sav", tmp_path)
    np.testing.assert_allclose(scored_in_pspp(tmp_path, DATA / f"syntax/{name}.sav", 1), expected, atol=1e-8)


@pytest.mark.parametrize("missing_codes", [True, False])
def test_pspp_follows_the_setting_for_declared_missing_values(missing_codes, tmp_path):
    table = questionnaire(0, [4, 3], 120, loadings=(0.8, 0.85))
    table["b1"] = (table["b1"] / 2).astype(str).str.replace(".", ",").mask(table.index == 3, "?")
    pyreadstat.write_sav(table, tmp_path / "data.sav", missing_ranges={"a1": [5], "a2": [{"lo": 0, "hi": 1}]})
    expected = exported(tmp_path / "data.sav", tmp_path, missing_codes=missing_codes)
    np.testing.assert_allclose(scored_in_pspp(tmp_path, "data.sav", 2), expected, atol=1e-8)


def test_a_simplified_name_never_means_another_column(tmp_path):
    table = questionnaire(0, [4], 120, loadings=(0.8, 0.85)).rename(columns={"a2": "a 1"})
    exported(table, tmp_path)
    variables = re.findall(r"RECODE (\S+)", (tmp_path / "scales.sps").read_text())
    assert sorted(variables) == ["a1", "a1_column2", "a3", "a4"]


def test_both_programs_score_only_the_rows_that_were_asked_for(table, tmp_path):
    table = table.assign(sex=["f", "m", "f", ""] * 30, age=[np.nan, *range(10, 129)])
    pyreadstat.write_sav(table, tmp_path / "data.sav")
    table.to_csv(tmp_path / "data.csv", index=False)
    expected = exported(tmp_path / "data.sav", tmp_path, where={"sex": ["f"], "age": {"min": 18}})
    assert list(expected.notna().any(axis=1)) == list((table["sex"] == "f") & (table["age"] >= 18))
    np.testing.assert_allclose(scored_in_pspp(tmp_path, "data.sav", expected.shape[1]), expected, atol=1e-8)
    np.testing.assert_allclose(scored_in_r(tmp_path, 'read.csv("data.csv")')[0], expected, atol=1e-8)


def test_lavaan_gives_our_fit_from_the_model_in_the_r_lines(tmp_path):
    table = questionnaire(0, [4, 4], 300).rename(columns={"a1": "if", "a2": "1 睡眠", "b1": "Sleep"})
    table.assign(a4=6 - table["a4"], age=np.arange(300) % 70).to_csv(tmp_path / "data.csv", index=False)
    scales = {"Sleep": ["if", "1 睡眠", "a3", "-a4"], HOSTILE: ["Sleep", "b2", "b3", "b4"]}
    result = analyze(tmp_path / "data.csv", scales=scales, where={"age": {"min": 18}})
    result.export(tmp_path)
    fitting = 'cat(lavaan::fitMeasures(fit_scales(), c("cfi", "tli", "rmsea", "srmr")))'
    printed = run(
        tmp_path, "Rscript", "-e", f'd <- read.csv("data.csv", check.names = FALSE); source("scales.R"); {fitting}'
    )
    ours = [result.fit[name] for name in ("cfi", "tli", "rmsea", "srmr")]
    assert list(map(float, printed.split())) == pytest.approx(ours, abs=1e-4)


def test_lavaan_fits_the_rows_that_were_held_back_and_runs_the_further_models(tmp_path):
    questionnaire(0, [4, 4], 500).assign(sex=["f", "m"] * 250).to_csv(tmp_path / "data.csv", index=False)
    result = analyze(tmp_path / "data.csv", scales="A: a1-a4\nB: b1-b4\nAll: A, B", hold_back=True)
    result.export(tmp_path)
    figures = 'lavaan::fitMeasures(fit_scales(), "chisq"), lavaan::fitMeasures(fit_ordinal(), "df")'
    lines = f'd <- read.csv("data.csv"); source("scales.R"); cat({figures}, test_invariance(d$sex)$Df)'
    printed = map(float, run(tmp_path, "Rscript", "-e", lines).split())
    assert list(printed) == pytest.approx([result.fit["chi_square"], 19, 38, 44, 50], abs=1e-3)


def test_r_scores_a_second_wave_as_the_first_was_saved(table, tmp_path):
    saved = analyze(table, method="hierarchical", names={"B": ["b1", "b2", "b3"]}).settings
    table.assign(b1=table["b1"] + 5).iloc[10:].to_csv(tmp_path / "wave2.csv", index=False)
    expected = exported(tmp_path / "wave2.csv", tmp_path, settings=saved)
    assert expected["B"].mean() > 0.1
    np.testing.assert_allclose(scored_in_r(tmp_path, 'read.csv("wave2.csv")')[0], expected, atol=1e-8)


def scores_in_r(folder, reading, names):
    script = f'd <- {reading}; n <- ncol(d); source("scales.R"); write.csv(as.data.frame(d)[-seq_len(n)], "scores.csv")'
    run(folder, "Rscript", "-e", script)
    return pd.read_csv(folder / "scores.csv", index_col=0).set_axis(names, axis=1)


@pytest.mark.parametrize("file", ["lab.sav", "lab.rds", "dur.rds", "rn.rds"])
@pytest.mark.parametrize("kind", ["identity", "data.table::as.data.table"])
def test_the_r_lines_score_labels_durations_and_a_blank_name(file, kind, tmp_path):
    path = DATA / "wrong-numbers" / file
    result = analyze(path, method="hierarchical")
    result.export(tmp_path)
    reading = f"haven::read_sav({str(path)!r}, user_na = TRUE)" if file.endswith("sav") else f"readRDS({str(path)!r})"
    scores = scores_in_r(tmp_path, f"{kind}({reading})", list(result.scale_scores))
    np.testing.assert_allclose(scores, result.scale_scores, atol=1e-8)


def test_r_and_spss_give_a_sum_with_a_constant_item_and_a_right_to_left_name(table, tmp_path):
    table, name = table.assign(b2=2), "Sleep \u202eq\u2066"
    pyreadstat.write_sav(table, tmp_path / "data.sav")
    stated = {name: {"sum": True, "answers": [0, 4]}}
    result = analyze(tmp_path / "data.sav", scales={name: ["a1", "-a2", "a3", "a4", "b2"]}, scoring=stated)
    result.export(tmp_path)
    scores = scores_in_r(tmp_path, 'haven::read_sav("data.sav", user_na = TRUE)', [name])
    np.testing.assert_allclose(scores, result.scale_scores, atol=1e-8)
    (tmp_path / "all.sps").write_text("GET FILE='data.sav'.\nINSERT FILE='scales.sps'.\nSAVE OUTFILE='scored.sav'.\n")
    run(tmp_path, "pspp", "--safer", "all.sps")
    np.testing.assert_allclose(pyreadstat.read_sav(tmp_path / "scored.sav")[0].iloc[:, -1:], result.scale_scores)


@pytest.mark.parametrize(
    "options", [{}, {"where": {"arm": ["drug"]}, "represent": {"dbp": "alone"}}], ids=["all", "part"]
)
def test_the_r_lines_make_the_table_for_a_model_and_for_its_validation(options, tmp_path):
    for seed, file in enumerate(["first.csv", "second.csv"]):
        patients(seed).to_csv(tmp_path / file, index=False)
    result = analyze(tmp_path / "first.csv", method="hierarchical", outcomes=["died"], **options)
    result.export(tmp_path)
    fit = re.search("fit <- .*", (tmp_path / "model.R").read_text("utf-8"))[0].replace(" + arm", "")
    make = 'd <- read.csv("{0}.csv", check.names = FALSE); source("model.R"); write.csv(model_table, "{0}.out.csv")'
    steps = [make.format("first"), fit, "same_data <- FALSE", make.format("second"), "predict(fit, model_table)"]
    run(tmp_path, "Rscript", "-e", "; ".join(steps))
    validation = analyze(tmp_path / "second.csv", result.settings)
    for name, ours in {"first": result.model_table(), "second": validation.model_table()}.items():
        theirs = pd.read_csv(tmp_path / f"{name}.out.csv", index_col=0)
        pd.testing.assert_frame_equal(theirs.set_axis(ours.index), ours, check_dtype=False, atol=1e-8)
