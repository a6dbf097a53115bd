"""The page applies a change of settings as Python does."""

import json
import subprocess

from attrclust.base.settings import load
from sitebuild.project import SITE, run
from tests.support.results import DATA, data


def test_the_page_merges_as_python_does(tmp_path):
    run("node", "tools/bundle.mjs", "tools/merge.mjs", tmp_path / "merge.cjs", "{}", cwd=SITE, quiet=True)
    printed = subprocess.run(["node", tmp_path / "merge.cjs", DATA / "merges.json"], capture_output=True, check=True)
    for case, merged in zip(data("merges.json"), json.loads(printed.stdout), strict=True):
        # The page drops a column of which nothing is set.
        expected = case["merged"] | {"columns": {k: v for k, v in case["merged"].get("columns", {}).items() if v}}
        assert load(merged) == load(expected), case["about"]
