"""The shortlist: few columns from which a linear regression predicts all the others."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...base.aliases import Json
from ...base.notices import Fix, InputError, did_you_mean, quoted
from ...base.settings import Settings
from .links import ColumnLinks
from .regression import Regression
from .search import choose_predictors
from .validation import left_out_shares

# A predictor is named if it gives this part of what is predicted, and is among the first few.
_LEAST_CONTRIBUTION = 0.1
_MOST_NAMED = 3


@dataclass(frozen=True)
class Prediction:
    share: float
    """Of its variance. Of a nominal or multi-choice column, that of its least predicted class or choice."""
    by: tuple[str, ...]
    """The kept columns that contribute most, the chief one first."""


@dataclass(frozen=True)
class Shortlist:
    kept: tuple[str, ...]
    """In the table's order, as are the others."""
    dropped: dict[str, Prediction]
    outcomes: tuple[str, ...]
    """Carried along; neither kept as predictors nor dropped."""

    def to_dict(self) -> Json:
        return {
            "kept": list(self.kept),
            "dropped": {name: prediction.share for name, prediction in self.dropped.items()},
            "predicted_by": {name: list(prediction.by) for name, prediction in self.dropped.items()},
            "outcomes": list(self.outcomes),
        }

    @classmethod
    def from_dict(cls, stored: Json) -> "Shortlist":
        by = stored["predicted_by"]
        dropped = {name: Prediction(float(share), tuple(by[name])) for name, share in stored["dropped"].items()}
        return cls(tuple(stored["kept"]), dropped, tuple(stored["outcomes"]))


def shortlist(links: ColumnLinks, settings: Settings, table_columns: Sequence[str] = ()) -> Shortlist:
    """``table_columns`` are all the table's. Those that ``links`` lacks can be kept or carried, and predict nothing."""
    everything = list(dict.fromkeys([*table_columns, *links.names, *(settings.outcomes or ())]))
    insisted, outcomes = set(settings.must_keep or ()), set(settings.outcomes or ())
    links = links.of_columns([place for place, name in enumerate(links.names) if name not in outcomes])
    links = replace(links, cross_validated=settings.cross_validate)
    regression, limit = choose_predictors(links, np.isin(links.names, list(insisted)), settings.min_predicted)
    dropped = _predictions(regression, limit, insisted)
    return Shortlist(
        kept=tuple(name for name in everything if name in insisted or (name in links.names and name not in dropped)),
        dropped=dropped,
        outcomes=tuple(name for name in everything if name in outcomes),
    )


def check_names(settings: Settings, columns: Sequence[str]) -> None:
    """Cheap enough to be called before the shortlist is wanted."""
    insisted, outcomes = settings.must_keep or (), settings.outcomes or ()
    for option, names in (("must_keep", insisted), ("outcomes", outcomes)):
        unknown = [name for name in names if name not in columns]
        if unknown:
            remedy = did_you_mean(unknown[0], columns) or "Correct the name."
            message = f"{option} names {quoted(unknown)}, which the table does not have. {remedy}"
            fix = Fix("Go on without", {option: [name for name in names if name in columns]})
            raise InputError("unknown-column", message, fix)
    both = [name for name in insisted if name in outcomes]
    if both:
        message = f"must_keep and outcomes both name {quoted(both)}. An outcome predicts nothing, so choose one."
        fix = Fix("Carry as outcomes", {"must_keep": [name for name in insisted if name not in both]})
        raise InputError("bad-option", message, fix)


def _predictions(regression: Regression, limit: float, insisted: set[str]) -> dict[str, Prediction]:
    links = regression.links
    dropped = [c for c in np.flatnonzero(regression.predicted(limit)).tolist() if links.names[c] not in insisted]
    shares, predictions = regression.column_shares(), {}
    if dropped and links.cross_validated and links.blocks:
        # The search's formula takes the values for normal. A column that rests on a few odd rows fails here, and stays.
        shares[dropped] = left_out_shares(regression, dropped)
        dropped = [column for column in dropped if shares[column] >= limit]
    if not dropped:
        return {}
    for column, contributions in zip(dropped, regression.contributions(dropped), strict=True):
        chief = np.argsort(-contributions.round(9), kind="stable")[:_MOST_NAMED].tolist()
        least = _LEAST_CONTRIBUTION * contributions.sum()
        by = [chief[0], *(other for other in chief[1:] if contributions[other] >= least)]
        predictions[links.names[column]] = Prediction(float(shares[column]), tuple(links.names[i] for i in by))
    return predictions
