"""A long table in the page: choosing its visit, naming its columns, and reading it as it is."""

import pandas as pd
from playwright.sync_api import expect

from tests.support.app import recommended
from tests.support.results import groups
from tests.support.simulated import latent_table

VISITS = {"Baseline": latent_table(0, 80, 6, 2), "Week 4": latent_table(1, 80, 6, 3)}
LONG = pd.concat(VISITS).rename_axis(["visit", "patient"]).rename_axis(columns="test").stack().rename("result")


def test_the_visit_is_chosen_beside_the_answer(app):
    app.choose(LONG.to_csv())
    assert app.groups() == groups(recommended(VISITS["Baseline"]))
    choice = app.locator("#cautions [data-notice=long-table] select")
    choice.select_option(label="Week 4")
    assert app.groups() == groups(recommended(VISITS["Week 4"]))
    expect(app.locator("[data-notice=long-table]")).to_contain_text("The visit “Week 4” was used")
    choice.select_option(label="The first result")
    assert app.groups() == groups(recommended(VISITS["Baseline"]))

    app.press_button("Keep every row a case")
    expect(app.locator(".status")).to_contain_text("960 of 960 rows")
    app.tab("Columns").unfold("Several rows for one person")
    app.select_option("select[name=repeats]", "")
    expect(app.locator(".status")).to_contain_text("80 of 80 rows")
    expect(app.locator("select[name=measure_column] option:checked")).to_have_text("automatic: test")


def test_those_who_missed_the_visit_are_counted_beside_the_rows_used(app):
    app.choose(LONG.drop([("Baseline", patient) for patient in range(7)]).to_csv())
    expect(app.done().locator(".status")).to_contain_text("73 of 73 rows used; 7 more had no results at this visit")
