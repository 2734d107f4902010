"""Writes a frame as CSV, with the options that tell mom what the frame's types already say."""

import re
from pathlib import Path
from typing import Any

import pandas as pd
import pyarrow as pa
import pyarrow.csv
from pandas.api import types

from mom._errors import InputError, warn
from mom._tables import GUARDED, FrameTypes

# For each role, the names that settle it. All other guessing is left to mom.
TIME_NAMES = {"date", "time", "datetime", "timestamp", "step"}
ID_NAMES = {"id", "ticker"}
CLOSE_NAMES = ("adj close", "adj_close", "close")
FIELD_NAMES = {*CLOSE_NAMES, "price", "value", "volume"}
COLUMN_OPTIONS = ("id", "time", "value", "covariate", "pool_by")
DIALECT = {"header": True, "delimiter": ",", "charset": "UTF-8", "decimal": "point"}


def as_pandas(data: Any) -> "pd.DataFrame | pd.Series[Any]":
    if hasattr(data, "collect_schema") and hasattr(data, "lazy"):
        data = data.lazy().collect()
    if hasattr(data, "to_pandas"):
        data = data.to_pandas()
    if not isinstance(data, pd.DataFrame | pd.Series):
        raise TypeError(
            f"mom takes a pandas or polars frame or series, or a path, not {type(data).__name__}"
        )
    return data


def names(option: Any) -> list[str]:
    """Returns the columns that an option names."""
    if option is None:
        return []
    return [str(name) for name in (option if types.is_list_like(option) else [option])]


def write_series(
    data: "pd.DataFrame | pd.Series[Any]",
    path: Path,
    given: dict[str, Any],
    value_name: str = "value",
) -> tuple[dict[str, Any], FrameTypes]:
    """Returns the options that read the file, and the types that the results should have.

    `value_name` heads the values of a wide frame, which have no name of their own.
    """
    options = given | {key: names(given[key]) for key in COLUMN_OPTIONS if key in given}
    if data.empty:
        raise InputError("the frame is empty")
    if isinstance(data, pd.Series):
        if data.index.nlevels == 1:
            options["wide"] = True
        data = data.to_frame("series" if data.name is None else data.name)
    elif data.columns.nlevels > 1:
        data = _one_field(data, options.pop("value", []))
        options["wide"] = True
    rows, time = _with_time(data, options)
    labels = {str(label): label for label in data.columns}
    if time:
        options["time"] = [time]
    if _is_wide(rows, time, options):
        rows = _stacked(rows, time, options.get("value"), labels)
        value_name = "value" if value_name in rows else value_name
        rows = rows.rename(columns={"value": value_name})
        options |= {"id": ["id"], "time": ["time"], "value": [value_name], "wide": False}
    elif not options.get("sequence_rows"):
        options = _id_of(rows, time, options) | options
    if not options.keys() & {"encode", "model", "init", "previous"}:
        options["encode"] = _encodings(rows, options)

    kinds = FrameTypes(literals=_literals(rows))
    for name in options.get("id", []):
        kinds.integer_ids = name in rows and types.is_integer_dtype(rows[name])
    for name in options.get("time", []):
        if name in rows and types.is_integer_dtype(rows[name]):
            options.setdefault("date_format", "steps")
        elif name in rows and _is_time(rows[name]):
            kinds.time = _type_name(rows[name])
            kinds.dates = _has_only_dates(rows[name])
    write_table(rows, path)
    return DIALECT | options | {"input": path}, kinds


def write_table(rows: pd.DataFrame, path: Path) -> None:
    cells = {str(name): _cells(_typed(column)) for name, column in rows.items()}
    pyarrow.csv.write_csv(pa.table(cells), str(path))


def _one_field(data: pd.DataFrame, wanted: list[str]) -> pd.DataFrame:
    """Picks one field from columns such as ("Close", "AAPL"), with the field on either level."""
    for field in wanted or CLOSE_NAMES:
        for level in range(2) if data.columns.nlevels == 2 and len(wanted) < 2 else ():
            found = data.columns.get_level_values(level).astype(str).str.lower() == field.lower()
            if found.any():
                return data.loc[:, found].droplevel(level, axis="columns")
    raise InputError('columns of two levels need value= to name one field, such as "Close"')


