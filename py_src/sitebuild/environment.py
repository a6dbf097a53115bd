"""Installs the tools: a private Python environment, and the npm packages."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from .project import CACHE, REQUIREMENTS, SITE, BuildError, once, run, say

_OLDEST_NODE = 20


def python(requirements: str, name: str = "venv", *options: str) -> Path:
    """The interpreter of a private environment that holds ``requirements/<requirements>.txt``."""
    folder = CACHE / name
    interpreter = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    if not interpreter.with_name("pip.exe" if os.name == "nt" else "pip").exists():
        try:
            run(sys.executable, "-m", "venv", "--clear", folder, quiet=True)
        except BuildError as error:
            raise BuildError(f"{error}\nOn Debian or Ubuntu, install python3-venv first.") from None
    locked = REQUIREMENTS / f"{requirements}.txt"

    def install() -> None:
        say(f"Installing the {requirements} packages")
        run(interpreter, "-m", "pip", "install", "--require-hashes", *options, "-r", locked, quiet=True)

    once(folder / f"{requirements}.stamp", [locked], install)
    return interpreter


def node_packages() -> None:
    node = shutil.which("node")
    version = subprocess.run([node, "--version"], capture_output=True, text=True, check=False).stdout if node else "v0."
    if int(version[1:].partition(".")[0] or 0) < _OLDEST_NODE:
        raise BuildError(f"Building the site needs Node {_OLDEST_NODE} or newer. Install it and put it on PATH.")

    def install() -> None:
        say("Installing the npm packages")
        run("npm", "ci", "--ignore-scripts", "--include=dev", cwd=SITE, quiet=True)

    once(SITE / "node_modules" / ".stamp", [SITE / "package-lock.json"], install)
