"""The ``attrclust`` command."""

import argparse
import io
import json
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NoReturn

from .base.aliases import Progress, quiet
from .base.limits import out_of_memory
from .base.notices import Fix, InputError, listing, quote
from .base.settings import OPTIONS, load, unchecked
from .base.version import __version__
from .exports.files import WITH_ROWS, cannot_write, export, write_all
from .exports.pictures.plot import plot
from .exports.repeat import flag
from .library import file_name
from .pipeline.run import Run
from .pipeline.stages import Pipeline
from .reading import Source, buffered
from .results.sentences import printable
from .results.summary import reading, summary
from .samples import SAMPLES, sample


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError("bad-option", f"{message}. See attrclust --help.")


def _parser() -> _Parser:
    parser = _Parser("attrclust", description="Find which columns of a table belong together.", allow_abbrev=False)
    parser.add_argument(
        "file",
        nargs="?",
        metavar="FILE",
        help="a table in any format that is read, or a folder of Parquet files; - for standard input",
    )
    parser.add_argument("--sample", choices=list(SAMPLES), help="one of the paper's datasets, with its settings")
    parser.add_argument("--settings", metavar="S.json", help="a settings file; flags win over it")
    parser.add_argument("--json", action="store_true", help="print the whole result as JSON")
    parser.add_argument("--out", metavar="DIR", help="write the report, tables, graph files and scores there")
    parser.add_argument("--plot", metavar="FILE", help="draw the result as .png, .svg or .pdf (needs matplotlib)")
    parser.add_argument("--version", action="version", version=f"attrclust {__version__}")
    group = parser.add_argument_group("settings")
    for name, declared in OPTIONS.items():
        kinds: dict[str, dict[str, Any]] = {
            "flag": {"action": argparse.BooleanOptionalAction},
            "choice": {"metavar": "|".join(declared.choices)},
            "integer": {"type": int, "metavar": "N"},
            "number": {"type": float, "metavar": "X"},
            "text": {"metavar": "TEXT"},
            "key": {"metavar": "TEXT"},
            "texts": {"type": lambda text: text.split(","), "metavar": "A,B"},
            "lists": {"type": json.loads, "metavar": "JSON"},
            "pairs": {"type": json.loads, "metavar": "JSON"},
        }
        shown = (
            "" if declared.default is None or declared.kind in ("flag", "texts") else f" Default: {declared.default}."
        )
        flag = "--" + name.replace("_", "-")
        group.add_argument(flag, default=argparse.SUPPRESS, help=declared.help + shown, **kinds[declared.kind])
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        _execute(_parser().parse_args(argv))
    except (InputError, MemoryError) as fault:
        error = fault if isinstance(fault, InputError) else out_of_memory()
        print(printable(f"error[{error.code}]: {error}{_hint(error.fix)}"), file=sys.stderr)
        return 2
    except BrokenPipeError:
        # Python flushes once more on exit, and would complain again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except KeyboardInterrupt:
        return 130
    return 0


def _execute(arguments: argparse.Namespace) -> None:
    source, saved = _source(arguments)
    options = {name: value for name, value in vars(arguments).items() if name in OPTIONS}
    settings = load({**saved, **unchecked(arguments.settings)}, **options)
    with _progress_bar(settings.wants_checks) as progress:
        run = Pipeline(source, progress).complete(settings)
    name = file_name(source)
    if arguments.plot:
        _save_plot(run, arguments.plot)
    if arguments.out:
        write_all(run, arguments.out, name)
        guard = f" Of its files, {listing(WITH_ROWS)} hold rows of data." * bool(run.rows)
        print(f"Wrote {arguments.out}.{guard}", file=sys.stderr)
    for notice in run.notices:
        print(printable(f"notice[{notice.code}]: {notice.message}{_hint(notice.fix)}"), file=sys.stderr)
    if arguments.json:
        print(export(run, "result.json", name).decode(), flush=True)
    else:
        advice = " Add --check to test them." if run.clusters() and run.about and not run.checks else ""
        print(f"{summary(run)}{advice}\n\n{reading(run)}", flush=True)


def _source(arguments: argparse.Namespace) -> tuple[Source, dict[str, Any]]:
    if arguments.sample and arguments.file:
        raise InputError("bad-option", "Both a file and a sample were given. Give one.")
    if arguments.sample:
        return sample(arguments.sample)
    if arguments.file not in (None, "-"):
        return arguments.file, {}
    idle = sys.stdin is None or (arguments.file is None and sys.stdin.isatty())
    piped = b"" if idle else buffered(sys.stdin.buffer).getvalue()
    if arguments.file is None and not piped:
        raise InputError("no-input", "No table was given. Name a file, pipe one in, or try --sample weather.")
    return piped, {}


def _hint(fix: Fix | None) -> str:
    """How to apply a fix from the shell."""
    if fix is None:
        return ""
    if any(value is None or isinstance(value, dict | list) for value in fix.settings.values()):
        return f" {fix.label}: add {json.dumps(fix.settings, ensure_ascii=False)} to the settings."
    flags = (flag(key, value, " ") for key, value in fix.settings.items())
    return f" {fix.label}: {' '.join(flags)}"


def _save_plot(run: Run, path: str) -> None:
    figure = plot(run)
    if Path(path).suffix.lower()[1:] not in ("png", "svg", "pdf", "eps", "jpg", "jpeg", "tif", "tiff"):
        raise InputError("bad-option", f"--plot cannot write {quote(path)}. End the name in .png, .svg or .pdf.")
    try:
        figure.savefig(path, dpi=200 if figure.get_figheight() < 100 else 50)
    except OSError as error:
        raise cannot_write(path, error) from None


@contextmanager
def _progress_bar(wanted: bool) -> Iterator[Progress]:
    """Drawn on a terminal only, so that a log of stderr holds just the notices."""
    if not (wanted and sys.stderr.isatty()):
        yield quiet
        return
    from tqdm import tqdm

    with tqdm(total=100, miniters=0, leave=False, bar_format="{desc} {percentage:3.0f}% |{bar}|") as bar:

        def report(task: str, done: float) -> None:
            bar.set_description_str(task, refresh=task != bar.desc)
            bar.update(100 * done - bar.n)

        yield report
