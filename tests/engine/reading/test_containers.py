"""A table in a zip archive or a compressed file, and workbooks that other programs have zipped."""

import bz2
import gzip
import io
import lzma
import tarfile
import zipfile

import pandas as pd
import pytest

from attrclust import analyze
from attrclust.base import limits
from tests.support.files import zipped
from tests.support.results import DATA, assert_same, codes, document, notice, refused

FOLDER = DATA / "formats"
CLINIC = (FOLDER / "clinic.csv").read_bytes()
PILOT = b"".join(CLINIC.splitlines(keepends=True)[:31])
PACKERS = {
    "zip": lambda content: zipped({"export/table": content}),
    "gzip": gzip.compress,
    "bzip2": bz2.compress,
    "xz": lzma.compress,
}


def rows(result):
    return document(result)["rows"]["read"]


@pytest.mark.parametrize("packer", PACKERS)
@pytest.mark.parametrize("name", ["clinic.csv", "spss.sav", "strict.xlsx", "r/xz.rds"])
def test_a_packed_table_reads_as_it_does_unpacked(name, packer):
    result, plain = analyze(PACKERS[packer]((FOLDER / name).read_bytes())), analyze(FOLDER / name)
    assert_same(result, plain)
    assert codes(result) == codes(plain)


def test_what_lies_beside_the_table_is_passed_over():
    beside = ["__MACOSX/._a.csv", ".DS_Store", "~$a.xlsx", "README.txt", "LICENSE", "paper.pdf", "analysis.R", "old/"]
    result = analyze(zipped({**dict.fromkeys(beside, CLINIC * 2), "a.csv": CLINIC}))
    assert (document(result)["source"]["sheets"], codes(result)) == (["a.csv"], codes(analyze(CLINIC)))


def test_choosing_among_several_tables():
    content = zipped({"pilot.csv": PILOT, "codebook.csv": CLINIC * 2, "données\\main.csv": CLINIC})
    result = analyze(content)
    assert document(result)["source"]["sheets"] == ["pilot.csv", "codebook.csv", "données/main.csv"]
    assert (document(result)["source"]["sheet"], rows(result)) == ("données/main.csv", 120)
    assert "“pilot.csv”" in notice(result, "other-sheets").message
    chosen = analyze(content, notice(result, "other-sheets").fix.settings)
    assert (rows(chosen), "other-sheets" in codes(chosen)) == (30, False)
    for archive in (content, zipped({"pilot.csv": PILOT})):
        with refused("unknown-sheet", "“last.csv”", "“pilot.csv”"):
            analyze(archive, sheet="last.csv")


def test_a_codebook_is_no_reason_for_doubt():
    for other, level in {"Data Dictionary.csv": "info", "pilot.csv": "warning"}.items():
        assert notice(analyze(zipped({"main.csv": CLINIC, other: PILOT})), "other-sheets").level == level


def test_the_sheets_of_a_workbook_in_an_archive():
    book, table = io.BytesIO(), pd.read_csv(FOLDER / "clinic.csv")
    with pd.ExcelWriter(book) as writer:
        table.to_excel(writer, sheet_name="Visits", index=False)
        table[:50].to_excel(writer, sheet_name="Labs", index=False)
    content = zipped({"book.xlsx": book.getvalue(), "pilot.csv": PILOT})
    assert document(analyze(content))["source"]["sheets"] == ["book.xlsx/Visits", "book.xlsx/Labs", "pilot.csv"]
    assert rows(analyze(content, sheet="book.xlsx/Labs")) == 50
    assert rows(analyze(zipped({"book.xlsx": book.getvalue()}), sheet="Labs")) == 50
    assert rows(analyze(gzip.compress(book.getvalue()), sheet="Labs")) == 50


def test_an_error_names_the_file_and_offers_another():
    content = zipped({"pilot.csv": PILOT, "main.csv": CLINIC + b'1,"2\n3,4\n'})
    with refused("unclosed-quote", "In “main.csv”") as caught:
        analyze(content)
    assert rows(analyze(content, caught.value.fix.settings)) == 30


