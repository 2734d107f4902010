"""Writes a frame as CSV, with the options that tell mom what the frame's types already say."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from pandas.api import types

from mom._columns import (
    has_whole_numbers,
    is_category,
    is_iso,
    is_text,
    is_time,
    typed,
    write_table,
)
from mom._errors import InputError
from mom._frame_types import FrameTypes

# For each role, the names that settle it. All other guessing is left to mom.
TIME_NAMES = {"date", "time", "datetime", "timestamp", "step"}
ID_NAMES = {"id", "ticker"}
CLOSE_NAMES = ("adj close", "adj_close", "close")
FIELD_NAMES = {*CLOSE_NAMES, "price", "value", "volume"}
BAR_FIELDS = ("high", "low", "volume")
COVARIATE_OPTIONS = ("covariate", "transition_covariate", "scale_covariate")
COLUMN_OPTIONS = ("id", "time", "value", "pool_by", *COVARIATE_OPTIONS, *BAR_FIELDS)
DIALECT = {"header": True, "delimiter": ",", "charset": "UTF-8", "decimal": "point"}


def as_pandas(data: Any) -> "pd.DataFrame | pd.Series[Any]":
    if hasattr(data, "collect_schema") and hasattr(data, "lazy"):
        data = data.lazy().collect()
    if hasattr(data, "to_pandas"):
        data = data.to_pandas()
    if isinstance(data, list | tuple):
        data = np.asarray(data)
    if isinstance(data, np.ndarray):
        if data.ndim not in (1, 2):
            raise InputError(f"an array must have one or two dimensions, not {data.ndim}")
        data = pd.Series(data) if data.ndim == 1 and not data.dtype.names else pd.DataFrame(data)
    if not isinstance(data, pd.DataFrame | pd.Series):
        raise TypeError(
            f"mom takes a frame, a series, an array or a path, not {type(data).__name__}"
        )
    return data


def names(option: Any) -> list[str]:
    """Returns the columns that an option names."""
    if option is None:
        return []
    return [str(name) for name in (option if types.is_list_like(option) else [option])]


def with_column_lists(options: dict[str, Any]) -> dict[str, Any]:
    return options | {key: names(options[key]) for key in COLUMN_OPTIONS if key in options}


def write_series(
    data: "pd.DataFrame | pd.Series[Any]",
    path: Path,
    given: dict[str, Any],
    value_name: str = "value",
) -> tuple[dict[str, Any], FrameTypes]:
    """Returns the options that read the file, and the types that the results should have.

    `value_name` heads the values of a wide frame, which have no name of their own.
    """
    options = with_column_lists(given)
    fields: dict[str, pd.DataFrame] = {}
    if data.empty:
        raise InputError("the frame is empty")
    if isinstance(data, pd.Series):
        if data.index.nlevels == 1:
            options["wide"] = True
        data = data.to_frame("series" if data.name is None else data.name)
    elif data.columns.nlevels > 1:
        field, fields = _fields(data, options.pop("value", []))
        data = fields.pop(field)
        # Only by its name can mom tell that the price is adjusted and the highs are not.
        value_name = field if any("high" in name.lower() for name in fields) else value_name
        options["wide"] = True
    rows, time = _with_time(data, options)
    labels = {str(label): label for label in data.columns}
    if time:
        options["time"] = [time]
    if _is_wide(rows, time, options):
        rows = _stacked(rows, time, options.get("value"), labels, fields)
        value_name = "value" if value_name in rows else value_name
        rows = rows.rename(columns={"value": value_name})
        options |= {"id": ["id"], "time": ["time"], "value": [value_name], "wide": False}
    elif not options.get("sequence_rows"):
        options = _id_of(rows, time, options) | options
    if not options.keys() & {"encode", "model", "init", "previous"}:
        options["encode"] = _encodings(rows, options)

    kinds = FrameTypes()
    for name in options.get("id", []):
        kinds.integer_ids = name in rows and has_whole_numbers(rows[name])
    for name in options.get("pool_by", []):
        kinds.integer_pools = name in rows and has_whole_numbers(rows[name])
    for name in rows.columns.intersection(options.get("time", [])):
        if types.is_integer_dtype(rows[name]):
            options.setdefault("date_format", "steps")
        elif is_time(rows[name]) or types.is_timedelta64_dtype(rows[name]):
            rows[name] = kinds.take_times(rows[name])
    write_table(rows, path)
    return DIALECT | options | {"input": path}, kinds


def _fields(data: pd.DataFrame, wanted: list[str]) -> tuple[str, dict[str, pd.DataFrame]]:
    """Splits columns such as ("Close", "AAPL") by their field, which may be on either level.

    Returns the field of the values, and for every field a frame with a column for each series.
    """
    for field in wanted or CLOSE_NAMES:
        for level in range(2) if data.columns.nlevels == 2 and len(wanted) < 2 else ():
            heads = data.columns.get_level_values(level).astype(str)
            for found in heads[heads.str.lower() == field.lower()]:
                names = {found, *heads.difference(["id", "time", "value"])}
                kept = [name for name in heads.unique() if name in names]
                return found, {n: data.loc[:, heads == n].droplevel(level, axis=1) for n in kept}
    raise InputError('columns of two levels need value= to name one field, such as "Close"')


def _taken(options: dict[str, Any]) -> set[str]:
    return {name for key in COLUMN_OPTIONS for name in options.get(key, ())}


def _with_time(data: pd.DataFrame, options: dict[str, Any]) -> tuple[pd.DataFrame, str | None]:
    """Moves the index among the columns, and finds the time unless mom must guess it."""
    columns = [(str(name), typed(column)) for name, column in data.items()]
    levels = {}
    for level, name in enumerate(data.index.names):
        values = typed(data.index.get_level_values(level).to_series())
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
    free = [name for name in rows if name not in _taken(options)]
    labelled = [str(name) for name in free if not types.is_float_dtype(rows[name])]
    found = (
        options.get("time")
        or [name for name in index if name in free and is_time(rows[name])]
        or [name for name in labelled if is_time(rows[name])]
        or [name for name in labelled if name.lower() in TIME_NAMES or is_iso(rows[name])]
        or [name for name in labelled if types.is_timedelta64_dtype(rows[name])]
    )
    if len(found) > 1:
        found = [name for name in found if name.lower() in TIME_NAMES] or found
    if len(found) > 1 and any(is_time(rows[name]) for name in found if name in rows):
        raise InputError(f"the columns {found} all hold times; name one with time=")
    if not found and len(index) == 1 and index[0] in free:
        # Row numbers are the time only if mom could find no other among the columns.
        others = [
            n for n in labelled if n not in index and (is_text(rows[n]) or n.lower() == "year")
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
    if {"high", "low"} <= {name.lower() for name in others.columns}:
        return False
    return rows[time].is_unique and not any(
        is_text(column)
        or str(name).lower() in FIELD_NAMES
        or (str(name).lower() in ID_NAMES and types.is_integer_dtype(column))
        for name, column in others.items()
    )


def _stacked(
    rows: pd.DataFrame,
    time: str | None,
    picked: list[str] | None,
    labels: dict[str, Any],
    fields: dict[str, pd.DataFrame],
) -> pd.DataFrame:
    """Turns a wide frame into a long one, whose ids no guess about headers can touch."""
    time = None if time == "none" else time
    series = picked or [name for name in labels if name != time]
    if unknown := [name for name in [time, *series] if name is not None and name not in rows]:
        raise InputError(f"the frame has no column {unknown[0]!r}")
    if not series or len({is_text(rows[name]) for name in series}) > 1:
        raise InputError("a wide frame needs columns that are all numbers or all categories")
    times = rows[time] if time else rows.index.to_series() + 1
    parts = []
    for name in series:
        # As under --wide, a series runs from its first value to its last.
        known = rows[name].notna()
        inside = known.cummax() & known[::-1].cummax()
        part = pd.DataFrame({"id": labels.get(name, name), "time": times, "value": rows[name]})
        for field, columns in fields.items():
            part[field] = typed(columns[labels[name]]) if labels[name] in columns else np.nan
        parts.append(part[inside] if inside.any() else part)
    return pd.concat(parts, ignore_index=True)


def _id_of(rows: pd.DataFrame, time: str | None, options: dict[str, Any]) -> dict[str, Any]:
    free = [name for name in rows.columns if name not in _taken(options)]
    found = [name for name in free if name.lower() in ID_NAMES]
    has_value = options.get("value") or len(free) > 1
    if not found and time in rows and has_value and options.get("duplicates", "fail") == "fail":
        # The id is the column that tells apart the rows of one time.
        keys = [name for name in free if not types.is_float_dtype(rows[name])]
        keys = [name for name in keys if name.lower() not in {*FIELD_NAMES, *BAR_FIELDS}]
        found = [name for name in keys if not rows.duplicated([name, time]).any()]
        found = [] if rows[time].is_unique else found
    return {"id": found} if len(found) == 1 and has_value else {}


def _encodings(rows: pd.DataFrame, options: dict[str, Any]) -> list[str] | None:
    """Keeps categories that look like numbers, such as "1" and "2", from being read as prices."""
    taken = _taken(options)
    values = options.get("value") or [name for name in rows.columns if name not in taken]
    categories = [name in rows and is_category(rows[name]) for name in values]
    if categories and all(categories):
        return ["category"]
    if any(categories) and options.get("value"):
        return ["category" if category else "log-return" for category in categories]
    return None
