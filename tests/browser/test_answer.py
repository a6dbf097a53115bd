"""A person's own questionnaire: the first screen, levels, relations, names and moves."""

import json

import numpy as np
from playwright.sync_api import expect

from attrclust import analyze
from tests.support import hard_tables
from tests.support.app import recommended
from tests.support.results import groups
from tests.support.simulated import latent_table, noise, questionnaire, scales_of

TABLE = questionnaire(0, [5] * 5, 900, loadings=(0.45, 0.7))
TABLE["a2"] = 6 - TABLE["a2"]
CSV = TABLE.to_csv(index=False)
LAPTOP = {"viewport": {"width": 1366, "height": 768}}
COLOURS = """() => Object.fromEntries([...document.querySelectorAll('[data-attribute]')].map((member) =>
    [member.dataset.attribute, getComputedStyle(member).getPropertyValue('--cluster')]))"""
PIXELS = """() => {
    const canvas = document.querySelector('.cells canvas');
    return [...canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data];
}"""


def test_five_scales_fill_the_first_screen_with_no_other_click(visit):
    app = visit(**LAPTOP).choose(CSV).checked()
    assert app.groups() == scales_of(TABLE)
    members = app.locator("[data-attribute]").all()
    for member in members:
        expect(member).to_be_in_viewport(ratio=1)
    assert app.evaluate("document.documentElement.scrollHeight") <= 1200
    assert app.locator("[data-attribute]:has([data-falls])").get_attribute("data-attribute") == "a2"
    order = [member.get_attribute("data-attribute") for member in members]
    red, _, blue, _ = np.reshape(app.evaluate(PIXELS), (25, 25, 4)).transpose(2, 0, 1)
    assert np.corrcoef((blue - red).ravel(), TABLE[order].corr().to_numpy().ravel())[0, 1] > 0.98
    assert app.settings().locator("[name=min_variance], [name=rule], [name=factor_rule]").count() == 0


def test_the_switch_counts_both_methods_and_shows_what_moved(app):
    app.choose(CSV).checked()
    strict = analyze(TABLE)
    expect(app.locator("label:has([value=paper])")).to_contain_text(f"{len(strict.clusters())} cluster")
    expect(app.locator("label:has([value=hierarchical])")).to_contain_text("5 clusters")
    app.task("More figures").unfold("What moves").wait_for_selector(".pairs")
    left_out = set(TABLE) - {name for group in groups(strict) for name in group}
    assert set(app.locator("[data-moved] .name").all_text_contents()) >= left_out != set()
    assert app.paper().groups() == groups(strict)
    app.get_by_label("Sample").press("ArrowDown")
    assert "table.csv" in app.done().text(".used")
    assert app.sample("weather").done().is_checked("[value=paper]")
    assert app.choose(CSV, "another.csv").groups() == scales_of(TABLE)


def test_broader_and_finer_keep_the_colours(app):
    app.choose(CSV).done()
    before = app.evaluate(COLOURS)
    for button, level in (("Finer", 6), ("Broader", 5), ("Broader", 4)):
        assert app.press_button(button).groups() == groups(recommended(TABLE, factors=level))
        changed = [name for name, colour in app.evaluate(COLOURS).items() if colour != before[name]]
        assert (0 < len(changed) <= 5) == (level != 5)
    assert app.press_button("Back to the suggested 5").groups() == scales_of(TABLE)


def test_a_cell_shows_its_two_columns_and_a_pointer_marks_a_column_everywhere(app):
    app.choose(CSV).checked()
    first, second = (app.locator("[data-attribute]").nth(i).get_attribute("data-attribute") for i in (0, 1))
    box = app.locator(".cells canvas").bounding_box()
    app.mouse.click(box["x"] + 1.5 * box["width"] / 25, box["y"] + 0.5 * box["height"] / 25)
    link = f"{TABLE[first].corr(TABLE[second]):.2f}".replace("-", "−")
    expect(app.locator("#relation")).to_contain_text(f"Correlation {link}. 900 rows")
    app.hover("[data-attribute=c3] button")
    expect(app.locator(".cards [data-highlighted]")).to_have_text("c3")
    expect(app.locator(".cells .highlighted")).to_be_attached()


def test_names_moves_and_a_key(app):
    app.choose(CSV).checked()
    factor = {name: app.get_attribute(f"[data-factor]:has([data-attribute={name}1])", "data-factor") for name in "ab"}
    app.get_by_label(f"Name of F{factor['a']}").fill("Sleep")
    app.keyboard.press("Enter")
    assert app.done().get_attribute("html", "data-checks") == "done"
    menu = app.press_button(f"Details of F{factor['b']}").get_by_label("Cluster of b1")
    for key in ("End", "Home", *["ArrowDown"] * (int(factor["a"]) - 1)):
        menu.press(key)
    assert app.groups() == scales_of(TABLE)
    menu.press("Enter")
    assert ["a1", "a2", "a3", "a4", "a5", "b1"] in app.groups()
    assert app.locator(f"[data-card='{factor['b']}']:focus-within").count() == 1
    assert app.locator(".card .verdict").all_text_contents().count("Edited, not checked") == 0
    app.task("Build my scales").unfold("Known scales").press_button("Compare with columns whose names start alike")
    expect(app.locator("#key")).to_contain_text("24 of 25 columns")
    expect(app.locator("#key .stray")).to_have_text("b1 in Sleep")
    saved = json.loads(app.save_work())
    assert [(c.name, len(c.members)) for c in analyze(TABLE, saved).clusters() if c.name] == [("Sleep", 6)]
    assert b"Sleep" in app.export("scales.rows-of-data.csv")
    assert app.tab("Answer").press_button("Undo all moves").groups() == scales_of(TABLE)


