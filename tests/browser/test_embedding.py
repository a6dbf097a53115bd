"""The page in a frame of another origin."""

import json
from urllib.parse import parse_qsl

import pytest
from playwright.sync_api import expect

from attrclust import analyze
from tests.support.app import App
from tests.support.results import INPUTS, RELEASES, assert_holds, document, frozen, groups, of_sample
from tests.support.serving import serving
from tests.support.simulated import latent_table

CLINIC = (INPUTS / "clinic.csv").read_text("utf-8")
HOST = """<!doctype html><title>Host</title>
<script>const heard = []; addEventListener("message", ({{ data }}) => heard.push(data));</script>
<iframe src="{}?embed=1" width="700" height="900" {}></iframe><iframe src="other.html"></iframe>"""
NEXT = """async (type) => {
    while (!heard.some((message) => message.type === type)) await new Promise((wake) => setTimeout(wake, 50));
    return heard.splice(heard.findIndex((message) => message.type === type), 1)[0];
}"""


@pytest.fixture
def embed(visit, site, tmp_path):
    with serving(tmp_path) as server:

        def embed(attributes=""):
            (tmp_path / "index.html").write_text(HOST.format(site.home, attributes))
            (tmp_path / "other.html").write_text("<title>Another frame</title>")
            host = visit(server.url)
            frame = App(host.query_selector("iframe").content_frame()).until("ready")
            hear(host, "ready")
            return host, frame

        yield embed


def hear(host, kind):
    return host.evaluate(NEXT, f"attrclust:{kind}")


def send(host, **message):
    host.evaluate("(message) => frames[0].postMessage(message, '*')", {"type": "attrclust:analyze", **message})


@pytest.mark.parametrize("attributes", ["", 'sandbox="allow-scripts allow-same-origin"', 'sandbox="allow-scripts"'])
def test_a_host_sends_a_table_and_gets_the_result_and_the_height(embed, attributes):
    host, frame = embed(attributes)
    send(host, id=7, csv=CLINIC, settings={"rank": True, "check": True})
    answer, native = hear(host, "result"), analyze(CLINIC.encode(), rank=True, check=True)
    assert answer["id"] == 7
    assert answer["result"]["eigenvalues"] == pytest.approx(document(native)["eigenvalues"])
    assert [c["chance"] for c in answer["result"]["clusters"]["absolute"]] == [c.chance for c in native.clusters()]
    assert frame.groups() == groups(native)
    host.evaluate("heard.length = 0")
    send(host, type="attrclust:hello")
    assert hear(host, "height")["height"] == pytest.approx(frame.evaluate("document.body.offsetHeight"), abs=1)
    send(host, id=8, csv="")
    assert hear(host, "error")["error"]["code"] == "empty-file"
    send(host, csv=5)
    assert hear(host, "error")["error"]["code"] == "bad-message"


def test_a_visitors_file_never_reaches_the_host(embed):
    host, frame = embed()
    send(host, csv=CLINIC)
    hear(host, "result")
    frame.checked().choose(latent_table(0, 99, 9, 3).to_csv(index=False))
    host.evaluate("heard.length = 0")
    assert len(frame.checked().groups()) == 3
    frame.rank()
    frame.checked()
    send(host, type="attrclust:hello")
    send(host, settings={})
    hear(host, "error")
    assert host.evaluate("heard") == [{"type": "attrclust:ready"}]
    # Nor do the visitor's settings, when the host sends a table again.
    send(host, csv=CLINIC)
    assert hear(host, "result")["result"]["settings"]["rank"] is False


@pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
def test_a_releases_links_and_messages_still_work(embed, visit, release):
    page, (host, _) = frozen(release / "page.json"), embed()
    for message, expected in page["messages"]:
        send(host, csv=CLINIC, **message)
        answer = hear(host, "result")
        assert answer["id"] == message["id"]
        assert_holds(answer["result"], expected)
    for link in page["links"]:
        asked, app = dict(parse_qsl(link[1:])), visit(link)
        assert app.groups() == groups(of_sample(asked["sample"], **json.loads(asked.get("settings", "{}"))))
        if "step" in asked:
            expect(app.locator(f"[data-step={asked['step']}] table").first).to_be_visible()
            assert ("A1" in app.text(f"[data-step={asked['step']}]")) == ("names" in asked)
        app.context.close()


def test_a_host_that_names_the_method_gets_the_whole_result_and_no_rows(embed):
    host, frame = embed()
    send(host, csv=CLINIC, settings={"method": "hierarchical"})
    assert_holds(hear(host, "result")["result"], document(analyze(CLINIC.encode(), method="hierarchical")))
    frame.checked().click(".cells canvas", position={"x": 60, "y": 5})
    frame.wait_for_selector("#relation svg")
    assert {message["type"] for message in host.evaluate("heard")} <= {"attrclust:height"}


def test_only_the_parent_is_heard(embed):
    host, frame = embed()
    stranger = {"type": "attrclust:analyze", "id": "stranger", "csv": CLINIC}
    host.frame(url="**/other.html").evaluate("(message) => parent.frames[0].postMessage(message, '*')", stranger)
    send(host, csv=None)
    hear(host, "error")
    assert frame.get_attribute("html", "data-state") == "ready"


def test_the_example_lesson(visit):
    app = visit("lesson.html")
    expect(app.locator("#verdict")).to_contain_text("2 cluster(s)")
    expect(app.frame_locator("iframe >> nth=0").locator(".plane")).to_be_visible()
    expect(app.locator("#table-frame")).not_to_have_attribute("height", "600")
