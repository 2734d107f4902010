"""Shows a result: its report, and a picture of one series."""

import atexit
import html
import os
import tempfile
import webbrowser
from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Report:
    """A run's page. A notebook shows it in place, and `open` shows it in a browser."""

    def __init__(self, page: bytes) -> None:
        self.html = page.decode()

    def open(self) -> Path:
        """Opens the page from a temporary file that lasts until Python ends, and returns it."""
        with tempfile.NamedTemporaryFile(prefix="mom-", suffix=".html", delete=False) as file:
            file.write(self.html.encode())
        atexit.register(Path(file.name).unlink, missing_ok=True)
        webbrowser.open(Path(os.path.abspath(file.name)).as_uri())
        return Path(file.name)

    def _repr_html_(self) -> str:
        # Without a base of its own, the page's links would lead to the notebook's address.
        page = self.html.replace("<head>", '<head><base href="about:srcdoc">', 1)
        return (
            '<iframe title="mom report" sandbox="allow-scripts allow-downloads"'
            f' style="width:100%;height:800px;border:0" srcdoc="{html.escape(page)}"></iframe>'
        )


def plot_regimes(rows: pd.DataFrame, title: str, ax: "Axes | None") -> "Axes":
    try:
        from matplotlib import colormaps, pyplot
    except ImportError as error:
        raise ImportError("plot needs matplotlib: pip install matplotlib") from error
    if ax is None:
        ax = pyplot.subplots(figsize=(10, 4), layout="constrained")[1]
    times = rows["time"]
    if isinstance(times.dtype, pd.PeriodDtype):
        times = times.dt.to_timestamp()
    if pd.api.types.is_numeric_dtype(rows["value"]):
        ax.plot(times, rows["value"], color="black", linewidth=0.9)
    else:
        ax.plot(times, rows["value"].fillna("").map(_plain), ".", color="black", markersize=3)

    hindsight = "viterbi" in rows
    states = rows["viterbi" if hindsight else "state"]
    count = max(2, int(states.max()) + 1, rows.filter(regex=r"^filtered_\d+$").shape[1])
    # A row's state explains the change that led to it, so its band begins at the row before.
    starts = times.shift(1, fill_value=times.iloc[0])
    spells = pd.DataFrame({"state": states, "start": starts, "end": times}).groupby(
        states.ne(states.shift(1, fill_value=-1)).cumsum()
    )
    bands = spells.agg({"state": "first", "start": "first", "end": "last"})
    for state in sorted(bands["state"].unique()):
        color = colormaps["coolwarm"](0.1 + 0.8 * state / (count - 1))
        own = bands[bands["state"] == state]
        for number, (start, end) in enumerate(zip(own["start"], own["end"], strict=True)):
            label = None if number else f"state {state}"
            ax.axvspan(start, end, color=color, alpha=0.35, linewidth=0, label=label)
    ax.set_title(_plain(title))
    ax.margins(x=0)
    ax.legend(
        title="with hindsight" if hindsight else "filtered", loc="upper left", bbox_to_anchor=(1, 1)
    )
    return ax


def _plain(text: str) -> str:
    """Keeps matplotlib from reading a user's dollar signs as mathematics."""
    return text.replace("$", r"\$")
