"""Measurements as people type them are read as their owners mean them, in new rows too."""

import numpy as np
import pytest

from attrclust import analyze
from attrclust.base.settings import load
from attrclust.rules.arrange import read_table
from tests.support.results import codes, notice
from tests.support.simulated import latent_table

ROWS = 60
TOLD = ("detection-limits", "typed-units", "clock-times", "stopwatch-times")
HOURS = [30, 32, 35, 38, 40, 42, 45]


def table_with(cells, name="x"):
    return latent_table(0, ROWS, 2, 1).assign(**{name: np.resize(np.array(cells, object), ROWS)})


def as_file(table):
    return table.to_csv(index=False).encode()


def suffixed(*units):
    return [*HOURS, *(f"{hours}{units[place % len(units)]}" for place, hours in enumerate(HOURS))]


READINGS = {
    "limits": ("crp", ["<4", "5.5", "> 90", "12", "≤ 4", "40", "≥90"], [2, 5.5, 90, 12, 2, 40, 90]),
    "limit with a comma": ("x", ["≤ 2,5", "3,1", "7,25", "12,0", "<2,5"], [1.25, 3.1, 7.25, 12, 1.25]),
    "mostly below": ("tnt", ["<0.01"] * 7 + ["0.02", "0.31", "0.05"], [0.005] * 7 + [0.02, 0.31, 0.05]),
    "far from zero": ("sodium", ["<120", *range(131, 141)], [120, *range(131, 141)]),
    "limit not given": ("x", ["BLQ", "0.8", "4.1", "<LOD", "9.5"], [0.4, 0.8, 4.1, 0.4, 9.5]),
    "open end": ("age", ["90+", *range(60, 90, 3)], [90, *range(60, 90, 3)]),
    "limit and unit": ("x", ["<5 mg/L", "7.5 mg/L", "22", "41 mg/l"], [2.5, 7.5, 22, 41]),
    "hours": ("x", suffixed(" hours", " hrs", "h", " h/week"), HOURS * 2),
    "German": ("x", suffixed(" Std.", " Stunden"), HOURS * 2),
    "Russian": ("x", suffixed(" часов", " ч"), HOURS * 2),
    "Chinese": ("x", suffixed("小时", "个小时"), HOURS * 2),
    "an unknown language": ("x", suffixed(" tuntia", " tunti"), HOURS * 2),
    "laboratory units": ("x", suffixed(" mL/min/1.73m2"), HOURS * 2),
    "minutes among hours": ("x", ["1", "2", "1.5 h", "90 min", "3 hours", "2 h"], [1, 2, 1.5, 1.5, 3, 2]),
    "two units": ("x", ["1 h 30 min", "45 min", "2 h", "2h15", "3 hours"], [1.5, 0.75, 2, 2.25, 3]),
    "metres among centimetres": ("x", ["170 cm", "1.82 m", "165", "180cm", "158"], [170, 182, 165, 180, 158]),
    "a rate": ("x", ["0", "10 a day", "20/day", "12", "15 per day"], [0, 10, 20, 12, 15]),
    "flags": ("x", ["5.9 H", "3.1", "2.0 L", "3.3", "3.6", "6.1*", "3.9"], [5.9, 3.1, 2, 3.3, 3.6, 6.1, 3.9]),
    "weeks and days": ("x", ["38+2", "39+5", "40", "37+0"], [38 + 2 / 7, 39 + 5 / 7, 40, 37]),
    "Arabic": ("x", ["٣٤", "٥١ سنة", "٤٨", "٤٥ سنة"], [34, 51, 48, 45]),
    "no colon": ("bedtime", ["2330", "0015", "2245", "0100"], [1410, 1455, 1365, 1500]),
    "a point for a colon": ("bedtime", ["23.30", "00.15", "22.45", "01.00"], [1410, 1455, 1365, 1500]),
    "babies": ("Age", ["6 months", "3", "18 months", "7", "11", "2", "5"], [0.5, 3, 1.5, 7, 11, 2, 5]),
    "out of ten": ("pain", ["7/10", "3/10", "5", "10/10", "0/10"], [7, 3, 5, 10, 0]),
    "bedtimes": ("x", ["22:30", "23:45", "00:30", "01:15", "23"], [1350, 1425, 1470, 1515, 1380]),
    "with a.m.": ("x", ["10:30 PM", "11 pm", "12:15 a.m.", "1:00am", "midnight"], [1350, 1380, 1455, 1500, 1440]),
    "twelve hours": ("x", ["10:30", "11:45", "12:15", "1:00"], [630, 705, 735, 780]),
    "French": ("x", ["22h30", "23h15", "0h30", "21h45", "21h"], [1350, 1395, 1470, 1305, 1260]),
    "a workbook's": ("x", ["06:30:00", "07:15:00", "05:45:00", "09:00:00"], [390, 435, 345, 540]),
    "stopwatch": ("x", ["59:30", "1:02:10", "47:05", "55:00"], [3570, 3730, 2825, 3300]),
    "hundredths": ("x", ["58.31", "1:02.50", "1:10.25", "1:00.00", "1:05.75"], [58.31, 62.5, 70.25, 60, 65.75]),
    "marathon": ("finish", ["3:45:10", "2:59:59", "4:20:00", "5:01:30"], [13510, 10799, 15600, 18090]),
    "named duration": ("400m walk", ["4:10", "22:30", "5:45", "1:30"], [250, 1350, 345, 90]),
}


