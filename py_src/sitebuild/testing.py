"""Runs the linters and the tests, and freezes a release among them."""

import json
import os
import shutil
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from . import environment
from .project import CACHE, ROOT, SITE, BuildError, run, say
from .runtime import spare_of
from .wheels import pinned_wheels

_ALL = ("lint", "engine", "tooling", "pyodide", "browser")
PARTS = (*_ALL, "quick", "oldest")
_MOST_PROCESSES = 8


def test(interpreter: Path, runtime: dict[str, Path], parts: list[str], only: str | None) -> None:
    wanted = {*(parts or _ALL), *(("lint", "engine") if "quick" in parts else ())}
    chosen = ["-k", only] if only else []
    processes = min(os.cpu_count() or 1, _MOST_PROCESSES)
    # Each process has a core's worth of work, and more threads only slow it.
    os.environ["OMP_NUM_THREADS"] = "1"

    def pytest(python: Path, *folders: str) -> None:
        run(python, "-m", "pytest", "-q", "-n", str(processes), "--dist", "worksteal", *chosen, *folders)

    if "lint" in wanted:
        _lint(interpreter)
    if "engine" in wanted:
        pytest(interpreter, "tests/engine", "tests/releases", *(("-m", "not slow") if "quick" in parts else ()))
    if "oldest" in wanted:
        pytest(environment.python("oldest", "oldest"), "tests/engine", "tests/releases")
    if "tooling" in wanted:
        environment.need_other_programs()
        pytest(interpreter, "tests/tooling")
    if "pyodide" in wanted:
        _in_pyodide(interpreter, runtime, chosen, 1 if only else processes)
    if "browser" in wanted:
        environment.find_chromium(interpreter)
        environment.find_firefox()
        environment.find_webkit()
        pytest(interpreter, "tests/browser")


def _lint(interpreter: Path) -> None:
    run(interpreter, "-m", "ruff", "check", ".")
    run(interpreter, "-m", "ruff", "format", "--check", ".")
    run(interpreter, "-m", "mypy")
    linter = interpreter.with_name("lint-imports")
    run(linter, ROOT / ".importlinter", "--no-cache", cwd=ROOT / "py_src", quiet=True)
    run("npm", "run", "--silent", "check", cwd=SITE)


def _in_pyodide(interpreter: Path, runtime: dict[str, Path], chosen: list[str], processes: int) -> None:
    say("The engine's tests, inside the shipped Pyodide")
    shipped = json.dumps({name: os.fspath(path) for name, path in runtime.items()})
    wheels = pinned_wheels("runtime-test", interpreter)
    tools = [path for name, path in wheels.items() if name not in runtime]
    tools += [spare_of(runtime[name]) for name in ("stdlib", "numpy")]
    runner = CACHE / "pytest-in-pyodide.cjs"
    run("node", SITE / "tools" / "bundle.mjs", "tools/pytest.mjs", runner, "{}", cwd=SITE, quiet=True)

    def shard(number: int) -> None:
        options = json.dumps([*chosen, f"--shard={number}/{processes}"])
        run("node", runner, ROOT, shipped, options, *tools)

    with ThreadPoolExecutor(processes) as pool:
        list(pool.map(shard, range(processes)))


def check_out(commit: str, folder: Path) -> None:
    """The commit's files, without touching the working tree."""
    with tempfile.TemporaryDirectory() as scratch:
        run("git", "archive", "--output", Path(scratch, "files.zip"), commit, quiet=True)
        shutil.unpack_archive(Path(scratch, "files.zip"), folder)


def freeze(interpreter: Path, commit: str) -> None:
    """Record what that commit's engine gives to the program in tests/releases."""
    releases = ROOT / "tests" / "releases"
    folder = releases / commit
    if folder.exists():
        raise BuildError(f"{commit} is frozen already, and what is frozen must not change.")
    with tempfile.TemporaryDirectory() as scratch:
        check_out(commit, Path(scratch, "source"))
        Path(scratch, "seen").mkdir()
        os.environ["PYTHONPATH"] = os.fspath(Path(scratch, "source", "py_src"))
        run(interpreter, releases / "program.py", Path(scratch, "seen"))
        shutil.copytree(Path(scratch, "seen"), folder)
    shutil.copy(releases / "program.py", folder)
    say(f"Wrote tests/releases/{commit}. Commit it.")
