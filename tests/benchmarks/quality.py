"""Measures how well planted groups are found and noise is flagged, for docs/quality.md.

Arguments: the number of planted tables a case, a folder of keyed sets as keyed.py describes them, and a folder of other
real tables for a model.
"""

import os
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np
from sklearn.metrics import adjusted_rand_score
from threadpoolctl import threadpool_limits

from attrclust import analyze
from attrclust.base.settings import load
from attrclust.checks.runner import chance_of_clusters
from attrclust.checks.verdicts import CHANCE_LEVEL
from attrclust.pipeline.stages import Pipeline, job_of
from tests.benchmarks.printing import row, table
from tests.benchmarks.timers import HERE, output, peer
from tests.support.simulated import noise, planted, with_noise

CODINGS = ("paper", "optimal", "one-hot")
CASES = {
    "Standard": planted,
    "Weak loadings (0.5 to 0.65)": partial(planted, loadings=(0.5, 0.65)),
    "100 rows": partial(planted, rows=100),
    "Many classes (8 to 12)": partial(planted, classes=(8, 12)),
    "20 of 30 columns noise": with_noise,
    "U-shaped relations": partial(planted, u_shaped=True),
}
WAYS = {"hierarchical": {"method": "hierarchical"}, **{coding: {"nominal": coding} for coding in CODINGS}}


def rand_index(memberships, truth):
    """Each column goes to the cluster that has most of its attributes, or else stays alone."""
    votes = {name: Counter(cluster for column, cluster in memberships if column == name) for name in truth}
    labels = [f"in {own.most_common(1)[0][0]}" if own else f"only {name}" for name, own in votes.items()]
    return adjusted_rand_score(list(truth.values()), labels)


def recovery(case, seed):
    table, truth = case(seed)
    runs = [analyze(table, **options).clusters() for options in WAYS.values()]
    return [rand_index([(m.column, cluster.factor) for cluster in run for m in cluster.members], truth) for run in runs]


def recovery_by_peers(case, seeds):
    with tempfile.TemporaryDirectory() as folder:
        for seed in seeds:
            table, truth = case(seed)
            table.to_csv(Path(folder, f"{seed}.csv"), index=False)
        answers = peer("groups", folder), output("Rscript", HERE / "varclus.R", folder, len(set(truth.values())))
    return [
        np.mean([rand_index([word.split("=") for word in line.split()[1:]], truth) for line in answer.splitlines()])
        for answer in answers
    ]


def warns(make, seed):
    return any(notice.code == "hidden-association" for notice in analyze(make(seed)).notices)


def planted_table(seed, rows):
    return planted(seed, rows)[0]


def across_columns(make, coding, seed):
    """For each rule, its clusters across columns: their columns, and whether each is marked as chance."""
    run = Pipeline(make(seed)).run(load(**WAYS[coding], seed=seed))
    chance = chance_of_clusters(job_of(run))
    return [
        [
            ({member.column for member in cluster.members}, chance.p_values[rule, cluster.factor - 1] > CHANCE_LEVEL)
            for cluster in run.clusters(rule)
            if not cluster.single_column
        ]
        for rule in ("absolute", "relative")
    ]


def is_planted(columns):
    """Whether two of the columns are of one planted group."""
    return max(Counter(name[:2] for name in columns if name.startswith("g")).values(), default=0) > 1


def main(count):
    seeds, noise_seeds = range(count), range(10 * count)
    print(f"{count} planted tables a case, and {10 * count} noise tables")
    # The peers inherit this. Each process has a core's worth of work, and more threads only slow it.
    os.environ["OMP_NUM_THREADS"] = "1"
    with ProcessPoolExecutor(initializer=threadpool_limits, initargs=(1,)) as pool:
        table("Case", *WAYS, "varclushi", "Hmisc `varclus`")
        for title, case in CASES.items():
            theirs = pool.submit(recovery_by_peers, case, seeds)
            ours = np.mean([*pool.map(partial(recovery, case), seeds)], axis=0)
            row(title, *(f"{index:.3f}" for index in (*ours, *theirs.result())))

        kinds = (planted_table, seeds), (noise, noise_seeds)
        table("Rows", "Planted tables with the notice", "Noise tables with the notice")
        for rows in (500, 100):
            warned = (pool.map(partial(warns, partial(make, rows=rows)), own) for make, own in kinds)
            row(rows, *(f"{np.mean([*found]):.1%}" for found in warned))

        heads = "Noise tables with a cluster", "With an unmarked one", "Under either rule", "Planted clusters unmarked"
        table("Method or coding", "Rows", *heads)
        for coding in WAYS:
            for rows in (500, 100):
                real, empty = (
                    [*pool.map(partial(across_columns, partial(make, rows=rows), coding), own)] for make, own in kinds
                )
                shares = (
                    [bool(absolute) for absolute, _ in empty],
                    [not all(marked for _, marked in absolute) for absolute, _ in empty],
                    [not all(marked for _, marked in absolute + relative) for absolute, relative in empty],
                    [not marked for absolute, _ in real for columns, marked in absolute if is_planted(columns)],
                )
                row(coding, rows, *(f"{np.mean(share):.1%}" for share in shares))


if __name__ == "__main__":
    folders = [word for word in sys.argv[1:] if not word.isdecimal()]
    keyed, tables = folders[:1], folders[1:2]
    parts = [["keyed", *keyed], ["scales", *keyed]] if keyed else []
    for name, *arguments in (
        *parts,
        ["cores", *folders],
        ["certainty", *keyed],
        ["subgroups", *keyed],
        ["model", *tables],
    ):
        print(output(sys.executable, "-m", f"tests.benchmarks.{name}", *arguments), flush=True)
    main(next((int(word) for word in sys.argv[1:] if word.isdecimal()), 100))
