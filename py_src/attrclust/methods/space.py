"""What every method starts from: the attributes and their correlations, without the rows."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar, cast

import numpy as np

from ..base.aliases import Bools, Floats, Ints
from ..base.notices import Notice
from ..encoding.attributes import Attribute
from ..encoding.correlation import fewest_shared
from .spectrum import Spectrum

T = TypeVar("T")
# With more unknown pairs than this share, the link of two groups would come out far too weak.
_MOST_UNKNOWN = 0.25


@dataclass(frozen=True, eq=False)
class Space:
    attributes: list[Attribute]
    spectrum: Spectrum
    rows: int | None
    """The fewest rows behind any correlation; None if unknown."""
    notices: tuple[Notice, ...] = ()
    shared: Floats | None = None
    """Attributes x attributes: the rows behind each correlation, where they differ."""
    freedom: Ints | None = None
    """For each attribute, how many of its values were fitted to the data; 1 if none."""
    precision: Floats | None = None
    """As in ``Correlations``."""
    pearson: Floats | None = None
    """The plain correlations, where the method's are of another kind or were repaired."""
    residuals: Floats | None = None
    """As in ``Correlations``."""
    few_rows: int | None = None
    """The number of rows, if they are few for so many attributes."""
    repair: float | None = None
    """The most that a correlation changed, if they contradicted each other and were repaired."""
    normal_scored: tuple[str, ...] = ()
    """The columns that count by their normal scores."""
    without_intercept: bool = False
    """Whether yea-saying was taken out."""

    def derive(self, key: Hashable, compute: Callable[[], T]) -> T:
        """Something that follows from the space and the key alone. It is kept for as long as the space is."""
        if key not in self._derived:
            self._derived[key] = compute()
        return cast(T, self._derived[key])

    @cached_property
    def _derived(self) -> dict[Hashable, object]:
        return {}

    def __getstate__(self) -> dict[str, object]:
        """What was derived may hold rows."""
        return {name: value for name, value in vars(self).items() if name != "_derived"}

    @cached_property
    def _unknown(self) -> Bools:
        assert self.shared is not None
        return np.asarray(self.shared < fewest_shared(float(self.shared.max())))

    @cached_property
    def has_unknown_links(self) -> bool:
        """Whether some pair was hardly ever answered together, so that its correlation counts as 0."""
        return self.shared is not None and bool(self._unknown.any())

    def is_link_unknown(self, first: Sequence[int], second: Sequence[int]) -> bool:
        """Of two groups of attributes."""
        return self.has_unknown_links and bool(self._unknown[np.ix_(first, second)].mean() > _MOST_UNKNOWN)

    @property
    def correlation(self) -> Floats:
        return self.spectrum.matrix
