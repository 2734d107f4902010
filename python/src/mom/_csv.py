"""mom's CSV, for run directories on disk. Other results arrive as Parquet and need none of this."""

import re
from collections.abc import Collection, Iterable
from typing import Any

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from mom._frame_types import TIMES

# Text that a spreadsheet would run as a formula, before which mom puts an apostrophe.
FORMULA = re.compile(r"(?! *[+-]((\d+\.?\d*|\.\d+)([eE][+-]?\d+)?)?\Z) *[=+\-@\t\r]", re.ASCII)
TEXTS = "id model message symbol name parameter band viterbi_y0 since_previous".split()


def guarded(text: str) -> str:
    return f"'{text}" if FORMULA.match(text) else text


def ambiguity(names: Collection[str]) -> str | None:
    """Names two texts that CSV would write alike, if there are any."""
    twin = next((name for name in names if name != guarded(name) and guarded(name) in names), None)
    return twin and f'CSV cannot tell {twin!r} from {guarded(twin)!r}; fit with format="parquet"'


def read_csv(content: bytes, names: Collection[str] = (), categories: Iterable[str] = ()) -> Any:
    """Returns a table with the types of Parquet. An apostrophe in one of `names` is its own."""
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

    def unguarded(text: str) -> str:
        return text[1:] if text not in names and text == guarded(text[1:]) != text[1:] else text

    columns = dict(zip(table.column_names, table.columns, strict=True))
    columns |= {name: _mapped(columns[name], unguarded) for name in columns.keys() & texts}
    return pa.table(columns | {name: _times(columns[name]) for name in columns.keys() & TIMES})


def write_csv(table: Any) -> bytes:
    cells = [_cells(column).fill_null("") for column in table.columns]
    lines = pc.binary_join_element_wise(*cells, ",").to_pylist()
    return "\n".join([",".join(table.column_names), *lines, ""]).encode()


def _mapped(column: Any, change: Any) -> Any:
    texts = column.unique().drop_null()
    changed = pa.array(map(change, texts.to_pylist()), pa.string())
    return changed.take(pc.index_in(column, texts))


def _times(column: Any) -> Any:
    steps = pc.match_substring_regex(column, r"^-?\d+$")
    if pc.any(steps).as_py():
        # A run that mixes steps and dates keeps both as text.
        return column.cast(pa.int64()) if pc.all(steps).as_py() else column
    utc = pd.to_datetime(column.to_pandas(), utc=True, format="ISO8601")
    has_clock = pc.any(pc.match_substring(column, ":")).as_py()
    return pa.array(utc if has_clock else utc.dt.tz_localize(None))


def _cells(column: Any) -> Any:
    if pa.types.is_string(column.type):
        return _mapped(column, _quoted)
    changes = {}
    if pa.types.is_timestamp(column.type):
        column = column.cast(pa.timestamp("us"))
        changes = {" (.*)": r"T\1Z", r"\.?(000)+Z": "Z"}
    elif pa.types.is_floating(column.type):
        changes = {r"^(-?\d+)$": r"\1.0", "inf": "Infinity"}
    cells = column.cast(pa.string())
    for pattern, replacement in changes.items():
        cells = pc.replace_substring_regex(cells, pattern, replacement)
    return cells


def _quoted(text: str) -> str:
    text = guarded(text)
    return '"' + text.replace('"', '""') + '"' if re.search('^#|[,"\r\n]', text) else text
