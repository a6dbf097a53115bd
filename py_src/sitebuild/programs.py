"""The system's programs that some tests run: finding them, installing them, and saying which are missing."""

import os
import shlex
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

from .project import BuildError, run, say

SKIPPED_COMMANDS = "ATTRCLUST_SKIPPED_COMMANDS"
"""The variable that names the commands whose tests are to be skipped. tests/conftest.py reads it."""


@dataclass(frozen=True)
class Program:
    title: str
    part: str
    """The part of the tests that runs it."""
    purpose: str
    commands: tuple[str, ...]
    debian_packages: tuple[str, ...]
    probe: tuple[str, ...] = ()
    """A command that fails if a library of the program is missing."""

    def is_installed(self) -> bool:
        if not all(map(shutil.which, self.commands)):
            return False
        try:
            if self.probe:
                run(*self.probe, quiet=True)
        except BuildError:
            return False
        return True


@dataclass(frozen=True)
class Browser(Program):
    """Any one of its commands will do. The tests learn which from ``variable``, which the user may set too."""

    variable: str = ""

    def is_installed(self) -> bool:
        if named := os.environ.get(self.variable):
            if not shutil.which(named):
                raise BuildError(f"{self.variable} is {named}, which is no program. Correct it, or unset it.")
            return True
        for path in filter(None, map(shutil.which, self.commands)):
            os.environ[self.variable] = path
            return True
        return False


def r_with(*packages: str) -> Program:
    debian_packages = tuple(f"r-cran-{package.lower()}" for package in packages)
    probe = ("Rscript", "-e", "; ".join(f"find.package('{package}')" for package in packages))
    return Program(
        f"R with {', '.join(packages)}", "tooling", "all that is compared with R", ("Rscript",), debian_packages, probe
    )


CHROMIUM = Browser(
    "Chromium",
    "browser",
    "the page",
    ("chromium", "chromium-browser", "google-chrome", "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"),
    ("chromium",),
    variable="ATTRCLUST_CHROMIUM",
)
OPTIONAL = (
    Browser(
        "Firefox",
        "browser",
        "the page in Firefox",
        ("firefox-esr", "firefox", "/Applications/Firefox.app/Contents/MacOS/firefox"),
        ("firefox-esr",),
        variable="ATTRCLUST_FIREFOX",
    ),
    Program(
        "WebKitGTK's driver with Xvfb",
        "browser",
        "the page in WebKit",
        ("WebKitWebDriver", "xvfb-run"),
        ("webkit2gtk-driver", "xvfb", "xauth"),
    ),
    Program(
        "LuaLaTeX with Poppler",
        "tooling",
        "the LaTeX tables",
        ("lualatex", "pdftotext"),
        ("texlive-luatex", "texlive-latex-recommended", "fonts-dejavu-core", "lmodern", "poppler-utils"),
        ("kpsewhich", "luaotfload.sty", "fontspec.sty", "booktabs.sty", "longtable.sty", "lmodern.sty"),
    ),
    r_with("jsonlite", "lavaan", "haven", "data.table"),
    Program("GNU PSPP", "tooling", "the SPSS syntax", ("pspp",), ("pspp",)),
    Program("Git", "tooling", "installing from a git URL", ("git",), ("git",)),
)


def is_unattended() -> bool:
    """As root or in CI, programs are installed unasked, and no test is skipped for want of one."""
    return _is_root() or os.environ.get("CI", "").lower() in ("true", "1")


def provide(programs: list[Program]) -> list[Program]:
    """Installs those that are missing, where that is possible and allowed. Returns those that are missing still."""
    missing = [program for program in programs if not program.is_installed()]
    if not missing or not shutil.which("apt-get") or not _may_install(missing):
        return missing
    apt = [*_as_root(), "env", "DEBIAN_FRONTEND=noninteractive", "apt-get"]
    _attempt(*apt, "update")
    # One at a time, as a system that is not Debian may lack some of the packages.
    for program in missing:
        say(f"Installing {program.title}")
        _attempt(*apt, "install", "--yes", "--no-install-recommends", *program.debian_packages)
    return [program for program in missing if not program.is_installed()]


def provide_with_chromium(programs: list[Program], interpreter: Path) -> list[Program]:
    """Where the system has no Chromium, Playwright's own build goes into the user's cache, which needs no sudo."""
    missing = provide([CHROMIUM, *programs])
    if CHROMIUM in missing:
        missing.remove(CHROMIUM)
        try:
            run(interpreter, "-m", "playwright", "install", "chromium")
        except BuildError as error:
            raise BuildError(f"{error}\nInstall Chromium or Chrome, or name it in {CHROMIUM.variable}.") from None
    return missing


def advice(missing: list[Program]) -> str:
    """Which tests could not run, and how to run them."""
    packages = [package for program in missing for package in program.debian_packages]
    parts = sorted({program.part for program in missing})
    return "\n".join(
        [
            "These tests could not run, because a program is missing:",
            *(f"  {program.part}: {program.purpose}, which needs {program.title}" for program in missing),
            f"Install the programs (on Debian: sudo apt-get install {shlex.join(packages)}),",
            f"and then run: python build.py test {' '.join(parts)}",
        ]
    )


def _is_root() -> bool:
    return hasattr(os, "geteuid") and os.geteuid() == 0


def _as_root() -> list[str]:
    if _is_root():
        return []
    # In CI, nobody is there to give a password.
    return ["sudo", "-n"] if is_unattended() else ["sudo"]


def _may_install(missing: list[Program]) -> bool:
    if is_unattended():
        return True
    if not shutil.which("sudo") or not sys.stdin or not sys.stdin.isatty():
        return False
    titles = "; ".join(program.title for program in missing)
    try:
        answer = input(f"These programs are missing: {titles}.\nInstall them with sudo apt-get? [y/N] ")
    except EOFError:
        return False
    return answer.strip().lower() in ("y", "yes")


def _attempt(*command: str) -> None:
    try:
        run(*command, quiet=True)
    except BuildError as error:
        say(str(error))
