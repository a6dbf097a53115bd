"""One measurement each: of the page, of stock Pyodide, and of native programs. Times are in seconds."""

import gzip
import os
import shutil
import subprocess
import sys
import time
from contextlib import closing, contextmanager
from pathlib import Path

import attrclust
from sitebuild.project import CACHE, DIST, PYODIDE
from sitebuild.testing import check_out
from sitebuild.wheels import pinned_wheels

HERE = Path(__file__).parent
PATIENCE = 3_600_000
PAPER = '{"format": 1}'
"""Settings that name no method, and so ask for the paper's."""


def release_site(commit):
    """The site as that commit builds it."""
    folder = CACHE / "releases" / commit
    if not (folder / "dist").exists():
        check_out(commit, folder)
        output(sys.executable, folder / "build.py", "--wheels", CACHE / "wheels")
    return folder / "dist"


def write_stock(folder):
    """Pyodide as it is published, with its own NumPy and pandas."""
    shutil.copytree(PYODIDE, folder)
    for wheel in (CACHE / "wheels").glob("*.whl"):
        shutil.copy(wheel, folder)
    for name, wheel in pinned_wheels("runtime", Path(sys.executable)).items():
        shutil.copy(wheel, folder / f"{name}.zip")
    shutil.copy(HERE / "stock.html", folder / "index.html")


@contextmanager
def fresh_page(browser, url):
    """With an empty cache."""
    with closing(browser.new_context(viewport={"width": 1280, "height": 900})) as context:
        context.set_default_timeout(PATIENCE)
        page = context.new_page()
        page.add_init_script(path=HERE / "probe.js")
        page.goto(url, wait_until="commit")
        page.wait_for_selector("input[type=file]", state="attached")
        yield page


def drawn(page, moment="drawn"):
    """The probe's readings once the picture is drawn, or the checks are done."""
    probe = page.evaluate("(moment) => probe.wait(moment)", moment)
    if probe["state"] != "done":
        raise RuntimeError(page.inner_text("[data-error]"))
    return {**probe, "seconds": (probe[moment] - probe["changed"]) / 1000}


def cold_start(browser, server):
    """Seconds until the Weather graph is drawn, and the gzipped size of each file fetched until then."""
    with fresh_page(browser, f"{server.url}?sample=weather") as page:
        probe = drawn(page)
        entries = page.evaluate(
            "performance.getEntriesByType('resource').map((e) => [e.name, e.startTime, e.initiatorType])"
        )
    fetched = {url.removeprefix(server.url): kind for url, start, kind in entries if start < probe["drawn"]}
    sizes = {path: len(gzip.compress((DIST / path).read_bytes(), 6)) for path in ("index.html", *fetched)}
    first = sum(size for path, size in sizes.items() if fetched.get(path) != "fetch")
    return {"seconds": probe["seconds"], "bytes": sum(sizes.values()), "first": first, "usable": probe["usable"] / 1000}


def stock_start(browser, server):
    with fresh_page(browser, server.url) as page:
        page.wait_for_load_state()
        return page.evaluate("booted") / 1000


def stock_read(browser, server, file, reader="read_csv"):
    with fresh_page(browser, server.url) as page:
        page.wait_for_load_state()
        page.evaluate("booted")
        page.set_input_files("input", file)
        return page.evaluate("(reader) => read(reader)", reader) / 1000


@contextmanager
def analysed(browser, server, file, settings=None, moment="drawn"):
    """A page that has started, been given the file and drawn its graph; and the probe's readings."""
    with fresh_page(browser, server.url) as page:
        page.wait_for_selector("[data-offline=ready]")
        # A person takes some seconds to find a file.
        page.wait_for_timeout(3000)
        if settings:
            saved = {"name": "settings.json", "mimeType": "application/json", "buffer": settings.encode()}
            page.locator("input[accept='.json']").set_input_files(saved)
            page.wait_for_selector(".opened")
        page.locator("input[type=file]").first.set_input_files(file)
        yield page, drawn(page, moment)


def in_page(browser, server, file, settings=None, moment="drawn"):
    with analysed(browser, server, file, settings, moment) as (page, probe):
        return {**probe, "heap": page.workers[0].evaluate("self.heap ?? 0")}


def level(browser, server, file):
    """The first analysis, and then a broader level of the tree."""
    with analysed(browser, server, file) as (page, first):
        page.wait_for_selector("html[data-checks=done]")
        page.wait_for_selector("label:has([value=paper]) small")
        page.get_by_role("button", name="Broader").click()
        return {"first": first["seconds"], "level": drawn(page)["seconds"]}


def changes(browser, server, file):
    """The first analysis, then a new threshold, a new factor count, and the other rule."""
    with analysed(browser, server, file, PAPER) as (page, first):
        found = {"first": first["seconds"]}
        page.get_by_role("button", name="Settings", exact=True).click()
        for name, value in (("min_variance", "0.6"), ("factors", "12")):
            page.wait_for_selector("html[data-checks=done]")
            page.wait_for_selector("label:has([value=hierarchical]) small")
            page.fill(f"input[name={name}]", value)
            page.press(f"input[name={name}]", "Enter")
            found[name] = drawn(page)["seconds"]
        page.wait_for_selector("html[data-checks=done]")
        page.check("input[value=relative]")
        page.wait_for_timeout(1000)
        return {**found, "calls": page.evaluate("probe.calls")}


def seconds(work, *arguments, **options):
    start = time.perf_counter()
    work(*arguments, **options)
    return time.perf_counter() - start


def native(file, **options):
    return seconds(lambda: attrclust.analyze(file, **options).clusters())


def output(*command):
    return subprocess.run([*map(str, command)], capture_output=True, text=True, check=True).stdout


def in_r(script, *arguments):
    return float(output("Rscript", HERE / script, *arguments))


def peer(job, *arguments):
    return output(os.environ["ATTRCLUST_PEERS"], HERE / "peers.py", job, *arguments)
