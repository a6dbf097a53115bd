"""A long table's results, row by row: whose each is, of which measure, and in which unit."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ....base.aliases import Bools, Ints
from ....base.changes import Change
from ....base.notices import counted, quote, quoted
from ....reading.plan import LongColumns, Turning
from ....reading.table import Cells, Field, code_type
from .. import roles
from ..groups import Groups, answered, crossed, groups_of, in_order_of_appearance, spelled
from ..records import AS_IT_IS
from .sample import people_of

# The closest units in use, such as mmol/L and mEq/L of calcium, differ twofold. Closer medians are two spellings.
_SAME_UNIT = 1.5
_LIKE_SPELLINGS = str.maketrans({"μ": "u", " ": None, "*": "^"})


@dataclass(frozen=True, eq=False)
class Results:
    people: Groups
    measures: Ints
    """Each row's place among ``names``, or -1."""
    names: list[str]
    values: Cells
    qualified: Mapping[str, frozenset[str]]

    @property
    def placed(self) -> Bools:
        """The rows that have both a person and a measure."""
        return (self.people.codes >= 0) & (self.measures >= 0)

    def slots(self, rows: Ints) -> Ints:
        """Where each of these rows goes in a table of measures x people."""
        return self.measures[rows] * self.people.size + self.people.codes[rows]


def results_of(fields: Mapping[str, Field], columns: LongColumns, fitted: Turning | None) -> Results:
    people, cells = people_of(fields[columns.person].cells), fields[columns.measure].cells
    if columns.spare_measure and columns.spare_measure in fields:
        cells = _filled_from(cells, fields[columns.spare_measure].cells, ~(cells.amounts(".") > 0))
    measures = groups_of(cells, spelled)
    names = [" ".join(cells.text(row).split()) for row in measures.firsts.tolist()]
    qualified = {}
    for name in _qualifiers(fields, columns, fitted):
        kinds = groups_of(fields[name].cells, spelled)
        if fitted:
            qualified[name] = fitted.qualified[name]
        else:
            qualified[name] = frozenset(spelled(names[i]) for i in _of_several_kinds(people, measures, kinds))
        if qualified[name]:
            measures, names = _split(measures, names, qualified[name], fields[name].cells, kinds)
    codes = measures.codes
    if fitted:
        places = {spelled(name): place for place, name in enumerate(fitted.measures)}
        codes = np.array([*(places.get(spelled(name), -1) for name in names), -1], np.intp)[codes]
        names = list(fitted.measures)
    values = fields[columns.value].cells
    if columns.spare_value and columns.spare_value in fields:
        values = _filled_from(values, fields[columns.spare_value].cells, ~answered(values))
    return Results(people, codes, names, values, {name: split for name, split in qualified.items() if split})


def _qualifiers(fields: Mapping[str, Field], columns: LongColumns, fitted: Turning | None) -> list[str]:
    if fitted:
        return list(fitted.qualified)
    return [name for name in roles.QUALIFIER.among(list(fields)) if name not in vars(columns).values()]


def _of_several_kinds(people: Groups, measures: Groups, kinds: Groups) -> list[int]:
    """The measures that come in several kinds, and for most of the people who have a rarer kind, beside another."""
    if crossed(measures, kinds).size == measures.size:
        return []
    taken = crossed(measures, people)
    of_each_kind = np.bincount(measures.codes[crossed(taken, kinds).firsts], minlength=measures.size)
    of_any_kind = np.bincount(measures.codes[taken.firsts], minlength=measures.size)
    pairs = crossed(measures, kinds)
    of_commonest_kind = np.zeros(measures.size, np.intp)
    sizes = np.bincount(pairs.codes[crossed(pairs, people).firsts])
    np.maximum.at(of_commonest_kind, measures.codes[pairs.firsts], sizes)
    beside_another, of_rarer_kinds = of_each_kind - of_any_kind, of_each_kind - of_commonest_kind
    return list(np.flatnonzero(2 * beside_another > of_rarer_kinds).tolist())


