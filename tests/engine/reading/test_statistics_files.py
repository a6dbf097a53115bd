"""What SAS and old versions of Stata write, and the libraries that make the other tests' files do not."""

import struct

import numpy as np
import pandas as pd
import pytest

from attrclust import analyze
from attrclust.base.settings import load
from attrclust.rules.arrange import read_table
from tests.support.results import DATA, assert_same, notice, refused

FOLDER = DATA / "formats"


def texts(table):
    return {item.name: [item.cells.text(row) for row in range(table.rows)] for item in table.fields}


def test_a_transport_file_with_text_before_numbers():
    assert_same(analyze(FOLDER / "npos-v8.xpt"), analyze(FOLDER / "npos-v8.csv"))


def with_deleted(rows, stated):
    """The file has a page of descriptions, and then pages of 48, 48 and 24 rows of 83 bytes."""
    content = bytearray((FOLDER / "sas.sas7bdat").read_bytes())
    first, size = len(content) - 4 * 4096, 4096
    struct.pack_into("<Q", content, first + struct.unpack_from("<Q", content, first + 40)[0] + 56, stated)
    for row in rows:
        page = first + size * (1 + row // 48)
        count = struct.unpack_from("<H", content, page + 34)[0]
        struct.pack_into("<QH", content, page + 24, size - 6 - 40 - 83 * count, 0x0180)
        content[page + size - 6 + row % 48 // 8] |= 0x80 >> row % 8
    return bytes(content)


DELETED = [0, 7, 8, 47, 96, 119]


def test_deleted_rows_are_left_out():
    whole, content = texts(read_table(FOLDER / "sas.sas7bdat", load())), with_deleted(DELETED, 6)
    assert texts(read_table(content, load())) == {
        name: np.delete(cells, DELETED).tolist() for name, cells in whole.items()
    }
    told = notice(analyze(content), "deleted-rows")
    assert (told.level, "6 rows" in told.message) == ("info", True)


@pytest.mark.native
def test_readstat_leaves_out_the_same_rows(tmp_path):
    import pyreadstat

    if pyreadstat.__version__ == "1.2.8":
        pytest.skip("the oldest pyreadstat that the tests allow keeps deleted rows")
    (tmp_path / "file").write_bytes(with_deleted(DELETED, 6))
    assert_same(analyze(tmp_path / "file"), analyze(pyreadstat.read_sas7bdat(tmp_path / "file")[0]))


def test_deleted_rows_that_are_not_marked():
    with refused("unsupported-format", "deleted rows", "data copy"):
        analyze(with_deleted(DELETED, 7))


def old_stata(release, order):
    """A byte, a double and a text. The first row's numbers are missing, and 120 is not."""
    name, label, length = (33, 81, "I") if release >= 110 else (9, 81 if release == 108 else 32, "H")
    types = b"bd\x81" if release < 111 else bytes([251, 255, 2])
    head = struct.pack(f"{order}4BHI{label + 18}x", release, 1 if order == ">" else 2, 1, 0, 3, 4) + types
    for size, entries in [(name, "dose weight arm"), (8, ""), (12, "%8.0g %9.0g %2s"), (name, "doses  ")]:
        head += b"".join(entry.encode().ljust(size, b"\0") for entry in entries.split(" "))
    head += bytes(3 * label) + struct.pack(f"{order}B{length}3sB{length}", 1, 3, b"abc", 0, 0)
    rows = [(127, 2.0 ** (333 if release == 105 else 1023), b"a"), (1, 1.5, b"bb"), (120, -2, b"a"), (1, 7, b"")]
    if release == 105:
        labels = struct.pack(f"{order}H10s2h8s8s", 2, b"doses", 1, 120, b"Low", b"High")
    else:
        labels = struct.pack(f"{order}I{name + 3}s6I9s", 33, b"doses", 2, 9, 0, 4, 1, 120, b"Low\0High")
    return head + b"".join(struct.pack(f"{order}bd2s", *row) for row in rows) + labels


@pytest.mark.native
@pytest.mark.parametrize("release", [105, 108, 110, 111])
@pytest.mark.parametrize("order", "<>")
def test_old_stata_files(release, order, tmp_path):
    (tmp_path / "file").write_bytes(old_stata(release, order))
    expected = {"dose": ["", "Low", "High", "Low"], "weight": ["", "1.5", "-2", "7"], "arm": ["a", "bb", "a", ""]}
    assert texts(read_table(tmp_path / "file", load())) == expected
    if release == 110 and pd.__version__.startswith("2."):
        pytest.skip("pandas 2 cannot read this format, so only our own reading was tested")
    theirs = pd.read_stata(tmp_path / "file", convert_categoricals=False)
    assert (theirs["weight"].tolist()[1:], theirs["arm"].tolist()) == ([1.5, -2, 7], expected["arm"])


def test_the_oldest_stata_files_are_named():
    with refused("unsupported-format", "Stata file of format 104", "saveold"):
        analyze(b"\x68\x02\x01\x00" + bytes(200))
