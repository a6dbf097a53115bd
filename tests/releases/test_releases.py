"""What each release gave its users, they still get. ``python build.py freeze COMMIT`` adds a release."""

import json
import runpy

import pytest

from attrclust import analyze
from sitebuild.project import ROOT
from tests.releases import program
from tests.releases.program import CLINIC, plain
from tests.support.results import RELEASES, assert_holds, document, frozen


@pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
def test_its_program_sees_the_same(release, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT / "py_src"))
    seen = runpy.run_path(str(release / "program.py"))["observe"]()
    assert_holds(seen, frozen(release / "observed.json"))


ADDED = [path for release in RELEASES for path in release.glob("added.json")]


@pytest.mark.parametrize("added", ADDED, ids=lambda path: path.parent.name)
def test_parts_that_its_program_lacked_see_the_same(added, tmp_path):
    """``added.json`` has what those functions of today's program give with that release's engine."""
    for part, expected in json.loads(added.read_bytes()).items():
        assert_holds(plain(getattr(program, part)(tmp_path)), expected)


SAVED = [path for release in RELEASES for path in sorted(release.glob("*.*.json"))]


@pytest.mark.parametrize("saved", SAVED, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_what_it_saved_opens_whole_and_gives_the_same_result(saved):
    expected = json.loads(saved.with_name(f"{saved.name.partition('.')[0]}.result.json").read_bytes())
    assert_holds(document(analyze(CLINIC, saved)), plain(expected))
