"""Translates times and ids between a frame's types and mom's, which has dates, UTC and text."""

import datetime
import re
from dataclasses import dataclass, fields
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from pandas.api import types

from mom._columns import has_only_dates, is_iso, is_time, typed

TIMES = ("time", "last_time", "trained_to")
# A frame's timedeltas are given to mom as times since this one.
EPOCH = pd.Timestamp("1970-01-01").as_unit("s")
DEFAULT_UNIT = pd.to_datetime(["1970-01-01"]).unit
PERIOD_END = re.compile(r"to|end|until|(to|end).?date|date.?to", re.IGNORECASE)


@dataclass
class FrameTypes:
    """What the input frame knew and mom's files do not say."""

    time: str | None = None
    dates: bool = False
    """Whether the times were written as dates in their own zone, rather than in UTC."""
    integer_ids: bool = False
    integer_pools: bool | None = None
    """Whether the column `pool_by` holds whole numbers, if there is one."""

    @classmethod
    def of(cls, manifest: dict[str, Any]) -> "FrameTypes":
        stored = manifest.get("python", {})
        return cls(**{key.name: stored[key.name] for key in fields(cls) if key.name in stored})

    def take_times(self, column: "pd.Series[Any]") -> "pd.Series[Any]":
        """Notes the type of the rows' times, and returns them in one that mom has."""
        self.time = str(column.dtype)
        if isinstance(column.dtype, pd.DatetimeTZDtype):
            # Arrow knows the standard name of a zone, whichever library made it.
            self.time = f"datetime64[{column.dtype.unit}, {pa.array(column[:1]).type.tz}]"
        elif types.is_timedelta64_dtype(column):
            column = column + EPOCH
        self.dates = has_only_dates(column)
        return column

    def spell(self, time: Any, end: bool = False) -> Any:
        """Spells a time on the clock of the rows.

        As in pandas, a time without a zone is in the frame's, and a day or a period that is the
        `end` of a range includes its last instant.
        """
        zone = getattr(types.pandas_dtype(self.time), "tz", None) if self.time else None
        if isinstance(time, datetime.timedelta | np.timedelta64):
            time = EPOCH + pd.Timedelta(time)
        elif zone and type(time) in (str, int, datetime.date):
            time = _parsed(time)
        if isinstance(time, pd.Period):
            time = (time.end_time if end else time.start_time).floor("us")
        if not isinstance(time, datetime.datetime | np.datetime64):
            return time.isoformat() if isinstance(time, datetime.date) else time
        time = pd.Timestamp(time)
        if self.dates or (self.time or "").startswith("period"):
            time = (time.tz_convert(zone) if zone and time.tz else time).tz_localize(None)
        elif zone and not time.tz:
            shift: Any = "shift_backward" if end else "shift_forward"
            time = time.tz_localize(zone, ambiguous=not end, nonexistent=shift)
        return time.isoformat(timespec="microseconds")

    def spell_table(self, table: pd.DataFrame) -> pd.DataFrame:
        """Puts a table that refers to the rows, such as that of `labels`, on their clock."""
        if any(table.index.names) or not types.is_integer_dtype(table.index):
            unnamed = table.index.names == [None] and is_time(table.index)
            table = table.rename_axis("time") if unnamed else table
            table = table.reset_index(drop=set(table.index.names) <= {None, *table.columns})
        columns = {str(name): typed(column) for name, column in table.items()}
        for name, column in columns.items():
            if is_time(column) and has_only_dates(column):
                column = column.dt.date
            elif not (is_time(column) or types.is_timedelta64_dtype(column)) and (
                name.lower() == "id" or column.empty or not is_iso(column)
            ):
                continue
            end = bool(PERIOD_END.fullmatch(name))
            columns[name] = column.map({t: self.spell(t, end) for t in set(column.dropna())})
        return pd.DataFrame(columns)

    def restore(self, frame: pd.DataFrame) -> pd.DataFrame:
        """Gives a table of mom's the types of the frame."""
        for name in frame.columns.intersection(list(TIMES)):
            if is_time(frame[name]):
                frame[name] = self._restored(frame[name])
        integer_models = self.integer_ids if self.integer_pools is None else self.integer_pools
        for name, whole in (("id", self.integer_ids), ("model", integer_models)):
            if whole and name in frame:
                names = frame[name].dropna().unique()
                if all(re.fullmatch(r"0|-?[1-9]\d*", text) for text in names):
                    numbers = pd.to_numeric(frame[name], dtype_backend="numpy_nullable")
                    frame[name] = numbers if numbers.hasnans else numbers.to_numpy()
        return frame

    def _restored(self, times: Any) -> Any:
        if self.time is None:
            return times.dt.as_unit(DEFAULT_UNIT)
        wanted = types.pandas_dtype(self.time)
        times = times.dt.tz_localize(None)
        if isinstance(wanted, pd.DatetimeTZDtype):
            times = times.dt.tz_localize(wanted.tz if self.dates else "UTC")
        return (times - EPOCH if types.is_timedelta64_dtype(wanted) else times).astype(wanted)


def _parsed(time: Any) -> Any:
    """Reads a year, a month or a day as a period, and an ISO time as an instant."""
    try:
        if re.fullmatch(r"\d{4}(-?\d\d-?\d\d|-\d\d|-?Q\d)?", str(time)):
            return pd.Period(str(time))
        return pd.Timestamp(time) if re.match(r"\d{4}-\d\d-\d\d[ T]", str(time)) else time
    except ValueError:
        # mom says what is wrong with it.
        return time
