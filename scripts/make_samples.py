"""Writes the two invented samples. No row describes a real person.

Run ``python scripts/make_samples.py``. The seeds are fixed, so it writes the same files each time.
"""

import csv
import io
import math
from bisect import bisect
from pathlib import Path
from random import Random

FOLDER = Path(__file__).resolve().parents[1] / "py_src" / "attrclust" / "samples"
Row = dict[str, object]

ANSWERS = ("Strongly disagree", "Disagree", "Neither agree nor disagree", "Agree", "Strongly agree")
# Where a standard normal attitude passes from one answer to the next. Most people lean towards agreeing.
ANSWER_CUTS = (-1.5, -0.7, 0.0, 1.0)
SKIPPED_SHARE = 0.01
# Each question's trait and loading, in the order of the form. A negative loading is a question worded in reverse.
QUESTIONS = {
    "I feel cheerful": ("mood", 0.82),
    "I fall asleep easily": ("sleep", 0.76),
    "I see friends often": ("company", 0.72),
    "Stairs are easy for me": ("mobility", 0.82),
    "I worry a lot": ("mood", -0.68),
    "I wake up rested": ("sleep", 0.72),
    "I have someone to talk to": ("company", 0.8),
    "I can carry my shopping": ("mobility", 0.76),
    "I look forward to things": ("mood", 0.76),
    "I lie awake at night": ("sleep", -0.8),
    "I feel lonely": ("company", -0.72),
    "My joints hurt": ("mobility", -0.66),
    "I feel calm": ("mood", 0.7),
    "I sleep through the night": ("sleep", 0.74),
    "People help me when I ask": ("company", 0.7),
    "I can walk for an hour": ("mobility", 0.78),
    "I enjoy my days": ("mood", 0.74),
    "I like to cook": ("mood", 0.0),
}
# How far each trait follows a person's general well-being.
TRAITS = {"mood": 0.62, "sleep": 0.55, "company": 0.45, "mobility": 0.25}


def follower(rng: Random, cause: float, loading: float) -> float:
    """A standard normal value whose correlation with the standard normal ``cause`` is ``loading``."""
    return loading * cause + math.sqrt(1 - loading**2) * rng.gauss()


def respondent(rng: Random, number: int) -> Row:
    well_being = rng.gauss()
    traits = {name: follower(rng, well_being, loading) for name, loading in TRAITS.items()}
    row: Row = {"Respondent ID": f"R{number:03}", "Sex": rng.choice(("female", "male"))}
    for question, (trait, loading) in QUESTIONS.items():
        answer = ANSWERS[bisect(ANSWER_CUTS, follower(rng, traits[trait], loading))]
        row[question] = "" if rng.random() < SKIPPED_SHARE else answer
    return row


TREATMENTS = ("none", "diet", "tablets", "insulin")
TREATMENT_CUTS = (0.3, 0.8, 1.5)
# About one patient in five is admitted.
ADMISSION_CUT = 0.85


def patient(rng: Random, number: int) -> Row:
    """Four true clusters, and a fifth that is only sex: its four measurements are unrelated within each sex."""
    is_male = rng.random() < 0.5
    metabolic_risk = rng.gauss()
    build, sugar, pressure, liver = (follower(rng, metabolic_risk, loading) for loading in (0.55, 0.5, 0.4, 0.35))

    def measured(cause: float, loading: float, mean: float, deviation: float) -> float:
        return mean + deviation * follower(rng, cause, loading)

    def by_sex(female_mean: float, male_mean: float, deviation: float) -> float:
        return rng.gauss(male_mean if is_male else female_mean, deviation)

    return {
        "Patient ID": f"P{number:03}",
        "Sex": "male" if is_male else "female",
        "Site": rng.choice(("North", "Harbour", "Hillside")),
        "Height": round(by_sex(163, 177, 6.5)),
        "BMI": round(measured(build, 0.94, 28, 3.8), 1),
        "Waist": round(measured(build, 0.91, 95, 11)),
        "Hip": round(measured(build, 0.88, 104, 8)),
        "Systolic pressure": round(measured(pressure, 0.93, 134, 16)),
        "Diastolic pressure": round(measured(pressure, 0.86, 82, 9)),
        "Night-time systolic": round(measured(pressure, 0.87, 119, 14)),
        "Grip strength": round(by_sex(27, 41, 6.5)),
        "Haemoglobin": round(by_sex(133, 150, 9.5)),
        "Creatinine": round(by_sex(68, 87, 12)),
        "Fasting glucose": round(math.exp(measured(sugar, 0.9, 1.8, 0.17)), 1),
        "HbA1c": round(math.exp(measured(sugar, 0.94, 3.75, 0.16))),
        "Diabetes treatment": TREATMENTS[bisect(TREATMENT_CUTS, follower(rng, sugar, 0.85))],
        "ALT": round(math.exp(measured(liver, 0.93, 3.3, 0.35))),
        "AST": round(math.exp(measured(liver, 0.89, 3.2, 0.28))),
        "GGT": round(math.exp(measured(liver, 0.72, 3.5, 0.4))),
        "Admitted": "yes" if follower(rng, metabolic_risk, 0.2) > ADMISSION_CUT else "no",
    }


def tables() -> dict[str, str]:
    """Each sample's CSV text, by its name."""
    survey_rng, clinic_rng = Random(1), Random(2)
    return {
        "questionnaire": as_csv([respondent(survey_rng, number) for number in range(1, 501)]),
        "clinic": as_csv([patient(clinic_rng, number) for number in range(1, 401)]),
    }


def as_csv(rows: list[Row]) -> str:
    text = io.StringIO()
    writer = csv.DictWriter(text, list(rows[0]), lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


if __name__ == "__main__":
    for name, text in tables().items():
        (FOLDER / f"{name}.csv").write_bytes(text.encode())