def _split(
    measures: Groups, names: list[str], chosen: frozenset[str], cells: Cells, kinds: Groups
) -> tuple[Groups, list[str]]:
    """Each chosen measure becomes one for each kind, such as "GLUC (URINE)"."""
    is_chosen = np.array([*(spelled(name) in chosen for name in names), False])[measures.codes]
    kinds = in_order_of_appearance(np.where(is_chosen, kinds.codes, -1), kinds.size)
    split, split_names = crossed(measures, kinds), []
    for row in split.firsts.tolist():
        name = names[measures.codes[row]]
        split_names.append(f"{name} ({cells.text(row).strip()})" if kinds.codes[row] >= 0 else name)
    return split, split_names


def _filled_from(values: Cells, spare: Cells, lacking: Bools) -> Cells:
    rows = np.flatnonzero(lacking & answered(spare))
    if not len(rows):
        return values
    fillings = spare.take(rows).as_text()
    codes = values.codes.astype(code_type(len(values.labels) + len(fillings.labels)))
    places = {label: place for place, label in enumerate(values.labels)}
    codes[rows] = np.array([places.setdefault(label, len(places)) for label in fillings.labels])[fillings.codes]
    return Cells(list(places), codes, None if values.numbers is None else np.where(codes < 0, values.numbers, np.nan))


def _unit(text: str) -> str:
    return text.casefold().translate(_LIKE_SPELLINGS).replace("mcg", "ug").replace("iu/", "u/")


def in_usual_units(
    results: Results, rows: Ints, column: Field | None, decimal: str, fitted: Turning | None
) -> tuple[Ints, dict[str, frozenset[str]], list[Change]]:
    """The rows whose unit is their measure's commonest, or blank; each measure's units; and the change."""
    if column is None:
        return rows, {}, []
    cells = column.cells.take(rows)
    units = groups_of(cells, _unit)
    pairs = crossed(in_order_of_appearance(results.measures[rows], len(results.names)), units)
    usual: dict[str, frozenset[str]] = dict(fitted.units) if fitted else {}
    commonest: dict[str, int] = {}
    foreign: dict[int, tuple[str, str]] = {}

    def median(pair: int) -> float:
        values = results.values.take(rows[pairs.codes == pair]).amounts(decimal)
        values = np.abs(values[~np.isnan(values)])
        return float(np.median(values)) if len(values) else np.nan

    for pair in np.argsort(-np.bincount(pairs.codes), kind="stable").tolist():
        first = pairs.firsts[pair]
        name, written = results.names[results.measures[rows[first]]], cells.text(first).strip()
        if not written or _unit(written) in usual.get(name, ()):
            continue
        if name not in usual:
            usual[name], commonest[name] = frozenset({_unit(written)}), pair
        elif not fitted and _are_alike(median(pair), median(commonest[name])):
            usual[name] |= {_unit(written)}
        else:
            foreign[pair] = name, written
    if not foreign:
        return rows, usual, []
    kept = ~np.isin(pairs.codes, list(foreign))
    lost = int((~kept).sum())
    names = tuple(dict.fromkeys(name for name, _ in foreign.values()))
    name, written = next(iter(foreign.values()))
    message = (
        f"Left out {counted(lost, 'result')} of {quoted(names, 4)} in another unit than the rest, "
        f"such as {quote(name)} in {quote(written)}. To use them, convert them to one unit in the file."
    )
    summary = "Results in another unit than the usual one were left out of {}."
    change = Change(
        "mixed-units", message, names, lost, AS_IT_IS, summary=summary, drops_rows=True, level="warning", offer=None
    )
    return rows[kept], usual, [change]


def _are_alike(first: float, second: float) -> bool:
    """Results in words have no median, and no unit can spoil them."""
    return not (first > _SAME_UNIT * second or second > _SAME_UNIT * first)
