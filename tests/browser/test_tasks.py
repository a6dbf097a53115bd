"""The three tasks under the picture."""

import io
import re

import numpy as np
import pandas as pd
from playwright.sync_api import expect

from tests.support.app import recommended
from tests.support.simulated import latent_table, patients, questionnaire, split_questionnaire


def table_of(content):
    return pd.read_csv(io.BytesIO(content), encoding="utf-8-sig")


def test_a_table_for_a_model_is_chosen_saved_and_replayed_on_a_validation_file(app):
    first, second = patients(0), patients(1)
    app.choose(first.to_csv(index=False)).done().task("A table for my model").select_option("[name=outcomes]", "died")
    app.done().select_option("[name=must_keep]", "stage")
    status = app.done().locator("[data-task] [role=status]")
    expect(status).to_contain_text("Added stage.")
    heart = app.locator(".stand-ins li", has_text="dbp").locator("select")
    heart.select_option(label=heart.locator("option", has_text="dbp alone").inner_text())
    expect(status).to_contain_text("Added dbp. Took out the score")
    expected = recommended(first, outcomes=["died"], must_keep=["stage"], represent={"dbp": "alone"})
    saved = table_of(app.saved("button:text('Save the table')"))
    pd.testing.assert_frame_equal(saved.iloc[:, 1:-1], expected.model_table(), check_dtype=False, atol=1e-5)
    work = app.save_work()
    app.choose(second.to_csv(index=False), "second.csv").done().continue_work(work).done()
    expect(app.locator("[data-task]")).to_contain_text("nothing is fitted anew")
    saved = table_of(app.saved("button:text('Save the table')"))
    pd.testing.assert_frame_equal(saved.iloc[:, 1:-1], expected.model_table(second), check_dtype=False, atol=1e-5)
    app.press_button("Stop using it")


def test_a_shortlist_is_one_choice_of_that_task(app):
    table = latent_table(0, 400, 12, 2)
    dropped = list(recommended(table).shortlist["dropped"])
    app.choose(table.to_csv(index=False)).done().task("A table for my model").check("[value=shortlist]")
    expect(app.locator(".dropped tbody tr")).to_have_count(len(dropped))
    first = app.locator(".dropped tbody tr").first
    name, button = first.locator("th").inner_text(), first.get_by_role("button")
    button.click()
    expect(first).not_to_contain_text(re.compile(f"^{name}"))
    button.dispatch_event("click", {"detail": 2})
    expect(app.done().locator(".picked button")).to_have_text([f"{name} ×"])
    app.select_option("#min-predicted", "0.4")
    kept = recommended(table, must_keep=[name], min_predicted=0.4).shortlist["kept"]
    expect(app.done().locator(".kept .name")).to_have_text(kept)
    assert list(table_of(app.saved("button:text('Save the table')"))) == ["row", *kept]


def test_a_hidden_link_is_marked_listed_and_shown_in_the_matrix(app):
    table = latent_table(0, 400, 6, 2)
    app.choose(table.assign(curve=(table.v00 - table.v00.median()) ** 2).to_csv(index=False)).checked()
    assert app.get_attribute(".hidden-link", "d")
    app.unfold("that a correlation hides").press_button("v00 with curve")
    expect(app.locator("#relation")).to_contain_text("The curve fits with R 1.00")
    assert "1.00" not in app.text(".cells .values")
    app.get_by_label("Show links of any shape").check()
    expect(app.locator(".cells .values")).to_contain_text(re.compile(r"1\.00|\.99"))


def test_subgroups_are_compared_and_filtered(app):
    app.choose(split_questionnaire(0, swapped=True).to_csv(index=False)).done().task("Subgroups")
    app.select_option("[name=compare_by]", "sex")
    expect(app.done().locator("#comparison [role=status]")).to_contain_text("differ between the groups by more than")
    expect(app.locator("#comparison .name:has(mark) bdi")).to_have_count(4)
    app.checked().select_option("#filter-column", "sex")
    app.get_by_label("male", exact=True).check()
    assert app.error() == "too-few-rows"
    expect(app.locator("[data-error]")).to_be_in_viewport()
    expect(app.get_by_label("female")).to_be_in_viewport()
    assert (app.locator(".row-filter").count(), app.get_attribute("html", "data-checks")) == (0, "done")
    assert "“Compare by” needs two groups" in app.text("[data-error]")
    app.press_button("Do not compare")
    assert ["a2", "a3", "a4", "a5", "b1"] in app.groups()
    expect(app.locator(".row-filter")).to_contain_text("male")


