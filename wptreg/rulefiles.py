"""Finding and fingerprinting the files of a rulebook."""

import os
from collections.abc import Sequence
from hashlib import sha256
from pathlib import Path

from wptreg.errors import InputError
from wptreg.files import read_bytes
from wptreg.model.record import record
from wptreg.resources import GRAMMAR, RULES
from wptreg.version import __version__

LARGEST = 4 * 2**20
MOST_FILES = 10_000

Folder = str | os.PathLike[str]


@record()
class StoredFile:
    """`name` is how messages show it, and `path` where it lies within its folder."""

    name: str
    path: str
    data: bytes


def read_folders(rules: Folder | None, overlays: Sequence[Folder] = ()) -> list[StoredFile]:
    """The files of the rules (the bundled ones, for None), and then of each overlay."""
    files = _read_folder(RULES, Path("rules")) if rules is None else _read_folder(Path(rules), Path(rules))
    return files + [file for overlay in overlays for file in _read_folder(Path(overlay), Path(overlay))]


def _read_folder(folder: Path, shown: Path) -> list[StoredFile]:
    if os.path.isfile(folder):
        return [StoredFile(shown.as_posix(), folder.name, read_bytes(folder, LARGEST))]
    if not os.path.isdir(folder):
        raise InputError(f"{shown}: there is no such folder of rules")

    def refuse(error: OSError) -> None:
        raise InputError(f"{error.filename}: cannot read the folder: {error.strerror}")

    paths: list[str] = []
    for here, folders, names in os.walk(folder, onerror=refuse, followlinks=True):
        folders[:] = [name for name in folders if not name.startswith(".")]
        inside = "".join(f"{part}/" for part in Path(here).relative_to(folder).parts)
        paths += [inside + name for name in names if name.lower().endswith(".wpt") and name[0] != "."]
        if len(paths) > MOST_FILES:
            raise InputError(f"{shown}: more than {MOST_FILES} rule files")
    if not paths:
        raise InputError(f"{shown}: the folder holds no .wpt file")
    # The shared vocabulary goes first, so that its facts lead wherever facts are listed.
    paths.sort(key=lambda path: (not path.startswith("vocabulary"), path))
    return [StoredFile(f"{shown.as_posix()}/{p}", p, read_bytes(f"{folder}/{p}", LARGEST)) for p in paths]


def fingerprint(files: Sequence[StoredFile]) -> str:
    """A hash of the rules, the grammar and the version. It does not depend on where the folder is."""
    digest = sha256(__version__.encode() + GRAMMAR.read_bytes())
    for file in files:
        digest.update(f"\0{file.path!a}\0{len(file.data)}\0".encode())
        digest.update(file.data)
    return digest.hexdigest()
