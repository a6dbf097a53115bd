"""Users' own files, the column editor, and saved settings."""

import datetime
import io
import json
import re
from decimal import Decimal

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from playwright.sync_api import expect

from attrclust import analyze
from tests.support.app import recommended, upload
from tests.support.files import zipped
from tests.support.results import DATA, INPUTS, data, document, groups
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


def test_files_as_people_save_them(app):
    for name in ("excel-danish.csv", "excel-unicode.txt", "qualtrics.csv", "redcap.csv", "surveymonkey.csv"):
        assert app.choose(INPUTS / name).groups() == groups(recommended(INPUTS / name))
    app.choose(TABLE.rename(columns={"urea": "мочевина"}).replace(r"[^ -~]", "", regex=True).to_csv().encode("cp1251"))
    assert ["creatinine", "мочевина"] in app.groups()


def test_every_format_and_only_its_own_reader(visit):
    fetched = []
    app = visit(before=lambda page: page.on("request", lambda sent: fetched.append(sent.url)))
    app.choose(CLINIC).checked()
    assert not [url for url in fetched if re.search("xlrd|sas7bdat|parquet|openpyxl", url)]
    for name in data("formats/expected.json"):
        file = DATA / "formats" / name
        native = recommended(file)
        assert app.choose(file.read_bytes(), f"{name}.bin").groups() == groups(native), name
        assert app.locator(".tree li").count() == len(native.attributes), name


@pytest.mark.parametrize("compression", ["zstd", "gzip", None])
def test_parquet_in_the_page_equals_pyarrow(app, compression):
    table = latent_table(0, 500, 8, 2, True, 0.03).assign(
        day=pd.date_range("2025-01-01", periods=500), count=range(1000, 0, -2), ill=lambda frame: frame["v00"] > 50
    )
    content = table.astype({"v07": "category"})[::-1].to_parquet(compression=compression, row_group_size=150)
    app.choose(content)
    native = document(recommended(content))
    shown = app.result()
    assert [column["type"] for column in shown["columns"]] == [column["type"] for column in native["columns"]]
    assert shown["eigenvalues"] == pytest.approx(native["eigenvalues"])
    assert app.choose(content[:-200]).error() == "damaged-file"
    assert app.choose(table.to_parquet(compression="brotli")).error() == "unsupported-format"


def parquet_of_each_type():
    """As pandas saves them, and as R's arrow does, with no word of pandas."""
    rng = np.random.default_rng(0)
    steps, sizes = rng.integers(0, 4, 90), ["S", "M", "L", "XL", "XXL"]
    table = latent_table(0, 90, 2, 1).assign(
        size=pd.Categorical.from_codes(rng.choice([4, 0, 1, 3], 90), sizes, ordered=True),
        grade=pd.Categorical.from_codes(rng.integers(-1, 4, 90), ["7", "3", "5", "Not available"], ordered=True),
        ward=pd.Categorical(rng.choice(["3", "1", "7"], 90)),
        step=pd.Categorical(steps, ordered=True),
        stay=pd.to_timedelta(rng.integers(1, 9_000, 90), "h").as_unit("ns"),
        wait=pd.to_timedelta(rng.integers(1, 9_000, 90), "s").as_unit("s"),
        bed=[datetime.time(20 + step, minute % 60) for minute, step in enumerate(steps)],
        born=[datetime.date(1950 + year, 1, 2) for year in range(90)],
        seen=pd.date_range("2025-01-01", periods=90, freq="7h", tz="UTC"),
        ill=rng.random(90) < 0.5,
        price=[Decimal(int(cents)) / 100 for cents in rng.integers(100, 9_000, 90)],
        comma=[f"{value:.2f}".replace(".", ",") for value in rng.random(90)],
        serial=2**60 + np.arange(90),
        drugs=[[["x"], ["y", "x"], ["y", "z"], ["z"]][step] for step in rng.integers(0, 4, 90)],
    )
    bare = io.BytesIO()
    pq.write_table(pa.Table.from_pandas(table).replace_schema_metadata(), bare, row_group_size=40)
    month = pd.period_range("2001-01", periods=90, freq="M")
    return table.assign(month=month).rename_axis("visit").to_parquet(), bare.getvalue()


def test_parquet_columns_are_typed_as_in_python(app):
    for content in parquet_of_each_type():
        shown, native = app.choose(content).result(), document(recommended(content))
        for key in ("source", "rows", "columns"):
            assert shown[key] == native[key]
        assert shown["eigenvalues"] == pytest.approx(native["eigenvalues"])
        types = {column["name"]: column["type"] for column in shown["columns"]}
        assert [types[name] for name in ("size", "ward", "stay", "born")] == [
            "ordinal",
            "nominal",
            "numeric",
            "excluded",
        ]
    assert app.choose(zipped({"a.parquet": content}), "a.zip").error() == "unsupported-format"
    assert "Unpack it first" in app.text("[data-error]")


def test_r_files_in_each_compression(app):
    for name in ("gzip.rds", "bzip2.rds", "xz.rds"):
        file = DATA / "formats/r" / name
        assert app.choose(file).groups() == groups(recommended(file))


def test_choosing_a_table_in_a_zip(app):
    other, study = latent_table(0, 80, 4, 2), DATA / "formats/r/study.RData"
    old = DATA / "formats/excel-97.xls"
    content = zipped(
        {"labs.csv": other.to_csv(index=False), "study.RData": study.read_bytes(), "old.xls": old.read_bytes()}
    )
    app.choose(content, "export.zip")
    assert app.groups() == groups(recommended(old))
    app.tab("Columns").unfold("How the file was read")
    choices = {"labs.csv": (other,), "study.RData": (study,), "study.RData/pilot": (study, {"sheet": "pilot"})}
    for name, arguments in choices.items():
        app.select_option("select[name=sheet]", name)
        assert app.groups() == groups(recommended(*arguments))
        expect(app.locator("select[name=sheet]")).to_have_value(name)


