"""Users' own files, the column editor, and saved settings."""

import io
import json

import pandas as pd
from playwright.sync_api import expect

from attrclust import analyze
from tests.support.app import upload
from tests.support.results import INPUTS, groups
from tests.support.simulated import latent_table, planted

CLINIC = INPUTS / "clinic.csv"
TABLE = pd.read_csv(CLINIC, keep_default_na=False)
SEND = """([type, text]) => {
    const transfer = new DataTransfer();
    if (type === 'drop') transfer.items.add(new File([text], 'dropped.csv'));
    else transfer.setData('text/plain', text);
    const options = { dataTransfer: transfer, clipboardData: transfer, bubbles: true };
    document.body.dispatchEvent(new (type === 'drop' ? DragEvent : ClipboardEvent)(type, options));
}"""


def test_files_as_people_save_them(visit):
    app = visit()
    for name in ("excel-danish.csv", "excel-unicode.txt", "qualtrics.csv", "redcap.csv", "surveymonkey.csv"):
        assert app.choose(INPUTS / name).groups() == groups(analyze(INPUTS / name))
    app.choose(TABLE.rename(columns={"urea": "мочевина"}).replace(r"[^ -~]", "", regex=True).to_csv().encode("cp1251"))
    assert ["creatinine", "мочевина"] in app.groups()


def test_a_workbook_and_its_sheets(visit):
    other, book = latent_table(0, 80, 4, 2), io.BytesIO()
    with pd.ExcelWriter(book) as writer:
        TABLE.to_excel(writer, sheet_name="Visits", index=False)
        other.to_excel(writer, sheet_name="Labs", index=False)
    app = visit().choose(book.getvalue(), "book.xlsx")
    assert app.groups() == groups(analyze(CLINIC))
    app.unfold("How the file was read")
    app.select_option("select[name=sheet]", "Labs")
    assert app.groups() == groups(analyze(other))


def test_pasted_and_dropped_tables(visit):
    app, other = visit(), latent_table(0, 80, 4, 2)
    app.press_button("Paste cells").fill("#pasted", TABLE.to_csv(sep="\t", index=False))
    assert app.press_button("Analyse these cells").groups() == groups(analyze(CLINIC))
    app.evaluate(SEND, ["drop", other.to_csv(index=False)])
    assert app.groups() == groups(analyze(other))
    app.evaluate(SEND, ["paste", TABLE.to_csv(sep="\t", index=False)])
    assert app.groups() == groups(analyze(CLINIC))


def test_one_click_fixes(visit):
    app, table = visit(), planted(0)[0]
    app.choose(INPUTS / "missing-code.csv").done().click("[data-notice=suspect-missing-code] button")
    assert ["diastolic", "systolic"] in app.groups()
    assert app.locator("[data-notice=suspect-missing-code]").count() == 0
    app.choose(table.to_csv(index=False)).done().click("[data-notice=hidden-association] button")
    assert app.groups() == groups(analyze(table, nominal="optimal"))


def test_the_editor_changes_type_coding_and_order(visit):
    app = visit().choose(CLINIC).done()
    assert "An identifier" in app.text("[data-column=patient_id]")
    assert app.locator("[data-column=pain] .bars rect").count() == 4
    app.get_by_label("Type of urea").select_option("excluded")
    app.press_button("Details of site").get_by_label("Coding of site").select_option("one-hot")
    app.press_button("Details of pain").get_by_label("Move None down").focus()
    app.keyboard.press("Enter")
    app.keyboard.press("Enter")
    columns = {
        "urea": {"type": "excluded"},
        "site": {"coding": "one-hot"},
        "pain": {"order": ["Mild", "Moderate", "None", "Severe"]},
    }
    assert app.result()["attributes"] == json.loads(analyze(CLINIC, columns=columns).to_json())["attributes"]
    assert "2 columns left out" in app.text(".status")


def test_reset_keeps_the_corrections_to_columns(visit):
    app = visit().choose(CLINIC).done()
    app.get_by_label("Type of urea").select_option("excluded")
    app.enter("factors", "1").done().press_button("Reset")
    assert app.groups() == groups(analyze(CLINIC, columns={"urea": {"type": "excluded"}}))


def test_a_level_that_the_saved_order_lacks_can_be_added(visit):
    app = visit().choose(CLINIC).done()
    saved = json.dumps({"columns": {"pain": {"order": ["None", "Mild", "Moderate"]}}})
    app.locator("input[accept='.json']").set_input_files(upload(saved, "settings.json"))
    assert app.error() == "unknown-level"
    assert app.press_button("Add at the end of the order").groups() == groups(analyze(CLINIC))


def test_many_columns_are_searched_and_changed_at_once(visit):
    app = visit().choose(CLINIC).done().enter("factors", "5").done()
    app.choose(latent_table(0, 200, 500, 5).to_csv(index=False), "clinic.csv").done()
    assert app.locator("[data-column]").count() == 25
    app.get_by_label("Search columns").fill("v4")
    app.get_by_label("Select all 110").check()
    app.get_by_label("Type of the selected columns").select_option("excluded")
    assert "110 columns left out" in app.done().text(".status")


def test_saved_settings_meet_next_months_file(visit):
    app = visit().choose(CLINIC).done()
    app.check("input[name=rank]")
    app.get_by_label("Type of urea").select_option("excluded")
    app.get_by_label("Type of creatinine").select_option("excluded")
    saved = app.done().saved("button:text('Save settings')")
    assert groups(analyze(CLINIC, json.loads(saved))) == app.groups()

    app = visit()
    app.locator("input[accept='.json']").set_input_files(upload(saved, "settings.json"))
    expect(app.locator(".opened")).to_contain_text("settings.json")
    app.choose(TABLE.rename(columns={"urea": "BUN"}).to_csv(index=False)).done()
    assert "urea" in app.text("[data-notice=absent-columns]")
    assert "BUN" in app.text("[data-notice=new-columns]")
    again = json.loads(app.saved("button:text('Save settings')"))
    assert again["rank"] is True
    assert again["columns"]["urea"] == again["columns"]["creatinine"] == {"type": "excluded"}
