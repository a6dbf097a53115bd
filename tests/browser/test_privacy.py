"""The data stays on the computer."""

import json

from sitebuild.project import DIST
from tests.support.results import INPUTS
from tests.support.serving import serving

MARKER = "zebra7431"
MARKED = (INPUTS / "clinic.csv").read_text("utf-8").replace("urea", f"{MARKER}a").replace("Århus", f"{MARKER}b")
CACHED = """async () => {
    const entries = [];
    for (const name of await caches.keys()) {
        const cache = await caches.open(name);
        for (const { url } of await cache.keys()) entries.push([url, await (await cache.match(url)).text()]);
    }
    return entries.map(([url, text]) => [url, text.includes('MARKER')]);
}""".replace("MARKER", MARKER)
REACH = """async (url) => {
    const ways = [
        () => fetch(url, { mode: 'no-cors' }),
        () => { const request = new XMLHttpRequest(); request.open('GET', url, false); request.send(); },
        () => importScripts(url),
        () => import(url),
        () => new Promise((onopen, onerror) => Object.assign(new WebSocket('ws' + url.slice(4)), { onopen, onerror })),
    ];
    const reached = [];
    for (const way of ways) reached.push(await Promise.resolve().then(way).then(() => true, () => false));
    return reached;
}"""


def test_an_analysis_only_gets_the_sites_own_files(visit, site):
    requests, logged, first = [], [], len(site.seen)

    def record(page):
        page.context.on("request", requests.append)
        page.context.on("console", lambda message: logged.append(message.text))

    app = visit(before=record, service_workers="allow").choose(MARKED, f"{MARKER}.csv").checked()
    assert f"{MARKER}a" in app.text("#graph")
    app.click(".cells canvas", position={"x": 80, "y": 5})
    app.wait_for_selector("#relation svg")
    app.step("encoding").export("tables.xlsx")
    link = app.press_button("Embed").input_value("textarea[readonly]")
    app.wait_for_selector("[data-offline=ready]")

    ours = {site.home, *(site.home + path.relative_to(DIST).as_posix() for path in DIST.rglob("*"))}
    fetched = [request for request in requests if not request.url.startswith(("blob:", "data:"))]
    assert any("openpyxl" in request.url for request in fetched)
    assert {(request.method, request.url in ours, request.post_data) for request in fetched} == {("GET", True, None)}
    assert {seen.split()[0] for seen in site.seen[first:]} == {"GET"}
    stored = app.context.storage_state(indexed_db=True)
    assert MARKER not in json.dumps([site.seen[first:], logged, link, app.url, app.title(), stored])
    assert app.evaluate("[localStorage.length, sessionStorage.length, document.cookie, history.state]") == [
        0,
        0,
        "",
        None,
    ]
    assert app.evaluate("indexedDB.databases()") == []
    assert {(url in ours, marked) for url, marked in app.evaluate(CACHED)} == {(True, False)}


def test_neither_the_page_nor_a_worker_can_reach_another_origin(visit, tmp_path):
    (tmp_path / "index.html").write_text("<title>No policy</title>")
    with serving(tmp_path) as other, serving(tmp_path) as unguarded:
        app = visit("?sample=weather", service_workers="allow").checked()
        assert len(app.workers) == 2
        for place in (app, *app.workers):
            assert place.evaluate(REACH, other.url) == [False] * 5
        assert other.seen == []
        # A page without the policy does get through, so this test can fail.
        assert visit(unguarded.url).evaluate(REACH, other.url)[0]
        assert other.seen


def test_clear_data_ends_the_workers_that_read_it(visit):
    app = visit().choose(MARKED, f"{MARKER}.csv").checked()
    app.tab("Columns").get_by_label(f"Role of {MARKER}a").select_option("out")
    old = app.checked().workers
    app.press_button("Clear data").press_button("Discard it").until("ready")
    assert MARKER not in app.content()
    assert app.evaluate("document.querySelector('input[type=file]').files.length") == 0
    # The column's setting went with the data.
    assert [f"{MARKER}a" in group for group in app.choose(MARKED, f"{MARKER}.csv").groups()].count(True) == 1
    assert len(old) == 2
    assert not set(old) & set(app.workers)


EXPOSED = """(marker) => [...document.querySelectorAll('*')].filter((element) => {
    const texts = [...element.childNodes].filter((node) => node.nodeType === 3).map((node) => node.data);
    const named = [...texts, ...[...element.attributes].map(({ value }) => value)].join().includes(marker);
    const typed = element.matches('textarea, input:not([type=checkbox], [type=radio], [type=file], [type=range])');
    return (named && element.closest('[translate]')?.translate !== false)
        || (typed && (element.spellcheck || element.autocomplete !== 'off' || element.translate));
}).map(({ outerHTML }) => outerHTML.slice(0, 150))"""


def test_names_and_values_are_marked_against_translation_spelling_and_autofill(visit):
    app = visit().choose(MARKED, f"{MARKER}.csv").checked().press_button("Paste cells").settings()
    for task, shown in (
        ("A table for my model", "[name=outcomes]"),
        ("Subgroups", "#filter-column"),
        ("Build my scales", "#build-scales"),
    ):
        app.task(task).wait_for_selector(shown)
        assert app.evaluate(EXPOSED, MARKER) == []
    app.task("More figures")
    for tab in ("Answer", "Columns", "How it was computed", "Export"):
        app.tab(tab).evaluate("document.querySelectorAll('details').forEach((fold) => { fold.open = true; })")
        app.wait_for_selector(".pairs", state="attached")
        assert app.evaluate(EXPOSED, MARKER) == []
    # The page's own words are not marked, so this test can fail.
    assert app.evaluate(EXPOSED, "Choose a file")
    report = app.export("report.html").decode()
    app.goto("about:blank")
    app.set_content(report)
    assert MARKER in app.text()
    assert app.evaluate(EXPOSED, MARKER) == []


def test_the_promise_links_to_its_page(visit):
    app = visit()
    with app.expect_popup() as popup:
        app.get_by_role("link", name="How to check that").click()
    assert popup.value.locator("h3").all_inner_texts()[-1] == "What it does not cover"
