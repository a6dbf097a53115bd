"""How one option is declared and checked."""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from numbers import Integral, Real
from typing import Any, Literal

import numpy as np

from .limits import LARGEST_NUMBER
from .notices import InputError, listing

Stage = Literal["read", "columns", "encode", "factors", "check", "view"]
Kind = Literal[
    "flag",
    "choice",
    "integer",
    "number",
    "text",
    "texts",
    "mapping",
    "lists",
    "pairs",
    "key",
    "filter",
    "scoring",
    "record",
]


@dataclass(frozen=True)
class Condition:
    """What a column must hold for its row to be used: one of some values, or a value within bounds, which count."""

    values: tuple[str | float, ...] = ()
    low: str | float | None = None
    """A number, or a level of an ordinal column."""
    high: str | float | None = None

    def plain(self) -> Any:
        if self.values:
            return list(self.values)
        return {key: bound for key, bound in (("min", self.low), ("max", self.high)) if bound is not None}


@dataclass(frozen=True)
class Scoring:
    """What the user has stated about one scale's score."""

    sum: bool = False
    answers: tuple[float, float] | None = None
    """The lowest and the highest that can be given."""

    def plain(self) -> Any:
        return {"sum": self.sum, **({"answers": list(self.answers)} if self.answers else {})}


@dataclass(frozen=True)
class Option:
    """An option as the library, the command line and the page's form all see it.

    ``stage`` is the first step of the pipeline that a change makes stale. A default of None leaves it to the data.
    """

    kind: Kind
    default: Any
    label: str
    help: str
    stage: Stage = "columns"
    choices: Mapping[str, str] = field(default_factory=dict)
    bounds: tuple[float, float] | None = None
    method: str | None = None
    """The only method that it affects, if not all."""
    defaults: Mapping[str, Any] = field(default_factory=dict)
    """By method, where ``default`` does not suit it."""
    guess: bool = False
    """A flag that reshapes or recodes a table unasked. It is off for work that was saved before it existed."""

    def check(self, name: str, value: object) -> Any:
        """The value in its stored, hashable form."""
        if isinstance(value, np.generic):
            value = value.item()
        if value is None and self.default is None:
            return None
        checked = self._convert(value)
        if checked is None or (self.bounds and not self.bounds[0] <= checked <= self.bounds[1]):
            raise InputError("bad-option", f"{name} is {repr(value)[:80]}, but must be {self._allowed()}.")
        return checked

    def _convert(self, value: Any) -> Any:
        match self.kind:
            case "flag" if isinstance(value, bool):
                return value
            case "choice" if isinstance(value, str) and value in self.choices:
                return value
            case "integer" if _is_number(value) and value == int(value):
                return int(value)
            case "number" if _is_number(value):
                return float(value)
            case "text" | "key" if isinstance(value, str) and value:
                return value
            case "texts" if isinstance(value, list | tuple) and all(isinstance(v, str) or _is_number(v) for v in value):
                return tuple(map(str, value))
            case "mapping" if isinstance(value, Mapping) and all(map(_is_number, value.values())):
                return tuple((str(text), int(v) if isinstance(v, Integral) else float(v)) for text, v in value.items())
            case "lists" | "key" if _maps_texts(value, lambda v: isinstance(v, list | tuple) and all(map(_is_text, v))):
                return tuple((text, tuple(texts)) for text, texts in value.items())
            case "record" if isinstance(value, Mapping):
                return json.dumps(value, default=str)
            case "pairs" if _maps_texts(value, lambda v: v is None or _is_text(v)):
                return tuple(value.items())
            case "filter" if _maps_texts(value, lambda v: _condition(v) is not None):
                return tuple((name, _condition(given)) for name, given in value.items())
            case "scoring" if _maps_texts(value, lambda v: _scoring(v) is not None):
                return tuple((name, _scoring(given)) for name, given in value.items())
        return None

    def _allowed(self) -> str:
        span = f" from {self.bounds[0]:,} to {self.bounds[1]:,}" if self.bounds else ""
        return {
            "flag": "true or false",
            "choice": listing([repr(choice) for choice in self.choices], most=10, last="or"),
            "integer": f"a whole number{span}",
            "number": f"a number{span}",
            "text": "a text",
            "texts": "a list of texts",
            "mapping": 'a mapping of texts to numbers, such as {"two": 2}',
            "lists": 'a mapping of texts to lists of texts, such as {"Sleep": ["q1", "q2"]}',
            "key": 'the word stems, lines of text, or a mapping such as {"Sleep": ["q1", "q2"]}',
            "record": "a mapping, as attrclust saved it",
            "pairs": 'a mapping of texts to a text or null, such as {"q3": "q1", "q9": null}',
            "filter": 'a mapping of columns to values or bounds, such as {"sex": ["female"], "age": {"min": 18}}',
            "scoring": 'a mapping of scales, such as {"PHQ-9": {"sum": true, "answers": [0, 3]}}',
        }[self.kind]

    def plain(self, value: Any) -> Any:
        """The value as JSON holds it."""
        if value is not None and self.kind == "record":
            return json.loads(value)
        if isinstance(value, tuple) and self.kind in ("lists", "key"):
            return {text: list(texts) for text, texts in value}
        if value is not None and self.kind in ("filter", "scoring"):
            return {name: entry.plain() for name, entry in value}
        if value is not None and self.kind in ("texts", "mapping", "pairs"):
            return list(value) if self.kind == "texts" else dict(value)
        return value


def _condition(given: object) -> Condition | None:
    """From a value, a list of values, or a mapping with min or max. None if it is none of these."""
    if isinstance(given, Mapping):
        bounds = {key: _cell(bound) for key, bound in given.items() if bound is not None}
        if not bounds or None in bounds.values() or not given.keys() <= {"min", "max"}:
            return None
        return Condition(low=bounds.get("min"), high=bounds.get("max"))
    listed = list(given) if isinstance(given, list | tuple) else [given]
    values = tuple(value for value in map(_cell, listed) if value is not None)
    return Condition(values) if values and len(values) == len(listed) else None


def _scoring(given: object) -> Scoring | None:
    if not isinstance(given, Mapping) or not given.keys() <= {"sum", "answers"}:
        return None
    summed, answers = given.get("sum", False), given.get("answers")
    if not isinstance(summed, bool):
        return None
    if answers is None:
        return Scoring(summed)
    is_pair = isinstance(answers, list | tuple) and len(answers) == 2 and all(map(_is_number, answers))
    return Scoring(summed, (float(answers[0]), float(answers[1]))) if is_pair and answers[0] < answers[1] else None


def _cell(value: Any) -> str | float | None:
    """A text or a number, as JSON can hold it."""
    if isinstance(value, bool | np.bool_):
        return str(value)
    if _is_number(value):
        return int(value) if isinstance(value, Integral) else float(value)
    return str(value) if _is_text(value) else None


def _is_text(value: object) -> bool:
    return isinstance(value, str) and bool(value.strip())


def _maps_texts(value: object, allowed: Callable[[Any], bool]) -> bool:
    return isinstance(value, Mapping) and all(_is_text(key) and allowed(item) for key, item in value.items())


def _is_number(value: Any) -> bool:
    numeric = isinstance(value, Real) and not isinstance(value, bool)
    return numeric and bool(abs(value) < LARGEST_NUMBER)


def option(kind: Kind, default: Any, label: str, help: str, **rest: Any) -> Any:
    """A dataclass field that carries its ``Option``."""
    return field(default=default, metadata={"option": Option(kind, default, label, help, **rest)})
