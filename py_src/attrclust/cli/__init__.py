"""The ``attrclust`` command."""

import argparse
import io
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ..base.aliases import Progress, quiet
from ..base.limits import out_of_memory
from ..base.notices import InputError, listing, quote
from ..base.settings import OPTIONS, load, unchecked
from ..exports.files import WITH_ROWS, cannot_write, export, write_all
from ..exports.pictures.plot import plot
from ..library import file_name
from ..pipeline.stages import Pipeline
from ..presentation.sentences import NOT_CHECKED, printable
from ..presentation.summary import reading, summary
from ..reading import Source, buffered
from ..run.notices import notices_of_run
from ..run.run import Run
from ..samples import sample
from .arguments import hint, parser


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        _execute(parser().parse_args(argv))
    except (InputError, MemoryError) as fault:
        error = fault if isinstance(fault, InputError) else out_of_memory()
        print(printable(f"error[{error.code}]: {error}{hint(error.fix)}"), file=sys.stderr)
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
        for message in write_all(run, arguments.out, name):
            print(f"notice[other-files]: Caution: {message}", file=sys.stderr)
        guard = f" Of its files, {listing(list(WITH_ROWS))} hold rows of data." if run.data.rows else ""
        print(f"Wrote {arguments.out}.{guard}", file=sys.stderr)
    for notice in notices_of_run(run):
        kind = "Question: " if notice.dismiss else "Caution: " if notice.level == "warning" else ""
        answers = f"{hint(notice.fix)}{' |' if notice.dismiss else ''}{hint(notice.dismiss)}"
        print(printable(f"notice[{notice.code}]: {kind}{notice.message}{answers}"), file=sys.stderr)
    if arguments.json:
        print(export(run, "result.json", name).decode(), flush=True)
    else:
        text = summary(run)
        if run.data.about and text.endswith(NOT_CHECKED):
            text += " Add --check to test them."
        print(f"{text}\n\n{reading(run)}", flush=True)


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
