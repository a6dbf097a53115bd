"""What every method starts from: the attributes and their correlations, without the rows."""

from dataclasses import dataclass

from ..base.aliases import Floats, Ints
from ..base.notices import Notice
from ..encoding.attributes import Attribute
from .spectrum import Spectrum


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

    @property
    def correlation(self) -> Floats:
        return self.spectrum.matrix
