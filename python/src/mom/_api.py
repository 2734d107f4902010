"""The commands as functions, and their result."""

from __future__ import annotations

import io
import json
import os
import re
import tempfile
from collections.abc import Iterator, Mapping
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from mom import _csv, _input, _launcher
from mom._columns import write_table
from mom._display import Report, plot_regimes
from mom._errors import InputError, warn
from mom._folders import MANIFEST, Files, manifest_bytes, read_run, write_run
from mom._frame_types import FrameTypes
from mom._keywords import arguments, in_python_words, keywords
from mom._options import ApplyOptions, EvaluateOptions, FitOptions, SimulateOptions, StrPath
from mom._tables import read_parquet, to_frame

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from typing_extensions import Unpack

TABLE_OPTIONS = ("labels", "known_states", "future")
PATH_OPTIONS = ("input", "model", "previous", "init", "config", *TABLE_OPTIONS)


class Result:
    """A run. Each of its tables is an attribute: `summary`, `regimes`, `risk` and so on."""

    _saves_csv = False
    """Whether the tables are Parquet only for their way into Python."""

    def __init__(self, files: Files, log: str = "") -> None:
        self._files = files
        self.log = log
        """What the command printed."""
        self.run: dict[str, Any] = json.loads(files[MANIFEST])
        """The fields of run.json."""

    @property
    def tables(self) -> list[str]:
        """The names of this run's tables."""
        paths = {Path(Path(name).parts[0]) for name in self._files}
        return sorted(path.stem for path in paths if path.suffix in (".csv", ".parquet"))

    def __getattr__(self, name: str) -> pd.DataFrame:
        if name.startswith("_"):
            raise AttributeError(name)
        if name not in self.tables:
            raise AttributeError(f"this run has no {name}; its tables are {self.tables}")
        frame = to_frame(self._table(name), FrameTypes.of(self.run))
        setattr(self, name, frame)
        return frame

    def _table(self, name: str) -> Any:
        if f"{name}.csv" not in self._files:
            parts = [part for part in self._files if Path(part).match(f"{name}.parquet/*.parquet")]
            return read_parquet(self._files[part] for part in parts)
        names = self._names()
        if problem := _csv.ambiguity(names):
            warn(problem)
        return _csv.read_csv(self._files[f"{name}.csv"], names, self._category_columns())

    def _names(self) -> set[str]:
        """The ids and categories, which JSON holds exactly."""
        names = {series["id"] for series in self._records("series.jsonl")}
        for model in self._records("models.jsonl"):
            names |= {model["id"], *model.get("symbols", ())}
        return names | set(self.run.get("python", {}).get("literals", ()))

    def _as_csv(self) -> Files:
        if problem := _csv.ambiguity(self._names()):
            raise InputError(problem)
        files = {name: self._files[name] for name in self._files if ".parquet/" not in name}
        files |= {f"{name}.csv": _csv.write_csv(self._table(name)) for name in self.tables}
        manifest = json.loads(files.pop(MANIFEST)) | {"files": sorted(files)}
        manifest["settings"]["format"] = "csv"
        return files | {MANIFEST: manifest_bytes(manifest)}

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *self.tables})

    def _records(self, name: str) -> Iterator[dict[str, Any]]:
        return map(json.loads, io.BytesIO(self._files.get(name, b"")))

    def _category_columns(self) -> list[str]:
        encodings = self.run["settings"].get("encode") or []
        model = next(self._records("models.jsonl"), {})
        if not encodings and "symbols" in model:
            encoding = model.get("encoding") or {"type": "category"}
            encodings = [column["type"] for column in encoding.get("columns", [encoding])]
        names = ["value", *(f"value_{n + 1}" for n in range(1, len(encodings)))]
        return [name for name, kind in zip(names, encodings, strict=False) if kind == "category"]

    def _value_name(self) -> str:
        columns: list[str] = next(self._records("series.jsonl"), {}).get("columns") or ["value"]
        return columns[0] or "value"

    def _warn(self) -> None:
        if self.run["counts"]["failed"]:
            failed = self.summary.query("status == 'failed'")
            causes = [f'"{row.id}": {row.message}' for row in failed.head().itertuples()]
            heading = f"{len(failed)} series failed, as the summary shows:"
            warn(in_python_words("\n".join([heading, *causes])))
        if cautions := re.findall(r"^mom: warning: (.*)", self.log, re.MULTILINE):
            warn("\n".join(cautions))

    @property
    def report(self) -> Report:
        """The page of this run. A notebook shows it, and `report.open()` opens a browser."""
        if "report.html" not in self._files:
            raise InputError("this run was made without a report")
        return Report(self._files["report.html"])

    @keywords(ApplyOptions)
    def apply(self, data: Any, **options: Unpack[ApplyOptions]) -> Result:
        """Runs these models on other data, without training."""
        return apply(data, self, **options)

    @keywords(SimulateOptions)
    def simulate(self, length: int, **options: Unpack[SimulateOptions]) -> pd.DataFrame:
        """Draws series from these models."""
        return simulate(self, length, **options)

    def save(self, path: StrPath, overwrite: bool = False) -> None:
        """Writes the run directory, which `load` and the mom command read."""
        files = self._as_csv() if self._saves_csv else self._files
        write_run(files, Path(path).expanduser(), overwrite)

    def plot(self, id: str | int | None = None, ax: Axes | None = None) -> Axes:
        """Draws one series over its regimes. The id may be left out if there is only one."""
        ids = self.regimes["id"].astype(str)
        known = list(ids.unique())
        chosen = known[0] if id is None and len(known) == 1 else str(id)
        if chosen not in known:
            raise InputError(f"name one of the {len(known)} series to plot, such as {known[:5]}")
        return plot_regimes(self.regimes[ids == chosen], chosen, ax)

    def _overview(self) -> tuple[str, pd.DataFrame]:
        counts = self.run["counts"]
        title = f"mom {self.run['command']}: {counts['ok']} series ok, {counts['failed']} failed"
        shown = ["id", "status", "observations", "last_time", "state", "probability", "message"]
        return title, self.summary.filter(shown).dropna(axis="columns", how="all")

    def __repr__(self) -> str:
        return "{}\n{}".format(*self._overview())

    def _repr_html_(self) -> str:
        title, summary = self._overview()
        table = summary.to_html(index=False, max_rows=20, na_rep="")
        hint = "<p>Show the report with <code>.report</code> or <code>.report.open()</code>.</p>"
        return f"<p><b>{title}</b></p>{table}{hint if 'report.html' in self._files else ''}"


