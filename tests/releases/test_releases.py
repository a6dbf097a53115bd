"""What each release gave its users, they still get. ``python build.py freeze COMMIT`` adds a release."""

import json
import runpy

import pytest

from attrclust import analyze
from sitebuild.project import ROOT
from tests.releases.program import CLINIC, plain
from tests.support.results import RELEASES, assert_holds, document, frozen


@pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
def test_its_program_sees_the_same(release, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT / "py_src"))
    seen = runpy.run_path(str(release / "program.py"))["observe"]()
    assert_holds(seen, frozen(release / "observed.json"))


SAVED = [path for release in RELEASES for path in sorted(release.glob("*.*.json"))]


@pytest.mark.parametrize("saved", SAVED, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_what_it_saved_opens_whole_and_gives_the_same_result(saved):
    expected = json.loads(saved.with_name(f"{saved.name.partition('.')[0]}.result.json").read_bytes())
    assert_holds(document(analyze(CLINIC, saved)), plain(expected))
