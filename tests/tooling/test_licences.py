"""The site ships the notices of all that it bundles."""

import html
import json
import re
import zipfile

import pytest

from sitebuild.bundle import ONE_FILE
from sitebuild.licences import licences
from sitebuild.project import DIST, REQUIREMENTS, SITE, BuildError


def test_every_bundled_package_has_its_notice_in_both_forms():
    text = (DIST / "licences.txt").read_text("utf-8-sig")
    notices = dict(part.strip().partition("\n")[::2] for part in text.split("\n" + "=" * 80 + "\n")[1:])
    wheels = re.findall(r"(?m)^([\w-]+)==", (REQUIREMENTS / "runtime.txt").read_text())
    scripts = json.loads((SITE / "package.json").read_bytes())["dependencies"]
    for name in ("attrclust", "python", *wheels, *scripts):
        [notice] = [notices[title] for title in notices if title.lower().startswith(name.replace("-", "_") + " ")]
        assert re.search("Permission is hereby granted|Redistribution and use|Mozilla Public License", notice), name
    assert text.count("CC BY 4.0") == 3
    assert html.escape(text, False) in (DIST / ONE_FILE).read_text("utf-8")


def test_a_wheel_without_a_licence_stops_the_build(tmp_path):
    with zipfile.ZipFile(tmp_path / "bare.zip", "w") as archive:
        archive.writestr("bare-1.0.dist-info/WHEEL", "")
    with pytest.raises(BuildError, match="bare is bundled without"):
        licences([tmp_path / "bare.zip"], [])
