"""Measures whether the verdicts and the warnings are earned, for docs/quality.md.

Arguments: the number of seeds, and a folder of keyed sets as keyed.py describes them.
"""

import json
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
import pandas as pd

from attrclust import analyze
from tests.benchmarks.printing import row, table
from tests.support.hard_tables import ARTEFACTS, CLEAN
from tests.support.scoring import homes, matches, score, warnings_of

SAMPLE_ROWS = 300
POOR, GOOD = 0.7, 0.9
HARM = 0.1


def checked(data, **options):
    return analyze(data, method="hierarchical", check=True, **options)


def scores_under(choices, data, truth):
    return [score(homes(analyze(data, method="hierarchical", **choice["settings"])), truth) for choice in choices]


def keyed_answer(key, seed):
    """Of the whole set if the seed is None, and else of a sample of its rows."""
    scales = json.loads(key.read_bytes())["groups"]
    truth = {column: scale for scale in scales for column in scales[scale]}
    data = pd.read_csv(key.with_name(key.name.replace(".key.json", ".csv")))
    if seed is not None:
        data = data.sample(min(SAMPLE_ROWS, len(data)), random_state=seed)
    result = checked(data, seed=seed or 0)
    certainty = json.loads(result.to_json())["certainty"]
    scores = [score(homes(result), truth), *scores_under(result.readings, data, truth)]
    remedied = scores_under([vars(notice.fix) for notice in warnings_of(result) if notice.fix], data, truth)
    return {
        "name": key.name.removesuffix(".key.json"),
        "score": scores[0],
        "best": max(scores),
        "harmed": min(remedied, default=1) <= scores[0] - HARM,
        "clear": certainty["clear"],
        "agreement": certainty["agreement"],
        "warnings": [notice.code for notice in warnings_of(result)],
        "clusters": [(cluster.verdict == "holds", matches(cluster, truth)) for cluster in result.clusters()],
    }


def share(flags):
    return f"{np.mean(flags):.0%} of {len(flags)}" if flags else "none"


def figures(answers):
    clusters = [cluster for answer in answers for cluster in answer["clusters"]]
    good = [answer for answer in answers if answer["score"] >= GOOD]
    return {
        "Approved clusters that match a published scale": share([match for holds, match in clusters if holds]),
        "Matching clusters that are approved": share([holds for holds, match in clusters if match]),
        f"Answers under {POOR} that are not called clear": share(
            [not a["clear"] for a in answers if a["score"] < POOR]
        ),
        f"Answers from {GOOD} that are called clear": share([answer["clear"] for answer in good]),
        f"Answers from {GOOD} with a warning": share([bool(answer["warnings"]) for answer in good]),
        f"Answers with a caution whose remedy costs {HARM}": share([answer["harmed"] for answer in answers]),
        "Mean score": f"{np.mean([answer['score'] for answer in answers]):.2f}",
        "Mean score of the best reading offered": f"{np.mean([answer['best'] for answer in answers]):.2f}",
    }


def planted_answer(case, seed):
    """The score; whether there is a caution; whether a wrong cluster is approved without one; the remedied score."""
    data, truth = case(seed)
    result = checked(data, seed=seed)
    warnings = warnings_of(result)
    misled = not warnings and any(c.verdict == "holds" and not matches(c, truth) for c in result.clusters())
    offers = [vars(notice.fix) for notice in warnings if notice.fix]
    offers += [reading for reading in result.readings if reading["kind"] == "remedy"]
    first = score(homes(result), truth)
    return first, bool(warnings), misled, max(scores_under(offers, data, truth), default=first)


def planted_rows(pool, cases, seeds):
    """Each case's row, and the mean over the cases."""
    for case in cases:
        yield f"`{case.__name__}`", np.mean([*pool.map(planted_answer, [case] * len(seeds), seeds)], axis=0)


def print_planted(title, rows):
    table(title, "Score", "With a caution", "A wrong cluster approved, and no caution", "Score after a remedy")
    for name, (first, warned, misled, remedied) in [*rows, ("**Mean**", np.mean([means for _, means in rows], axis=0))]:
        row(name, f"{first:.2f}", f"{warned:.0%}", f"{misled:.0%}", f"{remedied:.2f}")


def print_keyed(pool, keys, seeds):
    whole = [*pool.map(keyed_answer, keys, [None] * len(keys))]
    table("Set", "Score", "Best reading", "Agreement", "Clear", "Warnings")
    for answer in whole:
        numbers = (f"{answer[name]:.2f}" for name in ("score", "best", "agreement"))
        row(answer["name"], *numbers, "yes" if answer["clear"] else "no", ", ".join(answer["warnings"]))
    samples = [answer for seed in seeds for answer in pool.map(keyed_answer, keys, [seed] * len(keys))]
    table("Figure", "Whole sets", f"Samples of {SAMPLE_ROWS} rows")
    for (name, of_whole), of_samples in zip(figures(whole).items(), figures(samples).values(), strict=True):
        row(name, of_whole, of_samples)


def main(seeds, folders):
    with ProcessPoolExecutor() as pool:
        for folder in folders:
            print_keyed(pool, sorted(Path(folder).glob("*.key.json")), seeds)
        print_planted("Artefact", list(planted_rows(pool, ARTEFACTS, seeds)))
        print_planted("Clean case", list(planted_rows(pool, CLEAN, seeds)))


if __name__ == "__main__":
    count = next((int(word) for word in sys.argv[1:] if word.isdecimal()), 5)
    main(range(count), [word for word in sys.argv[1:] if not word.isdecimal()])
