"""The main flow in Firefox, driven over WebDriver BiDi, since Playwright drives only a Firefox of its own."""

import json
import os
import subprocess
from pathlib import Path

import pytest

from sitebuild.bundle import ONE_FILE
from sitebuild.project import DIST
from tests.support.app import recommended
from tests.support.results import INPUTS, groups


@pytest.mark.parametrize("copy", ["site", "one file"])
def test_a_file_is_analysed_and_checked(site, copy):
    firefox, file = os.environ.get("ATTRCLUST_FIREFOX", "firefox"), INPUTS / "excel-danish.csv"
    address = site.home if copy == "site" else (DIST / ONE_FILE).as_uri()
    script = Path(__file__).with_name("firefox.mjs")
    shown = json.loads(subprocess.check_output(["node", script, firefox, address, file]))
    assert shown["error"] is None
    native = recommended(file, check=True)
    assert sorted(map(sorted, shown["groups"])) == groups(native)
    assert native.certainty["reason"] in shown["checked"]
