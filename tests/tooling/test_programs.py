"""The test command installs a missing program only where it may, and otherwise says what it could not run."""

import io
import json
import os
import subprocess
import sys

import pytest

from sitebuild import programs
from sitebuild.project import ROOT

ABACUS = programs.Program("Abacus", "tooling", "the sums", ("abacus",), ("abacus-tools",))
pytestmark = pytest.mark.skipif(os.name == "nt", reason="Windows has neither sudo nor apt-get")


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.fixture
def calls(tmp_path, monkeypatch):
    """An ordinary user's system, whose sudo, env and apt-get only note how they were called. Returns those notes."""
    log = tmp_path / "log"
    log.touch()
    for name in ("sudo", "env", "apt-get"):
        (tmp_path / name).write_text(f'#!/bin/sh\necho {name} "$@" >> "{log}"\n')
        (tmp_path / name).chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.delenv("CI", raising=False)
    monkeypatch.setattr(os, "geteuid", lambda: 1000)
    return lambda: log.read_text().splitlines()


@pytest.mark.parametrize("keyboard", [Terminal("\n"), Terminal("no\n"), Terminal(""), io.StringIO("y\n")])
def test_nothing_is_installed_without_a_yes_at_the_terminal(calls, monkeypatch, keyboard):
    monkeypatch.setattr(sys, "stdin", keyboard)
    assert programs.provide([ABACUS]) == [ABACUS]
    assert calls() == []
    assert not programs.is_unattended()


def test_a_yes_installs_with_sudo(calls, monkeypatch, capsys):
    monkeypatch.setattr(sys, "stdin", Terminal("y\n"))
    programs.provide([ABACUS])
    assert "Abacus.\nInstall them with sudo" in capsys.readouterr().out
    assert calls()[-1].startswith("sudo env ")
    assert calls()[-1].endswith(" abacus-tools")


@pytest.mark.parametrize(("user", "ci", "start"), [(0, "", "env "), (1000, "true", "sudo -n env ")])
def test_root_and_ci_install_unasked(calls, monkeypatch, capsys, user, ci, start):
    monkeypatch.setattr(os, "geteuid", lambda: user)
    monkeypatch.setenv("CI", ci)
    programs.provide([ABACUS])
    assert "?" not in capsys.readouterr().out
    assert calls()[-1].startswith(start)
    assert calls()[-1].endswith(" abacus-tools")
    assert programs.is_unattended()


def test_the_advice_names_the_program_its_package_and_the_command():
    advice = programs.advice([ABACUS])
    for words in ("the sums, which needs Abacus", "apt-get install abacus-tools", "python build.py test tooling"):
        assert words in advice


@pytest.mark.parametrize(("skipped", "outcome"), [(["abacus"], "1 passed, 1 skipped"), ([], "1 failed, 1 passed")])
def test_only_a_test_that_starts_a_program_named_as_missing_is_skipped(tmp_path, skipped, outcome):
    (tmp_path / "conftest.py").write_bytes((ROOT / "tests" / "conftest.py").read_bytes())
    (tmp_path / "test_two.py").write_text(
        "import subprocess, sys\n"
        "def test_missing(): subprocess.run(['abacus'])\n"
        "def test_present(): subprocess.run([sys.executable, '-V'])\n"
    )
    environment = os.environ | {programs.SKIPPED_COMMANDS: json.dumps(skipped)}
    done = subprocess.run([sys.executable, "-m", "pytest", "-q"], cwd=tmp_path, env=environment, capture_output=True)
    assert outcome in done.stdout.decode()
