"""Reading the user's text files in whatever encoding they were saved, and writing files whole or not at all."""

import codecs
import os
from collections.abc import Iterable
from pathlib import Path

from wptreg.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path | str, most: int) -> bytes:
    """The file's content, refused if it is longer than `most` bytes."""
    try:
        with open(path, "rb") as stream:
            size = os.fstat(stream.fileno()).st_size
            # A pipe has no size until it has been read.
            data = b"" if size > most else stream.read() if size else stream.read(most + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: cannot read the file: {getattr(error, 'strerror', None) or error}") from None
    if max(size, len(data)) > most:
        raise InputError(f"{path}: the file is over the limit of {most / 2**20:g} MiB")
    return data


def decode(data: bytes, name: str) -> str:
    """Text from UTF-8, UTF-16 or Shift-JIS, with every kind of line end made `\\n`."""
    for encoding in _encodings(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    raise InputError(f"{name}: not a text file in UTF-8, UTF-16 or Shift-JIS")


def _encodings(data: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return (encoding,)
    if b"\0" in data:
        return ("utf-16-le",) if data[1::2].count(0) > data[::2].count(0) else ("utf-16-be",)
    return ("utf-8", "cp932")


def read_text(path: Path, most: int) -> str:
    return decode(read_bytes(path, most), str(path))


def refuse_input(path: Path, inputs: Iterable[Path]) -> None:
    if path.exists() and any(source.exists() and path.samefile(source) for source in inputs):
        raise InputError(f"{path} is one of the inputs; choose another name for the output")


def write_whole(path: Path, data: bytes, inputs: Iterable[Path] = ()) -> None:
    """Write a file so that a failure leaves nothing half-written. None of `inputs` is ever replaced."""
    refuse_input(path, inputs)
    scratch = path.parent / f".{path.name}.{os.urandom(6).hex()}.part"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            scratch.write_bytes(data)
            scratch.replace(path)
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{path}: cannot write the file: {error.strerror}") from None