def test_a_range_is_moved_up_one_end_at_a_time(app):
    table = latent_table(0, 400, 6, 2).assign(age=np.arange(400) % 80)
    app.choose(table.to_csv(index=False)).done().task("Subgroups").select_option("#filter-column", "age")
    for end, text in (("max", "39"), ("min", "50")):
        app.done().fill(f"#filter-{end}", text)
        app.keyboard.press("Enter")
    assert app.error() == "bad-option"
    assert "200 of 400 rows used" in app.text(".used")
    app.fill("#filter-max", "69")
    app.keyboard.press("Enter")
    assert "100 of 400 rows used" in app.done().text(".used")


def test_a_key_is_scored_and_saved_scales_score_a_second_wave(app):
    first, second = questionnaire(0, (4, 4)), questionnaire(1, (3, 5)).rename(columns={"b5": "a4"})
    app.choose(first.to_csv(index=False)).done().task("Build my scales").unfold("Known scales")
    app.fill("#pasted-key", "Sleep: a1, a9")
    expect(app.press_button("Score these scales").locator("#key [role=alert]")).to_contain_text("“a9”")
    assert len(app.groups()) == 2
    expect(app.locator("#pasted-key")).to_have_value("Sleep: a1, a9")
    app.fill("#pasted-key", "Sleep: a1 a2 a3 a4\nMood: b1 b2 b3 b4")
    expect(app.press_button("Score these scales").done().locator("#fit")).to_contain_text("fit these answers well")
    work = app.save_work()
    app.choose(second.to_csv(index=False), "second.csv").done().continue_work(work).done()
    expect(app.locator("#clusters-title")).to_have_text("2 saved scales")
    expect(app.locator("#elsewhere .stray")).to_have_text("a4 leaves Sleep for Mood")
    scores = table_of(app.saved("button:text('Save the scores')"))
    np.testing.assert_allclose(scores["Sleep"], second[["a1", "a2", "a3", "a4"]].mean(axis=1), atol=1e-4)


def test_scales_are_weeded_shortened_confirmed_on_other_rows_and_reopened(app):
    table = questionnaire(0, (6, 5), rows=800)
    table["a6"] = table.a6.where(np.arange(800) % 2 == 0, table.a6.sample(frac=1, random_state=0).to_numpy())
    app.choose(table.to_csv(index=False)).done().task("Build my scales")
    app.get_by_label("Hold back half").check()
    expect(app.done().press_button("Test the fit of the clusters").locator("#fit")).to_contain_text(
        "400 held-back rows"
    )
    expect(app.locator("#weak-items li")).to_contain_text(["only weakly"])
    expect(app.press_button("Drop a6").done().locator("#dropped-items")).to_contain_text("from 6 to 5 items")
    expect(app.locator(".card .verdict")).to_have_text(["Holds up"] * 2)
    expect(app.press_button("Restore a6").done().locator("#weak-items li")).to_have_count(1)
    app.unfold("Make a short form").locator("#short-forms").get_by_label("a6").check()
    expect(app.locator("#short-forms tbody tr").first).to_contain_text("a6")
    expect(app.press_button("Use 3 items").done().locator("#dropped-items")).to_contain_text("from 6 to 3 items")
    tables = app.saved("button:text('Save the tables')")
    assert all(words.encode() in tables for words in ("CFA loading", "RMSEA [90% CI]", "held back"))
    groups, work = app.groups(), app.save_work()
    app.choose(table.to_csv(index=False), "copy.csv").done().continue_work(work).done()
    assert app.groups() == groups
    assert sorted(map(len, groups)) == [3, 5]
