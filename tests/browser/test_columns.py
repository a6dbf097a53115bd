"""Checking the data in the Columns tab: questions, non-answers, blocks, roles, undoing, and the rows."""

import json

import numpy as np
import pandas as pd
from playwright.sync_api import expect

from tests.support.access import assert_accessible
from tests.support.app import recommended
from tests.support.results import DATA, groups
from tests.support.simulated import latent_table, questionnaire, with_skippers

ITEMS = questionnaire(0, (4, 4, 4), 240, link=0, loadings=(0.75, 0.85))
WORDED = with_skippers(ITEMS.iloc[:, :8], "En osaa sanoa")


def test_a_question_is_answered_by_keyboard_and_saved(app):
    app.choose(WORDED.to_csv(index=False)).done()
    app.get_by_role("button", name="1 question about your data").press("Enter")
    expect(app.locator("#questions")).to_be_focused()
    tick = app.locator("[data-value='En osaa sanoa'] input")
    expect(tick).not_to_be_checked()
    app.keyboard.press("Tab")
    app.keyboard.press("Enter")
    expect(app.locator("#questions")).to_have_count(0)
    expect(app.locator("#column-editor")).to_be_focused()
    expect(tick).to_be_checked()
    assert app.groups() == groups(recommended(WORDED.replace("En osaa sanoa", np.nan)))
    assert groups(recommended(WORDED, json.loads(app.save_work()))) == app.groups()
    tick.uncheck()
    assert app.groups() == groups(recommended(WORDED))
    assert app.locator("#questions, #questions-line").count() == 0


def test_two_clicks_keep_two_blocks_and_each_column_has_a_role(app):
    table = ITEMS.join(latent_table(0, 240, 2, 1).set_axis(["age", "weight"], axis=1))
    app.choose(table.to_csv(index=False)).done().tab("Columns").press_button("Only a")
    app.check("[data-block=c] input")
    assert app.groups() == groups(recommended(table.filter(regex=r"^[ac]\d")))
    app.get_by_label("Role of age").select_option("outcome")
    app.get_by_label("Role of weight").select_option("identifier")
    saved = json.loads(app.done().save_work())
    assert list(recommended(table, saved).model_table().columns[:2]) == ["weight", "age"]
    for block in "ac":
        app.uncheck(f"[data-block={block}] input")
    assert app.error() == "too-few-columns"
    app.press_button("Use all blocks").done().tab("Answer").wait_for_selector("#graph [data-factor]")
    assert app.groups() == groups(recommended(ITEMS))


def test_a_change_is_undone_and_redone(app):
    app.choose(latent_table(0, 40, 4, 2).round(2).rename_axis("id").to_csv() + "Total,1,2,3,4\n").done().tab("Columns")
    app.click("[data-change=footer] button")
    expect(app.locator(".status")).to_contain_text("41 of 41 rows")
    app.click("[data-undone=footer] button")
    expect(app.locator(".status")).to_contain_text("40 of 40 rows")


def test_the_rows_scroll_to_the_end_and_show_what_a_cell_was(app):
    table = pd.concat([ITEMS] * 10, ignore_index=True)
    table.loc[2390:, ["c2", "c3", "c4"]] = 99
    app.choose(table.to_csv(index=False)).done().tab("Columns").unfold("See the rows")
    expect(app.locator("#sheet tbody tr").first.locator("td").first).to_have_text(str(table.a1[0]))
    app.evaluate("document.getElementById('sheet').scrollTo(1e9, 1e9)")
    expect(app.locator("#sheet tbody th").last).to_have_text("2,400")
    expect(app.locator("#sheet .changed")).to_have_count(30)
    app.locator("#sheet .changed").last.click()
    expect(app.locator("#cell")).to_contain_text("Row 2,400, c4 was “99”.")
    assert_accessible(app)


def test_a_code_with_a_decimal_comma_stays_whole(app):
    path = DATA / "wrong-numbers" / "decimal-comma-code.csv"
    table = pd.read_csv(path, sep=";", dtype=str)
    name = next(name for name in table if (table[name] == "9,9").any())
    app.choose(path).done().tab("Columns").press_button(f"Details of {name}")
    field = app.get_by_label(f"Values that mean missing in {name}")
    field.fill("9,9, 77")
    field.press("Enter")
    result = app.result()
    assert result["settings"]["columns"][name]["missing"] == ["9,9", "77"]
    assert {c["name"]: c["missing"] for c in result["columns"]}[name] == (table[name] == "9,9").sum()


def test_rows_are_filtered_by_date(app):
    table = ITEMS.assign(seen=pd.date_range("2024-01-01", periods=240).strftime("%d/%m/%Y"))
    app.choose(table.to_csv(index=False)).done().task("Subgroups").select_option("#filter-column", "seen")
    app.fill("#filter-min", "2024-02-01")
    expect(app.locator(".status")).to_contain_text("209 of 240 rows")
    expect(app.locator(".row-filter")).to_contain_text("seen is 2024-02-01 or later")
