"""Delimited text: dialects, encodings, layouts, and what is refused."""

import csv
import io
import random

import numpy as np
import pandas as pd
import pytest

from attrclust import InputError, analyze
from attrclust.base import limits
from attrclust.base.settings import load
from attrclust.reading.formats.delimited import large
from attrclust.reading.formats.delimited import reader as delimited
from attrclust.reading.formats.delimited import text as decoding
from attrclust.rules.arrange import read_table
from tests.support.results import INPUTS, assert_same, codes, document, notice, refused
from tests.support.simulated import latent_table

CLINIC = (INPUTS / "clinic.csv").read_text("utf-8")
HEADER, _, BODY = CLINIC.partition("\n")


@pytest.fixture(scope="module")
def clinic():
    return analyze(INPUTS / "clinic.csv")


@pytest.fixture(params=["csv module", "arrays", "arrays in small pieces"])
def either_parser(request, monkeypatch):
    if request.param != "csv module":
        monkeypatch.setattr(delimited, "LARGE_BYTES", 0)
    if request.param == "arrays in small pieces":
        monkeypatch.setattr(decoding, "PIECE", 1000)
        monkeypatch.setattr(large, "PIECE_CHARACTERS", 0)
        monkeypatch.setattr(large, "PIECE_ROWS", 0)


@pytest.mark.usefixtures("either_parser")
@pytest.mark.parametrize("seed", range(60))
def test_a_random_table_in_a_random_dialect_reads_back(seed):
    rng = random.Random(seed)
    rows, delimiter, decimal = rng.randint(20, 260), rng.choice(",;\t|"), rng.choice(".,")
    words = ["Århus", "café, noir", 'the "big" one', "two\nlines", "semi;colon", "None", "Müller"]
    table = latent_table(seed, rows, rng.randint(2, 5), 2) * rng.choice([1, -1, 137])
    table = table.round(2).assign(kind=rng.choices(rng.sample(words, 3), k=rows))
    table = table[rng.sample(list(table), table.shape[1])]
    marks = str.maketrans(",.", ",." if decimal == "." else ".,")
    styles = {name: rng.choice(["{:.2f}", "{:,.2f}", "{:.2f}%", "{:.2f} €"]) for name in table}
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, quoting=rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]))
    writer.writerows(rng.choice([[], [["Quarterly export"], []]]))
    writer.writerow(table.columns)
    for row in table.to_dict("records"):
        writer.writerow(
            value if name == "kind" else styles[name].format(value).translate(marks) for name, value in row.items()
        )
    content = text.getvalue().replace("\r\n", "\n").replace("\n", rng.choice(["\n", "\r\n", "\r"]))
    result = analyze(content.encode(rng.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])))
    pd.testing.assert_frame_equal(result.encoded, analyze(table).encoded, check_index_type=False)
    assert list(result.class_values["class"]) == list(analyze(table).class_values["class"])


@pytest.mark.usefixtures("either_parser")
@pytest.mark.parametrize("seed", range(10))
def test_any_bytes_give_a_result_or_an_input_error(seed):
    rng, outcomes = random.Random(seed), set()
    files = [path.read_bytes()[:1500] for path in sorted(INPUTS.glob("*.csv"))]
    splinters = [
        b'"',
        b",",
        b";",
        b"\n",
        b"\r",
        b"\t",
        b"\x00",
        b"\xff",
        b"1e999",
        b"NA",
        b"-",
        b"<5",
        b"PK\x03\x04",
        b"",
    ]
    for _ in range(40):
        content = bytearray(rng.choice(files))
        for _ in range(rng.choice([1, 3, 30])):
            start = rng.randrange(len(content) + 1)
            content[start : start + rng.choice([0, 1, 20])] = rng.choice(splinters)
        content = rng.choice(
            [content, content, rng.randbytes(rng.randrange(200)), b"".join(rng.choices(splinters, k=60))]
        )
        try:
            outcomes.add(document(analyze(bytes(content)))["format"])
        except InputError:
            outcomes.add("refused")
    assert outcomes == {1, "refused"}


