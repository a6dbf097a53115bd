"""The manual's code runs as it is printed, in a folder that holds the files which it names."""

import json
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pyreadstat
import pytest

import attrclust
from attrclust.base.settings import OPTIONS, load
from attrclust.cli import main
from attrclust.page.picture import STEPS
from attrclust.samples import sample
from sitebuild.project import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.MULTILINE | re.DOTALL)


def commands(page):
    """Those that install or build are the tests of installing and building."""
    lines = "".join(blocks(page, "sh")).replace("\\\n", " ").splitlines()
    return [shlex.split(line, comments=True)[1:] for line in lines if line.startswith("attrclust ")]


def pages_with(code):
    return pytest.mark.parametrize("page", [page for page in PAGES if code(page)], ids=lambda page: page.name)


@pytest.fixture
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    survey, clinic = (pd.read_csv(sample(name)[0]) for name in ("questionnaire", "clinic"))
    survey.to_csv("survey.csv", index=False)
    survey.iloc[::2].to_csv("wave2.csv", index=False)
    for table, file in ((survey, "survey.sav"), (clinic, "visits.sav")):
        pyreadstat.write_sav(table.rename(columns=lambda name: re.sub(r"\W", "_", name)), file)
    clinic.to_csv("export.zip", index=False, compression={"method": "zip", "archive_name": "labs.csv"})
    clinic.to_csv("clinic.csv", index=False)
    clinic.to_excel("clinic.xlsx", sheet_name="Visits", index=False)
    Path("registry").mkdir()
    clinic.to_parquet("registry/part.parquet")


@pages_with(lambda page: blocks(page, "python"))
def test_python(page, files, capsys):
    names = {"attrclust": attrclust}
    for block in blocks(page, "python"):
        exec(block, names)
        assert bool(capsys.readouterr().out) == ("print(" in block)


@pages_with(commands)
def test_shell(page, files, monkeypatch, capsys):
    for words in commands(page):
        arguments, piped = (words[:-2], words[-1]) if "<" in words else (words, "clinic.csv")
        with open(piped) as stdin:
            monkeypatch.setattr(sys, "stdin", stdin)
            assert main(arguments) == 0, capsys.readouterr().err
        assert capsys.readouterr().out


@pages_with(lambda page: blocks(page, "r"))
def test_r(page, files):
    attrclust.analyze("survey.csv", method="hierarchical").export("results")
    for block in blocks(page, "r"):
        done = subprocess.run(["Rscript", "-e", block], capture_output=True, text=True)
        assert (done.returncode, done.stderr) == (0, "")


def test_every_step_that_a_link_can_open_is_listed():
    [row] = re.findall(r"(?m)^\| `step` .*", (ROOT / "docs/embedding.md").read_text("utf-8"))
    assert {step for steps in STEPS.values() for step in steps} == set(re.findall(r"`(\w+)`", row)) - {"step"}


def test_every_member_of_the_result_is_described():
    page = (ROOT / "docs/python.md").read_text("utf-8")
    members = [name for name in dir(attrclust.Result) if not name.startswith("_")]
    assert [name for name in members if not re.search(rf"`{name}[`(]", page)] == []


@pages_with(lambda page: blocks(page, "json"))
def test_settings(page):
    for block in map(json.loads, blocks(page, "json")):
        if block.keys() & OPTIONS.keys():
            assert load(block) != load()


def test_every_setting_is_in_the_reference():
    reference = (ROOT / "docs/settings.md").read_text("utf-8")
    assert [name for name in OPTIONS if f"`{name}`" not in reference] == []
