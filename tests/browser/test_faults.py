"""Bad input, failed downloads, and workers that end."""

import json

import pytest
from playwright.sync_api import expect

from attrclust import analyze
from tests.support.app import recommended
from tests.support.results import INPUTS, groups
from tests.support.simulated import latent_table

CLINIC = INPUTS / "clinic.csv"
BAD = {
    "empty-file": b"",
    "unsupported-format": b"\x89PNG\r\n\x1a\n" + bytes(50),
    "too-few-columns": b"a\n1\n5\n3\n",
    "too-few-rows": b"a,b\n1,2\n3,5\n",
}
COUNT_FINALIZERS = """
const first = 'self.finalizers = 0; FinalizationRegistry.prototype.register = () => void self.finalizers++;';
window.Blob = class extends Blob {
    constructor(parts, options) { super(options?.type === 'text/javascript' ? [first, ...parts] : parts, options); }
};"""

CHOOSE_DURING_THE_WARM_UP = """
window.asked = [];
const { postMessage } = Worker.prototype;
Worker.prototype.postMessage = function (message) {
    postMessage.call(this, message);
    const op = message.command?.request?.op;
    if (!op || asked.push(op) > 1) return;
    const files = new DataTransfer();
    files.items.add(new File([CONTENT], 'clinic.csv'));
    const picker = Object.assign(document.querySelector('input[type=file]'), { files: files.files });
    picker.dispatchEvent(new Event('change', { bubbles: true }));
};""".replace("CONTENT", json.dumps(CLINIC.read_text("utf-8")))

HOLD_THE_CHECKS = """
window.previews = [];
const { postMessage } = Worker.prototype;
Worker.prototype.postMessage = function (message) {
    const request = message.command?.request;
    if (request?.op === 'analyze') previews.push(request.preview);
    if (request?.op !== 'check') postMessage.call(this, message);
};"""


def test_bad_input_gets_one_message_and_the_page_goes_on(app):
    app.choose(CLINIC).done()
    app.rank()
    for code, content in BAD.items():
        assert app.choose(content).error() == code
        assert "Traceback" not in app.text()
        assert app.locator("[data-factor]").count() == 0
    expected = groups(recommended(CLINIC, rank=True))
    assert app.choose(CLINIC).groups() == expected
    assert app.settings().is_checked("input[name=rank]")
    assert app.paper().enter("min_variance", "1.5").error() == "bad-option"
    assert "0.5 to 0.99" in app.text("[data-error]")
    expect(app.locator("[data-error]")).to_be_in_viewport()
    assert app.locator("[data-factor]").count() == len(groups(analyze(CLINIC, rank=True)))
    assert app.press_button("Undo: Threshold").groups() == groups(analyze(CLINIC, rank=True))
    expect(app.enter("factors", "2").locator("[name=min_variance]")).to_be_disabled()
    expect(app.enter("factors", "").locator("[name=min_variance]")).to_be_enabled()


@pytest.mark.parametrize(
    ("file", "fail"),
    [
        ("pyodide-*.wasm", lambda route: route.abort()),
        ("numpy-*", lambda route: route.fulfill(status=404)),
        ("worker-*", lambda route: route.fulfill(body="<h1>Please log in</h1>")),
        ("pyodide-*.wasm", lambda route: route.fulfill(body=bytes(len(route.fetch().body())))),
    ],
    ids=["no connection", "not found", "another page", "damaged"],
)
def test_a_runtime_file_that_fails_can_be_retried(visit, file, fail):
    app = visit(before=lambda page: page.route(f"**/{file}", fail)).choose(CLINIC)
    assert app.error() == "load-failed"
    assert app.locator("progress").count() == 0
    app.unroute_all()
    assert app.press_button("Retry").groups() == groups(recommended(CLINIC))


@pytest.mark.parametrize("lack", ["WebAssembly", "WebAssembly.Exception"])
def test_an_old_browser_is_told_the_versions_needed_and_fetches_no_runtime(visit, lack):
    requests = []

    def age(page):
        page.add_init_script(f"delete window.{lack}")
        page.on("request", lambda request: requests.append(request.url))

    app = visit(before=age)
    assert app.error() == "old-browser"
    assert "Chrome or Edge 112, Firefox 121, Safari 16.4" in app.text("[data-error]")
    assert app.choose(CLINIC).error() == "old-browser"
    assert [url for url in requests if url.endswith((".wasm", ".zip"))] == []


