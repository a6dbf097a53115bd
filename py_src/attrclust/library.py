"""The library's two entry points."""

import inspect
import os
from pathlib import Path
from typing import Any, Unpack

from numpy.typing import ArrayLike

from .base.settings import OPTIONS, SettingsSource, load
from .hints import Keywords
from .pipeline.matrix import run_of_matrix
from .pipeline.stages import Pipeline
from .reading import Source
from .result import Result


def analyze(data: Source, settings: SettingsSource = None, **options: Unpack[Keywords]) -> Result:
    """Find which columns of a table belong together.

    Parameters
    ----------
    data
        A DataFrame, or the path of a file: text, a workbook, SPSS, Stata, SAS, Parquet or ARFF. With the extra
        ``dask``, also a Dask DataFrame or a folder of Parquet files.
    settings
        A mapping, or the path of a JSON file, in the form of ``Result.settings``.
    **options
        Single settings, which win over ``settings``: ``method="hierarchical"``, ``check=True`` and so on.

    Raises
    ------
    InputError
        For any fault in the data or the settings.
    """
    return Result(Pipeline(data).complete(load(settings, **options)), file_name(data))


def _with_every_keyword(signature: inspect.Signature) -> inspect.Signature:
    *fixed, others = signature.parameters.values()
    keywords = [
        inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=option.default, annotation=hint)
        for name, hint in Keywords.__annotations__.items()
        if (option := OPTIONS.get(name))
    ]
    return signature.replace(parameters=[*fixed, *keywords, others])


# A notebook's help and completion go by the signature, and not by the type of ``options``.
analyze.__signature__ = _with_every_keyword(inspect.signature(analyze))  # type: ignore[attr-defined]


def file_name(data: Source) -> str | None:
    """Without its folders, which a report should not give away."""
    return Path(data).name if isinstance(data, str | os.PathLike) else None


def analyze_correlation(matrix: ArrayLike, rows: int | None = None, **options: Any) -> Result:
    """Cluster the attributes of a correlation matrix.

    Parameters
    ----------
    matrix
        Attributes x attributes: a DataFrame, whose labels name the attributes, or an array.
    rows
        The number of rows behind the correlations. Parallel analysis and Bartlett's test need it, and the
        hierarchical method judges links by it.
    **options
        ``method``, ``factors``, ``rule`` and the others that concern no rows.
    """
    return Result(run_of_matrix(matrix, rows, load(**options)))
