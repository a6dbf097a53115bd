"""The paper's datasets, through the page."""

import itertools

import pytest
from playwright.sync_api import expect

from attrclust.samples import SAMPLES
from tests.support.results import document, groups, of_sample

LABELS = """() => [...document.querySelectorAll('#graph :is(.hub, .arrow, li button)')].map((label) => {
    const { left, right, top, bottom } = label.getBoundingClientRect();
    return [left, right, top, bottom];
})"""


def assert_close(actual, expected, place="result"):
    if isinstance(expected, dict):
        assert actual.keys() == expected.keys(), place
        for key in expected:
            assert_close(actual[key], expected[key], f"{place}.{key}")
    elif isinstance(expected, list):
        for ours, theirs in zip(actual, expected, strict=True):
            assert_close(ours, theirs, place)
    else:
        assert actual == (pytest.approx(expected, abs=1e-7) if isinstance(expected, float) else expected), place


@pytest.mark.parametrize("name", SAMPLES)
def test_the_browser_equals_the_library(app, name):
    app.sample(name)
    for rank in (False, True):
        app.done().rank(rank)
        native = of_sample(name, rank=rank, check=True)
        expected = document(native)
        expected["settings"]["check"] = False
        assert app.groups() == groups(native)
        assert_close(app.result(), expected)


@pytest.mark.parametrize("width", [380, 1280])
def test_no_labels_overlap(visit, width):
    app = visit("?sample=automobile", viewport={"width": width, "height": 800}).checked()
    app.check("input[value=relative]")
    labels = app.evaluate(LABELS)
    assert len(labels) >= sum(1 + 2 * len(group) for group in groups(of_sample("automobile"), "relative"))
    for a, b in itertools.combinations(labels, 2):
        assert a[1] <= b[0] or b[1] <= a[0] or a[3] <= b[2] or b[3] <= a[2]
    assert app.evaluate("document.documentElement.scrollWidth") <= width


def test_the_answer_and_its_controls(visit):
    app, native = visit(), of_sample("weather")
    app.get_by_role("button", name="Weather").click()
    assert app.groups() == groups(native)
    assert "14 of 14 rows used" in app.text(".status")
    expect(app.task("More figures").unfold("Why 4 factors").locator("#factors .chart")).to_contain_text("4 kept")
    assert app.locator("#variances .majority").count() == sum(map(len, groups(native)))
    clustered = {name for group in groups(native) for name in group}
    assert set(app.locator(".unclustered .name").all_inner_texts()) == set(native.attributes.index) - clustered

    app.checked().wait_for_selector("label:has([value=hierarchical]) small")
    app.evaluate("() => { Worker.prototype.postMessage = () => { throw new Error('a call'); }; }")
    app.check("input[value=relative]")
    assert app.groups() == groups(native, "relative")
    added = {name for group in groups(native, "relative") for name in group} - clustered
    assert (
        {item.get_attribute("data-attribute") for item in app.locator("[data-relative-only]").all()} == added != set()
    )

    app.reload()
    app.get_by_role("button", name="Weather").click()
    assert app.done().enter("min_variance", "0.9").groups() == groups(of_sample("weather", min_variance=0.9))
    assert app.enter("factors", "2").groups() == groups(of_sample("weather", factors=2))


def test_checks_start_by_themselves_and_mark_chance(app):
    app.sample("weather").checked()
    doubtful = sum(cluster.could_be_chance for cluster in of_sample("weather", check=True).clusters())
    assert app.text(".cards").count("Could be chance") == app.text("#graph").count("could be chance") == doubtful
    assert doubtful > 0
    assert document(of_sample("weather", check=True))["checks"]["method"] in app.text(".checking")


def test_checks_never_hold_up_a_change_and_can_be_stopped(visit):
    app = visit("?sample=mushroom").done()
    expect(app.locator(".checking")).to_contain_text("Shuffling")
    assert app.enter("factors", "5").groups() == groups(of_sample("mushroom", factors=5))
    assert app.get_attribute("html", "data-checks") == "running"
    assert "Not checked" in app.press_button("Stop").text(".checking")
    assert "shuffles" in app.press_button("Check now").checked().text(".checking")
