"""Our own parsers agree with independent readers on generated tables."""

import datetime

import numpy as np
import pandas as pd
import pytest

from attrclust import analyze
from attrclust.base.settings import load
from attrclust.reading.numbers import number_text
from attrclust.rules.arrange import read_table
from tests.support.results import codes, notice
from tests.support.simulated import questionnaire

pytestmark = pytest.mark.native
WORDS = ["Süd", "a & <b>", "it's", "Пульс", "x" * 300 + "y", "two  spaces", ""]
AGREE = dict(enumerate(["Strongly disagree", "Disagree", "Neutral", "Agree", "Strongly agree"], 1))


def generated(seed, words=WORDS):
    rng = np.random.default_rng(seed)
    rows = int(rng.integers(5, 300))
    columns = {
        "small": rng.integers(-120, 170, rows) * 1.0,
        "a_name_longer_than_8": rng.standard_normal(rows) * 10.0 ** rng.integers(-8, 9, rows),
        "text": rng.choice(words, rows),
        "gappy": np.where(rng.random(rows) < 0.3, np.nan, rng.integers(0, 9, rows) / 4),
        "brief": rng.choice(["a", "bb"], rows),
    }
    return pd.DataFrame(columns)[rng.permutation(list(columns))]


def assert_cells(path, expected):
    table = read_table(path, load())
    assert [item.name for item in table.fields] == list(expected)
    for item in table.fields:
        texts, known = [item.cells.text(row) for row in range(table.rows)], expected[item.name]
        if known.dtype.kind in "fi":
            np.testing.assert_allclose([float(text or "nan") for text in texts], known, rtol=1e-14)
        else:
            assert texts == known.fillna("").tolist()


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(
    ("kind", "options"),
    [
        *(("sav", packing) for packing in ({}, {"row_compress": True}, {"compress": True})),
        *(("dta", {"version": version}) for version in (8, 10, 12, 13, 14, 15)),
        *(("xport", {"file_format_version": version}) for version in (5, 8)),
    ],
    ids=str,
)
def test_statistics_files_against_readstat(kind, options, seed, tmp_path):
    import pyreadstat

    narrow = kind == "xport" or options.get("version", 14) < 14
    table = generated(seed, ["North", "a & <b>", "x" * 190, ""] if narrow else WORDS)
    table = table.rename(columns=lambda name: name[:8]) if options.get("file_format_version") == 5 else table
    labels = [f"About {name} " + "and so on " * seed + "." for name in table]
    getattr(pyreadstat, f"write_{kind}")(table, tmp_path / "file", column_labels=labels, **options)
    expected, about = getattr(pyreadstat, f"read_{kind}")(tmp_path / "file")
    assert_cells(tmp_path / "file", expected)
    assert [item.question for item in read_table(tmp_path / "file", load()).fields] == about.column_labels


@pytest.mark.parametrize("version", [114, 117, 118, 119])
@pytest.mark.parametrize("order", ["<", ">"])
def test_stata_types_and_long_texts_against_pandas(version, order, tmp_path):
    # pandas 2 writes big-endian long texts that neither it nor ReadStat can read.
    short = version == 114 or (order == ">" and pd.__version__.startswith("2."))
    table = generated(version, ["North", "x" * (200 if short else 3000), ""])
    table = table.assign(**{kind: (table["small"] // 2).astype(kind) for kind in ("int8", "int16", "int32", "float32")})
    table.to_stata(tmp_path / "file", version=version, byteorder=order, write_index=False)
    assert_cells(tmp_path / "file", table)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("suffix", ["xlsx", "ods"])
def test_workbooks_against_calamine(suffix, seed, tmp_path):
    generated(seed).to_excel(tmp_path / f"file.{suffix}", index=False)
    assert_cells(tmp_path / f"file.{suffix}", pd.read_excel(tmp_path / f"file.{suffix}", engine="calamine"))


@pytest.mark.parametrize("seed", range(3))
def test_arff_against_scipy(seed, tmp_path):
    from scipy.io.arff import loadarff

    table = generated(seed, ["North", "far, away", "a b"])
    kinds = {"text": "{'North','far, away','a b'}", "brief": "{a,bb}"}
    head = "".join(f"@attribute {name} {kinds.get(name, 'numeric')}\n" for name in table)
    cell = {str: repr, float: lambda value: "?" if value != value else number_text(value)}
    rows = "".join(",".join(cell[type(value)](value) for value in row) + "\n" for row in table.to_numpy().tolist())
    (tmp_path / "file").write_text(f"@relation r\n{head}@data\n{rows}")
    expected = pd.DataFrame(loadarff(tmp_path / "file")[0])
    assert_cells(tmp_path / "file", expected.assign(**{name: expected[name].str.decode("ascii") for name in kinds}))


def saved(tmp_path, table, **declared):
    import pyreadstat

    pyreadstat.write_sav(table, tmp_path / "file", **declared)
    return tmp_path / "file"


def test_what_spss_declares(tmp_path):
    table = questionnaire(0, [6], 90).assign(day=[datetime.date(2024, 1, 1 + i % 28) for i in range(90)])
    table.loc[:4, ["a3", "a4", "a5"]] = 9, -3, 8
    path = saved(
        tmp_path,
        table,
        variable_measure={"a1": "nominal", "a2": "ordinal", "a3": "scale", "a5": "ordinal"},
        variable_value_labels={"a5": {**AGREE, 8: "Don't know"}, "a6": {1: "Never", 5: "Always"}},
        missing_ranges={"a3": [9], "a4": [{"lo": -9, "hi": -1}]},
    )
    result = analyze(path)
    assert list(result.columns["type"]) == [
        "nominal",
        "ordinal",
        "numeric",
        "numeric",
        "ordinal",
        "numeric",
        "excluded",
    ]
    assert list(result.columns["missing"][["a3", "a4", "a5"]]) == [5, 5, 5]
    assert notice(result, "declared-missing").columns == ("a3", "a4")
    assert analyze(path, missing_codes=False).columns["missing"].sum() == 0


def test_ratings_that_were_left_nominal_are_pointed_out(tmp_path):
    table = questionnaire(0, [4])
    path = saved(tmp_path, table, variable_measure=dict.fromkeys(table, "nominal"), variable_value_labels={"a1": AGREE})
    mended = analyze(path, notice(analyze(path), "nominal-ratings").fix.settings)
    np.testing.assert_allclose(mended.correlation, table.corr())
    assert "nominal-ratings" not in codes(mended)