@pytest.mark.parametrize("case", READINGS)
def test_reading(case):
    name, cells, expected = READINGS[case]
    table = table_with(cells, name)
    result = analyze(as_file(table))
    np.testing.assert_allclose(result.encoded[name], np.resize(expected, ROWS))
    assert {item.level for item in result.notices if item.code in TOLD} == {"info"}
    np.testing.assert_allclose(analyze(as_file(table), result.settings).correlation, result.correlation)
    for row in range(4):
        np.testing.assert_allclose(result.transform(table[row : row + 1]), result.scores[row : row + 1], atol=1e-9)


@pytest.mark.parametrize(
    ("name", "cells", "kind"),
    [
        ("stage", ["1a", "1b", "2a", "2b", "3a", "4"], "nominal"),
        ("x", ["1 Male", "2 Female", "3 Other"], "nominal"),
        ("x", ["12 Main Street", "14 Mill Road", "3 Elm Lane", "8 Oak Way"], "nominal"),
        ("x", ["1:10", "1:20", "1:40", "1:80", "1:160"], "nominal"),
        ("x", ["0", "1", "2", "3+"], "ordinal"),
        ("x", ["5 May", "12 May", "20 May", "28 May"], "excluded"),
        ("acuity", ["20/20", "20/40", "20/60", "20/200"], "nominal"),
        ("x", ["1/2", "1/4", "3/4"], "nominal"),
        ("x", [f"{day}/{day % 12 + 1}" for day in range(1, 29)], "nominal"),
        ("x", ["09:14:33", "10:02:51", "13:40:07", "16:21:19"], "excluded"),
        ("Start time", ["09:14", "10:02", "13:40", "16:21"], "excluded"),
    ],
    ids=str,
)
def test_what_only_looks_like_a_measurement(name, cells, kind):
    assert analyze(as_file(table_with(cells, name))).columns["type"][name] == kind


@pytest.mark.parametrize(
    ("cells", "lost"),
    [
        ([*range(60, 80), "150 lb", "165 lb"], "150 lb"),
        ([*(f"{mg} mg/dL" for mg in range(80, 99)), "5.1 mmol/L"], "5.1 mmol/L"),
        ([0, 1, 2, 3, 4] * 4 + ["1+"], "1+"),
    ],
    ids=["pounds", "millimoles", "a grade"],
)
def test_another_unit_is_told_and_not_read(cells, lost):
    assert lost in notice(analyze(as_file(table_with(cells))), "unreadable-numbers").message


@pytest.mark.parametrize(
    ("case", "code"),
    [
        ("open end", "detection-limits"),
        ("hours", "typed-units"),
        ("bedtimes", "clock-times"),
        ("stopwatch", "stopwatch-times"),
    ],
)
def test_one_click_undoes_it(case, code):
    content = as_file(table_with(READINGS[case][1]))
    result = analyze(content)
    undone = analyze(content, result.settings, **notice(result, code).fix.settings)
    assert code not in codes(undone)
    assert undone.encoded.shape != result.encoded.shape


def test_times_that_may_be_stamps_are_a_question():
    content = as_file(table_with(["09:14", "10:02", "13:40", "16:21"], "Start time"))
    used = analyze(content, notice(analyze(content), "possible-times").fix.settings)
    assert list(used.encoded["Start time"][:2]) == [554, 602]


def test_work_saved_before_keeps_its_table():
    content = as_file(table_with(["<4", *range(5, 24)]))
    saved = {key: value for key, value in analyze(content).settings.items() if key != "typed_measurements"}
    assert len(analyze(content, saved).encoded) == 57


def test_limits_among_numbers_that_are_stored_as_such():
    values = np.random.default_rng(0).gamma(2, 5, ROWS).round(2) + 4
    content = as_file(table_with(["<4", *values[1:]]))
    assert read_table(content, load()).fields[-1].cells.labels == ["<4"]
    np.testing.assert_allclose(analyze(content).encoded["x"], [2, *values[1:]])


@pytest.mark.native
@pytest.mark.slow
def test_partitions_are_read_as_memory_is():
    import dask.dataframe as dd

    cases = ("limits", "hours", "bedtimes", "stopwatch")
    table = latent_table(0, ROWS, 2, 1).assign(
        **{case: table_with(READINGS[case][1])["x"].astype(str) for case in cases}
    )
    np.testing.assert_allclose(analyze(dd.from_pandas(table, npartitions=3)).correlation, analyze(table).correlation)
