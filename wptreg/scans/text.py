"""From a file to pieces of text: what it is, how large, and in which encoding."""

import codecs
import re
from collections.abc import Iterator
from pathlib import Path

from wptreg.errors import InputError, with_help
from wptreg.files import read_bytes
from wptreg.scans.trace import Progress

MOST_BYTES = 2**30
PIECE = 2**20
EXPORT_HELP = "export the trace as CSV or ASCII text, or save it as xlsx"

_FOREIGN = {
    b"%PDF": "a PDF document",
    b"\x89PNG": "a PNG image",
    b"\xff\xd8\xff": "a JPEG image",
    b"GIF8": "a GIF image",
    b"II*\0": "a TIFF image",
    b"MM\0*": "a TIFF image",
    b"RIFF": "a picture, sound or video",
    b"\xd0\xcf\x11\xe0": "an old-style or password-protected Office file",
    b"\x1f\x8b": "a gzip archive",
    b"BZh": "a bzip2 archive",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"\x7fELF": "a program",
    b"{\\rtf": "an RTF document",
    b"<?xml": "an XML document",
    b"<svg": "an SVG image",
    b"<!DOCTYPE": "a web page",
    b"<!doctype": "a web page",
    b"<html": "a web page",
}
_WIDE_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile("[\x01-\x08\x0e-\x19\x1c-\x1f]")
_JAPANESE = re.compile("[\u3000-\u30ff\uff01-\uff5eμΩ]|[\u4e00-\u9fff]{2}|[\uff66-\uff9f]{3}")
_SCPI_BLOCK = re.compile(r"#([1-9])(\d+)|#0")
# NULs pad fields on some instruments. As spaces they cannot join two halves of damaged numbers into a sound one.
_STAND_INS = (("\0", " "), ("\x1a", " "), ("\ufeff", ""), ("\xa0", " "), ("\u3000", " "), ("\u2212", "-"))


def load(path: Path) -> bytes:
    """The file's bytes. One that is plainly something else is refused from its first few."""
    try:
        if path.is_file():
            with path.open("rb") as stream:
                _refuse_foreign(stream.read(4096), path)
    except (OSError, ValueError):
        pass  # read_bytes meets the same fault, and words it
    data = read_bytes(path, MOST_BYTES)
    _refuse_foreign(data[:4096], path)
    return data


def is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def _refuse_foreign(head: bytes, path: Path) -> None:
    if not head:
        raise InputError(f"{path}: the file is empty")
    kind = next((kind for mark, kind in _FOREIGN.items() if head.startswith(mark)), None)
    if kind is None and not is_zip(head):
        text = head.decode(_wide_encoding(head) or "latin-1", "replace")
        if len(_CONTROL.findall(text)) > 2 + len(text) // 100 or not text.strip("\0"):
            kind = "binary data"
    if kind:
        raise InputError(with_help(f"{path}: the file is {kind}, not a table of readings", EXPORT_HELP))


def _wide_encoding(head: bytes) -> str | None:
    for mark, encoding in _WIDE_MARKS:
        if head.startswith(mark):
            return encoding
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 and min(even, odd) < max(even, odd) / 8:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _narrow_encoding(data: bytes) -> str:
    start = next((at for at in range(0, len(data), PIECE) if not data[at : at + PIECE].isascii()), 0)
    sample = data[max(0, start - 4) : start + 2 * PIECE]
    if data.startswith(codecs.BOM_UTF8) or _decoded(sample, "utf-8") is not None:
        return "utf-8"
    # Most Latin-1 is valid Shift-JIS too, so the text must also look Japanese.
    japanese = _decoded(sample, "cp932")
    return "cp932" if japanese and _JAPANESE.search(japanese) and b"dB\xb5" not in sample else "cp1252"


def _decoded(sample: bytes, encoding: str) -> str | None:
    try:
        return codecs.getincrementaldecoder(encoding)().decode(sample)
    except UnicodeDecodeError:
        return None


def pieces(data: bytes, name: str, progress: Progress | None) -> Iterator[str]:
    """The text, a megabyte or so of whole lines at a time. Only the file's last line can lack its `\\n`."""
    decoder = codecs.getincrementaldecoder(_wide_encoding(data[:4096]) or _narrow_encoding(data))("replace")
    rest = ""
    for start in range(0, len(data), PIECE):
        last = start + PIECE >= len(data)
        text = rest + decoder.decode(data[start : start + PIECE], last)
        # Carriage returns at the end wait for the line feed that may follow.
        body = text if last else text.rstrip("\r")
        held = text[len(body) :][:2]
        body = tidy(body if start else _without_scpi_prefix(body.lstrip("\ufeff")))
        end = len(body) if last else body.rfind("\n") + 1
        rest = body[end:] + held
        if len(rest) > PIECE:
            raise InputError(with_help(f"{name}: a line runs on for over a megabyte; this is no table", EXPORT_HELP))
        if end:
            yield body[:end]
        if progress:
            progress(min(start + PIECE, len(data)), len(data))


def tidy(text: str) -> str:
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    for odd, usual in _STAND_INS:
        if odd in text:
            text = text.replace(odd, usual)
    return text


def _without_scpi_prefix(text: str) -> str:
    """A file fetched over SCPI starts with `#`, a digit, and that many digits of length."""
    found = _SCPI_BLOCK.match(text)
    if not found or (found[1] and len(found[2]) < int(found[1])):
        return text
    return text[2 + int(found[1] or 0) :]
