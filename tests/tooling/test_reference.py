"""What scripts/make_reference.py writes is current and complete."""

import inspect
import re
import runpy
import sys
from typing import get_args, get_type_hints, is_typeddict

import pytest

from attrclust import InputError, Result, analyze
from attrclust.base.settings import OPTIONS
from sitebuild.project import ROOT
from tests.support.results import INPUTS
from tests.support.simulated import questionnaire


def test_the_written_files_are_current(monkeypatch):
    monkeypatch.setattr(sys, "path", [str(ROOT / "scripts"), *sys.path])
    files = runpy.run_path(str(ROOT / "scripts" / "make_reference.py"))["files"]()
    stale = [path.name for path, text in files.items() if path.read_text("utf-8") != text]
    assert stale == [], "Run scripts/make_reference.py"
    assert re.findall(r"`(.+)`\|\|$", files[ROOT / "docs" / "codes.md"], re.M) == [], "Give them a meaning there"


def test_every_code_that_the_test_files_give_is_in_the_reference():
    given = set()
    for file in sorted(path for path in INPUTS.rglob("*") if path.is_file()):
        try:
            result = analyze(file)
        except InputError as error:
            given.add(error.code)
        else:
            given |= {notice.code for notice in result.notices} | {change.rule for change in result.changes}
    assert {"blank-rows", "excluded-columns"} < given
    assert given - set(re.findall(r"^\|`(.+?)`", (ROOT / "docs" / "codes.md").read_text("utf-8"), re.M)) == set()


def test_a_notebook_sees_every_setting():
    assert OPTIONS.keys() < inspect.signature(analyze).parameters.keys()


def typed_dict_in(hint):
    return hint if is_typeddict(hint) else next(filter(None, map(typed_dict_in, get_args(hint))), None)


@pytest.mark.parametrize(
    "name", ["certainty", "cores", "readings", "adequacy", "key", "shortlist", "comparison", "fit"]
)
def test_a_member_has_the_keys_of_its_type(name):
    table = questionnaire(0, (4, 4)).assign(sex=["f", "m"] * 200)
    value = getattr(
        analyze(table, method="hierarchical", check=True, confirm=True, key="stems", compare_by="sex"), name
    )
    hint = typed_dict_in(get_type_hints(getattr(Result, name).fget)["return"])
    assert (value[0] if isinstance(value, list) else value).keys() == hint.__annotations__.keys()
