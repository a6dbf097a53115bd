"""The manual, on the site and in the one-file copy."""

import re
import runpy
from html.parser import HTMLParser
from urllib.parse import unquote, urldefrag

import pytest
from playwright.sync_api import expect

from sitebuild.bundle import ONE_FILE
from sitebuild.project import DIST, ROOT
from tests.support.serving import serving

SCRIPT = runpy.run_path(str(ROOT / "scripts" / "make_pictures.py"))
PICTURES_SHOWN = "[...document.images].every((image) => image.complete && image.naturalWidth > 0)"


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.ids, self.addresses = [], []
        self.feed(path.read_text("utf-8"))

    def handle_starttag(self, tag, attributes):
        for name, value in attributes:
            if name == "id":
                self.ids.append(value)
            elif name in ("href", "src") and not value.startswith(("https://", "http://", "data:")):
                self.addresses.append(value)


def test_every_page_of_the_docs_is_there_and_every_link_leads_somewhere():
    assert {path.stem for path in DIST.glob("manual/*.html")} == {"index", *(p.stem for p in ROOT.glob("docs/*.md"))}
    pages = {path: Page(path) for path in [*DIST.glob("manual/*.html"), DIST / ONE_FILE]}
    broken = []
    for path, page in pages.items():
        assert len(set(page.ids)) == len(page.ids), path.name
        for address in page.addresses:
            file, section = urldefrag(address)
            target = (path.parent / file).resolve() if file else path
            if not target.is_file() or (section and unquote(section) not in pages[target].ids):
                broken.append(f"{path.name}: {address}")
    assert broken == []


def test_the_links_to_the_repositorys_files_lead_somewhere():
    broken = []
    for path in [ROOT / "README.md", *ROOT.glob("docs/*.md")]:
        for target in re.findall(r"\]\((?!https?:)([^)#\s]+)", path.read_text("utf-8")):
            if not (path.parent / target).exists():
                broken.append(f"{path.name}: {target}")
    assert broken == []


def test_the_contents_and_the_navigation_are_grouped_as_the_readme_is():
    parts = re.findall(r"(?m)^\| \*\*(.+)\*\* \|", (ROOT / "README.md").read_text("utf-8"))
    contents = (DIST / "manual" / "index.html").read_text("utf-8")
    assert len(parts) > 1
    assert re.findall(r"<h2[^>]*>(.*?)</h2>", contents) == parts
    assert re.findall(r'class="part">(.*?)<', contents) == parts


def test_help_opens_beside_the_work_and_needs_no_server(visit):
    with serving(DIST) as server:
        app = visit(server.url, service_workers="allow")
        app.wait_for_selector("[data-offline=ready]")
    app.context.new_cdp_session(app.view).send("Network.clearBrowserCache")
    with app.expect_popup() as popup:
        app.get_by_role("link", name="Help").click()
    manual, complaints = popup.value, []
    manual.on("console", lambda message: complaints.append(message.text))
    manual.locator(".contents a").first.click()
    expect(manual.locator("nav [aria-current]")).not_to_have_text("Contents")
    manual.wait_for_function(f"() => {PICTURES_SHOWN}")
    assert manual.locator("script").count() == 0
    assert complaints == []


def test_the_one_file_copy_holds_the_manual_and_keeps_the_work(visit):
    app = visit((DIST / ONE_FILE).as_uri() + "?sample=weather", offline=True).done()
    app.get_by_role("link", name="Help").click()
    app.locator(".contents").get_by_role("link", name="Hosting").click()
    expect(app.locator("h1:visible")).to_have_text(["Hosting and offline use"])
    assert app.evaluate(PICTURES_SHOWN)
    app.get_by_role("link", name="Back to attrclust").click()
    expect(app.locator("#graph")).to_be_visible()


@pytest.mark.parametrize("walk", SCRIPT["WALKS"], ids=lambda walk: walk.__name__)
def test_a_walk_through_can_be_followed_and_gives_the_pictures_that_it_shows(visit, tmp_path, walk):
    walk(visit().view, tmp_path)
    shown = {path.name for path in ROOT.glob(f"docs/pictures/{walk.__name__}-*")}
    assert {path.name for path in tmp_path.iterdir()} == shown
