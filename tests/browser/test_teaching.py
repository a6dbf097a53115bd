"""The walk through the method, comparisons, and links."""

import json
import re
from urllib.parse import quote

import pytest
from playwright.sync_api import expect

from attrclust.page.picture import STEPS
from tests.support.results import groups, of_sample


def test_each_step_shows_this_tables_numbers(visit):
    app, native = visit("?sample=weather").done(), of_sample("weather")
    figures = {
        "encoding": re.compile("outlook>\u200b?sunny.*sunny +→ 1"),
        "correlation": f"{native.determination.iloc[0, 1]:.1%}",
        "eigen": f"{native.eigenvalues.iloc[0, 0]:.3f}",
        "loadings": f"{abs(native.full_loadings.iloc[0, 5]):.3f}",
        "cumulative": f"{native.cumulative_variances.iloc[0, 1]:.1%}",
        "selection": f"{native.selection['MinVar'].iloc[3]:.1%}",
        "rotation": f"{abs(native.loadings.iloc[0, 0]):.3f}",
        "rules": f"{native.reduced().iloc[0].max():.1%}",
    }
    assert app.tab("How it was computed").locator("#steps table").count() == 0
    for step in figures:
        app.click(f"[data-step={step}] summary")
        expect(app.locator(f"[data-step={step}] table").filter(has_text=figures[step]).first).to_be_visible()
    app.get_by_role("switch").click()
    expect(app.locator("[data-step=rules]")).to_contain_text("A1>1")


@pytest.mark.parametrize(("sample", "method"), [("weather", "paper"), ("clinic", "hierarchical")])
def test_next_leads_through_a_picture_of_every_step(visit, sample, method):
    app = visit(f"?sample={sample}").done().step("encoding")
    for step in STEPS[method]:
        expect(app.locator(f"[data-step={step}] figure [role=img]").first).to_be_in_viewport()
        if step != "checks":
            app.locator(f"[data-step={step}] .next").click()
    expect(app.locator("[data-step=checks]")).to_contain_text("resamples")
    expect(app.locator("[data-step=checks] summary")).to_be_focused()


def test_no_figure_in_a_table_is_cut_off(app):
    app.sample("weather").done().task("More figures").unfold("All loadings")
    cells = app.locator(".matrix td", has_text="−")
    expect(cells.first).to_be_visible()
    assert cells.evaluate_all("(cells) => cells.filter((cell) => cell.scrollWidth > cell.clientWidth).length") == 0


def test_the_plane_turns(visit):
    app = visit("?sample=weather&step=rotation")
    axes = app.locator(".plane .after")
    best = axes.get_attribute("transform")
    app.get_by_role("slider").fill("0")
    expect(axes).to_have_attribute("transform", "rotate(0)")
    app.press_button("Play the turn")
    expect(axes).to_have_attribute("transform", best)


def test_an_attribute_lights_up_by_pointer_and_by_keyboard(app):
    app.sample("weather").checked()
    members = app.locator("[data-attribute]")
    first, second = (members.nth(i).get_attribute("data-attribute") for i in (0, 1))
    app.hover(f"#variances tr[data-name='{second}']")
    expect(app.locator("#graph li:has([data-highlighted])")).to_have_attribute("data-attribute", second)
    app.mouse.move(0, 0)
    members.first.locator("button").focus()
    expect(app.locator("#variances [data-highlighted]")).to_have_attribute("data-name", first)
    app.keyboard.press("ArrowDown")
    expect(app.locator("#variances [data-highlighted]")).to_have_attribute("data-name", second)


def test_two_runs_side_by_side(app):
    app.sample("automobile").done()
    app.task("More figures").unfold("What moves").select_option("#variant", "rank")
    app.wait_for_selector(".pairs th:text('Not ranked')")
    sides = [[set(group) for group in groups(of_sample("automobile", rank=rank))] for rank in (False, True)]
    for row in app.locator(".pairs tbody tr").all():
        left, right = (set(cell.locator(".name").all_text_contents()) for cell in row.locator("td").all())
        assert set(row.locator("[data-moved] .name").all_text_contents()) == left ^ right
        for side, members in zip(sides, (left, right), strict=True):
            if members:
                side.remove(members)
    assert sides == [[], []]
    assert app.locator("[data-moved]").count() > 0


def test_the_two_rules_side_by_side(app):
    app.sample("weather").done()
    native = of_sample("weather")
    app.task("More figures").unfold("What moves").select_option("#variant", "rule")
    strict, loose = ({name for group in groups(native, rule) for name in group} for rule in ("absolute", "relative"))
    expect(app.locator("[data-moved] .name")).to_have_text(list(loose - strict))


def test_the_graph_marks_what_falls(app):
    app.sample("automobile").done()
    marked = app.locator("[data-factor='1'] [data-attribute]:has([data-falls])")
    assert {member.get_attribute("data-attribute") for member in marked.all()} == {"city-mpg", "highway-mpg"}


@pytest.mark.parametrize("embed", ["", "&embed=1"])
def test_a_link_leads_to_its_step(visit, embed):
    expect(visit(f"?sample=weather&step=rotation{embed}").checked().locator(".plane")).to_be_in_viewport()


def test_a_link_holds_the_sample_its_settings_and_the_step(visit):
    app = visit("?sample=breast-cancer", permissions=["clipboard-read", "clipboard-write"]).done()
    app.rank().enter("factors", "3").done().step("eigen").tab("Export")
    link = app.press_button("Copy link").input_value("textarea[readonly]")
    assert app.evaluate("navigator.clipboard.readText()") == link
    expect(app.press_button("Embed").locator("textarea[readonly]")).not_to_have_value(link)
    assert app.evaluate("navigator.clipboard.readText()").startswith(f'<iframe src="{link.partition("?")[0]}?embed=1&')
    again = visit(link)
    assert again.groups() == groups(of_sample("breast-cancer", rank=True, factors=3))
    expect(again.locator("[data-step=eigen] table").first).to_be_visible()


def test_a_damaged_link_is_told(visit):
    assert "does not exist" in visit("?sample=constructor").text("[role=alert]")
    assert "damaged" in visit("?sample=weather&settings={").done().text("[role=alert]")
    assert visit(f"?sample=weather&settings={quote(json.dumps({'rnak': True}))}").error() == "unknown-setting"
