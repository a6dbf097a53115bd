"""The commands of build.py."""

import argparse
import json
import os
import sys
from contextlib import suppress
from pathlib import Path

from . import environment
from .bundle import write_site
from .project import CACHE, DIST, ROOT, SITE, BuildError, run, say
from .runtime import build_runtime, build_wheel, compiled_wheels
from .server import make_server
from .wheels import pure_wheels

_PORT = 8000
_PARTS = ("lint", "engine", "pyodide", "browser")


def main() -> int:
    parser = argparse.ArgumentParser("python build.py", description="With no command, writes the site to dist/.")
    parser.add_argument("command", nargs="?", default="build", choices=("build", "serve", "test", "bench"))
    parser.add_argument(
        "parts", nargs="*", help=f"test: any of {', '.join(_PARTS)}; bench: quality, or lines to measure"
    )
    parser.add_argument("--port", type=int, help=f"for serve; {_PORT} or any free one by default")
    parser.add_argument("--wheels", metavar="DIR_OR_URL", help="take Pyodide's packages from this mirror alone")
    arguments = parser.parse_intermixed_args()
    if arguments.command != "bench" and not set(arguments.parts) <= set(_PARTS if arguments.command == "test" else ()):
        parser.error(f"{arguments.command} does not know {' '.join(arguments.parts)}")
    try:
        interpreter = environment.python("build" if arguments.command in ("build", "serve") else "test")
        runtime = build(interpreter, arguments.wheels)
        if arguments.command == "serve":
            serve(arguments.port)
        elif arguments.command == "test":
            test(interpreter, runtime, arguments.parts or _PARTS)
        elif arguments.command == "bench":
            bench(interpreter, arguments.parts)
    except BuildError as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    return 0


def build(interpreter: Path, mirror: str | None) -> dict[str, Path]:
    environment.node_packages()
    wheel = build_wheel(interpreter)
    runtime = build_runtime(interpreter, wheel, mirror)
    write_site(runtime, wheel, DIST)
    say("Wrote the site to dist/")
    return runtime


def serve(port: int | None) -> None:
    try:
        server = make_server(DIST, _PORT if port is None else port)
    except OSError as error:
        if port is not None:
            raise BuildError(f"Cannot serve on port {port}: {error.strerror}. Choose another with --port.") from None
        server = make_server(DIST)
    say(f"Open http://127.0.0.1:{server.server_port}/ (Ctrl+C stops)")
    with server, suppress(KeyboardInterrupt):
        server.serve_forever()


def test(interpreter: Path, runtime: dict[str, Path], parts: tuple[str, ...] | list[str]) -> None:
    if "lint" in parts:
        run(interpreter, "-m", "ruff", "check", ".")
        run(interpreter, "-m", "ruff", "format", "--check", ".")
        run(interpreter, "-m", "mypy")
        run("npm", "run", "--silent", "check", cwd=SITE)
    if "engine" in parts:
        run(interpreter, "-m", "pytest", "-q", "tests/engine", "tests/tooling")
    if "pyodide" in parts:
        say("The engine's tests, inside the shipped Pyodide")
        shipped = {name: os.fspath(path) for name, path in runtime.items()}
        wheels = pure_wheels("runtime-test", interpreter) | compiled_wheels(interpreter, None)
        tools = [path for name, path in wheels.items() if name not in shipped]
        runner = CACHE / "pytest-in-pyodide.cjs"
        run("node", SITE / "tools" / "bundle.mjs", "tools/pytest.mjs", runner, "{}", cwd=SITE, quiet=True)
        run("node", runner, ROOT, json.dumps(shipped), *tools)
    if "browser" in parts:
        environment.find_chromium(interpreter)
        environment.find_firefox()
        run(interpreter, "-m", "pytest", "-q", "tests/browser")


def bench(interpreter: Path, parts: list[str]) -> None:
    environment.need_r("psych", "Hmisc")
    # varclushi asks for a factor_analyzer that no longer runs, so the peers' lock is installed as it stands.
    os.environ["ATTRCLUST_PEERS"] = os.fspath(environment.python("peers", "peers", "--no-deps"))
    os.environ["PYTHONPATH"] = os.fspath(ROOT / "py_src")
    if parts[:1] == ["quality"]:
        run(interpreter, "-m", "tests.benchmarks.quality", *parts[1:])
    else:
        environment.find_chromium(interpreter)
        run(interpreter, "-m", "tests.benchmarks.speed", *parts)
