"""Checks the shortlist against regressions on the rows, and against Hmisc's redun. Prints docs/shortlist.md's tables.

Argument: a folder of CSV files, which are tried beside the samples.
"""

import sys
import tempfile
import time
import timeit
from pathlib import Path

import numpy as np
import pandas as pd

from attrclust.base.settings import load
from attrclust.pipeline.stages import Pipeline
from attrclust.samples import SAMPLES, sample
from attrclust.tasks.shortlist import shortlist
from attrclust.tasks.shortlist.links import links_of_rows
from tests.benchmarks.printing import row, table
from tests.benchmarks.timers import HERE, output
from tests.support.simulated import latent_table

LIMIT = 0.55


def analysed(source, saved=None):
    run = Pipeline(source).run(load({"columns": (saved or {}).get("columns")}, method="hierarchical"))
    run.clusters()
    return run


def shortlist_of(run):
    """Anew each time, where the run would give what it remembers."""
    return shortlist(links_of_rows(run.rows.prepared, run.sample, run.space, run.settings), run.settings)


def typed_table(run):
    """The columns that were used, as numbers or as classes."""
    columns = {}
    for column in run.rows.prepared.used:
        has_amounts = column.type in ("numeric", "ordinal")
        classes = None if has_amounts else np.where(column.codes < 0, None, np.char.add("c", column.codes.astype(str)))
        columns[column.name] = column.amounts() if has_amounts else classes
    return pd.DataFrame(columns)


def least_share(data, chosen):
    """The lowest adjusted R squared of any dropped column or class, in the rows that have it."""
    if len(chosen.kept) >= len(data):
        return "too few rows"
    predictors = pd.get_dummies(data[list(chosen.kept)], dtype=float)
    predictors = ((predictors - predictors.mean()) / predictors.std()).fillna(0).assign(intercept=1.0)
    shares = []
    for name in chosen.dropped:
        present = data[name].notna()
        x, y = predictors[present].to_numpy(), pd.get_dummies(data.loc[present, [name]]).to_numpy(float)
        coefficients, _, rank, _ = np.linalg.lstsq(x, y, rcond=1e-8)
        left = (y - x @ coefficients).var(axis=0) / y.var(axis=0)
        shares.append(1 - left.max() * (len(y) - 1) / (len(y) - rank))
    return f"{min(shares):.3f}" if shares else ""


def lengths(sources):
    rows, files = [], []
    with tempfile.TemporaryDirectory() as folder:
        for name, source in sources.items():
            run = analysed(*source)
            data, chosen = typed_table(run), shortlist_of(run)
            rows.append([name, *data.shape, least_share(data, chosen), len(chosen.kept)])
            files.append(Path(folder, f"{len(files)}.csv"))
            data.set_axis([f"v{i}" for i in range(data.shape[1])], axis=1).to_csv(files[-1], index=False)
        theirs = [line.split() for line in output("Rscript", HERE / "redun.R", LIMIT, *files).splitlines()]
    table("Table", "Rows", "Columns", "Least share of a dropped column", "Kept", "`redun`, adjusted", "ordinary")
    compared = []
    for ours, counts in zip(rows, theirs, strict=True):
        row(*ours, *counts)
        if "NA" not in counts:
            compared.append([ours[-1], *map(int, counts)])
    row("All that `redun` can do", "", "", "", *np.sum(compared, axis=0))


def speed():
    table("300 columns, 2,000 rows", "Kept", "Time, as a part of the analysis's")
    for name, nominal, missing in (("numbers", False, 0), ("with gaps", False, 0.02), ("half nominal", True, 0)):
        data = latent_table(0, 2000, 300, 30, nominal, missing)
        run = analysed(data)
        whole = min(timeit.repeat(lambda data=data: analysed(data), timer=time.process_time, number=1, repeat=2))
        part = min(timeit.repeat(lambda run=run: shortlist_of(run), timer=time.process_time, number=1, repeat=2))
        row(name, len(shortlist_of(run).kept), f"{part / whole:.2f}")


def main(folder=None):
    files = sorted(Path(folder).glob("*.csv")) if folder else []
    lengths({file.stem: (file,) for file in files} | {name: sample(name) for name in SAMPLES})
    speed()


if __name__ == "__main__":
    main(*sys.argv[1:])
