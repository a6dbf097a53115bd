"""Find which columns of a mixed numeric and nominal table belong together.

The method is that of Z. Gniazdowski, "New Approach to Clustering Random Attributes" (2024),
doi:10.26348/znwwsi.31.41. Only the names exported here, ``attrclust.sklearn`` and
``attrclust.hints`` are public.
"""

from .base.notices import InputError
from .base.version import __version__
from .library import analyze, analyze_correlation
from .result import Result

__all__ = ["InputError", "Result", "__version__", "analyze", "analyze_correlation"]
