"""Compiled rulebooks kept on disk as plain data. A cache that is missing, damaged or read-only only costs time."""

import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from zlib import crc32

from wptreg.engine.compiled import Compiled
from wptreg.errors import Error
from wptreg.files import write_whole
from wptreg.rulefiles import StoredFile, fingerprint

_KEPT = 16
_COMPILER = ("model", "language", "graph", "logic", "engine")


def cache_folder() -> Path:
    if chosen := os.environ.get("WPTREG_CACHE_DIR"):
        return Path(chosen)
    if sys.platform == "linux" and not os.environ.get("XDG_CACHE_HOME"):
        # The usual case, without the 10 ms that importing platformdirs takes.
        return Path(os.path.expanduser("~/.cache/wptreg"))
    from platformdirs import user_cache_path

    return user_cache_path("wptreg", appauthor=False)


def compiled(files: Sequence[StoredFile]) -> Compiled:
    key = _key(files)
    path = cache_folder() / f"{key[:32]}.rulebook"
    with suppress(OSError, ValueError, KeyError, TypeError, AttributeError, RecursionError):
        with path.open("rb", buffering=0) as stream:
            checksum, data = stream.read(len(_checksum(key, b""))), stream.readall()
        if checksum == _checksum(key, data):
            return Compiled.from_bytes(data)

    from wptreg.compiling import compile_rules

    book = compile_rules(files)
    with suppress(OSError, ValueError, Error):
        write_whole(path, _checksum(key, book.stored) + book.stored)
        for old in sorted(path.parent.glob("*.rulebook"), key=lambda file: file.stat().st_mtime)[:-_KEPT]:
            old.unlink()
    return book


def _checksum(key: str, data: bytes) -> bytes:
    return f"{key} {crc32(data):08x}\n".encode()


def _key(files: Sequence[StoredFile]) -> str:
    # The compiler's own files count too, since a checkout changes without its version changing.
    package = os.path.dirname(__file__)
    code = []
    with suppress(OSError):
        for stage in _COMPILER:
            with os.scandir(os.path.join(package, stage)) as entries:
                code += [(e.name, e.stat().st_size, e.stat().st_mtime_ns) for e in entries if e.name.endswith(".py")]
    return sha256(ascii((fingerprint(files), [file.name for file in files], sorted(code))).encode()).hexdigest()