def test_no_finalizer_can_call_python_in_the_middle_of_a_read(visit):
    """WebKit would run it there, but only now and then."""
    app = visit(before=lambda page: page.add_init_script(COUNT_FINALIZERS)).choose(CLINIC).checked()
    assert [worker.evaluate("self.finalizers") for worker in app.workers] == [0, 0]


def test_a_file_chosen_before_python_waits_its_turn(visit):
    held = []
    app = visit(before=lambda page: page.route("**/*.wasm", lambda route: held.append(route))).choose(CLINIC)
    expect(app.locator(".work")).to_contain_text("Loading Python")
    assert app.get_attribute("html", "data-state") == "loading"
    held[0].continue_()
    assert app.groups() == groups(recommended(CLINIC))


def test_the_warm_up_stops_for_a_file(visit):
    app = visit(before=lambda page: page.add_init_script(CHOOSE_DURING_THE_WARM_UP)).done()
    asked = app.evaluate("asked")
    assert asked[:2] == ["rehearse", "analyze"]
    assert "rehearse" not in asked[2:]


def test_a_large_table_gets_its_figures_and_warnings_though_the_checks_are_stopped(visit):
    table = latent_table(0, 4_000, 60, 6)
    table["total"] = table["v00"] + table["v06"] + table["v12"]
    app = visit(before=lambda page: page.add_init_script(HOLD_THE_CHECKS)).choose(table.to_csv(index=False)).done()
    app.get_by_role("button", name="Stop", exact=True).click()
    expect(app.locator("#cautions")).to_contain_text("is the sum or the mean of")
    assert app.evaluate("previews") == [True, False]
    app.get_by_role("button", name="Details of F1").click()
    alpha = analyze(table, method="hierarchical", check=False).clusters()[0].reliability.alpha
    expect(app.locator("[data-card='1'] .figures")).to_contain_text(f"Alpha{alpha:.2f} (")
    app.task("More figures").unfold("How each column correlates with each cluster")
    expect(app.locator("[data-task=more]")).to_contain_text("v00")
    assert app.get_attribute("html", "data-checks") == "stopped"


def test_long_work_warns_and_can_be_cancelled(visit):
    table = latent_table(0, 400, 800, 8)
    app = visit().until("ready").choose(CLINIC).paper().choose(table.to_csv(index=False))
    expect(app.locator(".status [role=alert]")).to_contain_text("may take minutes")
    assert app.press_button("Cancel").get_attribute("[data-error]", "data-error") == "cancelled"
    assert app.enter("factors", "8").groups() == groups(analyze(table, factors=8))

    app.task("More figures").unfold("All loadings and variances")
    matrix = app.get_by_role("region", name="Variances of all attributes")
    expect(matrix).to_contain_text("v00")
    assert matrix.locator("tr").count() < 40
    matrix.evaluate("(frame) => frame.scrollTo(0, frame.scrollHeight)")
    expect(matrix).to_contain_text("v799")

    member = app.locator(".viewport [data-attribute]").first
    height = member.bounding_box()["height"]
    app.press_button("Zoom in")
    assert member.bounding_box()["height"] > height


def test_a_crashed_worker_restarts_with_the_file_and_settings(visit):
    app = visit().choose(CLINIC).paper().enter("factors", "2").checked()
    app.wait_for_selector("label:has([value=hierarchical]) small")
    app.workers[0].evaluate("() => { self.onmessage = () => { throw new RangeError('Out of memory'); }; }")
    app.rank()
    assert app.error() == "crashed"
    assert app.press_button("Retry").groups() == groups(analyze(CLINIC, factors=2, rank=True))


def test_a_worker_out_of_memory_says_so_and_restarts(visit, tmp_path):
    file = tmp_path / "tall.csv"
    latent_table(0, 100_000, 40, 4).to_csv(file, index=False)
    app = visit().until("ready")
    app.workers[0].evaluate("() => { WebAssembly.Memory.prototype.grow = () => { throw new RangeError('Full'); }; }")
    assert app.choose(file).error() == "out-of-memory"
    assert app.press_button("Retry").groups() == groups(recommended(file))
