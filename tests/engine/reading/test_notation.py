"""How the first rows decide a file's notation."""

import random

from attrclust.reading import notation

WRITERS = [
    lambda rng: f"{rng.gauss(0, 9):.2f}",
    lambda rng: f"{rng.uniform(1, 99):.3f}",
    lambda rng: str(rng.randrange(10 ** rng.randint(1, 15))),
    lambda rng: str(rng.randrange(10**16, 10**17)),
    lambda rng: f"{rng.randrange(999):04}",
    lambda rng: f"{rng.gauss(0, 9):.2f}".replace(".", ","),
    lambda rng: f"{rng.randrange(10**6, 10**7):,}".replace(",", "."),
    lambda rng: f"{rng.randrange(99)}\n{rng.randrange(99)}",
    lambda rng: rng.choice(["", "NA", "1.5", "2"]),
    lambda rng: rng.choice(["yes", "no"]),
]


def test_the_quick_test_for_ordinary_numbers_changes_no_decision(monkeypatch):
    rng, tables = random.Random(0), []
    for _ in range(300):
        writers = rng.choices(WRITERS, k=rng.randint(1, 6))
        rows = [[write(rng) for write in writers] for _ in range(30)]
        tables.append((rows, len(writers), None, rng.choice(".,")))
    quick = [notation.find_notation(*table) for table in tables]
    assert {(found.decimal, bool(found.notices)) for found in quick} >= {(".", False), (",", False), (",", True)}
    monkeypatch.setattr(notation, "_are_ordinary", lambda texts: False)
    assert [notation.find_notation(*table) for table in tables] == quick
