"""Names, scores and saved work through the page: nothing that was typed or edited is lost on the way."""

import io
import json

import numpy as np
import pandas as pd
from playwright.sync_api import expect

from attrclust import analyze
from tests.support.results import DATA, groups, of_sample
from tests.support.simulated import questionnaire

A = ["a1", "a2", "a3", "a4"]


def wave(seed):
    return questionnaire(seed, (4, 4), loadings=(0.8, 0.85))


def scores(app):
    return pd.read_csv(io.BytesIO(app.export("scales.rows-of-data.csv")), encoding="utf-8-sig")


def card(app, column):
    return app.tab("Answer").locator(".card", has_text=column)


def name(app, column, text):
    box = card(app, column).get_by_placeholder("Name it")
    box.fill(text)
    box.press("Enter")
    return app.done()


def move_out(app, column):
    card(app, column).get_by_role("button", name="Details").click()
    app.get_by_label(f"Cluster of {column}").select_option("0")
    return app.done()


def test_a_worded_key_gets_its_published_sum_and_so_can_a_card(app):
    file = DATA / "wrong-numbers/worded-from-zero.csv"
    app.choose(file).done().task("Build my scales").unfold("Known scales").fill(
        "#pasted-key", "PHQ-9: q1 q2 q3 q4 q5 q6 q7 q8 q9"
    )
    app.press_button("Score these scales").done().get_by_label("Score of PHQ-9").select_option("sum")
    for end, number in (("Lowest", "0"), ("Highest", "3")):
        app.done().get_by_label(f"{end} answer of PHQ-9").fill(number)
        app.keyboard.press("Enter")
    expect(app.locator(".scorings")).to_contain_text("so 0 to 27")
    points = {"Not at all": 0, "Several days": 1, "More than half the days": 2, "Nearly every day": 3}
    np.testing.assert_allclose(scores(app)["PHQ-9"], pd.read_csv(file).map(points.get).sum(axis=1))

    app.choose(wave(0).to_csv(index=False), "other.csv").done()
    card(app, "a1").get_by_role("button", name="Details").click()
    card(app, "a1").locator(".score-choice select").select_option("sum")
    np.testing.assert_allclose(scores(name(app.done(), "a1", "Sleep"))["Sleep"], wave(0)[A].sum(axis=1))


def test_a_save_waits_for_what_was_just_typed_and_later_edits_reach_the_second_wave(app):
    app.choose(wave(0).to_csv(index=False)).checked()
    card(app, "a1").get_by_placeholder("Name it").fill("Sleep")
    work = app.save_work()
    assert list(json.loads(work)["saved_scales"]) == ["Sleep"]
    app.continue_work(work).done().tab("Export").unfold("Edit the labels").get_by_label("Label of b1").fill("Sadness")
    assert b"Sadness" in app.saved("[data-file='graph.svg']")
    name(move_out(app, "a4"), "b2", "Mood").choose(wave(1).to_csv(index=False), "second.csv")
    expect(app.locator("#clusters-title")).to_have_text("2 saved scales")
    np.testing.assert_allclose(scores(app)["Sleep"], wave(1)[A[:3]].mean(axis=1), atol=1e-6)
    app.press_button("Stop using it").press_button("Discard it")


def test_reopened_work_switches_method_as_a_fresh_run_does(app):
    table = wave(0).astype(float).assign(a4=lambda table: np.array(list("vwxyz"))[table.a4.astype(int) - 1])
    table.loc[::3, "b4"] = np.nan
    app.choose(table.to_csv(index=False)).done()
    assert app.continue_work(app.save_work()).paper().groups() == groups(analyze(table))
    assert app.result()["settings"]["nominal"] == "paper"
    app.press_button("Stop using it").done()


def test_a_name_outlives_a_move_at_a_broader_level(app):
    app.choose(questionnaire(0, (5, 3), 600, loadings=(0.8, 0.85)).to_csv(index=False)).checked()
    name(app, "a1", "Sleep").press_button("Broader").done()
    expect(app.get_by_placeholder("Name it")).to_have_value("")
    move_out(app, "b3").press_button("Finer").done()
    expect(card(app, "a1").get_by_placeholder("Name it")).to_have_value("Sleep")


def test_a_sample_starts_afresh_and_its_link_holds_the_moves(app):
    app.sample("automobile").done().enter("min_variance", "0.8").done().step("eigen")
    assert "author's settings" not in app.text()
    assert app.sample("breast-cancer").groups() == groups(of_sample("breast-cancer"))
    assert "author's settings" in app.text()
    moved = app.groups()[0][0]
    link = move_out(app, moved).tab("Export").press_button("Embed").input_value("textarea[readonly]")
    assert ("moves" in link, moved in link, "step=" in link) == (True, True, False)
    app.tab("Answer").press_button("Undo all moves").done()
