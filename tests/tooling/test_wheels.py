"""Getting the page's wheels: each is checked against its pinned hash."""

import shutil
import sys
from pathlib import Path

import pytest

from sitebuild import wheels
from sitebuild.project import CACHE, REQUIREMENTS, BuildError
from tests.support.serving import serving

PYTHON = Path(sys.executable)


@pytest.fixture
def mirrored(tmp_path, monkeypatch):
    """NumPy's wheel, alone in a mirror, for a project that pins only it and has an empty cache."""
    wheel = wheels.pinned_wheels("runtime", PYTHON)["numpy"]
    pins = (REQUIREMENTS / "runtime.txt").read_text().splitlines()
    (tmp_path / "numpy.txt").write_text(next(pin for pin in pins if pin.startswith("numpy==")))
    monkeypatch.setattr(wheels, "REQUIREMENTS", tmp_path)
    monkeypatch.setattr(wheels, "CACHE", tmp_path / CACHE.name)
    (tmp_path / "mirror").mkdir()
    return Path(shutil.copy(wheel, tmp_path / "mirror"))


def test_a_mirror_is_used_and_then_the_cache_until_it_is_damaged(mirrored):
    with serving(mirrored.parent) as server:
        cached = wheels.pinned_wheels("numpy", PYTHON, server.url)["numpy"]
    assert f"/{mirrored.name}" in [seen.split()[1] for seen in server.seen]
    assert cached.read_bytes() == mirrored.read_bytes()
    assert wheels.pinned_wheels("numpy", Path("no-python"), server.url) == {"numpy": cached}

    cached.write_bytes(b"damaged")
    assert wheels.pinned_wheels("numpy", PYTHON, str(mirrored.parent))["numpy"].read_bytes() == mirrored.read_bytes()


def test_other_bytes_are_refused(mirrored):
    mirrored.write_bytes(mirrored.read_bytes() + b"more")
    with pytest.raises(BuildError, match=r"(?s)DO NOT MATCH THE HASHES.*--wheels"):
        wheels.pinned_wheels("numpy", PYTHON, str(mirrored.parent))
    assert list(wheels.CACHE.rglob("*.whl")) == []
