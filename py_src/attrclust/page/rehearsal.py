"""A made-up table for the page to analyse while its user looks for a file.

A browser runs WebAssembly slowly until it has seen which parts are busy, and Python has patterns to compile.
"""

import numpy as np

_ROWS, _COPIES = 250, 60


def rehearsal_table() -> bytes:
    rng = np.random.default_rng(0)
    values = np.tile(rng.standard_normal((_ROWS, 4)), 3) + rng.standard_normal((_ROWS, 12))
    lines = [
        ",".join([*(f"{value:.3f}" for value in row[:6]), *(f"k{round(value)}" for value in row[6:])]) + "\n"
        for row in values.tolist()
    ]
    return "".join(["a,b,c,d,e,f,g,h,i,j,k,l\n", *lines * _COPIES]).encode()
