"""A damaged or hostile file gets a coded error, and a part of a table is never taken for the whole."""

import gzip
import io
import os
import struct
import subprocess
import sys
import zipfile
import zlib
from contextlib import suppress

import numpy as np
import pytest

from attrclust import InputError, analyze
from attrclust.base.settings import load
from attrclust.rules.arrange import read_table
from tests.support.files import zipped
from tests.support.results import DATA, refused

pytestmark = [pytest.mark.native, pytest.mark.slow]
FOLDER = DATA / "formats"
BINARY = ["spss.sav", "spss.zsav", "stata-118.dta", "sas-v5.xpt", "sas.sas7bdat", "excel-97.xls", "snappy.parquet"]
R_FILES = ["r/gzip.rds", "r/ascii.rds", "r/kinds.rds", "r/study.RData"]
ZIPPED = {"strict.xlsx": "xl/worksheets/sheet1.xml", "calc.ods": "content.xml"}


def repacked(name, change):
    file = io.BytesIO()
    with zipfile.ZipFile(FOLDER / name) as whole, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as copy:
        for member in whole.namelist():
            copy.writestr(member, change(whole.read(member)) if member == ZIPPED[name] else whole.read(member))
    return file.getvalue()


def flipped(content, rng):
    """Half of the changes fall in the first part, where the structure is described."""
    changed = np.frombuffer(content, np.uint8).copy()
    places = rng.integers(8, rng.choice([min(2500, len(content)), len(content)]), rng.integers(1, 4))
    changed[places] = rng.choice([0, 255, 127, 128, int(rng.integers(256))], len(places))
    return changed.tobytes()


@pytest.mark.parametrize("name", [*BINARY, *ZIPPED])
def test_a_truncated_file_is_never_taken_for_a_shorter_table(name):
    content, errors = (FOLDER / name).read_bytes(), 0
    for size in np.random.default_rng(0).integers(40, len(content), 40).tolist():
        try:
            assert read_table(content[:size], load()).rows == 120
        except InputError as error:
            assert error.code == "damaged-file"
            errors += 1
    assert errors > 35


@pytest.mark.parametrize("name", [*BINARY, *ZIPPED, "weka.arff"])
def test_changed_bytes_give_a_result_or_a_coded_error(name):
    rng, results = np.random.default_rng(1), 0
    for _ in range(int(os.environ.get("ATTRCLUST_FUZZ", 60))):
        changed = repacked(name, lambda part: flipped(part, rng)) if name in ZIPPED else None
        with suppress(InputError):
            results += analyze(changed or flipped((FOLDER / name).read_bytes(), rng)).factors > 0
    assert results


@pytest.mark.parametrize("name", R_FILES)
def test_r_files_with_no_checksum_to_guard_them(name):
    content, rng, tables = gzip.decompress((FOLDER / name).read_bytes()), np.random.default_rng(2), 0
    for _ in range(int(os.environ.get("ATTRCLUST_FUZZ", 60))):
        with refused("damaged-file"):
            read_table(content[: rng.integers(40, len(content))], load())
        with suppress(InputError):
            tables += read_table(flipped(content, rng), load()).rows > 0
    assert tables


def test_a_changed_zip_gives_the_whole_table_or_a_coded_error():
    table = (FOLDER / "clinic.csv").read_bytes()
    content, rng, errors = zipped({"clinic.csv": table}), np.random.default_rng(3), 0
    for _ in range(int(os.environ.get("ATTRCLUST_FUZZ", 60))):
        try:
            assert read_table(flipped(content, rng), load()).rows == 120
        except InputError:
            errors += 1
    assert errors


def test_encrypted_files():
    ole = (FOLDER / "excel-97.xls").read_bytes() + "EncryptedPackage".encode("utf-16-le")
    for content in (ole, b"\x1c" + bytes(7) + b"ENCRYPTEDSAV" + bytes(99), b"PARE" + bytes(99)):
        with refused("unsupported-format", "password"):
            analyze(content)


def patched(name, place, layout, value):
    content = bytearray((FOLDER / name).read_bytes())
    struct.pack_into(layout, content, place(content), value)
    return bytes(content)


