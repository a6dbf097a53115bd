"""Finds the firm groups in half of a table's rows, looks for them in the other half, and prints that table of
docs/quality.md.

Arguments: the number of splits, and folders of CSV files. Each folder gets a row. A NAME.source.json beside a file may
name its identifier as {"id": ...}, which is then left out.
"""

import json
import sys
from pathlib import Path

import numpy as np
import pandas as pd

from attrclust import analyze
from tests.benchmarks.printing import row, table
from tests.support.scoring import homes
from tests.support.simulated import noise

NOISE_TABLES = 200


def read(file):
    source = file.with_suffix(".source.json")
    identifier = json.loads(source.read_bytes()).get("id") if source.exists() else None
    return pd.read_csv(file).drop(columns=[identifier] if identifier else [])


def split_half(data, seed):
    """Whether it is clear; the share of columns in a firm group; for each group, whether it is whole in the rest."""
    order = np.random.default_rng(seed).permutation(len(data))
    first, second = (data.iloc[np.sort(half)] for half in np.array_split(order, 2))
    result = analyze(first, method="hierarchical", check=True, seed=seed)
    elsewhere = homes(analyze(second, method="hierarchical"))
    firm = {column for core in result.cores for column in core["columns"]}
    whole = [len({elsewhere.get(column, column) for column in core["columns"]}) == 1 for core in result.cores]
    return result.certainty["clear"], len(firm) / result.attributes["column"].nunique(), whole


def main(splits, folders):
    heads = "Called clear", "Columns in a firm group", "Firm groups that come back whole"
    table("Folder", "Tables", *heads, "Clusters explained by a cause, in all rows")
    for folder in map(Path, folders):
        tables = [read(file) for file in sorted(folder.glob("*.csv"))]
        clear, firm, whole = zip(*(split_half(data, seed) for data in tables for seed in range(splits)), strict=True)
        whole = [is_whole for of_table in whole for is_whole in of_table]
        results = (analyze(data, method="hierarchical", check=True) for data in tables)
        marked = [cluster.verdict == "rival" for result in results for cluster in result.clusters()]
        pooled = (f"{np.mean(flags):.0%} of {len(flags)}" for flags in (whole, marked))
        row(folder.name, len(tables), f"{np.mean(clear):.0%}", f"{np.mean(firm):.0%}", *pooled)
    table("Rows", f"Of {NOISE_TABLES} noise tables, those with a firm group")
    for rows in (500, 100):
        found = [analyze(noise(s, rows), method="hierarchical", check=True, seed=s).cores for s in range(NOISE_TABLES)]
        row(rows, f"{np.mean([bool(cores) for cores in found]):.1%}")


if __name__ == "__main__":
    count = next((int(word) for word in sys.argv[1:] if word.isdecimal()), 3)
    main(count, [word for word in sys.argv[1:] if not word.isdecimal()])
