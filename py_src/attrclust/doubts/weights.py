"""Points out a sampling weight that was analysed like an answer."""

import re

import numpy as np

from ..base.languages import fold
from ..base.notices import Fix, Notice, quoted
from ..columns.column import Column
from ..columns.words import words_of

_WEIGHT = re.compile(
    r"(.* )?((sampl\w+|survey|design|final|person|case|panel|population|post ?strat\w*|raking|analysis) ?(weight|wt)"
    r"|[pfdi]s?p?(weight|wght)|anweight|wtss\w*|wt(mec|int)\w+|ponder\w+|gewichtung\w*|weegfactor|expansion)s?( .*)?"
)
# These also name the weight of a body, so they need a mean near 1.
_PERHAPS_WEIGHT = re.compile(r"(.* )?(weights?|wg?h?t\d*|gewicht|peso|poids|waga|w)( .*)?")
_MEAN_WEIGHT_TOLERANCE = 0.1


def possible_weights(columns: list[Column]) -> list[Notice]:
    names = [column.name for column in columns if column.values is not None and _is_weight(column)]
    if not names:
        return []
    message = f"{quoted(names)} looks like a sampling weight, but was analysed like an answer, and no row was weighted."
    return [Notice("possible-weights", message, tuple(names), fix=Fix("Weight the rows by it", {"weights": names[0]}))]


def _is_weight(column: Column) -> bool:
    name = fold(words_of(column.name))
    named = _WEIGHT.fullmatch(name)
    if not (named or _PERHAPS_WEIGHT.fullmatch(name)) or column.values is None or not column.extremes[0] >= 0:
        return False
    return bool(named) or bool(column.extremes[0] > 0 and abs(np.nanmean(column.values) - 1) < _MEAN_WEIGHT_TOLERANCE)