@pytest.mark.parametrize("outer", PACKERS)
@pytest.mark.parametrize("inner", ["zip", "gzip"])
def test_nested_archives_are_refused(outer, inner):
    with refused("unsupported-format", "an archive inside an archive", "Unpack it"):
        analyze(PACKERS[outer](PACKERS[inner](CLINIC)))


@pytest.mark.parametrize("packer", PACKERS)
def test_the_limit_holds_for_what_is_unpacked(packer, monkeypatch):
    monkeypatch.setattr(limits, "TEXT_BYTES", len(CLINIC) - 1)
    with refused("too-large", "unpacks to more"):
        analyze(PACKERS[packer](CLINIC))


@pytest.mark.parametrize("packer", PACKERS)
def test_a_cut_or_changed_archive(packer):
    content = PACKERS[packer](CLINIC)
    for damaged in (content[:-5], content[:-900], content[:900] + bytes([content[900] ^ 1]) + content[901:]):
        with refused("damaged-file"):
            analyze(damaged)


def with_password():
    content = bytearray(zipped({"a.csv": CLINIC}))
    content[content.index(b"PK\x01\x02") + 8] |= 1
    return bytes(content)


def tarred():
    member = tarfile.TarInfo("a.csv")
    member.size = len(CLINIC)
    return gzip.compress(member.tobuf() + CLINIC)


def of_members(*names):
    return zipped(dict.fromkeys(names, b"{}"))


ADVICE = {
    "no password": with_password(),
    "tar archive": tarred(),
    "unusual compression": zipped({"a.csv": CLINIC}, zipfile.ZIP_BZIP2),
    "holds nothing": zipped({}),
    "only “a.pdf” and “b.png”": of_members("a.pdf", "b.png"),
    "in JASP, and in the main menu choose Export Data": of_members("manifest.json", "internal.sqlite", "index.html"),
    "a JASP file": of_members("META-INF/MANIFEST.MF", "metadata.json", "data.bin", "analyses.json"),
    "in jamovi, and in the main menu choose Export": of_members("meta", "metadata.json", "xdata.json", "data.bin"),
    "Export in jamovi": of_members("META-INF/MANIFEST.MF", "metadata.json", "data.bin"),
    "Word document": of_members("_rels/.rels", "word/document.xml"),
}


@pytest.mark.parametrize("advice", ADVICE)
def test_what_is_not_read_gets_advice(advice):
    with refused("unsupported-format", advice):
        analyze(ADVICE[advice])


def test_jasp_and_jamovi_are_also_known_by_name(tmp_path):
    for name, program in {"study.jasp": "in JASP", "study.OMV": "in jamovi"}.items():
        (tmp_path / name).write_bytes(of_members("index.html", "unknown"))
        with refused("unsupported-format", program):
            analyze(tmp_path / name)


def moved(name):
    return name.replace("xl/", "book/").replace("workbook.xml", "main.xml")


# How another program might name a part, and the parts that it refers to.
PATHS = {
    "backslashes": (lambda name: name.replace("/", "\\"), str),
    "capitals": (str.upper, str),
    "a leading slash": (lambda name: f"/{name}", str),
    "no folder": (lambda name: name.replace("xl/", ""), lambda links: links.replace("xl/", "")),
    "other names": (moved, moved),
    "escaped blanks": (
        lambda name: name.replace("sheet1", "my sheet"),
        lambda links: links.replace("sheet1", "my%20sheet"),
    ),
    "no list of parts": (lambda name: name.replace("_rels/.rels", "unused"), str),
}


@pytest.mark.parametrize("case", PATHS)
def test_a_workbooks_parts_are_found(case):
    renamed, relinked = PATHS[case]
    with zipfile.ZipFile(FOLDER / "strict.xlsx") as book:
        parts = {name: book.read(name).decode() for name in book.namelist()}
    changed = {renamed(name): relinked(part) if name.endswith(".rels") else part for name, part in parts.items()}
    assert changed.keys() != parts.keys()
    assert_same(analyze(zipped(changed)), analyze(FOLDER / "strict.xlsx"))