def repeated(tag, attribute):
    opening = f"<table:{tag}".encode()
    many = f'{opening.decode()} table:number-{attribute}-repeated="2000000000"'.encode()
    return repacked("calc.ods", lambda part: part.replace(opening, many, 1))


def zip_of_zeros(stated):
    """A gigabyte, whatever size is stated. One packed piece, repeated, spares packing it all."""
    packer = zlib.compressobj(wbits=-15)
    piece = packer.compress(bytes(1_000_000)) + packer.flush(zlib.Z_FULL_FLUSH)
    content = bytearray(zipped({"a.csv": piece * 1_000 + packer.flush()}, zipfile.ZIP_STORED))
    entry = content.rindex(b"PK\x01\x02")
    struct.pack_into("<H", content, entry + 10, zipfile.ZIP_DEFLATED)
    struct.pack_into("<I", content, entry + 24, stated)
    return bytes(content)


def gzip_of_zeros(start):
    return gzip.compress(start) + gzip.compress(bytes(1_000_000)) * 1_000


def replaced(name, old, new):
    return (FOLDER / name).read_bytes().replace(old, new)


ENTITIES = b'<!DOCTYPE a [<!ENTITY a "aaaaaaaaaa"><!ENTITY b "&a;&a;&a;&a;&a;&a;">]>'
BOMBS = {
    "rows repeated": (lambda: repeated("table-row", "rows"), "too-large"),
    "cells repeated": (lambda: repeated("table-cell", "columns"), "too-many-attributes"),
    "zeros": (lambda: repacked("strict.xlsx", lambda part: part + bytes(260_000_000)), "too-large"),
    "entities": (lambda: repacked("strict.xlsx", lambda part: ENTITIES + part.split(b"?>")[-1]), "damaged-file"),
    "cases": (lambda: patched("spss.sav", lambda _: 80, "<i", 2**31 - 1), "damaged-file"),
    "inflated": (lambda: patched("spss.zsav", lambda file: len(file) - 8, "<I", 2**32 - 1), "too-large"),
    "observations": (lambda: patched("stata-118.dta", lambda f: f.index(b"<N>") + 3, "<Q", 2**50), "damaged-file"),
    "gzip": (lambda: gzip_of_zeros(b"a,b\n"), "too-large"),
    "gzip of R": (lambda: gzip_of_zeros(b"RDX3\nX\n"), "too-large"),
    "zip": (lambda: zip_of_zeros(2_000_000_000), "too-large"),
    "zip that understates": (lambda: zip_of_zeros(1_000), "damaged-file"),
    "zip in a zip": (lambda: zipped({"a.zip": zip_of_zeros(10**9)}), "unsupported-format"),
    "R's rows": (
        lambda: replaced("r/plain.rds", struct.pack(">2i", -(2**31), -60), struct.pack(">2i", -(2**31), -(2**30))),
        "too-large",
    ),
    "memory": (lambda: b"a,b\n" + b"".join(b"%d.5,%d\n" % (i, i % 77) for i in range(999)) * 12_000, "out-of-memory"),
}
# The cap lies 200 MB above what the program needs to start. The limit on unpacking is lowered to just above that.
CAPPED = """import resource, sys; from attrclust.cli import main; from attrclust.base import limits
limits.TEXT_BYTES = 250_000_000
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + 200_000_000,) * 2); sys.exit(main())"""


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a cap on memory")
@pytest.mark.parametrize("bomb", BOMBS)
def test_under_a_cap_on_memory(bomb, tmp_path):
    make, code = BOMBS[bomb]
    (tmp_path / "file").write_bytes(make())
    environment = os.environ | {"PYTHONPATH": str(DATA.parents[1] / "py_src"), "OMP_NUM_THREADS": "1"}
    done = subprocess.run(
        [sys.executable, "-c", CAPPED, tmp_path / "file"], env=environment, capture_output=True, text=True, timeout=100
    )
    assert (done.returncode, done.stderr.partition(":")[0], done.stderr.count("\n")) == (2, f"error[{code}]", 1)
