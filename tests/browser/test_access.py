"""axe-core in every view, and the keyboard."""

import pytest

from attrclust.page.picture import STEPS
from sitebuild.project import DIST
from tests.support.access import assert_accessible
from tests.support.results import INPUTS, groups, of_sample
from tests.support.simulated import latent_table

LOOKS = {
    "light and wide": {"color_scheme": "light"},
    "dark and narrow": {"color_scheme": "dark", "viewport": {"width": 380, "height": 800}},
}


@pytest.mark.parametrize("look", LOOKS)
def test_the_workbench(visit, look):
    app = visit(service_workers="allow", **LOOKS[look]).until("ready").press_button("Paste cells")
    assert_accessible(app)
    app.choose(b"").error()
    assert_accessible(app)
    long = "Hvor tilfreds er du 总体来说你对这次就诊的满意程度如何 " + "x" * 80
    app.choose((INPUTS / "missing-code.csv").read_text("utf-8").replace("urea", long)).checked()
    for method in ("hierarchical", "paper"):
        app.settings().check(f"input[value={method}]")
        app.checked().press_button("Details of F1")
        app.task("Build my scales")
        if method == "hierarchical":  # later the key is there, and its box stands open
            app.unfold("Known scales")
        app.fill("#pasted-key", "Heart: systolic, pain")
        app.press_button("Compare them with the clusters").wait_for_selector("#key table")
        assert_accessible(app)
        app.task("More figures").wait_for_selector(".folds")
        app.evaluate("document.querySelectorAll('#clusters details').forEach((fold) => { fold.open = true; })")
        app.wait_for_selector(".pairs")
        for name in ("systolic", "creatinine") if method == "hierarchical" else ():
            app.locator("#graph li button", has_text=name).click()
        app.wait_for_selector("#relation svg")
        assert_accessible(app)
        app.press_button("Details of F1")
        for step in STEPS[method]:
            assert_accessible(app.step(step))
    app.tab("Columns").press_button("Details of pain").press_button("Details of site").unfold("How the file was read")
    app.get_by_label("Select all").check()
    assert_accessible(app)
    assert_accessible(app.tab("Export").press_button("Embed"))
    app.choose(latent_table(0, 300, 135, 9).to_csv(index=False)).checked().settings().check("input[value=hierarchical]")
    assert_accessible(app.checked())


def test_the_tasks(visit):
    app = visit("?sample=clinic", **LOOKS["dark and narrow"]).checked()
    app.task("A table for my model").wait_for_selector(".stand-ins")
    assert_accessible(app)
    app.task("Subgroups").select_option("[name=compare_by]", "Sex")
    app.done().select_option("#filter-column", "Site")
    app.wait_for_selector("#tasks .ticks")
    assert_accessible(app)
    app.task("Build my scales").press_button("Test the fit of the clusters").wait_for_selector("#fit")
    assert_accessible(app)


@pytest.mark.parametrize("look", LOOKS)
def test_the_other_views(visit, site, look):
    assert_accessible(visit("?sample=weather&embed=1", **LOOKS[look]).checked())
    app = visit("?sample=automobile&step=correlation", **LOOKS[look]).checked()
    app.wait_for_selector(".heat")
    assert_accessible(app)
    report = app.export("report.html").decode()
    app.goto("about:blank")
    app.set_content(report)
    assert_accessible(app)
    app = visit("lesson.html", **LOOKS[look])
    assert_accessible(app)
    for page in [DIST / "privacy.html", *sorted(DIST.glob("manual/*.html"))]:
        app.goto(site.home + page.relative_to(DIST).as_posix())
        assert_accessible(app)


def test_the_main_flow_by_keyboard(visit):
    app = visit().until("ready")

    def tab_to(selector):
        for _ in range(60):
            app.keyboard.press("Tab")
            if app.evaluate("(selector) => document.activeElement.matches(selector)", selector):
                return
        pytest.fail(f"Tab does not reach {selector}")

    tab_to(".of-paper button")
    app.keyboard.press("Enter")
    app.checked()
    tab_to("input[name=rule]")
    app.keyboard.press("ArrowRight")
    assert app.groups() == groups(of_sample("weather"), "relative")
    tab_to("[data-attribute] button")
    for key in ("Enter", "ArrowDown", "Enter"):
        app.keyboard.press(key)
    app.wait_for_selector("#relation svg")
    tab_to("[role=tab]")
    app.keyboard.press("End")
    tab_to("[data-file='graph.svg']")
    with app.expect_download() as download:
        app.keyboard.press("Enter")
    assert download.value.suggested_filename == "weather-graph.svg"