@keywords(FitOptions)
def fit(data: Any = None, **options: Unpack[FitOptions]) -> Result:
    """Trains models on a pandas or polars frame or series, an array, a path, or a list of paths."""
    return _run("fit", data, options)


@keywords(EvaluateOptions)
def evaluate(data: Any = None, **options: Unpack[EvaluateOptions]) -> Result:
    """Walks forward through time and scores the model against baselines, as `mom evaluate` does."""
    return _run("evaluate", data, options)


@keywords(ApplyOptions)
def apply(data: Any, model: Result | StrPath, **options: Unpack[ApplyOptions]) -> Result:
    """Runs a result, a run directory or a model file on other data, as `mom apply` does."""
    if not isinstance(model, Result) and Path(_expanded(model), MANIFEST).is_file():
        model = load(model)
    manifest = model.run if isinstance(model, Result) else {}
    # The columns that were named in training are taken again, where the data has them.
    settings = manifest.get("settings", {})
    roles = (key for key in _input.COLUMN_OPTIONS if key != "pool_by")
    named = {key: name for key in roles if (name := settings.get(key.replace("_", "-")))}
    if not _is_path(data):
        data = _input.as_pandas(data)
        present = set(map(str, data.columns)) if isinstance(data, pd.DataFrame) else set()
        named = {key: value for key, value in named.items() if set(_input.names(value)) <= present}
    if settings.get("wide") or options.get("wide") or (_is_path(data) and "python" in manifest):
        named = {}
    return _run("apply", data, {**named, **options, "model": model})