def test_a_correlation_matrix_asks_for_its_rows(visit):
    app = visit().choose(DATA / "formats/correlations-lower.csv").done()
    app.fill("[data-notice=unknown-rows] input", "120")
    app.keyboard.press("Enter")
    expect(app.locator(".status")).to_contain_text("120 of 120 rows")
    assert (len(app.groups()), app.locator("#cautions").count()) == (2, 0)
    assert "Not checked" in app.text(".checking")
    assert "nothing to turn" in app.step("encoding").text("#steps")


def test_a_workbook_and_its_sheets(app):
    other, book = latent_table(0, 80, 4, 2), io.BytesIO()
    with pd.ExcelWriter(book) as writer:
        TABLE.to_excel(writer, sheet_name="Visits", index=False)
        other.to_excel(writer, sheet_name="Labs", index=False)
    app.choose(book.getvalue(), "book.xlsx")
    assert app.groups() == groups(recommended(CLINIC))
    app.tab("Columns").unfold("How the file was read")
    app.select_option("select[name=sheet]", "Labs")
    assert app.groups() == groups(recommended(other))


def test_pasted_and_dropped_tables(visit):
    app, other = visit(), latent_table(0, 80, 4, 2)
    app.press_button("Paste cells").fill("#pasted", TABLE.to_csv(sep="\t", index=False))
    assert app.press_button("Analyse these cells").groups() == groups(recommended(CLINIC))
    app.evaluate(SEND, ["drop", other.to_csv(index=False)])
    assert app.groups() == groups(recommended(other))
    app.evaluate(SEND, ["paste", TABLE.to_csv(sep="\t", index=False)])
    assert app.groups() == groups(recommended(CLINIC))


def test_one_click_fixes(app):
    table = planted(0)[0]
    app.choose(INPUTS / "missing-code.csv").done().press_button("1 question about your data")
    app.press_button("Treat 999 as missing")
    assert ["diastolic", "systolic"] in app.groups()
    assert app.locator("[data-notice=suspect-missing-code]").count() == 0
    app.choose(table.to_csv(index=False)).paper()
    assert app.locator("#cautions [data-notice]").count() == 1
    app.tab("Columns").unfold("Also noticed").click("[data-notice=hidden-association] button")
    assert app.groups() == groups(analyze(table, nominal="optimal"))
    app.settings().press_button("Reset").done().click("[data-notice=methods-differ] button")
    assert app.groups() == groups(recommended(table))


def test_the_editor_changes_type_coding_and_order(app):
    app.choose(CLINIC).done().tab("Columns")
    assert "An identifier" in app.text("[data-column=patient_id]")
    expect(app.locator("[data-column=pain] .bars rect")).to_have_count(4)
    app.get_by_label("Role of urea").select_option("out")
    app.press_button("Details of site").get_by_label("Coding of site").select_option("one-hot")
    app.press_button("Details of pain").get_by_label("Move None down").focus()
    app.keyboard.press("Enter")
    app.keyboard.press("Enter")
    columns = {
        "urea": {"type": "excluded"},
        "site": {"coding": "one-hot"},
        "pain": {"order": ["Mild", "Moderate", "None", "Severe"]},
    }
    assert app.result()["attributes"] == document(recommended(CLINIC, columns=columns))["attributes"]
    assert "2 columns left out" in app.text(".status")


def test_reset_keeps_the_corrections_to_columns(app):
    app.choose(CLINIC).paper().tab("Columns")
    app.get_by_label("Role of urea").select_option("out")
    app.enter("factors", "1").done().press_button("Reset")
    assert app.groups() == groups(analyze(CLINIC, columns={"urea": {"type": "excluded"}}))


def test_a_level_that_the_saved_order_lacks_can_be_added(app):
    app.choose(CLINIC).done()
    saved = json.dumps({"columns": {"pain": {"order": ["None", "Mild", "Moderate"]}}})
    app.locator("input[accept='.json']").set_input_files(upload(saved, "settings.json"))
    assert app.error() == "unknown-level"
    assert app.press_button("Add at the end of the order").groups() == groups(analyze(CLINIC))


def test_many_columns_are_searched_and_changed_at_once(app):
    app.choose(latent_table(0, 200, 500, 5).to_csv(index=False)).done().tab("Columns")
    assert app.locator("[data-column]").count() == 25
    app.get_by_label("Search columns").fill("v4")
    app.get_by_label("Select all 110").check()
    app.get_by_label("Role of the selected columns").select_option("out")
    assert "110 columns left out" in app.done().text(".status")


def test_saved_settings_meet_next_months_file(app, visit):
    app.choose(CLINIC).done()
    app.rank().tab("Columns")
    app.get_by_label("Role of urea").select_option("out")
    app.get_by_label("Role of creatinine").select_option("out")
    saved = app.done().save_work()
    assert groups(analyze(CLINIC, json.loads(saved))) == app.groups()

    app = visit()
    app.locator("input[accept='.json']").set_input_files(upload(saved, "settings.json"))
    expect(app.locator(".opened")).to_contain_text("settings.json")
    app.choose(TABLE.rename(columns={"urea": "BUN"}).to_csv(index=False)).done()
    assert "urea" in app.text("[data-notice=absent-columns]")
    assert "BUN" in app.checked().tab("Columns").unfold("Also noticed").text("[data-notice=new-columns]")
    again = json.loads(app.save_work())
    assert (again["rank"], again["method"]) == (True, "hierarchical")
    assert again["columns"]["urea"] == again["columns"]["creatinine"] == {"type": "excluded"}
