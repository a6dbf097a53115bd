"""Measures how often compare_by errs, for docs/quality.md.

Arguments: the number of splits a case, and a folder of keyed sets as keyed.py describes them, with bfi.csv in it.
"""

import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from attrclust import analyze
from tests.benchmarks.printing import row, table
from tests.support.simulated import split_questionnaire


def real_split(file, rows, swapped, seed):
    """Two random groups of real answers. In the second, two items of different scales may be swapped."""
    answers = pd.read_csv(file).sample(2 * rows, random_state=seed).reset_index(drop=True)
    if swapped:
        answers.loc[rows:, ["N1", "C4"]] = answers.loc[rows:, ["C4", "N1"]].to_numpy()
    return answers.assign(sex=["female"] * rows + ["male"] * rows)


def differs(make, seed):
    return analyze(make(seed=seed), method="hierarchical", compare_by="sex", seed=seed).comparison["differs"]


def main(count, folders):
    cases = {"Planted scales": split_questionnaire}
    if folders:
        cases["bfi"] = partial(real_split, Path(folders[0], "bfi.csv"))
    table("Table", "Rows in each group", "Random splits called different", "Two swapped items found")
    with ProcessPoolExecutor() as pool:
        for title, case in cases.items():
            for rows in (500, 150):
                tables = (partial(case, rows=rows, swapped=swapped) for swapped in (False, True))
                row(
                    title,
                    rows,
                    *(f"{np.mean([*pool.map(partial(differs, make), range(count))]):.0%}" for make in tables),
                )


if __name__ == "__main__":
    main(
        next((int(word) for word in sys.argv[1:] if word.isdecimal()), 100),
        [word for word in sys.argv[1:] if not word.isdecimal()],
    )
