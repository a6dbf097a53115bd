"""axe-core in every view, and the keyboard."""

import pytest

from attrclust.page.steps import STEPS
from sitebuild.project import SITE
from tests.support.results import INPUTS, groups, of_sample

AXE = (SITE / "node_modules" / "axe-core" / "axe.min.js").read_text("utf-8")
VIOLATIONS = """async () => (await axe.run({ iframes: false, preload: false })).violations
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 150)}`))"""
LOOKS = {
    "light and wide": {"color_scheme": "light"},
    "dark and narrow": {"color_scheme": "dark", "viewport": {"width": 380, "height": 800}},
}


def assert_accessible(app):
    app.evaluate(AXE + ";0")
    # Sections out of view are not laid out, and axe would pass over them.
    app.evaluate(
        "document.querySelectorAll('section').forEach(({ style }) => { style.contentVisibility = 'visible'; })"
    )
    assert app.evaluate(VIOLATIONS) == []
    assert app.evaluate("document.documentElement.scrollWidth <= innerWidth")


@pytest.mark.parametrize("look", LOOKS)
def test_the_workbench(visit, look):
    app = visit(**LOOKS[look]).until("ready").press_button("Paste cells")
    assert_accessible(app)
    app.choose(b"").error()
    assert_accessible(app)
    long = "Hvor tilfreds er du 总体来说你对这次就诊的满意程度如何 " + "x" * 80
    app.choose((INPUTS / "missing-code.csv").read_text("utf-8").replace("urea", long)).checked()
    app.select_option("#variant", "one-hot")
    app.wait_for_selector(".pairs")
    app.press_button("Details of pain").press_button("Details of site").press_button("Embed")
    app.get_by_label("Select all").check()
    app.evaluate("document.querySelectorAll('details:not([data-step])').forEach((fold) => { fold.open = true; })")
    for step in STEPS:
        app.click(f"[data-step={step}] summary")
        app.wait_for_selector(f"[data-step={step}] table")
        assert_accessible(app)


@pytest.mark.parametrize("look", LOOKS)
def test_the_other_views(visit, look):
    assert_accessible(visit("?sample=weather&embed=1", **LOOKS[look]).checked())
    app = visit("?sample=automobile&step=correlation", **LOOKS[look]).checked()
    app.wait_for_selector(".heat")
    assert_accessible(app)
    report = app.export("report.html").decode()
    app.goto("about:blank")
    app.set_content(report)
    assert_accessible(app)
    for page in ("privacy.html", "lesson.html"):
        assert_accessible(visit(page, **LOOKS[look]))


def test_the_main_flow_by_keyboard(visit):
    app = visit().until("ready")

    def tab_to(selector):
        for _ in range(40):
            app.keyboard.press("Tab")
            if app.evaluate("(selector) => document.activeElement.matches(selector)", selector):
                return
        pytest.fail(f"Tab does not reach {selector}")

    tab_to(".samples button")
    app.keyboard.press("Enter")
    app.checked()
    tab_to("[data-attribute]")
    tab_to("input[name=rule]")
    app.keyboard.press("ArrowRight")
    assert app.groups() == groups(of_sample("weather"), "relative")
    tab_to("[data-file='graph.svg']")
    with app.expect_download() as download:
        app.keyboard.press("Enter")
    assert download.value.suggested_filename == "weather-graph.svg"
