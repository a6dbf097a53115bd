"""Measures each speed target beside its baseline, and prints the table of docs/speed.md. Arguments: which lines."""

import sys
import tempfile
from functools import cache
from pathlib import Path
from statistics import median

import attrclust
from sitebuild.project import DIST
from tests.benchmarks import timers
from tests.support.browsing import chromium
from tests.support.serving import serving
from tests.support.simulated import latent_table

REPEATS = 5
TABLES = {
    "mixed": (100_000, 50, 10, True),
    "gappy": (100_000, 50, 10, True, 0.03),
    "numeric": (100_000, 50, 10),
    "wide": (2_000, 300, 30),
    "million": (1_000_000, 50, 10, True),
    "1,000": (5_000, 1_000, 100),
    "2,000": (5_000, 2_000, 200),
}


def alternating(*measures, repeats=REPEATS):
    """Each measure's median. They take turns, so that a busy moment hits them alike."""
    rounds = [[measure() for measure in measures] for _ in range(repeats)]
    return [
        {key: median(run[key] for run in runs) for key in runs[0] if isinstance(runs[0][key], int | float)}
        if isinstance(runs[0], dict)
        else median(runs)
        for runs in zip(*rounds, strict=True)
    ]


def row(work, measured, baseline="", ratio="", target="", met=None):
    print(f"| {work} | {measured} | {baseline} | {ratio} | {target}{', **missed**' * (met is False)} |", flush=True)


def versus(work, seconds, name, baseline, target=None):
    ratio, limit = seconds / baseline, f"{target}x" if target else ""
    row(work, f"{seconds:.2f} s", f"{name}: {baseline:.2f} s", f"{ratio:.2f}x", limit, target and ratio <= target)


class Bench:
    def __init__(self, browser, site, stock, folder):
        self.browser, self.site, self.stock = browser, site, stock

        @cache
        def file(name):
            latent_table(0, *TABLES[name]).to_csv(folder / f"{name}.csv", index=False)
            return folder / f"{name}.csv"

        self.file = file

    def page(self, name, settings=None):
        return lambda: timers.in_page(self.browser, self.site, self.file(name), settings)

    def r(self, name):
        factors = attrclust.analyze(self.file(name)).factors
        return lambda: timers.in_r(self.file(name), factors)

    def start(self):
        ours, stock = alternating(
            lambda: timers.cold_start(self.browser, self.site), lambda: timers.stock_start(self.browser, self.stock)
        )
        versus("Cold start to the Weather graph", ours["seconds"], "stock Pyodide", stock, 0.5)
        row("Fetched until then, gzipped", f"{ours['bytes'] / 1e6:.1f} MB", target="15 MB", met=ours["bytes"] <= 15e6)
        first = f"{ours['first'] / 1e3:.0f} kB, {ours['usable']:.2f} s"
        row("First paint with the picker, gzipped", first, target="150 kB", met=ours["first"] < 150e3)

    def tall(self):
        ours, pandas = alternating(
            self.page("mixed"), lambda: timers.stock_read(self.browser, self.stock, self.file("mixed"))
        )
        versus("Tall, half nominal, browser", ours["seconds"], "`read_csv` in Pyodide", pandas, 2)
        ours, r = alternating(self.page("numeric"), self.r("numeric"))
        versus("Tall, numeric, browser", ours["seconds"], "native R", r, 1)

    def wide(self):
        native, page, r = alternating(lambda: timers.native(self.file("wide")), self.page("wide"), self.r("wide"))
        versus("Wide, native", native, "native R", r, 0.7)
        versus("Wide, browser", page["seconds"], "native R", r, 1.5)

    def peers(self):
        for name, title in (("numeric", "Tall, numeric"), ("wide", "Wide")):
            file = self.file(name)
            factors = attrclust.analyze(file).factors
            for job in ("factor_analyzer", "varclushi"):
                ours, theirs = alternating(
                    lambda file=file: timers.native(file),
                    lambda arguments=(job, file, factors): float(timers.peer(*arguments)),
                    repeats=3,
                )
                versus(f"{title}, native", ours, job, theirs, 1)

    def million(self):
        million, tall = alternating(self.page("million"), self.page("mixed"), repeats=3)
        versus("A million rows, browser", million["seconds"], "100,000 rows", tall["seconds"], 12)
        row("Its WebAssembly heap", f"{million['heap'] / 1e6:.0f} MB", target="1 GB", met=million["heap"] < 1e9)
        row("Its longest pause of the page", f"{million['longest']:.0f} ms")

    def changes(self):
        [found] = alternating(lambda: timers.changes(self.browser, self.site, self.file("mixed")))
        versus("New threshold, tall", found["min_variance"], "first analysis", found["first"], 0.1)
        versus("New factor count, tall", found["factors"], "first analysis", found["first"], 0.1)
        row("Other rule", f"{found['calls']} calls to the engine", target="none", met=not found["calls"])

    def options(self):
        ways = {
            "ranked": self.page("mixed", '{"format": 1, "rank": true}'),
            "optimal coding": self.page("mixed", '{"format": 1, "nominal": "optimal"}'),
            "one-hot": self.page("mixed", '{"format": 1, "nominal": "one-hot"}'),
            "pairwise, 3% missing": self.page("gappy", '{"format": 1, "missing": "pairwise"}'),
        }
        plain, *found = alternating(self.page("mixed"), *ways.values(), repeats=3)
        for way, ours in zip(ways, found, strict=True):
            versus(f"Tall, {way}, browser", ours["seconds"], "default settings", plain["seconds"])

    def attributes(self):
        for name in ("1,000", "2,000"):
            ours = self.page(name)()
            warned = "with" if ours["warned"] else "without"
            row(f"{name} attributes, browser", f"{ours['seconds']:.0f} s, {warned} a warning")
            row("Its longest pause of the page", f"{ours['longest']:.0f} ms")


LINES = ("start", "tall", "wide", "peers", "million", "changes", "options", "attributes")


def main(lines):
    if not set(lines) <= set(LINES):
        sys.exit(f"The lines are: {', '.join(LINES)}.")
    with tempfile.TemporaryDirectory() as scratch, chromium() as browser, serving(DIST) as site:
        timers.write_stock(Path(scratch, "stock"))
        with serving(Path(scratch, "stock")) as stock:
            print(f"Chromium {browser.version}\n\n| Work | Measured | Baseline | Ratio | At most |\n{'| --- ' * 5}|")
            bench = Bench(browser, site, stock, Path(scratch))
            for line in lines:
                getattr(bench, line)()


if __name__ == "__main__":
    main(sys.argv[1:] or LINES)