def test_a_score_is_turned_round(app):
    app.choose(CSV).checked()
    factor = app.get_attribute("[data-factor]:has([data-attribute=a1])", "data-factor")
    marks = app.locator(f"[data-card='{factor}']").get_by_role("img", name="runs in reverse")
    expect(marks).to_have_count(1)
    app.press_button(f"Details of F{factor}").press_button("Turn the score round")
    app.done().press_button(f"Details of F{factor}")
    expect(marks).to_have_count(4)
    assert app.get_attribute("html", "data-checks") == "done"


def test_noise_has_no_cluster(app):
    app.choose(noise(0).to_csv(index=False)).checked()
    assert (app.groups(), app.text("#clusters-title"), app.locator(".tree li").count()) == ([], "No clusters", 12)


def test_a_wide_table_fits_and_is_searched(visit):
    app = visit(**LAPTOP).choose(latent_table(0, 400, 300, 20).to_csv(index=False))
    assert len(app.groups()) == 20
    expect(app.locator(".cells")).to_be_in_viewport(ratio=0.99)
    app.get_by_label("Find a column").fill("v217")
    found = app.locator("[data-found]")
    expect(found).to_be_in_viewport()
    assert found.bounding_box()["height"] >= 13
    expect(app.press_button("Fit").locator(".cells")).to_be_in_viewport(ratio=0.99)

    for task in app.checked().locator("#tasks > .choices button").all():
        expect(task).to_be_in_viewport(ratio=1)
    assert app.get_by_placeholder("Name it").count() == 6
    last = app.locator(".card").last
    last.locator(".folded-card").click()
    expect(last.get_by_placeholder("Name it")).to_be_in_viewport()
    expect(app.locator(".cells")).to_be_in_viewport(ratio=0.99)
    expect(app.task("Subgroups").locator("[name=compare_by]")).to_be_in_viewport()


def test_an_old_link_to_a_section_opens_its_tab(visit):
    expect(visit("?sample=weather#columns").done().locator("[data-column=outlook]")).to_be_visible()


def test_one_answer_throughout_gets_a_caution_whose_click_brings_back_the_scales(app):
    table, _ = hard_tables.straight_15(0)
    app.choose(table.to_csv(index=False)).checked()
    assert app.groups() != scales_of(table)
    assert "not clear" in app.text("#clusters-title")
    assert "Holds up" not in app.locator(".card .verdict").all_text_contents()
    expect(app.locator("#cautions [data-notice=straight-lining]")).to_contain_text("Caution")
    assert app.press_button("Leave those rows out").groups() == scales_of(table)
    assert app.locator(".beside:focus-within").count() == 1
    assert app.checked().text("#clusters-title") == "4 clusters: a clear grouping"
    assert app.locator(".card .verdict").all_text_contents() == ["Holds up"] * 4
    assert app.press_button("Use those rows").groups() != scales_of(table)
    assert app.press_button("Undo: Use those rows").groups() == scales_of(table)
    assert app.press_button("Undo: Leave those rows out").groups() != scales_of(table)
    expect(app.locator("#undo")).to_be_disabled()


def test_an_unclear_grouping_leads_with_what_is_firm_and_a_reading_is_applied_told_and_saved(app):
    table = questionnaire(0, (6, 6), rows=3000, link=0.78)
    app.choose(table.to_csv(index=False)).checked()
    assert app.text("#clusters-title") == "All 12 columns lie in 2 firm groups"
    rows = app.press_button("Compare readings").locator("#readings tbody tr")
    expect(rows.first).to_contain_text(f"{recommended(table).readings[0]['misfit']:.3f}")
    assert app.press_button("Use: One total score").groups() == [sorted(table)]
    assert app.checked().locator(".card .verdict").all_text_contents() == ["Holds up"]
    expect(app.locator("#readings [aria-current=true]")).to_contain_text("One total score")
    saved = app.save_work()
    app.get_by_label("Number of clusters").select_option("2")
    assert app.groups() == scales_of(table)
    app.press_button("Compare readings").choose(table.to_csv(index=False), "again.csv").done().continue_work(saved)
    expect(app.locator(".card")).to_have_count(1)
    assert "We chose “One total score”." in app.checked().export("report.html").decode()


def test_cards_and_picture_show_the_loose_column_and_the_names_scales_are_a_click_away(app):
    table = questionnaire(0, (5, 5), link=0.1)
    table["torn"] = table.mean(axis=1) + np.random.default_rng(0).normal(0, 1.2, len(table))
    app.choose(table.to_csv(index=False)).checked()
    assert app.locator(".card [data-part=loose] .name").all_text_contents() == ["torn"]
    assert app.locator(".card").first.locator("[data-part=loose]").count() == 0
    lengths = app.locator(".group > .firm").evaluate_all("(all) => all.map((run) => run.style.cssText)")
    assert sum(int(style.split("--length:")[1].strip(" ;")) for style in lengths) == 10
    expect(app.locator("#names-note")).to_contain_text("(a and b) fit about as well as those found")
    assert app.press_button("Use the named scales").groups() == scales_of(table.drop(columns="torn"))
    assert app.text("#clusters-title") == "2 given scales"
