"""The reader of large files gives what the csv module gives."""

import csv
import io
import random

import numpy as np
import pytest

from attrclust.base.settings import load
from attrclust.reading.formats.delimited import large
from attrclust.reading.formats.delimited import reader as delimited
from attrclust.reading.formats.delimited.number_cache import NumberCache
from attrclust.reading.formats.delimited.spans import Spans
from attrclust.rules.arrange import read_table

ODD_NUMBERS = ["", "-", ".", "-.", "1.2.3", "1..2", "--1", "1-", "1e5", "+3", "NA", "½", "1 2", "1:2", "1/2", "9" * 24]


def spans_of(texts):
    lengths = np.array([len(text.encode()) for text in texts])
    ends = Spans.start + (lengths + 1).cumsum() - 1
    return Spans(";".join(texts).encode()), ends - lengths, ends


@pytest.mark.parametrize("decimal", ".,")
@pytest.mark.parametrize("longest", [1, 6, 14, 21])
def test_numbers(longest, decimal):
    rng, texts = random.Random(longest), []
    for _ in range(2000):
        digits = rng.choices("0123456789", k=rng.randint(1, longest))
        digits.insert(rng.randint(0, len(digits)), rng.choice(["", ".", "."]))
        texts.append(rng.choice(["", "-"]) + "".join(digits))
    odd = [*ODD_NUMBERS, "1.2345678.9", "1,5"]
    spans, starts, ends = spans_of([text.translate({ord("."): decimal, ord(decimal): "."}) for text in texts + odd])
    values = spans.numbers(starts, ends, decimal)
    plain = ~np.isnan(values)
    assert plain.tolist() == [True] * len(texts) + [False] * len(odd)
    np.testing.assert_allclose(values[plain], [*map(float, texts)], rtol=0 if longest < 16 else 5e-16)


@pytest.mark.parametrize("step", [1, 50])
def test_cells_are_found_whether_they_lie_close_together_or_far_apart(step):
    texts = [str(number / 8 - 40) for number in range(1000)]
    spans, starts, ends = spans_of(texts)
    assert spans.numbers(starts[::step], ends[::step], ".").tolist() == [*map(float, texts[::step])]


@pytest.mark.parametrize("highest", [9, 9_999, 999_999])
def test_remembered_numbers_are_those_that_were_written(highest):
    """From few different numbers to so many that the cache gives up."""
    rng, cache = random.Random(highest), NumberCache(".")
    short = [text for text in ODD_NUMBERS if len(text) <= 8]
    # The last two have the same last eight bytes.
    for more in [["-1234567", "01234567", "1234567"]] * 5 + [["1.2345678", "9.2345678"]]:
        texts = [str(rng.randint(0, highest) / 100) for _ in range(20_000)] + more
        expected = [*map(float, texts), *[np.nan] * len(short)]
        np.testing.assert_array_equal(cache.numbers(*spans_of(texts + short)), expected)


@pytest.mark.parametrize("longest", [0, 3, 9, 70])
def test_texts(longest):
    rng = random.Random(longest)
    classes = [rng.choice("ab") + "x" * rng.randint(0, longest) + rng.choice(["", "é", "血"]) for _ in range(3000)]
    texts = rng.choices([*classes, *map(str, range(3000)), ""], k=20_000)
    spans, starts, ends = spans_of(texts)
    labels, codes = spans.texts(starts, ends)
    assert [labels[code] for code in codes] == texts
    assert list(dict.fromkeys(labels)) == list(dict.fromkeys(texts))


@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL, csv.QUOTE_NONNUMERIC])
def test_a_regular_file_needs_no_csv_module_and_reads_alike(quoting, monkeypatch):
    rng, text = random.Random(0), io.StringIO()
    words = ["a", "", "b, c", 'say "d"', "two\nlines", " e ", "Århus" * 20]
    rows = [[rng.choice(words), round(rng.gauss(0, 9), 3), rng.randrange(4), rng.randrange(10**6)] for _ in range(9000)]
    for row in rng.sample(rows[300:], 200):
        row[1] = rng.choice(ODD_NUMBERS)
    csv.writer(text, quoting=quoting).writerows([["word", "x", "code", "n"], *rows])
    monkeypatch.delattr(large, "records")
    fast = read_table(text.getvalue().encode(), load())
    monkeypatch.setattr(delimited, "LARGE_BYTES", 10**9)
    assert len(text.getvalue()) > 200_000
    for ours, theirs in zip(fast.fields, read_table(text.getvalue().encode(), load()).fields, strict=True):
        assert [*map(ours.cells.text, range(9000))] == [*map(theirs.cells.text, range(9000))]
