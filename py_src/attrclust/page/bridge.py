"""The page's front door: JSON requests in, JSON replies out, with bytes beside them where needed.

Every request carries its source and settings, so a restarted worker can answer it too. site/src/engine/protocol.ts
has the page's side.
"""

import json
import pickle
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import asdict

from ..base.aliases import Json, Progress
from ..base.notices import InputError
from ..base.packages import ON_DEMAND, MissingPackageError
from ..base.settings import COLUMN_OPTIONS, OPTIONS, load
from ..checks.runner import Checks, checks_in_steps
from ..exports.document import conclusions, document
from ..pipeline.stages import Pipeline, job_of
from ..presentation.model_table import model_view
from ..run.run import Run
from ..samples import sample
from .compare import compare
from .drawings import DRAWINGS
from .editor import editor_view
from .filters import filter_of
from .picture import picture
from .rehearsal import rehearse
from .wording import in_page_words

Reply = tuple[Json, bytes]
_SLOW_ATTRIBUTES = 700
_SLOW_PRODUCTS = 5e10


def options() -> str:
    """Every option's declaration, for the page's forms."""
    declared = {"table": OPTIONS, "column": COLUMN_OPTIONS}
    return json.dumps({kind: {name: asdict(item) for name, item in items.items()} for kind, items in declared.items()})


class Session:
    def __init__(self, progress: Progress, warn: Callable[[str], None]) -> None:
        self._progress = progress
        self._warn = warn
        self._pipeline = Pipeline(b"")
        self._steps: Iterator[Checks] = iter(())
        self._asked: tuple[Json, Json] | None = None
        """The source and the settings of the pipeline's latest run."""

    def handle(self, request: str, payload: bytes = b"") -> tuple[str, bytes]:
        """Never raises. A reply with ``needs`` asks for that package to be installed, and for the request again."""
        asked, content = json.loads(request), b""
        try:
            reply, content = self._answer(asked, payload)
            return json.dumps(reply, allow_nan=False), content
        except MissingPackageError as error:
            return _needs(error.module)
        except InputError as error:
            reply = _failure(error.code, error.message, error.fix.to_dict() if error.fix else None)
            reply["editor"] = editor_view(self._pipeline) if asked["op"] == "analyze" else None
        except MemoryError:
            self._pipeline, self._asked = Pipeline(b""), None
            reply = _failure(
                "out-of-memory", "The browser ran out of memory. Use fewer rows or columns, or close other tabs."
            )
        except Exception as error:
            if isinstance(error, ModuleNotFoundError) and error.name in ON_DEMAND:
                return _needs(error.name)
            # The exception's own text could quote the data.
            fault = type(error).__name__
            reply = _failure(
                "internal", f"attrclust met a fault of its own ({fault}). Try other settings, and report it."
            )
        return json.dumps(reply), content

    def _answer(self, asked: Json, payload: bytes) -> Reply:
        # Pickles pass only between this page's own two workers; none comes from a file or a host.
        if asked["op"] == "check":
            # A job starts the checks, and a request without one takes their next step.
            if payload:
                self._steps = checks_in_steps(pickle.loads(payload), self._progress)
            checks = next(self._steps)
            return {"more": not checks.summary}, pickle.dumps(checks)
        if asked["op"] == "rehearse":
            return {"more": rehearse(asked["checks"])}, b""
        if asked["op"] in ("editor", "rows"):
            return self._of_the_table(asked), b""
        run = self._run(asked)
        if payload:
            run = self._pipeline.with_checks(run, pickle.loads(payload))
        match asked["op"]:
            case "analyze":
                # A hurried reply has only what the first picture needs.
                (drawn, content), hurried = picture(run), asked.get("hurried", False)
                result = document(run, not (hurried and "outline" in drawn), asked.get("shortlist", not hurried))
                editor = editor_view(self._pipeline, not hurried)
                return {"result": result, "editor": editor, "picture": drawn, "preview": run.preview}, content
            case op if op in DRAWINGS:
                return DRAWINGS[op](run, asked)
            case "classes":
                return filter_of(run, asked["column"]), b""
            case "model":
                return model_view(run), b""
            case "scales":
                from ..presentation.scale_building import scales_view

                return scales_view(run, asked["pinned"]), b""
            case "try":
                return {}, b""  # the settings gave a run, and so have no fault
            case "shortlist":
                return {"shortlist": run.shortlist.to_dict()}, b""
            case "readings" | "names":
                # Nothing needs them before the checks are done, and the page's start should not pay for them.
                from .readings import names_reply, readings_reply

                return readings_reply(run) if asked["op"] == "readings" else names_reply(run), b""
            case "job":
                return {}, pickle.dumps(job_of(run))
            case "trials":
                self._pipeline.try_explanations(run)  # they are kept for "conclude"
                return {}, b""
            case "conclude":
                return conclusions(run), b""
            case "compare":
                return compare(run, self._pipeline.fork().run(load(asked["other"], compare_by=None))), b""
            case _:
                from ..exports.files import export

                return {}, export(run, asked["name"], asked["source"]["name"], self._progress)

    def _of_the_table(self, asked: Json) -> Json:
        """The table is most worth a look when its analysis has failed."""
        from .sheet import sheet_view

        if self._asked != (asked["source"], asked["settings"]):
            with suppress(InputError):
                self._run({**asked, "hurried": True})
        return sheet_view(self._pipeline, asked) if asked["op"] == "rows" else {"editor": editor_view(self._pipeline)}

    def _run(self, asked: Json) -> Run:
        source, self._asked = asked["source"], None
        path = str(sample(source["sample"])[0]) if "sample" in source else source["path"]
        if self._pipeline.source != path:
            self._pipeline = Pipeline(path, self._progress)
            self._pipeline.on_encoded = self._warn_if_slow
        run = self._pipeline.run(load(asked["settings"]), asked.get("hurried", False), asked.get("preview", False))
        self._asked = source, asked["settings"]
        return run

    def _warn_if_slow(self, rows: int, attributes: int) -> None:
        if attributes > _SLOW_ATTRIBUTES or rows * attributes**2 > _SLOW_PRODUCTS:
            self._warn(
                f"With {attributes:,} attributes and {rows:,} rows this may take minutes. "
                "You can cancel, and then exclude columns or set a small factor count."
            )


def _needs(module: str) -> tuple[str, bytes]:
    return json.dumps({"needs": module}), b""


def _failure(code: str, message: str, fix: Json | None = None) -> Json:
    return {"error": {"code": code, "message": in_page_words(code, message), "for_programs": message, "fix": fix}}
