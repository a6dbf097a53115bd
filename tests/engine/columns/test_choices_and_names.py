"""Lists of choices in their many spellings, and people's names."""

import numpy as np
import pytest

from attrclust import analyze
from tests.support.simulated import latent_table

ROWS = 200
TABLE = latent_table(0, ROWS, 2, 1)
RNG = np.random.default_rng(0)
PLAIN = ["Bus", "Train", "Bike", "Car"]
INVENTED = [start + end for start in ("Dor", "Hel", "Jul", "Cam") for end in ("ina", "us", "wick", "ford")]


def with_column(cells, name="x"):
    return TABLE.assign(**{name: np.resize(np.array(cells, object), ROWS)})


@pytest.mark.parametrize(
    ("separator", "choices"),
    [
        ("┋", ["跑步", "骑车，滑板", "小说", "诗歌"]),
        ("、", ["読書", "映画", "旅行", "料理"]),
        ("，", ["跑步", "骑车", "小说", "诗歌"]),
        ("/", PLAIN),
        (" / ", ["Bus", "Train (S/U)", "Bike", "Car"]),
        ("/", ["Bus", "Tram/metro", "Bike", "Car"]),
        (" + ", PLAIN),
        ("\n", PLAIN),
        (", ", ["Friends, family, or neighbours", "Radio", "Papers, such as dailies", "Television"]),
        (", ", ["Pain, mild", "Pain, severe", "Cough", "Fever"]),
        (", ", ["Yes, at home", "Yes, at work", "Yes, in the car", "Elsewhere"]),
        (", ", ["Walking, daily", "Cycling, daily", "Swimming", "Yoga"]),
        (",", ["Pain, mild", "Rash, itchy", "Cough", "Fever"]),
    ],
    ids=range(13),
)
def test_choices(separator, choices):
    ticks = np.random.default_rng(1).random((ROWS, len(choices))) < 0.45
    table = with_column([separator.join(np.array(choices)[row]) for row in ticks])
    result = analyze(table.to_csv(index=False).encode())
    assert len(result.attributes) == 2 + len(choices)
    np.testing.assert_array_equal(result.encoded[[f"x>{choice}" for choice in choices]], ticks)
    np.testing.assert_allclose(result.transform(table), result.scores, atol=1e-9)


@pytest.mark.parametrize(
    "classes",
    [
        ["A/A", "A/G", "G/G", "G/T", "A/T"],
        ["mg/dL", "g/dL", "g/L", "mL/min", "mg/mL", "L/L"],
        ["Black/African American", "Hispanic/Latino", "White", "Asian"],
        ["A+", "B+", "AB+", "O+", "A-"],
        ["Yes, often", "Yes, at times", "No, not now", "No, not ever"],
        ["ER+/PR+", "ER+/PR-", "ER-/PR+", "ER-/PR-"],
    ],
    ids=lambda classes: classes[0],
)
def test_classes_with_a_mark_are_no_choices(classes):
    assert analyze(with_column(classes)).columns["type"]["x"] == "nominal"


@pytest.mark.parametrize(
    ("name", "cells"),
    [
        ("FirstName", INVENTED),
        ("Patient's name", INVENTED[:5]),
        ("Nachname", INVENTED),
        ("Prénom", INVENTED),
        ("name", [f"{last}, {first}" for first, last in RNG.choice(INVENTED, (40, 2))]),
        ("姓名", [family + given for family in "王李张刘" for given in "伟芳娜敏"]),
        ("who", ["Anna", "John", "Maria", "Peter", "Emma", "David", *INVENTED[:8]]),
        ("seen", [f"Mrs {name}" for name in INVENTED]),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_names_are_left_out_though_they_repeat(name, cells):
    table = with_column(cells, name)
    assert analyze(table).columns["reason"][name] == "People's names."
    assert analyze(table.astype({name: "category"})).columns["type"][name] == "excluded"
    assert analyze(table, columns={name: {"type": "nominal"}}).columns["type"][name] == "nominal"


@pytest.mark.parametrize(
    ("name", "cells"),
    [("drug_name", INVENTED), ("name", INVENTED[:4]), ("surgeon", ["Anna", "John", "Maria"]), ("town", INVENTED)],
    ids=["drugs", "a few", "staff", "towns"],
)
def test_other_names_are_classes(name, cells):
    assert analyze(with_column(cells, name)).columns["type"][name] == "nominal"
