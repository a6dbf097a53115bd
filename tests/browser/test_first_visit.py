"""The empty page, the samples as they open, and the frame around a result."""

import json
from urllib.parse import quote

from playwright.sync_api import expect

from tests.support.results import groups, of_sample

NO_PYTHON = "**/assets/pyodide-*"


def test_the_empty_page_shows_the_engines_result_before_python_has_come(visit):
    held = []
    app = visit(before=lambda page: page.route(NO_PYTHON, lambda route: held.append(route)))
    expect(app.locator(".example svg")).to_be_in_viewport()
    assert app.get_attribute("html", "data-state") == "loading"
    clusters = groups(of_sample("questionnaire"))
    shown = app.text(".example svg")
    assert f"finds {len(clusters)} clusters" in app.text(".example figcaption")
    for cluster in clusters:
        first, *_, last = sorted(shown.index(question) for question in cluster)
        between = [question for other in clusters for question in other if first <= shown.index(question) <= last]
        assert sorted(between) == cluster

    app.press_button("Open this example").unroute(NO_PYTHON)
    assert app.groups() == clusters
    assert {cluster["name"] for cluster in app.result()["clusters"]["absolute"]} == {
        "Mood",
        "Company",
        "Sleep",
        "Mobility",
    }


def test_each_sample_opens_in_its_own_method_and_is_marked(visit):
    app = visit()
    app.get_by_role("button", name="Questionnaire").click()
    assert "Questionnaire (invented)" in app.checked().text(".used")
    assert app.locator("#cautions").count() == 0
    for name in ("breast-cancer", "clinic", "weather"):
        app.sample(name)
        assert app.groups() == groups(of_sample(name))
        assert ("invented" in app.text(".used")) == (name == "clinic")


def test_a_link_keeps_a_method_that_is_not_the_samples_own(app):
    app.sample("clinic").paper().tab("Export").press_button("Copy link")
    assert quote('"method":"paper"') in app.input_value("textarea[readonly]")


def test_a_filter_is_shown_beside_the_rows_and_can_be_lifted(visit):
    where = {"Sex": ["female"], "BMI": {"min": 20}}
    app = visit(f"?sample=clinic&settings={quote(json.dumps({'where': where}))}").done()
    assert "Only where Sex is female and BMI is at least 20" in app.text(".used")
    assert "400 of 400" not in app.text(".used")
    assert "400 of 400 rows used" in app.press_button("Use all rows").done().text(".used")


def test_on_a_phone_the_frame_is_low_and_the_rest_is_in_a_menu(visit):
    app = visit(viewport={"width": 380, "height": 700})
    sample = app.get_by_role("button", name="Questionnaire")
    expect(sample).to_be_in_viewport(ratio=1)
    sample.click()
    app.done()
    assert app.locator(".workbench").bounding_box()["y"] < 130
    expect(app.get_by_role("button", name="Save my work")).to_be_in_viewport()
    expect(app.get_by_text("Continue saved work")).to_be_hidden()
    expect(app.press_button("Menu").get_by_text("Continue saved work")).to_be_in_viewport()
