"""The two writers of CSV agree."""

import numpy as np

from attrclust.exports.sheets import columns_to_csv, to_csv


def test_columns_are_written_as_their_rows_are():
    columns = [
        np.array([0.1, -0.0, 3.0, np.nan, 1e18, -np.inf, 1e-7]),
        np.arange(7),
        np.arange(7) > 3,
        np.array(["=1+1", "a;b", "c\td", None, "-3", 'say "no"', ""], object),
        np.array([1.0, True, 1, np.nan, "1", 2.5, "@x"], object),
    ]
    parts = [[column[rows] for column in columns] for rows in (slice(2), slice(2, None))]
    assert columns_to_csv(parts) == to_csv(zip(*(column.tolist() for column in columns), strict=True))
