"""Working with no network: the service worker, and the one-file copy."""

import io
import shutil

import pandas as pd
import pytest

from sitebuild import bundle
from sitebuild.project import DIST
from tests.support.app import recommended
from tests.support.results import DATA, INPUTS, groups
from tests.support.serving import serving

CLINIC = INPUTS / "clinic.csv"
READERS = ["excel-97.xls", "sas.sas7bdat", "snappy.parquet", "spss.zsav", "calc.ods"]
EMPTY = "async () => { for (const name of await caches.keys()) await caches.delete(name); }"
KEPT = """async () => (await Promise.all((await caches.keys()).map(async (name) => (await caches.open(name)).keys())))
    .flat().map(({ url }) => url.slice(location.origin.length + 1)).sort()"""


@pytest.fixture(scope="module")
def workbook():
    book = io.BytesIO()
    pd.read_csv(CLINIC, keep_default_na=False).to_excel(book, index=False)
    return book.getvalue()


def test_after_one_visit_everything_works_without_the_server(visit, workbook):
    with serving(DIST) as server:
        app = visit(server.url, service_workers="allow")
        app.wait_for_selector("[data-offline=ready]")
    app.context.new_cdp_session(app.view).send("Network.clearBrowserCache")
    assert len(app.goto(f"{server.url}?sample=weather") and app.checked().groups()) == 3
    assert app.choose(workbook, "book.xlsx").groups() == groups(recommended(CLINIC))
    for name in READERS:
        assert len(app.choose(DATA / "formats" / name).groups()) == 2
    app.goto(f"{server.url}privacy.html")
    assert "never leaves" in app.text()


def test_an_emptied_cache_is_refilled_before_the_page_says_that_it_is_ready(visit):
    with serving(DIST) as server:
        app = visit(server.url, service_workers="allow")
        app.wait_for_selector("[data-offline=ready]")
        whole = app.evaluate(KEPT)
        app.evaluate(EMPTY)
        app.reload()
        app.wait_for_selector("[data-offline=ready]")
        assert app.evaluate(KEPT) == whole
    app.evaluate(EMPTY)
    app.evaluate("dispatchEvent(new Event('focus'))")
    app.wait_for_selector("[data-offline=failed]")


def test_a_new_build_replaces_the_old_one_whole(visit, tmp_path):
    runtime = {path.name.rpartition("-")[0]: path for path in (DIST / "assets").glob("*.zip")}
    runtime["wasm"] = next((DIST / "assets").glob("*.wasm"))
    # Bytes after an archive's end change its hash and nothing else.
    (tmp_path / "engine.zip").write_bytes(runtime["engine"].read_bytes() + b"newer")
    new, live = tmp_path / "new", tmp_path / "live"
    bundle.write_site(runtime | {"engine": tmp_path / "engine.zip"}, next(DIST.glob("*.whl")), new)
    shutil.copytree(DIST, live)
    with serving(live) as server:
        app = visit(server.url, service_workers="allow")
        app.wait_for_selector("[data-offline=ready]")
        old = app.evaluate(KEPT)

        shutil.copyfile(new / "service-worker.js", live / "service-worker.js")
        outcome = """async () => {
            const { installing } = await (await navigator.serviceWorker.ready).update();
            while (!/activated|redundant/.test(installing.state)) await new Promise((go) => setTimeout(go, 50));
            return installing.state;
        }"""
        assert app.evaluate(outcome) == "redundant"
        assert app.evaluate(KEPT) == old

        shutil.rmtree(live)
        shutil.copytree(new, live)
        assert app.evaluate(outcome) == "activated"
        app.wait_for_selector("[data-offline=updated]")
        assets = [path for path in app.evaluate(KEPT) if path.startswith("assets/")]
        assert assets == sorted(f"assets/{path.name}" for path in (new / "assets").iterdir())
        assert not set(assets) <= set(old)
    app.reload()
    assert app.choose(CLINIC).groups() == groups(recommended(CLINIC))


def test_the_one_file_copy_runs_from_disk_and_can_reach_nothing(visit, site, workbook, tmp_path):
    copy, requests = tmp_path / "attrclust.html", []
    copy.write_bytes(visit().saved("a:has-text('one offline file')"))
    app = visit(copy.as_uri(), lambda page: page.on("request", lambda sent: requests.append(sent.url)), offline=True)
    assert app.choose(workbook, "book.xlsx").checked().groups() == groups(recommended(CLINIC))
    for name in READERS:
        assert len(app.choose(DATA / "formats" / name).groups()) == 2
    assert app.checked().export("graph.png").startswith(b"\x89PNG")
    assert [url for url in requests if not url.startswith(("blob:", "data:"))] == [copy.as_uri()]
    app.context.set_offline(False)
    for place in (app, *app.workers):
        assert not place.evaluate("(url) => fetch(url, { mode: 'no-cors' }).then(Boolean, () => false)", site.home)
