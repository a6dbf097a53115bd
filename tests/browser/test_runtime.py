"""Every file of tests/data and every sample gives in the shipped runtime what it gives natively.

The page's own client and workers run the built site's files, so a module that the build left out is missed here too.
"""

import io
import json
import math
import re
import zipfile
from base64 import b64decode, b64encode
from contextlib import closing
from decimal import Decimal
from itertools import islice, zip_longest

import pytest

from attrclust.base.aliases import quiet
from attrclust.base.settings import load
from attrclust.exports.files import exports
from attrclust.page.bridge import Session
from attrclust.pipeline.stages import Pipeline
from attrclust.samples import SAMPLES, sample
from sitebuild.project import DIST, SITE, run
from tests.support.browsing import launch
from tests.support.results import DATA

METHODS = ["hierarchical", "paper"]
FILES = sorted(path.relative_to(DATA).as_posix() for path in DATA.rglob("*") if path.is_file())
# The other files are cases of reading, which both methods share.
RUNS = [
    (name, method) for name in FILES for method in METHODS if method == "hierarchical" or name.startswith("inputs/")
]
NUMBER = re.compile(r"(-?\d+(?:\.\d+)?(?:e[-+]?\d{1,3}(?!\w))?)")
# The two builds of NumPy sum in different orders, and iterations stop within about this of their limit.
TOLERANCE = 1e-6


@pytest.fixture(scope="session")
def page(browser, site, tmp_path_factory):
    """One start of Python serves all the files, in a browser that optimises it as a visitor's does."""
    assets = {
        path.name.rpartition("-")[0]: {"path": f"assets/{path.name}", "size": path.stat().st_size}
        for path in (DIST / "assets").iterdir()
    }
    constants = json.dumps({"BUILD": {"assets": assets | {"wasm": assets["pyodide"]}}})
    script = tmp_path_factory.mktemp("door") / "door.js"
    run("node", "tools/bundle.mjs", "../tests/browser/door.js", script, constants, cwd=SITE, quiet=True)
    with closing(launch(browser.browser_type)) as optimising_browser:
        page = optimising_browser.new_page()
        page.goto(f"{site.home}privacy.html")
        page.evaluate(script.read_text("utf-8"))
        yield page


def shipped_door(page, source):
    def ask(request, payload):
        reply, content = page.evaluate("(asked) => door.ask(asked)", [json.dumps(request), b64encode(payload).decode()])
        return json.loads(reply), b64decode(content)

    page.evaluate("(source) => door.choose(source)", source)
    return ask


def native_door(source):
    session = Session(quiet, lambda warning: None)

    def ask(request, payload):
        reply, content = session.handle(json.dumps(request | {"source": source}), payload)
        return json.loads(reply), content

    return ask


def unpacked(name, content):
    """An export's text by file name. A workbook's docProps hold the time of writing."""
    if not content.startswith(b"PK"):
        return {name: content.decode()}
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        members = [member for member in archive.namelist() if not member.startswith("docProps/")]
        return {f"{name}/{member}": archive.read(member).decode() for member in members}


def visit_all(door, path, settings):
    """What a visitor gets who analyses the file, waits for the checks and saves every export."""

    def ask(op, payload=b"", **details):
        reply, content = door({"op": op, "settings": settings, **details}, payload)
        assert reply.get("error", {}).get("code") != "internal", (op, details, reply["error"])
        return reply, content

    analysis, _ = ask("analyze")
    if "error" in analysis:
        return {"refusal": analysis["error"]}
    answers = {"analysis": analysis}
    answers["job"], job = ask("job", hurried=True)
    checks = b""
    if job:
        answers["chance"], _ = ask("check", job)
        answers["check"], checks = ask("check")
        answers["conclusions"], _ = ask("conclude", checks)
    for name in [*exports(Pipeline(str(path)).run(load(settings)), path.name), "tables.zip"]:
        answers[f"reply to {name}"], content = ask("export", checks, name=name)
        answers |= unpacked(name, content)
    return answers


def is_same_number(ours, theirs):
    """As they are written. One that lay on a rounding boundary may differ by one in its last decimal."""
    exponent = min(Decimal(number).as_tuple().exponent for number in (ours, theirs))
    last_decimal = 10.0**exponent if exponent < 0 else 0
    return math.isclose(float(ours), float(theirs), rel_tol=TOLERANCE, abs_tol=last_decimal + TOLERANCE)


def text_differences(ours, theirs, place):
    """Only the first, with what stands before it."""
    their_parts = NUMBER.split(theirs)
    for index, (our_part, their_part) in enumerate(zip_longest(NUMBER.split(ours), their_parts, fillvalue="")):
        are_numbers = index % 2 == 1 and our_part and their_part
        if our_part == their_part or (are_numbers and is_same_number(our_part, their_part)):
            continue
        before = "".join(their_parts[:index])[-80:]
        yield f"{place}: after {before!r}, {our_part[:200]!r} for {their_part[:200]!r}"
        return


def differences(ours, theirs, place=""):
    if ours == theirs:
        return
    kinds = {type(ours), type(theirs)}
    if kinds == {dict}:
        for key in ours | theirs:
            yield from differences(ours.get(key, "(absent)"), theirs.get(key, "(absent)"), f"{place}/{key}")
    elif kinds == {list} and len(ours) == len(theirs):
        for index, pair in enumerate(zip(ours, theirs, strict=True)):
            yield from differences(*pair, f"{place}/{index}")
    elif kinds == {str}:
        yield from text_differences(ours, theirs, place)
    elif not kinds <= {int, float} or not math.isclose(ours, theirs, rel_tol=TOLERANCE, abs_tol=TOLERANCE):
        yield f"{place}: {ours!r:.200} for {theirs!r:.200}"


def assert_same(shipped, native):
    if first_few := list(islice(differences(shipped, native), 8)):
        pytest.fail("\n".join(["The shipped runtime differs from the native one:", *first_few]), pytrace=False)


@pytest.mark.parametrize(("name", "method"), RUNS)
def test_a_file_gives_the_native_result(page, name, method):
    path, settings = DATA / name, {"format": 1, "method": method}
    shipped = shipped_door(page, {"name": path.name, "content": b64encode(path.read_bytes()).decode()})
    native = native_door({"name": path.name, "path": str(path)})
    assert_same(visit_all(shipped, path, settings), visit_all(native, path, settings))


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("name", SAMPLES)
def test_a_sample_gives_the_native_result(page, name, method):
    path, settings = sample(name)
    source, settings = {"name": name, "sample": name}, settings | {"method": method}
    answers = visit_all(shipped_door(page, source), path, settings)
    assert answers["conclusions"]["checks"]
    assert_same(answers, visit_all(native_door(source), path, settings))
