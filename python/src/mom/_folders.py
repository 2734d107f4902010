"""Holds a run directory in memory, so that a result outlives its folder and can be pickled."""

import json
import tempfile
from pathlib import Path

from mom._errors import InputError

Files = dict[str, bytes]
MANIFEST = "run.json"


def read_run(folder: Path) -> Files:
    if not (folder / MANIFEST).is_file():
        raise InputError(f"{folder} is not a run directory: it has no {MANIFEST}")
    manifest = json.loads((folder / MANIFEST).read_bytes())
    if manifest.get("product") != "mom" or manifest.get("format") != 1:
        raise InputError(f"{folder} was not written by mom, or is of a newer format than 1")
    files = sorted(path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def write_run(files: Files, folder: Path, overwrite: bool = False) -> None:
    """Writes beside the folder and then renames, so that the folder is never half written."""
    folder = folder.resolve()
    present = {path.name for path in folder.iterdir()} if folder.exists() else set()
    if present and not overwrite:
        raise FileExistsError(f"{folder} exists; give overwrite=True to replace a run directory")
    if MANIFEST in present:
        present -= {MANIFEST, *json.loads((folder / MANIFEST).read_bytes()).get("files", files)}
    if present:
        raise FileExistsError(f"{folder} holds files that mom did not write: {sorted(present)}")
    folder.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=f".{folder.name}.", dir=folder.parent) as scratch:
        new, old = Path(scratch, "new"), Path(scratch, "old")
        for name, content in files.items():
            (new / name).parent.mkdir(parents=True, exist_ok=True)
            (new / name).write_bytes(content)
        try:
            if folder.exists():
                folder.rename(old)
            new.rename(folder)
        finally:
            if old.exists() and not folder.exists():
                old.rename(folder)
