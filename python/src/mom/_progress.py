"""Shows mom's progress bar where someone is watching: in a notebook or in a terminal."""

import re
import shutil
import sys
from typing import Any

BAR = re.compile(r"mom: \[[#-]+\] ")


class Progress:
    """One line that each report replaces, and that vanishes at the end."""

    def __init__(self) -> None:
        ipython: Any = sys.modules.get("IPython")
        in_notebook = ipython and hasattr(ipython.get_ipython(), "kernel")
        self._notebook = ipython.display.DisplayHandle() if in_notebook else None
        self._shown = False
        self.is_watched = bool(in_notebook or (sys.stderr and sys.stderr.isatty()))

    def show(self, line: str) -> None:
        if self._notebook:
            draw = self._notebook.update if self._shown else self._notebook.display
            draw({"text/plain": line}, raw=True)
        else:
            width = shutil.get_terminal_size().columns - 1
            sys.stderr.write(f"\r{line:{width}.{width}}\r")
            sys.stderr.flush()
        self._shown = True

    def clear(self) -> None:
        if self._shown:
            self.show("")