@pytest.mark.usefixtures("either_parser")
@pytest.mark.parametrize(
    ("text", "told"),
    [
        (CLINIC.replace("\n", "\n\n"), None),
        (CLINIC.replace(",", " , "), None),
        (CLINIC.replace("\n", ",,\n"), None),
        ("".join(f",{line}\n" for line in CLINIC.splitlines()), None),
        (CLINIC + ",,,,,,,\n,,,,,,,\n", "skipped-rows"),
        (CLINIC + "Total,8000,5000,60,300,,,\n", "skipped-rows"),
        (CLINIC + "\nSource: the ward's register\n", "skipped-rows"),
        (CLINIC.replace("\n00130", f"\n{HEADER}\n00130"), "skipped-rows"),
        ("# exported today\n# by the ward\n" + CLINIC, "skipped-rows"),
        (CLINIC.rstrip() + "\x1a", None),
        (CLINIC + "\nN,60,60,60,60,,,\nMean,130,80,1,5,,,\nSD,9,8,1,2,,,\nMax,170,99,2,9,,,\n", "skipped-rows"),
        (f"{HEADER}\nNumber,mmHg,mmHg,mg/dL,mmol/L,Worst pain,Smokes,Town\n{BODY}", "skipped-rows"),
        ("Study:,ABC,Date:,2024-01-02,Ward:,7,Lead:,JS\n\n" + CLINIC, "skipped-rows"),
    ],
    ids=[
        "blank lines",
        "padding",
        "empty right",
        "empty left",
        "empty rows",
        "total",
        "note",
        "two headers",
        "comments",
        "DOS",
        "statistics",
        "units",
        "wide title",
    ],
)
def test_what_surrounds_the_table_is_no_data(clinic, text, told):
    result = analyze(text.encode())
    assert_same(result, clinic)
    assert told is None or told in codes(result)


def test_subtotals_are_no_cases_but_a_last_name_is():
    wards = "ward,a,b\nA,1,2\nA,2,5\nA Total,3,7\nB,4,4\nB,6,3\nB Total,10,7\nGrand Total,13,14\n"
    assert list(analyze(wards.encode()).encoded["a"]) == [1, 2, 4, 6]
    names = "name,a,b\nAnn,1,2\nBo,2,5\nCy,4,4\nDi,5,1\nMax,6,3\n"
    assert len(analyze(names.encode()).encoded) == len(analyze(f"{names}Total,18,15\n".encode()).encoded) == 5


@pytest.mark.parametrize(
    ("first", "last"),
    [("#1 Main,1,2", "#9 High,3,4"), ("ND,<0.1,<0.5", "Hip,3,4"), ("Hip,1,2", "Hip,3,4\nTotal Hip,9,9")],
)
def test_cases_that_look_a_little_like_strays(first, last):
    body = [first, *(f"Spine,{i},{i * 7 % 11}" for i in range(20)), *last.split("\n")]
    assert document(analyze("\n".join(["site,a,b", *body]).encode()))["rows"]["read"] == len(body)


@pytest.mark.parametrize("names", [["1990", "2000", "2005", "2020"], ["0", "15", "30", "60"]])
def test_a_header_of_years_or_times(names):
    table = (latent_table(0, 40, 4, 2) * 20).round().set_axis(names, axis=1)
    assert list(analyze(table.to_csv(index=False).encode()).attributes.index) == names


def test_a_table_refused_for_its_gaps_says_so():
    content = latent_table(0, 200, 3, 1, missing=0.4).to_csv().encode()
    with refused("too-few-columns", "Missing in") as caught:
        analyze(content)
    assert len(analyze(content, caught.value.fix.settings).attributes) == 3


@pytest.mark.parametrize(
    ("encoding", "words"),
    [
        ("cp1251", ["Москва", "Новосибирск", "Екатеринбург"]),
        ("cp1251", ["мочевина", "b", "c"]),
        ("cp1250", ["Łódź", "Wrocław", "Częstochowa"]),
        ("cp932", ["東京都の病院", "おおさか", "なごや市"]),
        ("cp1252", ["Zürich", "Genève", "São Paulo"]),
    ],
)
def test_legacy_code_pages(encoding, words):
    table = latent_table(0, 60, 2, 1).assign(city=np.repeat(words, [10, 20, 30]))
    result = analyze(table.to_csv(index=False).encode(encoding))
    assert list(result.class_values["class"]) == words
    assert "guessed-encoding" in codes(result)


def test_a_western_byte_among_utf8(clinic):
    result = analyze(CLINIC.encode().replace("Århus".encode(), "Århus".encode("cp1252"), 1))
    assert_same(result, clinic)
    assert "cp1252" in notice(result, "guessed-encoding").message


def test_no_header(clinic):
    result = analyze(BODY.encode())
    assert_same(result, clinic, names=False)
    assert document(analyze(BODY.encode(), notice(result, "no-header").fix.settings))["rows"]["read"] == 59


def test_blank_and_repeated_names():
    result = analyze(("id,a,a,,a (2),pain,b,c\n" + BODY).encode())
    assert list(result.columns.index[1:5]) == ["a", "a (3)", "column 4", "a (2)"]
    assert notice(result, "renamed-columns").columns == ("a (3)", "column 4")


def test_row_names_as_r_writes_them(clinic):
    rows = [f'"{number}",{line}' for number, line in enumerate(BODY.splitlines(), 1)]
    assert_same(analyze("\n".join([HEADER, *rows]).encode()), clinic)


def test_an_unclear_decimal_mark_is_told_and_can_be_set():
    content = b"a\tb\n1,250\t3\n2,750\t5\n3,100\t4\n4,900\t9\n"
    result = analyze(content)
    assert result.encoded["a"].iloc[0] == 1250
    assert analyze(content, notice(result, "ambiguous-numbers").fix.settings).encoded["a"].iloc[0] == 1.25


