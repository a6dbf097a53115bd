"""The site ships the notices of all that it bundles."""

import hashlib
import html
import json
import re
import zipfile

import pytest

from sitebuild.bundle import ONE_FILE
from sitebuild.licences import licences
from sitebuild.project import DIST, PYODIDE, REQUIREMENTS, SITE, BuildError

GRANT = "Permission is hereby granted|PSF hereby|Redistribution and use|Mozilla Public License"
# The SHA-256 of lib/python3.x/LICENSE.txt in each version's own distribution.
PYTHON_LICENCES = {"3.14.2": "b0e25a78cffb43f4d92de8b61ccfa1f1f98ecbc22330b54b5251e7b6ba010231"}


def test_pythons_licence_is_that_of_the_python_that_ships():
    version = json.loads((PYODIDE / "pyodide-lock.json").read_bytes())["info"]["python"]
    text = (SITE / "licences" / "Python.txt").read_text("utf-8")
    remedy = f"Copy LICENSE.txt of Python {version} to site/licences/Python.txt, and add its hash here."
    assert hashlib.sha256(text.encode()).hexdigest() == PYTHON_LICENCES.get(version), remedy
    compiled = (PYODIDE / "pyodide.asm.wasm").read_bytes()
    [notice] = set(re.findall(rb"Copyright \(c\) [\d-]+ Python Software Foundation", compiled))
    assert notice.decode() in text


def test_every_bundled_package_has_its_notice_in_both_forms():
    text = (DIST / "licences.txt").read_text("utf-8-sig")
    notices = dict(part.strip().partition("\n")[::2] for part in text.split("\n" + "=" * 80 + "\n")[1:])
    wheels = re.findall(r"(?m)^([\w-]+)==", (REQUIREMENTS / "runtime.txt").read_text())
    scripts = json.loads((SITE / "package.json").read_bytes())["dependencies"]
    for name in ("attrclust", "python", *wheels, *scripts):
        [notice] = [notices[title] for title in notices if title.lower().startswith(name.replace("-", "_") + " ")]
        assert re.search(GRANT, notice), name
    assert text.count("CC BY 4.0") == 3
    assert html.escape(text, False) in (DIST / ONE_FILE).read_text("utf-8")


def test_a_wheel_without_a_licence_stops_the_build(tmp_path):
    with zipfile.ZipFile(tmp_path / "bare.zip", "w") as archive:
        archive.writestr("bare-1.0.dist-info/WHEEL", "")
    with pytest.raises(BuildError, match="bare is bundled without"):
        licences([tmp_path / "bare.zip"], [])
