"""Holds a run directory in memory, so that a result outlives its folder and can be pickled."""

import json
import re
import tempfile
from pathlib import Path
from typing import Any

from mom._errors import InputError

Files = dict[str, bytes]
MANIFEST = "run.json"
# File managers leave these in any folder that they show.
LITTER = re.compile(r"\.DS_Store|\._.*|Thumbs\.db|desktop\.ini")


def read_run(folder: Path) -> Files:
    if not (folder / MANIFEST).is_file():
        raise InputError(f"{folder} is not a run directory: it has no {MANIFEST}")
    manifest = json.loads((folder / MANIFEST).read_bytes())
    if manifest.get("product") != "mom" or manifest.get("format") != 1:
        raise InputError(f"{folder} was not written by mom, or is of a newer format than 1")
    return {name: (folder / name).read_bytes() for name in _names(folder)}


def manifest_bytes(manifest: dict[str, Any]) -> bytes:
    return json.dumps(manifest, indent=2).encode() + b"\n"


def _is_litter(path: Path) -> bool:
    return bool(LITTER.fullmatch(path.name)) and path.is_file()


def _names(folder: Path) -> list[str]:
    files = (path for path in folder.rglob("*") if path.is_file() and not _is_litter(path))
    return sorted(path.relative_to(folder).as_posix() for path in files)


def _foreign(folder: Path, files: Files) -> list[str]:
    """Lists the files and folders that do not belong to the run in a folder."""
    own = set()
    if (folder / MANIFEST).is_file():
        listed = [MANIFEST, *json.loads((folder / MANIFEST).read_bytes()).get("files", files)]
        own = {folder / part for name in listed for part in (name, *Path(name).parents)}
        # Hadoop keeps a checksum beside each file that it writes.
        own |= {path.with_name(f".{path.name}.crc") for path in own - {folder}}
    others = (path for path in folder.rglob("*") if path not in own and not _is_litter(path))
    return sorted(path.relative_to(folder).as_posix() for path in others)


def write_run(files: Files, folder: Path, overwrite: bool = False) -> None:
    """Writes beside the folder and then renames, so that the folder is never half written."""
    folder = folder.resolve()
    if folder.exists() and any(not _is_litter(path) for path in folder.iterdir()):
        if not overwrite:
            raise FileExistsError(
                f"{folder} exists; give overwrite=True to replace a run directory"
            )
        if foreign := _foreign(folder, files):
            raise FileExistsError(f"{folder} holds files that mom did not write: {foreign[:10]}")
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
