"""The commands of build.py."""

import argparse
import os
import sys
from contextlib import suppress
from pathlib import Path

from . import environment, programs
from .bundle import write_site
from .project import DIST, ROOT, BuildError, run, say
from .runtime import build_runtime, build_wheel
from .server import make_server
from .testing import PARTS, freeze, test

_PORT = 8000
# Modules of tests/benchmarks. Any other word is for the one of speed.
_BENCHMARKS = ("certainty", "cores", "intervals", "keyed", "model", "partitions", "quality", "scales", "subgroups")


def main() -> int:
    parser = argparse.ArgumentParser("python build.py", description="With no command, writes the site to dist/.")
    parser.add_argument("command", nargs="?", default="build", choices=("build", "serve", "test", "bench", "freeze"))
    parser.add_argument(
        "parts", nargs="*", help=f"test: any of {', '.join(PARTS)}; bench: what to measure; freeze: a commit"
    )
    parser.add_argument("-k", dest="only", metavar="WORDS", help="for test: only those whose names match")
    parser.add_argument("--port", type=int, help=f"for serve; {_PORT} or any free one by default")
    parser.add_argument("--wheels", metavar="DIR_OR_URL", help="take the page's wheels from this mirror alone")
    arguments = parser.parse_intermixed_args()
    command, parts = arguments.command, arguments.parts
    if command not in ("bench", "freeze") and not set(parts) <= set(PARTS if command == "test" else ()):
        parser.error(f"{command} does not know {' '.join(parts)}")
    if command == "freeze" and len(parts) != 1:
        parser.error("freeze needs one commit")
    try:
        interpreter = environment.python("build" if command in ("build", "serve") else "test")
        runtime = build(interpreter, arguments.wheels)
        if command == "serve":
            serve(arguments.port)
        elif command == "test":
            test(interpreter, runtime, parts, arguments.only)
        elif command == "bench":
            bench(interpreter, parts)
        elif command == "freeze":
            freeze(interpreter, parts[0])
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


def bench(interpreter: Path, parts: list[str]) -> None:
    name, arguments = (parts[0], parts[1:]) if parts and parts[0] in _BENCHMARKS else ("speed", parts)
    if name == "speed":
        missing = programs.provide_with_chromium([programs.r_with("psych", "GPArotation")], interpreter)
    elif name in ("keyed", "quality"):
        missing = programs.provide([programs.r_with("psych", "Hmisc", "GPArotation", "qgraph", "igraph")])
    else:
        missing = []
    if missing:
        raise BuildError(f"This benchmark needs {missing[0].title}. Install them.")
    if name == "quality" or {"peers", "all"} & set(arguments):
        # varclushi asks for a factor_analyzer that no longer runs, so the peers' lock is installed as it stands.
        os.environ["ATTRCLUST_PEERS"] = os.fspath(environment.python("peers", "peers", "--no-deps"))
    os.environ["PYTHONPATH"] = os.fspath(ROOT / "py_src")
    run(interpreter, "-m", f"tests.benchmarks.{name}", *arguments)