def _with_time(data: pd.DataFrame, options: dict[str, Any]) -> tuple[pd.DataFrame, str | None]:
    """Moves the index among the columns, and finds the time unless mom must guess it."""
    columns = [(str(name), _typed(column)) for name, column in data.items()]
    levels = {}
    for level, name in enumerate(data.index.names):
        values = _typed(data.index.get_level_values(level).to_series())
        # An index may repeat a column, as after set_index(drop=False).
        repeated = any(str(name) == other and values.equals(column) for other, column in columns)
        columns = [(other, column) for other, column in columns if other != name or not repeated]
        unnamed = name is None or str(name) in dict(columns)
        levels[f"index_{level}" if unnamed else str(name)] = values
    rows = pd.DataFrame(levels | dict(columns))
    if len(rows.columns) < len(levels) + len(columns):
        raise InputError("two columns of the frame have the same name; rename one")

    index = list(levels)
    numbered = data.index.names == [None] and types.is_integer_dtype(data.index)
    free = [name for name in rows if not any(name in options.get(k, ()) for k in COLUMN_OPTIONS)]
    labelled = [str(name) for name in free if not types.is_float_dtype(rows[name])]
    found = (
        options.get("time")
        or [name for name in index if name in free and _is_time(rows[name])]
        or [name for name in labelled if _is_time(rows[name])]
        or [name for name in labelled if name.lower() in TIME_NAMES or _is_iso(rows[name])]
    )
    if len(found) > 1:
        found = [name for name in found if name.lower() in TIME_NAMES] or found
    if len(found) > 1 and any(_is_time(rows[name]) for name in found if name in rows):
        raise InputError(f"the columns {found} all hold times; name one with time=")
    if not found and len(index) == 1 and index[0] in free:
        # Row numbers are the time only if mom could find no other among the columns.
        others = [
            n for n in labelled if n not in index and (_is_text(rows[n]) or n.lower() == "year")
        ]
        if not (numbered and others and len(columns) > 1) and index[0].lower() not in ID_NAMES:
            found = index
    if numbered and found != index:
        rows = rows.drop(columns=index)
    if len(index) == 2 and len(found) == 1 and found[0] in index:
        options.setdefault("id", [name for name in index if name not in found])
    return rows, found[0] if len(found) == 1 else None


def _is_wide(rows: pd.DataFrame, time: str | None, options: dict[str, Any]) -> bool:
    if "wide" in options:
        return bool(options["wide"])
    if time not in rows or options.keys() & {*COLUMN_OPTIONS, "sequence_rows"} - {"time"}:
        return False
    others = rows.drop(columns=[time])
    return rows[time].is_unique and not any(
        _is_text(column)
        or str(name).lower() in FIELD_NAMES
        or (str(name).lower() in ID_NAMES and types.is_integer_dtype(column))
        for name, column in others.items()
    )


def _stacked(
    rows: pd.DataFrame, time: str | None, picked: list[str] | None, labels: dict[str, Any]
) -> pd.DataFrame:
    """Turns a wide frame into a long one, whose ids no guess about headers can touch."""
    time = None if time == "none" else time
    series = picked or [name for name in labels if name != time]
    if unknown := [name for name in [time, *series] if name is not None and name not in rows]:
        raise InputError(f"the frame has no column {unknown[0]!r}")
    if not series or len({_is_text(rows[name]) for name in series}) > 1:
        raise InputError("a wide frame needs columns that are all numbers or all categories")
    times = rows[time] if time else rows.index.to_series() + 1
    parts = []
    for name in series:
        # As under --wide, a series runs from its first value to its last.
        known = rows[name].notna()
        inside = known.cummax() & known[::-1].cummax()
        part = pd.DataFrame({"id": labels.get(name, name), "time": times, "value": rows[name]})
        parts.append(part[inside] if inside.any() else part)
    return pd.concat(parts, ignore_index=True)


def _id_of(rows: pd.DataFrame, time: str | None, options: dict[str, Any]) -> dict[str, Any]:
    taken = {name for key in COLUMN_OPTIONS for name in options.get(key, ())}
    free = [name for name in rows.columns if name not in taken]
    found = [name for name in free if name.lower() in ID_NAMES]
    has_value = options.get("value") or len(free) > 1
    if not found and time in rows and has_value and options.get("duplicates", "fail") == "fail":
        # The id is the column that tells apart the rows of one time.
        keys = [name for name in free if not types.is_float_dtype(rows[name])]
        found = [name for name in keys if not rows.duplicated([name, time]).any()]
        found = [] if rows[time].is_unique else found
    return {"id": found} if len(found) == 1 and has_value else {}


