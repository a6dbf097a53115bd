"""A teacher's own table on a course site of another origin, with no script of the teacher's."""

import io
import json

import pandas as pd
from playwright.sync_api import expect

from attrclust.samples import sample
from sitebuild.project import SITE, run
from tests.support.access import assert_accessible
from tests.support.app import App
from tests.support.serving import serving

LESSON = "lesson.rows-of-data.html"
ODD_NAME = "Waist </script><!-- & “größe”"


def save_lesson(app, folder):
    """Returns the line that frames it."""
    assert "holds all of “class.xlsx”" in app.tab("Export").press_button("Embed").text("#export")
    assert_accessible(app)
    with app.expect_download() as download:
        app.press_button("Save the lesson page")
    download.value.save_as(folder / download.value.suggested_filename)
    return app.input_value("textarea[readonly]")


def write_course_page(folder, line):
    (folder / "week.md").write_text(f"# Week 3\n\nWhich columns go together?\n\n{line}\n")
    run("node", SITE / "tools" / "markdown.mjs", folder, folder / "pages.json")
    (folder / "index.html").write_text(json.loads((folder / "pages.json").read_bytes())["week"])


def test_a_markdown_page_shows_the_lesson_by_one_line_also_in_a_sandbox(visit, tmp_path):
    workbook = io.BytesIO()
    pd.read_csv(sample("clinic")[0]).rename(columns={"Waist": ODD_NAME}).to_excel(workbook, index=False)
    app = visit().choose(workbook.getvalue(), "class.xlsx").done().tab("Columns")
    app.get_by_label("Role of GGT").select_option("out")
    clusters, line = app.groups(), save_lesson(app, tmp_path)
    app.context.close()
    assert any(ODD_NAME in cluster for cluster in clusters)
    assert (tmp_path / LESSON).stat().st_size < 2 * len(workbook.getvalue())

    with serving(tmp_path) as course:
        for frame in ("<iframe", '<iframe sandbox="allow-scripts"'):
            write_course_page(tmp_path, line.replace("<iframe", frame))
            host = visit(course.url)
            expect(host.frame_locator("iframe").frame_locator("iframe").locator(".used")).to_contain_text("GGT")
            assert App(host.frames[-1]).groups() == clusters
            host.context.close()


def test_a_table_too_large_for_a_lesson_is_refused(app):
    table = pd.read_csv(sample("clinic")[0]).assign(Remarks=[f"{row} {'long text ' * 2_600}" for row in range(400)])
    app.choose(table.to_csv(index=False)).done().tab("Export").press_button("Embed")
    assert "at most 10 MB" in app.text("#export")
    assert app.locator(f"[data-file='{LESSON}']").count() == 0
