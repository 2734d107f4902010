"""Reads mom's tables as frames."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

import pandas as pd
import pyarrow as pa
import pyarrow.csv
import pyarrow.parquet
from pandas.api import types

# The apostrophe that mom puts before text that a spreadsheet would run as a formula.
GUARDED = re.compile(r"'(?! *[+-]((\d+\.?\d*|\.\d+)([eE][+-]?\d+)?)?\Z) *[=+\-@\t\r]", re.ASCII)
TEXTS = ("id", "model", "message", "symbol", "name", "parameter", "viterbi_y0", "since_previous")
TIMES = ("time", "last_time", "trained_to")


@dataclass
class FrameTypes:
    """What the input frame knew and CSV cannot say."""

    time: str | None = None
    dates: bool = False
    """Whether the times were written as dates in their own zone, rather than in UTC."""
    integer_ids: bool = False
    literals: list[str] = field(default_factory=list)
    """Texts whose leading apostrophe is their own."""


def read_csv(content: bytes, kinds: FrameTypes, categories: Iterable[str] = ()) -> pd.DataFrame:
    texts = [*TEXTS, *categories]
    table = pyarrow.csv.read_csv(
        pa.BufferReader(content),
        parse_options=pyarrow.csv.ParseOptions(newlines_in_values=True),
        convert_options=pyarrow.csv.ConvertOptions(
            column_types=dict.fromkeys([*texts, *TIMES], pa.string()),
            null_values=[""],
            strings_can_be_null=True,
        ),
    )
    frame = _frame(table)
    for name in frame.columns.intersection(texts):
        guarded = set(filter(GUARDED.match, frame[name].dropna().unique())) - set(kinds.literals)
        if guarded:
            frame[name] = frame[name].mask(frame[name].isin(guarded), frame[name].str[1:])
    return _restored(frame, kinds)


def read_parquet(parts: Iterable[bytes], kinds: FrameTypes) -> pd.DataFrame:
    tables = [pyarrow.parquet.read_table(pa.BufferReader(part)) for part in parts]
    return _restored(_frame(pa.concat_tables(tables)), kinds)


def _frame(table: Any) -> pd.DataFrame:
    frame: pd.DataFrame = table.to_pandas()
    for name, column in zip(table.column_names, table.columns, strict=True):
        if pa.types.is_null(column.type):
            frame[name] = frame[name].astype("float64")
        elif pa.types.is_integer(column.type) and column.null_count:
            frame[name] = pd.array(column.to_pylist(), dtype="Int64")
    return frame


def _restored(frame: pd.DataFrame, kinds: FrameTypes) -> pd.DataFrame:
    for name in frame.columns.intersection(list(TIMES)):
        frame[name] = _times(frame[name], kinds)
    if kinds.integer_ids and "id" in frame:
        frame["id"] = pd.to_numeric(frame["id"])
    return frame


def _times(column: "pd.Series[Any]", kinds: FrameTypes) -> "pd.Series[Any]":
    if types.is_integer_dtype(column):
        return column
    distinct = column.dropna().drop_duplicates().astype(str)
    steps = distinct.str.fullmatch(r"-?\d+")
    if steps.any():
        # A run that mixes steps and dates keeps both as text.
        return column.astype("Int64" if column.hasnans else "int64") if steps.all() else column
    utc = pd.to_datetime(column, utc=True, format="ISO8601")
    if kinds.time is None:
        return utc if distinct.str.contains(":").any() else utc.dt.tz_localize(None)
    wanted = types.pandas_dtype(kinds.time)
    if isinstance(wanted, pd.PeriodDtype):
        return utc.dt.tz_localize(None).astype(wanted)
    if not isinstance(wanted, pd.DatetimeTZDtype):
        return utc.dt.tz_localize(None).astype(wanted)
    return (utc.dt.tz_localize(None).dt.tz_localize(wanted.tz) if kinds.dates else utc).astype(
        wanted
    )
