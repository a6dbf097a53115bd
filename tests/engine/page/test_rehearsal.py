"""The page's warm-up."""

from attrclust.page import rehearsal
from attrclust.reading.formats.delimited.reader import LARGE_BYTES


def test_it_comes_in_steps_and_then_has_no_more_to_do():
    for checks, count in ((False, 7), (True, 3)):
        more = [rehearsal.rehearse(checks) for _ in range(count + 1)]
        assert more.index(False) == count - 1
        assert not more[-1]


def test_its_large_table_is_read_as_large_files_are():
    assert len(rehearsal._table(rehearsal._COPIES_IN_A_LARGE_FILE)) > LARGE_BYTES
