"""The figure on screen, and its export."""

import io
import xml.etree.ElementTree as ET

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.support.simulated import questionnaire

UPRIGHT = questionnaire(0, [4, 4])
TABLE = UPRIGHT.assign(a2=6 - UPRIGHT["a2"])
PIXELS = "(canvas) => [...canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data]"


def figures(table, order):
    """The cells' texts, row by row, with none on the diagonal."""
    links = table[order].corr()
    return [
        "" if a == b else f"{links.at[a, b]:.2f}".replace("0.", ".").replace("-", "−") for a in order for b in order
    ]


def test_the_matrix_is_labelled_read_turned_and_dark(app):
    app.choose(TABLE.to_csv(index=False)).done()
    order = [row.get_attribute("data-attribute") for row in app.locator("[data-attribute]").all()]
    expect(app.locator(".feet > span")).to_have_text(order)
    expect(app.locator(".values span")).to_have_text(figures(TABLE, order))
    canvas = app.locator(".cells canvas")
    box = canvas.bounding_box()
    canvas.hover(position={"x": box["width"] * 7.5 / 8, "y": 5})
    link = f"{TABLE[order[0]].corr(TABLE[order[7]]):.2f}".replace("-", "−")
    expect(app.locator(".tip")).to_have_text(f"{order[0]} with {order[7]}: {link}")

    app.get_by_label("Turn reversed columns").check()
    expect(app.locator(".values span")).to_have_text(figures(UPRIGHT, order))
    red, _, blue, _ = np.reshape(canvas.evaluate(PIXELS), (64, 4)).T
    assert (blue > red).all()
    app.get_by_label("Name of F1").fill("Sleep")
    app.keyboard.press("Enter")
    expect(app.locator("#graph").get_by_text("Sleep")).to_have_count(2)

    app.emulate_media(color_scheme="dark")
    app.wait_for_function(f"() => ({PIXELS})(document.querySelector('.cells canvas'))[7 * 4] < 80")


@pytest.mark.parametrize("stem", ["wdq_", "WELLBEING_scale_"])
def test_the_names_under_the_matrix_keep_the_part_that_differs(app, stem):
    app.choose(TABLE.add_prefix(stem).to_csv(index=False)).done()
    feet = app.locator(".feet > span")
    assert sorted(text[-2:] for text in feet.all_text_contents()) == sorted(TABLE)
    assert feet.evaluate_all("(all) => all.every((foot) => foot.scrollHeight <= foot.clientHeight)")


def test_the_figure_is_saved_as_it_is_previewed(app):
    app.choose(TABLE.to_csv(index=False)).checked().tab("Export")
    app.get_by_label("Width").select_option("85")
    expect(app.tab("Columns").tab("Export").get_by_label("Width")).to_have_value("85")
    app.get_by_label("Turn reversed columns").last.check()
    app.unfold("Edit the labels").get_by_label("Label of a1").fill("<b>Naps</b>")
    app.keyboard.press("Enter")
    preview = app.done().locator(".preview svg")
    expect(preview).to_contain_text("<b>Naps</b>")
    saved = ET.fromstring(app.export("graph.svg"))
    assert (saved.get("width"), "".join(saved.itertext())) == ("85.0mm", preview.text_content())
    assert "turned" in preview.text_content()
    png = Image.open(io.BytesIO(app.export("graph.png")))
    assert png.info["dpi"] == pytest.approx((600, 600), abs=0.1)
    assert png.width / 600 * 25.4 == pytest.approx(85, abs=0.3)
    assert app.result()["settings"]["labels"] == {"a1": "<b>Naps</b>"}
    app.get_by_label("Width").select_option("")
