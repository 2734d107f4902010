"""What a column of a frame holds, and how it is written as CSV."""

import re
from pathlib import Path
from typing import Any

import pandas as pd
import pyarrow as pa
import pyarrow.csv
from pandas.api import types

from mom._errors import warn


def typed(column: "pd.Series[Any]") -> "pd.Series[Any]":
    """Gives a column of Python objects, or one held by Arrow, the type of what it holds."""
    column = column.reset_index(drop=True)
    if isinstance(column.dtype, pd.CategoricalDtype) and is_time(column.cat.categories):
        column = column.astype(object)
    if isinstance(column.dtype, pd.ArrowDtype):
        column = pd.Series(pa.array(column).to_pandas())
    if str(column.dtype).lower() == "float32":
        # Through its digits, 99.99 stays 99.99, as it does when mom reads Parquet.
        return pd.Series(pa.array(column).cast(pa.string()).cast(pa.float64()).to_pandas())
    if column.dtype != object:
        return column
    kind = types.infer_dtype(column)
    if kind in ("decimal", "floating", "mixed-integer-float"):
        return column.astype("Float64")
    column = column.infer_objects()
    if kind in ("date", "datetime") and column.dtype == object:
        return pd.to_datetime(column, utc=kind == "datetime")
    return column.astype("Int64") if kind == "integer" else column


def is_time(column: Any) -> bool:
    return types.is_datetime64_any_dtype(column) or isinstance(column.dtype, pd.PeriodDtype)


def is_text(column: "pd.Series[Any]") -> bool:
    return types.is_bool_dtype(column) or not (types.is_numeric_dtype(column) or is_time(column))


def is_iso(column: "pd.Series[Any]") -> bool:
    return is_text(column) and bool(re.match(r"\d{4}-\d\d-\d\d", str(column.iloc[0])))


def is_category(column: "pd.Series[Any]") -> bool:
    if isinstance(column.dtype, pd.CategoricalDtype):
        return True
    # Text such as "$1,234.50" is left for mom to read as a number.
    return is_text(column) and not column.astype(str).str.contains(r"\d[.,]\d").any()


def has_whole_numbers(column: "pd.Series[Any]") -> bool:
    values = column.cat.categories if isinstance(column.dtype, pd.CategoricalDtype) else column
    return types.is_integer_dtype(values) or (
        types.is_float_dtype(values) and bool((values.dropna() % 1 == 0).all())
    )


def has_only_dates(column: "pd.Series[Any]") -> bool:
    if isinstance(column.dtype, pd.PeriodDtype):
        return False
    midnights = column.dt.tz_localize(None).dt.normalize()
    again = midnights.dt.tz_localize(column.dt.tz, ambiguous="NaT", nonexistent="NaT")
    return bool(again.equals(column))


def write_table(rows: pd.DataFrame, path: Path) -> None:
    cells = {str(name): _cells(typed(column)) for name, column in rows.items()}
    pyarrow.csv.write_csv(pa.table(cells), str(path))


def _cells(column: "pd.Series[Any]") -> Any:
    if isinstance(column.dtype, pd.PeriodDtype):
        column = column.dt.to_timestamp()
    if is_text(column):
        return pa.array(column.astype(object).astype("string"))
    if types.is_float_dtype(column):
        return pa.array(column.astype("float64"))
    if not is_time(column):
        return pa.array(column)
    if has_only_dates(column):
        return pa.array(column.dt.tz_localize(None)).cast(pa.date32())
    if (column.dt.nanosecond > 0).any():
        warn("mom keeps times to the microsecond, so their nanoseconds were dropped")
    return pa.array(pd.to_datetime(column, utc=True).dt.tz_localize(None).dt.as_unit("us"))
