"""A teacher's own table on a course site of another origin, with no script of the teacher's."""

import io
import json

import pandas as pd
import pytest
from playwright.sync_api import expect

from attrclust.samples import sample
from sitebuild.project import SITE, run
from tests.support.access import assert_accessible
from tests.support.app import App
from tests.support.serving import serving

LESSON = "lesson.rows-of-data.html"
ODD_NAME = "Waist </script><!-- & “größe”"


@pytest.fixture(scope="module")
def lesson(browser, site):
    """The saved page, the line that frames it, and the clusters that the teacher saw."""
    workbook = io.BytesIO()
    pd.read_csv(sample("clinic")[0]).rename(columns={"Waist": ODD_NAME}).to_excel(workbook, index=False)
    context = browser.new_context()
    context.set_default_timeout(120_000)
    app = App(context.new_page())
    app.goto(site.home)
    app.choose(workbook.getvalue(), "class.xlsx").done().tab("Columns")
    app.get_by_label("Type of GGT").select_option("excluded")
    clusters = app.groups()
    assert "holds all of “class.xlsx”" in app.tab("Export").press_button("Embed").text("#export")
    assert_accessible(app)
    with app.expect_download() as download:
        app.press_button("Save the lesson page")
    assert download.value.suggested_filename == LESSON
    saved = download.value.path().read_bytes(), app.input_value("textarea[readonly]"), clusters
    context.close()
    return saved


@pytest.mark.parametrize("sandbox", ["", 'sandbox="allow-scripts"'])
def test_a_markdown_page_shows_the_lesson_by_one_line(visit, lesson, tmp_path, sandbox):
    page, line, clusters = lesson
    (tmp_path / LESSON).write_bytes(page)
    markdown = f"# Week 3\n\nWhich columns go together?\n\n{line.replace('<iframe', f'<iframe {sandbox}')}\n"
    (tmp_path / "week.md").write_text(markdown)
    run("node", SITE / "tools" / "markdown.mjs", tmp_path, tmp_path / "pages.json")
    (tmp_path / "index.html").write_text(json.loads((tmp_path / "pages.json").read_bytes())["week"])
    with serving(tmp_path) as course:
        host = visit(course.url)
        expect(host.frame_locator("iframe").frame_locator("iframe").locator(".used")).to_contain_text("GGT")
        assert App(host.frames[-1]).groups() == clusters
    assert any(ODD_NAME in cluster for cluster in clusters)
    assert len(page) < 100_000


def test_a_table_too_large_for_a_lesson_is_refused(visit):
    header, _, rows = sample("questionnaire")[0].read_text("utf-8").partition("\n")
    app = visit().choose(f"{header}\n{rows * 85}").done().tab("Export").press_button("Embed")
    assert "at most 10 MB" in app.text("#export")
    assert app.locator(f"[data-file='{LESSON}']").count() == 0
