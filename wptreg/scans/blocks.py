"""A file as blocks: some lines of text, then a table of numbers."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from wptreg.errors import InputError, quoted, with_help
from wptreg.scans import headings, vendors
from wptreg.scans.cells import MOST_COLUMNS, SPACES, delimiter_of, is_number, split
from wptreg.scans.columns import Codes, Column, Rows, damaged
from wptreg.scans.settings import is_setting
from wptreg.scans.text import EXPORT_HELP

MOST_TEXT_LINES = 20_000
MOST_BLOCKS = 1_000

_LEAD = r"""[ \t"',;|]*[-+]?[.]?\d(?!\d*[/:-]\d|\d*\.? +[^\W\d]{4})"""  # a number, but no date and no "3 peaks"
_LIKE_A_ROW = re.compile(_LEAD)
_BLANK = re.compile(r"""[\s"',;|]*""")
_RULER = re.compile(r"[\s|+:]*[-=_*]{3}[-=_*\s|+:,;]*")

Line = tuple[int, str]


@dataclass(frozen=True, eq=False)
class Block:
    """A table with the text before it. `lines` gives each row's line number.

    `fault` is to be raised if the table is used. `last_rows` holds the last few rows if no line end follows them.
    `short_line` is the first row to end where others go on with numbers.
    """

    name: str
    preamble: tuple[Line, ...]
    delimiter: str
    first_row: str
    columns: tuple[Column, ...]
    lines: Codes
    fault: InputError | None
    last_rows: tuple[str, ...]
    short_line: int | None

    def damaged(self, row: int, fault: str) -> InputError:
        return damaged(self.name, int(self.lines[row]), fault)


def blocks(pieces: Iterable[str], name: str) -> tuple[list[Block], list[Line]]:
    """The text's blocks, and the lines after the last."""
    cutter = _Cutter(name)
    for piece in pieces:
        cutter.take(vendors.plain_rows(piece))
    cutter.close()
    return cutter.blocks, cutter.text


def _row_patterns(key: int | None, delimiter: str) -> tuple[re.Pattern[str], re.Pattern[str]]:
    """Quick tests for a row, and for a line that may be none. `key` cells of text may come before the number."""
    mark = re.escape(delimiter)
    lead = rf"(?:[^{mark}\n]*{mark}){{{key}}} *[-+]?\d" if key and delimiter != SPACES else _LEAD
    return re.compile(lead), re.compile(rf"\n(?!{lead}|\Z)")


class _Cutter:
    def __init__(self, name: str) -> None:
        self.name = name
        self.blocks: list[Block] = []
        self.text: list[Line] = []
        self._rows: Rows | None = None
        self._first = ""
        self._key: int | None = None
        self._like_a_row, self._unlike_a_row = _row_patterns(None, SPACES)
        self._waiting: list[Line] = []
        self._last_rows: tuple[str, ...] = ()
        self._line = 0
        self._text_lines = 0

    def take(self, piece: str) -> None:
        ended = piece.endswith("\n")
        if self._rows and ended and self._like_a_row.match(piece):
            numbers = np.arange(self._line + 1, self._line + 1 + piece.count("\n"), dtype=np.int32)
            taken = self._rows.add_if_alike(piece, numbers)
            if not taken and not self._unlike_a_row.search(piece):
                self._rows.add(piece, numbers)
                taken = True
            if taken:
                self._line += len(numbers)
                return
        if _BLANK.fullmatch(piece):
            self._line += piece.count("\n")
            return
        lines = piece.removesuffix("\n").split("\n")
        for index, line in enumerate(lines):
            self._line += 1
            if self._rows and self._like_a_row.match(line):
                self._waiting.append((self._line, line))
            elif _BLANK.fullmatch(line) or _RULER.fullmatch(line[:500]):
                continue
            elif self._rows and self._is_row(line, self._rows.delimiter):
                self._waiting.append((self._line, line))
            else:
                self.close()
                self._open(line, lines[index + 1 : index + 12])
        if not ended and self._waiting and self._waiting[-1][0] == self._line:
            self._last_rows = tuple(line for _, line in self._waiting[-12:])
        self._flush()

    def close(self) -> None:
        if not self._rows:
            return
        self._flush()
        rows, self._rows = self._rows, None
        columns, lines = rows.finish()
        table = (rows.delimiter, self._first, columns, lines, rows.fault, self._last_rows, rows.short_line)
        self.blocks.append(Block(self.name, tuple(self.text), *table))
        self.text = []
        if len(self.blocks) > MOST_BLOCKS:
            raise InputError(f"{self.name}: the file is over the limit of {MOST_BLOCKS:,} tables")

    def _flush(self) -> None:
        if self._rows and self._waiting:
            numbers, lines = zip(*self._waiting, strict=True)
            self._rows.add("\n".join(lines) + "\n", np.array(numbers, np.int32))
            self._waiting = []

    def _is_row(self, line: str, delimiter: str) -> bool:
        """A row starts with a number, or has one under the frequency heading."""
        cells = split(line[:10_000], delimiter)
        if self._key and self._key < len(cells) and is_number(cells[self._key]):
            return not cells[0].endswith(("=", ":")) and not is_setting(line[:2000])
        numbers = [is_number(cell) for cell in cells if cell]
        prose = delimiter == SPACES and sum(numbers) < max(2, len(numbers) * 0.4)
        return bool(numbers) and numbers[0] and not prose

    def _open(self, line: str, following: list[str]) -> None:
        """Start a table at this line if it is the first row of one, or else keep it as text."""
        above = [text for _, text in self.text[-headings.REACH :]]
        if re.search(r"\d", line) and (_LIKE_A_ROW.match(line) or not line.isascii() or headings.near(above)):
            sample = [line[:10_000]]
            for other in following:
                if _LIKE_A_ROW.match(other):
                    sample.append(other[:10_000])
                elif not _BLANK.fullmatch(other):
                    break
            delimiter = delimiter_of(sample)
            self._key, headed_width = headings.frequency_column(above, delimiter)
            cells = split(line, delimiter)
            enough = len(sample) > 1 or self._key is not None or sum(map(is_number, cells[:MOST_COLUMNS])) > 1
            # A count of points on a line of its own is no row of the wider table below.
            alone = len(cells) == 1 and self._key is None and len(split(sample[-1], delimiter)) > 1
            if enough and self._is_row(line, delimiter) and not alone:
                width = len(cells) if delimiter == SPACES else max(len(cells), headed_width)
                if width > MOST_COLUMNS:
                    message = f"{self.name}:{self._line}: the row {quoted(line)} has over {MOST_COLUMNS} columns"
                    raise InputError(with_help(message, "a scan has one row to a frequency"))
                self._rows, self._first = Rows(self.name, delimiter, width, line), line
                key = None if _LIKE_A_ROW.match(line) else self._key
                self._like_a_row, self._unlike_a_row = _row_patterns(key, delimiter)
                self._waiting.append((self._line, line))
                return
        self.text.append((self._line, line[:2000]))
        self._text_lines += 1
        if self._text_lines > MOST_TEXT_LINES:
            message = f"{self.name}: over {MOST_TEXT_LINES:,} lines are text, not rows of numbers; this is no scan"
            raise InputError(with_help(message, EXPORT_HELP))
