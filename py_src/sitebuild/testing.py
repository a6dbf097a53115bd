"""Runs the linters and the tests, and freezes a release among them."""

import json
import os
import shutil
import subprocess
import tempfile
import threading
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from . import environment, programs
from .project import CACHE, ROOT, SITE, BuildError, run, say
from .runtime import spare_of
from .wheels import pinned_wheels

_ALL = ("lint", "engine", "tooling", "pyodide", "browser")
PARTS = (*_ALL, "quick", "oldest")
_MOST_PROCESSES = 8
# While one job waits for a browser, or is down to its last test, the other takes the free cores.
_JOBS_AT_ONCE = 2
_NO_TESTS_MATCHED = 5
_DOOR_TESTS = "tests/browser/test_runtime.py"
_ENGINE_TESTS = ("tests/engine", "tests/releases")
_PRINTING = threading.Lock()


@dataclass(frozen=True)
class Job:
    title: str
    command: Sequence[str | Path]
    folder: Path = ROOT

    def run(self, alone: bool) -> int:
        """Its exit code. Beside other jobs, its output is held back until it ends."""
        say(f"Starting {self.title}")
        start = time.monotonic()
        words = [shutil.which(self.command[0]) or self.command[0], *self.command[1:]]
        output = None if alone else subprocess.PIPE
        done = subprocess.run(
            words, cwd=self.folder, stdout=output, stderr=subprocess.STDOUT, text=True, errors="replace", check=False
        )
        with _PRINTING:
            say(f"== {self.title}: {time.monotonic() - start:.0f} s\n{done.stdout or ''}".rstrip())
        return done.returncode


def test(interpreter: Path, runtime: dict[str, Path], parts: list[str], only: str | None) -> None:
    wanted = set(parts or _ALL)
    missing = _provide_programs(wanted, interpreter)
    if not programs.is_unattended():
        commands = [command for program in missing for command in program.commands]
        os.environ[programs.SKIPPED_COMMANDS] = json.dumps(commands)
    # Each process has a core's worth of work, and more threads only slow it.
    os.environ["OMP_NUM_THREADS"] = "1"
    jobs = _jobs(wanted, interpreter, runtime, ["-k", only] if only else [])
    with ThreadPoolExecutor(_JOBS_AT_ONCE) as pool:
        codes = list(pool.map(lambda job: job.run(alone=len(jobs) == 1), jobs))
    # -k may match the tests of some jobs only.
    excused = {0, _NO_TESTS_MATCHED} if only and 0 in codes else {0}
    failed = [job.title for job, code in zip(jobs, codes, strict=True) if code not in excused]
    closing = [f"Failed: {'; '.join(failed)}." if failed else "All that ran has passed."]
    if missing:
        closing.append(programs.advice(missing))
    if failed:
        raise BuildError("\n".join(closing))
    say("\n".join(closing))


def _provide_programs(wanted: set[str], interpreter: Path) -> list[programs.Program]:
    """Returns those that stay missing. Any question is asked here, before the long wait."""
    needed = [program for program in programs.OPTIONAL if program.part in wanted]
    if wanted & {"browser", "pyodide"}:
        return programs.provide_with_chromium(needed, interpreter)
    return programs.provide(needed)


def _jobs(wanted: set[str], interpreter: Path, runtime: dict[str, Path], chosen: list[str]) -> list[Job]:
    """The longest comes first, so that the others run beside it."""
    processes = min(os.cpu_count() or 1, _MOST_PROCESSES)

    def pytest(title: str, python: Path, *arguments: str) -> Job:
        return Job(title, [python, "-m", "pytest", "-q", "-n", str(processes), "--dist=worksteal", *chosen, *arguments])

    jobs = []
    if "browser" in wanted:
        jobs.append(pytest("the page's tests", interpreter, "tests/browser", f"--ignore={_DOOR_TESTS}"))
    if wanted & {"lint", "quick"}:
        jobs += _linters(interpreter)
    if "engine" in wanted:
        jobs.append(pytest("the engine's tests", interpreter, *_ENGINE_TESTS))
    elif "quick" in wanted:
        jobs.append(pytest("the engine's quick tests", interpreter, *_ENGINE_TESTS, "-m", "not slow"))
    if "oldest" in wanted:
        jobs.append(pytest("the oldest versions' tests", environment.python("oldest", "oldest"), *_ENGINE_TESTS))
    if "pyodide" in wanted:
        jobs.append(_in_pyodide(interpreter, runtime, chosen))
        jobs.append(pytest("every file in the shipped runtime", interpreter, _DOOR_TESTS))
    if "tooling" in wanted:
        jobs.append(pytest("the tooling's tests", interpreter, "tests/tooling"))
    return jobs


def _linters(interpreter: Path) -> list[Job]:
    import_linter: list[str | Path] = [interpreter.with_name("lint-imports"), ROOT / ".importlinter", "--no-cache"]
    return [
        Job("ruff check", [interpreter, "-m", "ruff", "check", "."]),
        Job("ruff format", [interpreter, "-m", "ruff", "format", "--check", "."]),
        Job("mypy", [interpreter, "-m", "mypy"]),
        Job("import-linter", import_linter, ROOT / "py_src"),
        Job("tsc and Biome", ["npm", "run", "--silent", "check"], SITE),
    ]


def _in_pyodide(interpreter: Path, runtime: dict[str, Path], chosen: list[str]) -> Job:
    shipped = json.dumps({name: os.fspath(path) for name, path in runtime.items()})
    tools = [
        *pinned_wheels("runtime-test", interpreter).values(),
        *(spare_of(runtime[name]) for name in ("stdlib", "numpy")),
    ]
    runner = CACHE / "pytest-in-pyodide.cjs"
    run("node", SITE / "tools" / "bundle.mjs", "tools/pytest.mjs", runner, "{}", cwd=SITE, quiet=True)
    return Job(
        "the tests that need NumPy alone, in Pyodide", ["node", runner, ROOT, shipped, json.dumps(chosen), *tools]
    )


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