def test_a_column_is_read_by_one_decimal_mark():
    result = analyze(b"a;b\n1.250;3\n2.750,5;5\n980;4\n12.000;9\n")
    assert list(result.encoded["a"]) == [1250, 2750.5, 980, 12000]


def test_every_guess_is_shown_and_can_be_overridden():
    content = "x y z\nname;weight\n1#2,5\n2#3,5\n4#3,0\n".encode("cp850")
    told = {"encoding": "cp850", "delimiter": "#", "decimal": ",", "skip_rows": 2, "header": False, "survey": "none"}
    result = analyze(content, **told)
    assert document(result)["source"] == {"kind": "text", **told}
    assert list(result.encoded["column 2"]) == [2.5, 3.5, 3]


@pytest.mark.usefixtures("either_parser")
def test_a_short_row_is_told():
    result = analyze(CLINIC.replace(",no,Århus\n", "\n", 1).encode())
    assert "line 4" in notice(result, "short-rows").message


@pytest.mark.usefixtures("either_parser")
def test_text_late_in_a_numeric_column_is_named():
    table = latent_table(0, 1000, 3, 1).astype(object)
    table.loc[900, "v01"] = "pending"
    result = analyze(table.to_csv(index=False).encode())
    assert "“pending” (row 901)" in notice(result, "unreadable-numbers").message
    assert len(result.encoded) == 999


@pytest.mark.usefixtures("either_parser")
@pytest.mark.parametrize(
    ("content", "code", "words"),
    [
        (b"", "empty-file", "empty"),
        (b" \n\n,,\n", "empty-file", "empty"),
        (b"a,b\n1,2\n3,5\n", "too-few-rows", "2 rows"),
        (b"a\n1\n5\n3\n", "too-few-columns", "delimiter"),
        (b"a,b\n1,7\n5,7\n3,7\n", "too-few-columns", "The same value"),
        (CLINIC.replace("Århus", "Århus, C", 1).encode(), "ragged-rows", "Line 4"),
        (CLINIC.replace("Århus", '"Århus', 1).encode(), "unclosed-quote", "line 4"),
        (b"\x89PNG\r\n\x1a\n" + bytes(50), "unsupported-format", "picture"),
        (b"%PDF-1.7\n", "unsupported-format", "PDF"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "damaged-file", ".xls"),
        (b"$FL2@(#) IBM SPSS", "damaged-file", "SPSS"),
        (b"<stata_dta><header>", "damaged-file", "Stata"),
        (b"PK\x03\x04 cut short", "damaged-file", "Save it again"),
        (bytes(range(256)) * 4, "not-a-table", "binary"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(content, code, words):
    with refused(code, words):
        analyze(content)


def test_a_missing_file_and_a_wrong_encoding(tmp_path):
    with refused("file-not-found", "absent.csv"):
        analyze(tmp_path / "absent.csv")
    with refused("wrong-encoding", "ascii"):
        analyze(CLINIC.encode(), encoding="ascii")


@pytest.mark.native
def test_a_file_over_the_limit_is_refused_unread(tmp_path):
    with (tmp_path / "huge.csv").open("wb") as file:
        file.write(CLINIC.encode() * 5)
        file.truncate(limits.TEXT_BYTES + 1)
    with refused("too-large", "1,000,000,001 bytes"):
        analyze(tmp_path / "huge.csv")


@pytest.mark.usefixtures("either_parser")
@pytest.mark.parametrize("length", [100_001, 200_000])
def test_a_cell_over_the_limit(length):
    with refused("cell-too-long", "100,000 characters"):
        analyze((CLINIC + f"1,2,3,4,5,None,no,{'x' * length}\n").encode())


def test_too_many_attributes_names_the_column():
    table = latent_table(0, 7500, 2, 1).assign(town=[f"t{i % 2500}" for i in range(7500)])
    with refused("too-many-attributes", "“town” (2,500)", "2,000"):
        analyze(table)


def test_thousands_of_text_columns_are_refused_before_any_is_typed(monkeypatch):
    monkeypatch.setattr("attrclust.rules.typist.Untyped", None)
    rows = (",".join(f"text {row} of {column}" for column in range(4100)) for row in range(6))
    with refused("too-many-attributes", "4,100 columns"):
        analyze("\n".join(rows).encode())


def test_a_large_file_of_one_letter_cells():
    rng = np.random.default_rng(0)
    table = pd.DataFrame(rng.choice([*"12345", ""], (30_000, 3)), columns=[*"abc"]).assign(
        d=rng.choice([*"xy"], 30_000)
    )
    table.loc[29_000, ["a", "d"]] = "6", "z"
    content = table.to_csv(index=False).encode()
    assert len(content) > delimited.LARGE_BYTES
    for item in read_table(content, load()).fields:
        assert list(np.array(item.cells.labels)[item.cells.codes]) == list(table[item.name])
