"""Scores attrclust and its peers in R against published keys, for docs/quality.md.

Argument: a folder of NAME.csv files, each with a NAME.key.json that holds {"groups": {scale: [columns]}}.
"""

import json
import sys
from pathlib import Path

import numpy as np
import pandas as pd

from attrclust import analyze
from tests.benchmarks.printing import row, table
from tests.benchmarks.timers import HERE, output
from tests.support.scoring import homes, score

HEADS = (
    "hierarchical",
    "its best level",
    "levels as words",
    "paper",
    "`iclust`",
    "`fa`, factors",
    "`fa`, components",
    "EGA",
)


def groups_of(data, **options):
    return homes(analyze(data, **options))


def in_words(data):
    """Each rating's levels as meaningless words. Test scores, which have many values, stay numbers."""
    rng, renamed = np.random.default_rng(0), data.copy()
    for name in data if data.nunique().max() < 12 else ():
        words = {level: "w" + "".join(rng.choice(list("bcdfgk"), 6)) for level in data[name].dropna().unique()}
        renamed[name] = data[name].map(words)
    return renamed


def scores(file, truth):
    data = pd.read_csv(file)
    levels = analyze(data, method="hierarchical").levels
    peers = [
        dict(zip(data, map(int, line.split()), strict=True))
        for line in output("Rscript", HERE / "keyed.R", file).splitlines()
    ]
    return [
        score(groups_of(file, method="hierarchical"), truth),
        max((score(groups_of(data, method="hierarchical", factors=level), truth) for level in levels), default=0),
        score(groups_of(in_words(data), method="hierarchical"), truth),
        *(score(groups, truth) for groups in (groups_of(file), *peers)),
    ]


def main(folder):
    table("Set", *HEADS)
    rows = []
    for key in sorted(folder.glob("*.key.json")):
        name, scales = key.name.removesuffix(".key.json"), json.loads(key.read_bytes())["groups"]
        rows.append(scores(folder / f"{name}.csv", {column: scale for scale in scales for column in scales[scale]}))
        row(name, *(f"{figure:.2f}" for figure in rows[-1]))
    row("**Mean**", *(f"**{figure:.3f}**" for figure in np.mean(rows, axis=0)))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
