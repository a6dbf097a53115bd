"""Getting Pyodide's packages: every source is checked against the lock file."""

import hashlib

import pytest

from sitebuild import wheels
from sitebuild.project import CACHE, BuildError
from tests.support.serving import serving

WANTED = {"a.whl": hashlib.sha256(b"right").hexdigest()}


def test_a_mirror_is_used_alone_and_then_the_cache(tmp_path, monkeypatch):
    monkeypatch.setattr(wheels, "CACHE", tmp_path)
    with serving(CACHE / "wheels") as server:
        for _ in range(2):
            path = wheels.pyodide_wheels(["numpy"], tmp_path / "no-python", server.url)["numpy"]
    assert [seen.split()[1] for seen in server.seen] == [f"/{path.name}"]
    assert path.read_bytes() == (CACHE / "wheels" / path.name).read_bytes()


def test_other_bytes_are_refused(tmp_path):
    (tmp_path / "a.whl").write_bytes(b"wrong")
    with serving(tmp_path) as server, pytest.raises(BuildError, match="sha256 differs"):
        wheels.obtain(WANTED, {"mirror": wheels.from_mirror(server.url)}, tmp_path / "cache")
    assert list((tmp_path / "cache").iterdir()) == []


def test_a_damaged_cache_and_a_failing_source_give_way_to_the_next(tmp_path):
    (tmp_path / "cache").mkdir()
    (tmp_path / "cache" / "a.whl").write_bytes(b"damaged")
    (tmp_path / "a.whl").write_bytes(b"right")
    sources = {name: wheels.from_mirror(str(tmp_path / name)) for name in ("absent", ".")}
    assert wheels.obtain(WANTED, sources, tmp_path / "cache")[0].read_bytes() == b"right"
