"""Work is saved in sight, and never lost without a question."""

import json

from playwright.sync_api import expect

from tests.support.access import assert_accessible
from tests.support.results import INPUTS

CLINIC = INPUTS / "clinic.csv"


def exclude(app, column):
    app.done().tab("Columns").get_by_label(f"Role of {column}").select_option("out")
    return app.done()


def asks_before_leaving(app):
    return not app.evaluate("dispatchEvent(new Event('beforeunload', { cancelable: true }))")


def test_work_is_guarded_until_it_is_saved_and_comes_back_after_a_reload(visit):
    app = visit().choose(CLINIC).paper()
    assert not asks_before_leaving(app)
    exclude(app, "urea")
    with app.expect_event("dialog") as asked:
        app.once("dialog", lambda dialog: dialog.dismiss())
        app.evaluate("setTimeout(() => location.reload())")
    assert asked.value.type == "beforeunload"
    for link in app.locator("header a, footer a").all():
        assert link.get_attribute("target") == "_blank" or link.get_attribute("download") is not None

    clusters, saved = app.groups(), app.save_work()
    expect(app.locator(".work-notes")).to_contain_text("Keep the table too")
    assert not asks_before_leaving(app)
    app.reload()
    expect(app.continue_work(saved).locator(".work-notes")).to_contain_text("Now choose its table")
    assert app.choose(CLINIC).groups() == clusters
    assert "urea" in app.text(".left-out")
    assert not asks_before_leaving(app)
    assert asks_before_leaving(exclude(app, "pain"))
    assert app.evaluate("localStorage.length + sessionStorage.length") == 0


def test_no_step_in_the_page_loses_work_unasked(visit):
    app = exclude(visit().choose(CLINIC), "urea")
    app.sample("weather")
    assert "“clinic.csv” is not saved" in app.done().text(".work-notes")
    assert asks_before_leaving(app)
    assert "“clinic.csv” are lost" in app.press_button("Clear data").text("dialog")
    assert app.locator("dialog button").all_inner_texts() == ["Go back", "Discard it"]
    assert "urea" in app.press_button("Go back").choose(CLINIC).done().text(".left-out")
    assert app.text(".work-notes") == ""

    assert_accessible(app.press_button("Clear data"))
    app.keyboard.press("Escape")
    app.continue_work('{"format": 1}').press_button("Go back")
    assert "urea" in app.text(".left-out")
    saved = app.press_button("Clear data").saved("button:text('Save it and go on')")
    assert json.loads(saved)["columns"]["urea"] == {"type": "excluded"}
    expect(app.locator(".welcome")).to_be_visible()

    # Pasted cells cannot be chosen again, so their work cannot wait.
    app.press_button("Paste cells").fill("#pasted", CLINIC.read_text("utf-8"))
    exclude(app.press_button("Analyse these cells"), "urea").sample("weather")
    assert "pasted cells" in app.text("dialog")
    assert "Weather" in app.press_button("Discard it").done().text(".used")
    assert not asks_before_leaving(exclude(app, "windy"))
