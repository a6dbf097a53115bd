"""Two header rows are joined where it takes both to name the columns, and only there."""

import io

import numpy as np
import pandas as pd
import pytest

from attrclust import analyze
from tests.support.results import codes, document, notice
from tests.support.simulated import questionnaire

TABLE = questionnaire(0, [3, 3], 40)
BODY = TABLE.set_axis(TABLE.index + 100).to_csv(header=False)
VISITS = [f"{visit} {name}" for visit in ("Baseline", "Week 4") for name in ("pain", "mood", "sleep")]
NAMES = "pain,mood,sleep,pain,mood,sleep"
HEADERS = {
    "merged": (f",Baseline,,,Week 4,,\nid,{NAMES}", VISITS),
    "repeated": (f",Baseline,Baseline,Baseline,Week 4,Week 4,Week 4\nid,{NAMES}", VISITS),
    "the identifier above": (f"id,Baseline,,,Week 4,,\n,{NAMES}", VISITS),
    "the identifier in both": (f"id,Baseline,,,Week 4,,\nid,{NAMES}", VISITS),
    "cut short": (f",Baseline,,,Week 4\nid,{NAMES}", VISITS),
    "centred": (f",,Baseline,,,Week 4,\nid,{NAMES}", VISITS),
    "under a title": (f"The ward's audit\n\n,Baseline,,,Week 4,,\nid,{NAMES}", VISITS),
    "one label": (f",,,,Week 4,,\nid,{NAMES}", ["pain", "mood", "sleep", *VISITS[3:]]),
    "visits below": ("id,a,,b,,c,\n,pre,post,pre,post,pre,post", [f"{n} {v}" for n in "abc" for v in ("pre", "post")]),
    "numbered items": ("id,PHQ,,,GAD,,\n,1,2,3,1,2,3", [f"{scale} {i}" for scale in ("PHQ", "GAD") for i in "123"]),
    "blocks": ("id,X,X,X,Y,Y,Y\nid,a,b,c,d,e,f", ["X a", "X b", "X c", "Y d", "Y e", "Y f"]),
    "blocks, merged": ("id,X,,,Y,,\n,a,b,c,d,e,f", ["X a", "X b", "X c", "Y d", "Y e", "Y f"]),
}


def content(header):
    return f"{header}\n{BODY}".encode()


@pytest.mark.parametrize("name", HEADERS)
def test_two_rows_are_joined(name):
    header, names = HEADERS[name]
    result = analyze(content(header))
    pd.testing.assert_frame_equal(result.encoded, TABLE.set_axis(names, axis=1), check_dtype=False, check_names=False)
    assert codes(result).count("joined-header") == 1
    assert "renamed-columns" not in codes(result)
    one_row = "\n".join([*header.splitlines()[-2:], BODY.splitlines()[0]]).encode()
    for new_rows in (one_row, TABLE.set_axis(names, axis=1)[:1].to_csv(index=False).encode()):
        np.testing.assert_allclose(result.transform(new_rows), result.scores[:1], atol=1e-9)


def test_a_workbook_with_merged_labels(tmp_path):
    columns = pd.MultiIndex.from_product([["Baseline", "Week 4"], ["pain", "mood", "sleep"]])
    TABLE.set_axis(columns, axis=1).to_excel(tmp_path / "visits.xlsx")
    assert list(analyze(tmp_path / "visits.xlsx").attributes.index) == VISITS


def test_it_can_be_undone_or_asked_for_and_earlier_work_keeps_its_names():
    merged = content(HEADERS["merged"][0])
    before = ["pain", "mood", "sleep", "pain (2)", "mood (2)", "sleep (2)"]
    for settings in (notice(analyze(merged), "joined-header").fix.settings, {"known_columns": ["id", *before]}):
        assert list(analyze(merged, settings).attributes.index) == before
    told = analyze(content(",X,,,Y,,\nid,a,b,c,d,e,f"), header_rows=2)
    assert list(told.attributes.index) == HEADERS["blocks"][1]


@pytest.mark.parametrize(
    "header",
    [
        "Audit\nid,a,b,c,d,e,f",
        "Exported,2031\n,a,b,c,d,e,f",
        ",X,,,Y,,\nid,a,b,c,d,e,f",
        "id,a,b,c,d,e,f\n,mm,mm,mm,kg,kg,kg",
    ],
    ids=["a title", "a title of two cells", "blocks over names that suffice", "units"],
)
def test_names_that_suffice_are_kept(header):
    assert list(analyze(content(header)).attributes.index) == list("abcdef")


@pytest.mark.parametrize("words", [False, True])
def test_a_first_case_under_repeated_names_is_no_header(words):
    table = TABLE.map(lambda answer: ["no", "some", "much", "more", "all"][answer - 1]) if words else TABLE
    result = analyze(f"a,a,b,b,c,c\n{table.to_csv(header=False, index=False)}".encode())
    assert document(result)["rows"]["read"] == len(TABLE)


@pytest.mark.parametrize("name", ["merged", "repeated", "the identifier above"])
@pytest.mark.parametrize("header", [0, [0, 1]], ids=str)
def test_a_frame_that_pandas_read(name, header):
    frame = pd.read_csv(io.BytesIO(content(HEADERS[name][0])), header=header)
    result = analyze(frame)
    assert list(result.attributes.index) == VISITS
    np.testing.assert_allclose(result.transform(frame), result.scores, atol=1e-9)
