"""One measurement each: of the page, and of native programs. Times are in seconds."""

import gzip
import os
import subprocess
import sys
import time
from contextlib import closing, contextmanager
from pathlib import Path

import attrclust
from sitebuild.project import CACHE
from sitebuild.testing import check_out

HERE = Path(__file__).parent
PATIENCE = 3_600_000
PAPER = '{"format": 1}'
"""Settings that name no method, and so ask for the paper's."""

FINDING_A_FILE = 5
"""The seconds that a person takes for it, in which the page warms up."""


def release_site(commit):
    """The site as that commit builds it."""
    folder = CACHE / "releases" / commit
    if not (folder / "dist").exists():
        check_out(commit, folder)
        output(sys.executable, folder / "build.py")
    return folder / "dist"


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


def cold_start(browser, server, folder):
    """Seconds until the Weather graph is drawn, and the gzipped size of each file fetched until then."""
    with fresh_page(browser, f"{server.url}?sample=weather") as page:
        probe = drawn(page)
        entries = page.evaluate(
            "performance.getEntriesByType('resource').map((e) => [e.name, e.startTime, e.initiatorType])"
        )
    fetched = {url.removeprefix(server.url): kind for url, start, kind in entries if start < probe["drawn"]}
    sizes = {path: len(gzip.compress((folder / path).read_bytes(), 6)) for path in ("index.html", *fetched)}
    first = sum(size for path, size in sizes.items() if fetched.get(path) != "fetch")
    return {"seconds": probe["seconds"], "bytes": sum(sizes.values()), "first": first, "usable": probe["usable"] / 1000}


@contextmanager
def analysed(browser, server, file, settings=None, moment="drawn", pause=FINDING_A_FILE):
    """A page that has started, been given the file and drawn its graph; and the probe's readings."""
    with fresh_page(browser, server.url) as page:
        page.wait_for_selector("html[data-state=ready]")
        page.wait_for_timeout(1000 * pause)
        if settings:
            saved = {"name": "settings.json", "mimeType": "application/json", "buffer": settings.encode()}
            page.locator("input[accept='.json']").set_input_files(saved)
            page.wait_for_selector(".opened")
        page.locator("input[type=file]").first.set_input_files(file)
        yield page, drawn(page, moment)


def in_page(browser, server, file, **how):
    with analysed(browser, server, file, **how) as (page, probe):
        heap, columns = page.workers[0].evaluate("self.heap ?? 0"), page.locator("#graph [data-attribute]").count()
        return {**probe, "heap": heap, "columns": columns}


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
        times = {"first": first["seconds"]}
        page.get_by_role("button", name="Settings", exact=True).click()
        for name, value in (("min_variance", "0.6"), ("factors", "12")):
            page.wait_for_selector("html[data-checks=done]")
            page.wait_for_selector("label:has([value=hierarchical]) small")
            page.fill(f"input[name={name}]", value)
            page.press(f"input[name={name}]", "Enter")
            times[name] = drawn(page)["seconds"]
        page.wait_for_selector("html[data-checks=done]")
        page.check("input[value=relative]")
        page.wait_for_timeout(1000)
        return {**times, "calls": page.evaluate("probe.calls")}


def seconds(work, *arguments, **options):
    start = time.perf_counter()
    work(*arguments, **options)
    return time.perf_counter() - start


def processor_seconds(work, *arguments, **options):
    """For native work on both sides of a ratio. Other programs on the machine sway it less than they do the clock."""
    start = time.process_time()
    work(*arguments, **options)
    return time.process_time() - start


def native(file, **options):
    return seconds(lambda: attrclust.analyze(file, **options).clusters())


def output(*command):
    return subprocess.run([*map(str, command)], capture_output=True, text=True, check=True).stdout


def in_r(script, *arguments):
    return float(output("Rscript", HERE / script, *arguments))


def peer(job, *arguments):
    return output(os.environ["ATTRCLUST_PEERS"], HERE / "peers.py", job, *arguments)


def in_peer(job, *arguments):
    return float(peer(job, *arguments))