@keywords(SimulateOptions)
def simulate(
    model: Result | StrPath, length: int, **options: Unpack[SimulateOptions]
) -> pd.DataFrame:
    """Draws series from a result, a run directory or a model file, as `mom simulate` does."""
    with tempfile.TemporaryDirectory(prefix="mom-") as scratch:
        rows, _ = _call("simulate", {**options, "model": model, "length": length}, Path(scratch))
    if isinstance(model, Result):
        return to_frame(_csv.read_csv(rows, model._names()), FrameTypes.of(model.run))
    return to_frame(_csv.read_csv(rows), FrameTypes())


def load(path: StrPath) -> Result:
    """Reads a run directory that `Result.save` or the mom command wrote."""
    return Result(read_run(Path(path).expanduser()))


def _is_path(data: Any) -> bool:
    items = data if isinstance(data, list | tuple) else [data]
    return data is None or all(isinstance(item, str | os.PathLike) for item in items)


def _expanded(path: Any) -> Any:
    """Expands a leading ~, as a shell would. It works on text, so that a URL keeps its slashes."""
    if isinstance(path, list | tuple):
        return [_expanded(item) for item in path]
    return os.path.expanduser(path) if isinstance(path, str | os.PathLike) else path


def _run(command: str, data: Any, given: Mapping[str, Any]) -> Result:
    options = {name: value for name, value in given.items() if value is not None}
    if "://" in str(options.get("output")):
        raise InputError("output must be a local folder; use the mom command to write to a store")
    saves_csv = (
        not options.keys() & {"output", "output_table", "config"}
        and options.get("format", "csv") == "csv"
    )
    if saves_csv:
        options["format"] = "parquet"
    with tempfile.TemporaryDirectory(prefix="mom-") as scratch:
        kinds = None
        if not _is_path(data):
            # mom warns of a value column that has another name than in training.
            earlier = options.get("model") or options.get("previous")
            name = earlier._value_name() if isinstance(earlier, Result) else "value"
            path = Path(scratch, "series.csv")
            options, kinds = _input.write_series(_input.as_pandas(data), path, options, name)
        elif data is not None:
            options["input"] = data
        options = _on_clock(_input.with_column_lists(options), kinds or FrameTypes())
        folder = Path(_expanded(options.get("output", Path(scratch, "run"))))
        printed, log = _call(command, options | {"output": folder}, Path(scratch))
        files = read_run(folder)
        if kinds is not None:
            files[MANIFEST] = manifest_bytes(
                json.loads(files[MANIFEST]) | {"python": asdict(kinds)}
            )
            draft = folder / f".{MANIFEST}"
            draft.write_bytes(files[MANIFEST])
            draft.replace(folder / MANIFEST)
    result = Result(files, f"{log}\n{printed.decode()}".strip())
    result._saves_csv = saves_csv
    result._warn()
    return result


def _on_clock(options: dict[str, Any], kinds: FrameTypes) -> dict[str, Any]:
    """Spells every time among the options as those of the rows were spelled."""
    spelled = {key: kinds.spell(options.get(key), end=key == "to") for key in ("from_", "to")}
    for key in options.keys() & TABLE_OPTIONS:
        if not _is_path(options[key]):
            spelled[key] = kinds.spell_table(pd.DataFrame(_input.as_pandas(options[key])))
    return options | spelled


def _call(command: str, options: dict[str, Any], scratch: Path) -> tuple[bytes, str]:
    """Returns standard output and standard error. Results and frames among options become files."""
    paths = {name: _expanded(options[name]) for name in options.keys() & PATH_OPTIONS}
    for name, value in paths.items():
        if isinstance(value, Result):
            paths[name] = scratch / name
            write_run(value._files, paths[name])
        elif isinstance(value, pd.DataFrame):
            paths[name] = scratch / f"{name}.csv"
            write_table(value, paths[name])

    def reword(line: str) -> str:
        # These files are gone by the time that the user reads of them.
        line = line.replace(f"{scratch}{os.sep}", "")
        if (scratch / "series.csv").exists():
            line = re.sub(r" \(series\.csv line \d+\)", "", line)
            line = re.sub(r"series\.csv( line \d+)?", "the data", line)
        return in_python_words(line)

    with open(scratch / "printed", "wb") as output:
        log = _launcher.run([command, *arguments(options | paths)], output, reword)
    return (scratch / "printed").read_bytes(), log
