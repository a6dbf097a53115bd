"""Makes short forms and weeds items in half of the rows of keyed questionnaires, and judges them in the other half.

Arguments: folders of NAME.csv with NAME.key.json. Each folder gets a row of that table of docs/quality.md.
"""

import json
import sys
from pathlib import Path

import numpy as np
import pandas as pd

from attrclust import analyze
from tests.benchmarks.printing import row, table

LONG, SHORT = 7, 3


def read(file):
    groups = json.loads(file.with_suffix(".key.json").read_bytes())["groups"]
    return pd.read_csv(file), {name: items for name, items in groups.items() if len(items) > 1}


def as_keyed(data, scales):
    """The keys have no directions, so those of each scale's first component are taken."""
    key = {}
    for name, items in scales.items():
        component = np.linalg.eigh(data[items].corr().fillna(0))[1][:, -1]
        key[name] = [item if weight > 0 else f"-{item}" for item, weight in zip(items, component, strict=True)]
    return analyze(data, method="hierarchical", scales=key, check=True), key


def split_half(data, scales):
    order = np.random.default_rng(0).permutation(len(data))
    first, second = (data.iloc[np.sort(half)] for half in np.array_split(order, 2))
    result, key = as_keyed(first, scales)
    forms = {name: form for name, form in result.short_form(SHORT).items() if len(key[name]) >= LONG}
    again, figures = analyze(second, method="hierarchical", scales=key, check=True), []
    if forms:
        dropped = [item for name, form in forms.items() for item in scales[name] if item not in form["items"]]
        short = analyze(second, method="hierarchical", scales=key, dropped=dropped)
        alphas = {cluster.title: cluster.reliability.alpha for cluster in short.clusters()}
        figures = [(short.scale_scores[name].corr(again.scale_scores[name]), alphas[name]) for name in forms]
    listed, listed_again = ({item["attribute"] for item in r.weak_items} for r in (result, again))
    items = [item for members in scales.values() for item in members]
    return figures, [item in listed for item in items], [item in listed_again for item in listed]


def main(folders):
    heads = f"Scales of {LONG} or more", f"{SHORT} items: correlation with the long score", "Their alpha"
    table("Folder", *heads, "Items listed as harmful", "Of those, listed again")
    for folder in map(Path, folders):
        halves = [split_half(*read(file)) for file in sorted(folder.glob("*.csv"))]
        forms, listed, again = ([each for part in parts for each in part] for parts in zip(*halves, strict=True))
        correlation, alpha = np.mean(forms, axis=0)
        shares = f"{np.mean(listed):.0%} of {len(listed)}", f"{np.mean(again):.0%}"
        row(folder.name, len(forms), f"{correlation:.3f}", f"{alpha:.2f}", *shares)


if __name__ == "__main__":
    main(sys.argv[1:])
