"""Turns mom's typed tables into frames."""

from collections.abc import Iterable
from typing import Any

import pandas as pd
import pyarrow as pa
import pyarrow.parquet

from mom._frame_types import FrameTypes


def read_parquet(parts: Iterable[bytes]) -> Any:
    return pa.concat_tables(pyarrow.parquet.read_table(pa.BufferReader(part)) for part in parts)


def to_frame(table: Any, kinds: FrameTypes) -> pd.DataFrame:
    frame: pd.DataFrame = table.to_pandas(date_as_object=False)
    for name, column in zip(table.column_names, table.columns, strict=True):
        whole = pa.types.is_integer(column.type)
        if pa.types.is_null(column.type) or (whole and column.null_count == len(column)):
            frame[name] = frame[name].astype("float64")
        elif whole and column.null_count:
            frame[name] = column.to_pandas(types_mapper=lambda _: pd.Int64Dtype())
    return kinds.restore(frame)
