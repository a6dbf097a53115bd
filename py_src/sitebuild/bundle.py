"""Writes the site: hashed files, the pages with their policies, the service worker and the one-file copy."""

import base64
import json
import re
import shutil
import tempfile
from functools import partial
from html import escape
from pathlib import Path

from . import manual
from .licences import licences
from .pages import NOTHING, WAY_BACK, hash_source, page, policy_tag
from .preview import preview
from .project import CACHE, PYODIDE, ROOT, SITE, digest, run

ONE_FILE = "attrclust-offline.html"
_SCHEMA = ROOT / "py_src" / "attrclust" / "exports" / "result.schema.json"
# A worker made from a blob inherits this policy; one loaded from a URL would not. 'self' is for the service worker.
_POLICY = (
    f"{NOTHING}; script-src 'self' 'wasm-unsafe-eval'; worker-src blob: 'self'; connect-src 'self'; "
    "style-src 'self'; img-src blob: data:"
)


def _bundle(packages: set[str], entry: str, **constants: object) -> bytes:
    """Adds the npm packages that went into it to ``packages``."""
    with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
        output = Path(scratch, "output")
        run("node", SITE / "tools" / "bundle.mjs", entry, output, json.dumps(constants), cwd=SITE, quiet=True)
        packages.update(re.findall(r"node_modules/((?:@[^/]+/)?[^/]+)", output.with_suffix(".inputs").read_text()))
        return output.read_bytes()


def write_site(runtime: dict[str, Path], wheel: Path, folder: Path) -> None:
    files: dict[str, bytes] = {}
    packages: set[str] = set()
    bundle = partial(_bundle, packages)

    def add(name: str, suffix: str, content: bytes) -> str:
        """A name holds its content's hash, so no cache can mix two builds."""
        path = f"assets/{name}-{digest(content)[:12]}{suffix}"
        files[path] = content
        return path

    contents = {name: (path.suffix, path.read_bytes()) for name, path in runtime.items()}
    # An empty lock file: the worker unpacks its packages itself.
    lock = json.loads((PYODIDE / "pyodide-lock.json").read_bytes()) | {"packages": {}}
    contents["worker"] = ".js", bundle("src/engine/worker.ts", PYODIDE_LOCK=lock)
    contents["parquet"] = ".js", bundle("src/engine/parquet.ts")
    assets = {
        name: {"path": add("pyodide" if name == "wasm" else name, suffix, content), "size": len(content)}
        for name, (suffix, content) in contents.items()
    }
    lesson_page = {"script": _inline(bundle("src/lesson-page.ts")), "style": _inline(bundle("styles/lesson-page.css"))}
    build = {"assets": assets, "oneFile": ONE_FILE, "wheel": wheel.name}
    script = bundle("src/main.tsx", BUILD=build, LESSON_PAGE=lesson_page)
    style = bundle("styles/index.css")
    stylesheet = add("style", ".css", style)
    sheet = f'<link rel="stylesheet" href="{stylesheet}">'
    app = f'<script defer src="{add("app", ".js", script)}"></script>'
    lesson = f'<script defer src="{add("lesson", ".js", bundle("src/lesson.ts"))}"></script>'
    example, chapters = preview(runtime), manual.chapters()
    files["index.html"] = page("index.html", head=policy_tag(_POLICY) + sheet + app, preview=example)
    files["privacy.html"] = page("privacy.html", head=policy_tag(_POLICY) + sheet)
    files["lesson.html"] = page("lesson.html", head=policy_tag(f"{_POLICY}; frame-src 'self'") + sheet + lesson)
    files |= manual.site_files(chapters, stylesheet)
    notices = licences((path for path in runtime.values() if path.suffix == ".zip"), packages)
    files["licences.txt"] = notices.encode("utf-8-sig")
    cached = {path: hash_source(content).strip("'") for path, content in files.items()}
    files["service-worker.js"] = bundle("src/service-worker.ts", FILES=cached, VERSION=digest(*files.values())[:12])
    held = {name: content for name, (_, content) in contents.items()}
    files[ONE_FILE] = _one_file(script, style, example, _asides(notices) + manual.inline(chapters), held)
    files[_SCHEMA.name] = _SCHEMA.read_bytes()
    files[wheel.name] = wheel.read_bytes()
    shutil.rmtree(folder, ignore_errors=True)
    for path, content in files.items():
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_bytes(content)


def _inline(content: bytes) -> dict[str, str]:
    return {"text": content.decode(), "hash": hash_source(content)}


def _asides(notices: str) -> str:
    """The privacy page and the licences, as parts of the one-file copy."""
    privacy = re.search(r"<article.*</article>", (SITE / "privacy.html").read_text("utf-8"), re.DOTALL)
    assert privacy
    return (
        f'<aside class="aside" id="privacy" aria-label="Privacy"><p>{WAY_BACK}</p>{privacy[0]}</aside>'
        f'<aside class="aside" id="licences" aria-label="Licences"><p>{WAY_BACK}</p>'
        f"<pre>{escape(notices, False)}</pre></aside>"
    )


def _one_file(script: bytes, style: bytes, example: str, asides: str, assets: dict[str, bytes]) -> bytes:
    """The same page with everything inside it, under a policy that allows no fetch at all."""
    policy = (
        f"{NOTHING}; script-src {hash_source(script)} 'wasm-unsafe-eval'; worker-src blob:; "
        f"style-src {hash_source(style)}; img-src blob: data:"
    )
    held = "".join(
        f'<script type="text/plain" id="asset-{name}">{base64.b64encode(content).decode()}</script>'
        for name, content in assets.items()
    )
    return page(
        "index.html",
        head=f"{policy_tag(policy)}<style>{style.decode()}</style>",
        preview=example,
        body=f"{asides}{held}<script>{script.decode()}</script>",
    )
