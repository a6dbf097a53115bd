"""The three tasks under the picture."""

import io

import numpy as np
import pandas as pd
from playwright.sync_api import expect

from tests.support.app import recommended
from tests.support.results import document
from tests.support.simulated import latent_table, questionnaire, split_questionnaire


def table_of(content):
    return pd.read_csv(io.BytesIO(content), encoding="utf-8-sig")


def test_a_shortlist_with_a_column_insisted_on_and_an_outcome_carried(app):
    table = latent_table(0, 400, 12, 2).assign(died=np.arange(400) % 2)
    dropped = list(document(recommended(table))["shortlist"]["dropped"])
    app.choose(table.to_csv(index=False)).done().task("Fewer columns")
    expect(app.locator(".dropped tbody tr")).to_have_count(len(dropped))
    app.press_button(f"Keep {dropped[0]}").done()
    expect(app.locator(".kept")).to_contain_text(dropped[0])
    app.select_option("[name=outcomes]", "died")
    app.done().select_option("#min-predicted", "0.4")
    expected = document(recommended(table, must_keep=dropped[:1], outcomes=["died"], min_predicted=0.4))["shortlist"]
    expect(app.done().locator(".kept .name")).to_have_text(expected["kept"])
    saved = table_of(app.saved("button:text('Save the shorter table')"))
    assert set(saved) - {"row"} == {*expected["kept"], "died"}


def test_subgroups_are_compared_and_filtered(app):
    app.choose(split_questionnaire(0, swapped=True).to_csv(index=False)).done().task("Subgroups")
    app.select_option("[name=compare_by]", "sex")
    expect(app.done().locator("#comparison [role=status]")).to_contain_text("differ between the groups by more than")
    expect(app.locator("#comparison .name:has(mark) bdi")).to_have_count(4)
    app.select_option("[name=compare_by]", "")
    app.done().select_option("#filter-column", "sex")
    app.get_by_label("male", exact=True).check()
    assert ["a2", "a3", "a4", "a5", "b1"] in app.groups()
    expect(app.locator(".row-filter")).to_contain_text("male")


def test_a_key_is_scored_and_saved_scales_score_a_second_wave(app):
    first, second = questionnaire(0, (4, 4)), questionnaire(1, (3, 5)).rename(columns={"b5": "a4"})
    app.choose(first.to_csv(index=False)).done().task("Known scales")
    app.fill("#pasted-key", "Sleep: a1, a9")
    assert app.press_button("Score these scales").error() == "unknown-column"
    app.press_button("Find the clusters anew").done()
    expect(app.locator("#pasted-key")).to_have_value("Sleep: a1, a9")
    app.fill("#pasted-key", "Sleep: a1 a2 a3 a4\nMood: b1 b2 b3 b4")
    expect(app.press_button("Score these scales").done().locator("#fit")).to_contain_text("fit these answers well")
    work = app.save_work()
    app.choose(second.to_csv(index=False), "second.csv").done().continue_work(work).done()
    expect(app.locator("#clusters-title")).to_have_text("2 saved scales")
    expect(app.locator("#elsewhere .stray")).to_have_text("a4 leaves Sleep for Mood")
    scores = table_of(app.saved("button:text('Save the scores')"))
    np.testing.assert_allclose(scores["Sleep"], second[["a1", "a2", "a3", "a4"]].mean(axis=1), atol=1e-4)
