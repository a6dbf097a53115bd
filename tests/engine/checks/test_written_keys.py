"""Keys as people write them."""

import pytest

from attrclust.checks.key import read_key
from attrclust.encoding.attributes import Attribute
from tests.support.results import refused

ITEMS = [f"{stem}{number}" for stem in "AN" for number in range(1, 6)]
MEANT = {"Kind": {"A1": -1, "A2": 1, "A3": 1}, "Tense": {"N3": 1, "N4": 1, "N5": 1}}


def read(key, columns=ITEMS):
    return read_key(key, [Attribute(name, "", name, "numeric") for name in columns], "scales")


@pytest.mark.parametrize("totals", [[], ["Kind", "Tense"]])
@pytest.mark.parametrize(
    "key",
    [
        "Kind: A1R, A2, A3\nTense: N3-N5",
        "Kind: A1 (R), A2 and A3.\nTense: N3, N4 and N5.",
        "Kind: a1r a2 a3\nTense = N3 to N5",
        "Kind: A1 (R) A2 – A3\nTense: items N3–5",
        "Kind: A1*; A2; and A3\nTense: N3 & N4-N5",
        "Kind: A1_r, A2..A3\n\nTense\tN3\tN4\tN5",
        "Item\tScale\nA1R\tKind\nA2\tKind\nA3\tKind\nN3\tTense\nN4\tTense\nN5\tTense",
        "Skala,Frage\nKind,-A1\nKind,A2\nKind,A3\nTense,N3\nTense,N4\nTense,N5",
        "item\tscale\treversed\nA1\tKind\tyes\nA2\tKind\nA3\tKind\tno\nN3\tTense\nN4\tTense\nN5\tTense",
        (("Kind", ("A1 (reversed)", "A2", "A3")), ("Tense", ("N3-N5",))),
    ],
)
def test_each_way_of_writing_gives_the_same_key(key, totals):
    assert read(key, [*ITEMS, *totals]) == (MEANT, [])


@pytest.mark.parametrize("name", ["hads_{:02}", "{}. How often?", "Q{}"])
def test_item_numbers_are_those_in_the_columns_names(name):
    columns = ["age", *(name.format(number) for number in range(1, 7))]
    meant = {"X": {columns[1]: 1, columns[3]: -1, columns[5]: -1}, "Y": dict.fromkeys([columns[2], columns[6]], 1)}
    assert read("X: items 1, 3R and 5 (R)\nY: 2, 6.", columns) == (meant, [])
    assert list(read("X: 2-4", columns)[0]["X"]) == columns[2:5]


def test_an_item_number_that_fits_two_series_is_not_guessed():
    with refused("bad-option", "“A1”", "“N1”"):
        read("X: 1, 2")


def test_a_column_of_that_very_name_comes_first():
    assert read("X: A1R, N1-N5", [*ITEMS, "A1R", "N1-N5"]) == ({"X": {"A1R": 1, "N1-N5": 1}}, [])


@pytest.mark.parametrize("entry", ["N1-N9", "N5-N1", "A7R", "sleep quality"])
def test_what_the_table_lacks_is_returned_as_written(entry):
    assert read(f"X: A1, {entry}")[1] == [entry]


def test_a_misspelt_first_row_is_no_header():
    assert read("A9\tKind\nA2\tKind\nA3\tKind\nN1\tTense\nN2\tTense")[1] == ["A9"]
