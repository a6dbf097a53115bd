"""A tool's page times, quality indices and devices are no answers, and its codes are no values."""

import numpy as np
import pandas as pd
import pytest

from attrclust import analyze
from tests.support.results import document, notice
from tests.support.simulated import questionnaire

ANSWERS = questionnaire(0, [3, 3], 60)
RNG = np.random.default_rng(0)
SPEED = RNG.lognormal(3, 0.5, 60)
GORILLA = (
    "Event Index,UTC Timestamp,Schedule ID,Participant Private ID,Participant Device Type,Participant Monitor Size,"
    "Task Version,randomiser-ab12"
)
BOOKKEEPING = {
    "sosci": "CASE,QUESTNNR,TIME001,TIME002,TIME_SUM,FINISHED,MAXPAGE,MISSING,MISSREL,TIME_RSI,DEG_TIME,RA01_CP",
    "sosci, tidied": "time001,time002,time_sum",
    "gorilla": GORILLA + ",END QUESTIONNAIRE",
    "gorilla, through R": GORILLA.replace(" ", ".").replace("-", "."),
    "wenjuanxing": "序号,提交答卷时间,所用时间,来源,来源详情,来自IP,总分",
    "unipark": "lfdn,dispcode,lastpage,quality,duration,device_type,ats,rts5000001,rts5000002",
    "credamo": "作答ID,用户ID,作答总时长(秒),作答渠道,经度,纬度,设备类型,屏幕分辨率",
    "typeform": "#,Start Date (UTC),Submit Date (UTC),Network ID",
}


def export(tool, answers=ANSWERS):
    """Its bookkeeping would form a strong cluster."""
    times = {name: (SPEED * RNG.uniform(1, 1.5, 60)).round(1) for name in BOOKKEEPING[tool].split(",")}
    return pd.concat([pd.DataFrame(times), answers], axis=1)


def csv(table):
    return table.to_csv(index=False).encode()


@pytest.mark.parametrize("tool", BOOKKEEPING)
def test_bookkeeping_is_left_out_but_not_from_earlier_work(tool):
    table = export(tool)
    for source in (csv(table), table):
        result = analyze(source)
        assert document(result)["source"]["survey"] == tool.partition(",")[0]
        assert list(result.attributes.index) == list(ANSWERS)
    assert document(analyze(csv(table), {"known_columns": list(table)}))["source"]["survey"] == "none"


def test_the_times_of_a_tolerance_test_are_measurements():
    table = ANSWERS.set_axis(["TIME000", "TIME030", "TIME060", "TIME090", "TIME120", "MODE"], axis=1)
    assert list(analyze(table).attributes.index) == list(table)


@pytest.mark.parametrize(
    ("tool", "code"), [("sosci", -9), ("sosci", -1), ("wenjuanxing", -3), ("wenjuanxing", "(跳过)"), ("unipark", -77)]
)
def test_a_tools_code_is_no_answer_even_in_one_column(tool, code):
    answers = ANSWERS.assign(a1=ANSWERS["a1"].astype(object).mask(ANSWERS.index < 4, code), b1=ANSWERS["b1"] - 3)
    np.testing.assert_allclose(analyze(csv(export(tool, answers))).correlation, ANSWERS[4:].corr(), atol=1e-9)


def test_unipark_zeros_are_a_question():
    answers = ANSWERS.set_axis([f"v_{number}" for number in range(1, 7)], axis=1)
    answers.loc[:3, "v_1"] = 0
    table = csv(export("unipark", answers))
    mended = analyze(table, **notice(analyze(table), "unanswered-zeros").fix.settings)
    np.testing.assert_allclose(mended.correlation, ANSWERS[4:].corr(), atol=1e-9)


def test_sosci_wordings_and_checkboxes():
    ticks = ANSWERS[["b1", "b2"]] > 3
    answers = pd.DataFrame(
        {"AB01_01": ANSWERS["a1"], "GO01": ticks.sum(axis=1), "GO01_01": ticks["b1"] + 1, "GO01_02": ticks["b2"] + 1}
    )
    names, _, body = csv(export("sosci", answers)).decode().partition("\n")
    wordings = ["What the tool keeps"] * 12 + ["Mood: calm", "Travel: number of choices", "Travel: Bus", "Travel: Bike"]
    result = analyze(f"{names}\n{','.join(wordings)}\n{body}".encode())
    assert list(result.columns["type"][12:]) == ["numeric", "multi-choice"]
    assert list(result.encoded["AB01_01"]) == list(ANSWERS["a1"])
    assert list(result.encoded["GO01>Bus"]) == list(ticks["b1"])


def test_gorillas_long_form():
    answers = ANSWERS.assign(**{"BEGIN QUESTIONNAIRE": None, "END QUESTIONNAIRE": 1000 * SPEED})
    table = export("gorilla, through R", answers).set_axis([*GORILLA.split(","), *answers], axis=1)
    long = table.assign(**{"Participant Private ID": range(60)}).melt(
        GORILLA.split(","), None, "Question Key", "Response"
    )
    result = analyze(csv(long) + b"END OF FILE\n")
    pd.testing.assert_frame_equal(result.correlation, analyze(ANSWERS).correlation)
