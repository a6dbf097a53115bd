"""Prints the benchmarks' tables in Markdown."""


def table(*heads):
    print(f"\n| {' | '.join(heads)} |\n{'| --- ' * len(heads)}|")


def row(*cells):
    print(f"| {' | '.join(map(str, cells))} |", flush=True)
