"""The sheets of an xlsx workbook as tab-separated text, for the one reader to read."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

from wptreg.errors import Error, InputError, with_help
from wptreg.scans.cells import MOST_COLUMNS
from wptreg.scans.text import EXPORT_HELP, tidy
from wptreg.scans.trace import Progress

MOST_UNPACKED = 256 * 2**20
# Sheets are streamed, but strings and styles are held whole, at many times their size.
MOST_UNPACKED_BESIDE_SHEETS = 32 * 2**20
_MOST_ROWS = 2**20
_BATCH = 10_000


def sheets(data: bytes, name: str, progress: Progress | None) -> Iterator[tuple[str, Iterator[str]]]:
    """Each sheet's title, and its text in pieces of whole lines, one line to a row."""
    import openpyxl

    with _faults_worded(name):
        _refuse_bomb(data, name)
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
        sizes = [min(sheet.max_row or _MOST_ROWS, _MOST_ROWS) for sheet in book.worksheets]

    def text(sheet: Any, before: int, size: int) -> Iterator[str]:
        sheet.reset_dimensions()  # some programs write them wrong, which would hide rows
        rows, count = sheet.iter_rows(values_only=True), 0
        while True:
            with _faults_worded(name):
                lines = [_line(row) for row in islice(rows, _BATCH)]
            count += len(lines)
            if count > _MOST_ROWS:
                raise InputError(f"{name}: a sheet is over the limit of {_MOST_ROWS:,} rows")
            if progress:
                progress(before + (min(count, size) if lines else size), sum(sizes))
            if not lines:
                return
            yield tidy("".join(lines))

    try:
        for index, sheet in enumerate(book.worksheets):
            yield sheet.title, text(sheet, sum(sizes[:index]), sizes[index])
    finally:
        book.close()


def _line(row: tuple[object, ...]) -> str:
    cells = ("" if cell is None else " ".join(str(cell).split()) for cell in row[: MOST_COLUMNS + 1])
    return "\t".join(cells).rstrip("\t") + "\n"


def _refuse_bomb(data: bytes, name: str) -> None:
    # zipfile never yields more than a member's declared size, so the declared sizes can be trusted.
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        sizes = [(member.filename, member.file_size) for member in archive.infolist()]
    if not any(part.startswith("xl/") for part, _ in sizes):
        raise InputError(with_help(f"{name}: the file is a zip archive or document, not an xlsx workbook", EXPORT_HELP))
    unpacked = sum(size for _, size in sizes)
    beside = sum(size for part, size in sizes if not part.startswith(("xl/worksheets/", "xl/media/", "xl/charts/")))
    for size, most, what in ((unpacked, MOST_UNPACKED, "contents"), (beside, MOST_UNPACKED_BESIDE_SHEETS, "strings")):
        if size > most:
            message = f"{name}: the workbook's {what} unpack to {size >> 20} MiB, over the limit of {most >> 20} MiB"
            raise InputError(with_help(message, "save the sheet as CSV"))


@contextmanager
def _faults_worded(name: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    except Error:
        raise
    except Exception:  # openpyxl lets through whatever its zip, XML and number parsers raise
        raise InputError(with_help(f"{name}: the workbook is damaged", "save it again, or as CSV")) from None