def _encodings(rows: pd.DataFrame, options: dict[str, Any]) -> list[str] | None:
    """Keeps categories that look like numbers, such as "1" and "2", from being read as prices."""
    taken = {name for key in COLUMN_OPTIONS for name in options.get(key, ())}
    values = options.get("value") or [name for name in rows.columns if name not in taken]
    categories = [name in rows and _is_category(rows[name]) for name in values]
    if categories and all(categories):
        return ["category"]
    if any(categories) and options.get("value"):
        return ["category" if category else "log-return" for category in categories]
    return None


def _literals(rows: pd.DataFrame) -> list[str]:
    """Lists the texts whose own apostrophe could be taken for that of the formula guard."""
    found = []
    for _, column in rows.items():
        texts = {str(text) for text in column.dropna().unique()} if _is_text(column) else set()
        for text in filter(GUARDED.match, texts):
            if text[1:] in texts:
                raise InputError(f"CSV results cannot tell {text!r} from {text[1:]!r}; rename one")
            found.append(text)
    return sorted(found)


def _typed(column: "pd.Series[Any]") -> "pd.Series[Any]":
    """Gives a column of Python objects, or one held by Arrow, the type of what it holds."""
    column = column.reset_index(drop=True)
    if isinstance(column.dtype, pd.CategoricalDtype) and _is_time(column.cat.categories):
        column = column.astype(object)
    if isinstance(column.dtype, pd.ArrowDtype):
        column = pd.Series(pa.array(column).to_pandas())
    if column.dtype != object:
        return column
    kind = types.infer_dtype(column)
    if kind in ("decimal", "floating", "mixed-integer-float"):
        return column.astype("Float64")
    column = column.infer_objects()
    if kind in ("date", "datetime") and column.dtype == object:
        return pd.to_datetime(column, utc=kind == "datetime")
    return column.astype("Int64") if kind == "integer" else column


def _is_time(column: Any) -> bool:
    return types.is_datetime64_any_dtype(column) or isinstance(column.dtype, pd.PeriodDtype)


def _is_text(column: "pd.Series[Any]") -> bool:
    return types.is_bool_dtype(column) or not (types.is_numeric_dtype(column) or _is_time(column))


def _is_iso(column: "pd.Series[Any]") -> bool:
    return _is_text(column) and bool(re.match(r"\d{4}-\d\d-\d\d", str(column.iloc[0])))


def _is_category(column: "pd.Series[Any]") -> bool:
    if isinstance(column.dtype, pd.CategoricalDtype):
        return True
    # Text such as "$1,234.50" is left for mom to read as a number.
    return _is_text(column) and not column.astype(str).str.contains(r"\d[.,]\d").any()


def _type_name(column: "pd.Series[Any]") -> str:
    if isinstance(column.dtype, pd.DatetimeTZDtype):
        # Arrow knows the standard name of a zone, whichever library made it.
        return f"datetime64[{column.dtype.unit}, {pa.array(column[:1]).type.tz}]"
    return str(column.dtype)


def _has_only_dates(column: "pd.Series[Any]") -> bool:
    if isinstance(column.dtype, pd.PeriodDtype):
        return False
    midnights = column.dt.tz_localize(None).dt.normalize()
    again = midnights.dt.tz_localize(column.dt.tz, ambiguous="NaT", nonexistent="NaT")
    return bool(again.equals(column))


def _cells(column: "pd.Series[Any]") -> Any:
    if isinstance(column.dtype, pd.PeriodDtype):
        column = column.dt.to_timestamp()
    if _is_text(column):
        return pa.array(column.astype(object).astype("string"))
    if types.is_float_dtype(column):
        return pa.array(column.astype("float64"))
    if not _is_time(column):
        return pa.array(column)
    if _has_only_dates(column):
        return pa.array(column.dt.tz_localize(None)).cast(pa.date32())
    if (column.dt.nanosecond > 0).any():
        warn("mom keeps times to the microsecond, so their nanoseconds were dropped")
    return pa.array(pd.to_datetime(column, utc=True).dt.tz_localize(None).dt.as_unit("us"))
