"""pip installs a working command and library, with no Node and outside the checkout."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from sitebuild.project import DIST, ROOT
from tests.support.results import INPUTS


def repository(folder):
    """The working tree's package, committed, so that uncommitted changes are tested too."""
    shutil.copytree(ROOT / "py_src", folder / "py_src", ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / name, folder)
    author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]
    for command in (["init"], ["add", "."], [*author, "commit", "-m", "Copy"]):
        subprocess.run(["git", *command], cwd=folder, check=True, capture_output=True)
    return f"git+{folder.as_uri()}"


@pytest.mark.parametrize("source", ["wheel", "git URL"])
def test_install(source, tmp_path):
    package = next(DIST.glob("*.whl")) if source == "wheel" else repository(tmp_path / "repository")
    programs, tools = tmp_path / "venv" / ("Scripts" if os.name == "nt" else "bin"), tmp_path / "tools"
    tools.mkdir()
    if source == "git URL":
        (tools / "git").symlink_to(shutil.which("git"))
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"} | {"PATH": str(tools)}

    def run(program, *arguments):
        return subprocess.check_output([programs / program, *arguments], cwd=tmp_path, env=environment, text=True)

    subprocess.run([sys.executable, "-m", "venv", programs.parent], check=True)
    run("pip", "install", "--no-compile", package)
    assert json.loads(run("attrclust", "--sample", "weather", "--json"))["factors"] == 4
    run("attrclust", INPUTS / "clinic.csv", "--out", "exports")
    assert (tmp_path / "exports" / "tables.xlsx").exists()
    code = "import sys, attrclust; it = attrclust.analyze(sys.argv[1]); print(*it.loadings.shape, len(it.graph()))"
    assert run("python", "-c", code, INPUTS / "clinic.csv").split() == ["7", "4", "9"]
