"""Rows of text into columns of numbers, a batch at a time."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from wptreg.errors import InputError, quoted, with_help
from wptreg.scans.cells import SPACES, decimal_mark, is_dashes, is_number, parse, split
from wptreg.scans.trace import Floats

Codes = NDArray[np.int32]

MOST_CELLS = 150_000_000
_WORTH_NUMPY = 20


@dataclass(frozen=True, eq=False)
class Column:
    """`numbers` is NaN where a cell holds none. `codes` points into `words`: each cell's text, or its number's unit."""

    numbers: Floats
    codes: Codes
    words: tuple[str, ...]

    @property
    def numeric(self) -> bool:
        return not np.isnan(self.numbers).all()

    @property
    def counts_rows(self) -> bool:
        return self.numbers[0] in (0, 1) and bool((np.diff(self.numbers) == 1).all())

    def word(self, row: int) -> str:
        return self.words[int(self.codes[row])]


def damaged(name: str, line: int, fault: str) -> InputError:
    return InputError(with_help(f"{name}:{line}: {fault}", "mend the line, or export the file again"))


class Rows:
    """The rows of one table, as they arrive. A fault is kept for later, since the table may prove to be no trace."""

    def __init__(self, name: str, delimiter: str, width: int, first: str) -> None:
        self.name, self.delimiter, self.width = name, delimiter, width
        self.fault: InputError | None = None
        self._filled = _filled(split(first, delimiter))
        self._decimal: str | None = None
        self._cells = 0
        self.short_line: int | None = None
        self._lines: list[Codes] = []
        self._numbers: list[list[Floats]] = [[] for _ in range(width)]
        self._codes: list[list[Codes | None]] = [[] for _ in range(width)]
        self._words: list[dict[str, int]] = [{"": 0} for _ in range(width)]

    def add(self, text: str, lines: Codes) -> None:
        """Take rows, each ending in a line feed, with their line numbers."""
        if self.add_if_alike(text, lines):
            return
        self._count(lines)
        columns = self._regular(text, len(lines)) or self._irregular(text, lines)
        if self._decimal is None:
            step = max(1, len(lines) // 200)
            sample = [cell for cells in columns for cell in cells[:20] + cells[::step]]
            self._decimal = decimal_mark(sample, self.delimiter)
            if self._decimal == "?":
                message = f"{self.name}:{lines[0]}: the marks in these numbers may be decimal marks or group thousands"
                self.fault = InputError(with_help(message, "save the numbers without separators of thousands"))
                self._decimal = ","
        for index, cells in enumerate(columns):
            numbers, codes = self._parsed(cells, self._words[index])
            self._numbers[index].append(numbers)
            self._codes[index].append(codes)

    def finish(self) -> tuple[tuple[Column, ...], Codes]:
        lines = np.concatenate(self._lines)
        columns = []
        for numbers, codes, words in zip(self._numbers, self._codes, self._words, strict=True):
            if len(words) == 1:
                joined = np.broadcast_to(np.int32(0), len(lines))
            else:
                parts = zip(codes, numbers, strict=True)
                joined = np.concatenate([np.zeros(len(part), np.int32) if got is None else got for got, part in parts])
            wordy = all(np.isnan(part).all() for part in numbers)
            whole = np.broadcast_to(np.nan, len(lines)) if wordy else np.concatenate(numbers)
            columns.append(Column(whole, joined, tuple(words)))
            numbers.clear()
        return tuple(columns), lines

    def _count(self, lines: Codes) -> None:
        self._lines.append(lines)
        self._cells += len(lines) * max(self.width, 4)  # a row costs memory however narrow it is
        if self._cells > MOST_CELLS:
            raise InputError(f"{self.name}: the table is over the limit of {MOST_CELLS:,} cells")

    def add_if_alike(self, text: str, lines: Codes) -> bool:
        """Take the rows at numpy's speed, if each column is either bare numbers or one word throughout."""
        count = len(lines)
        if count < _WORTH_NUMPY or '"' in text or (self._decimal == "," and (self.delimiter == "," or "." in text)):
            return False
        if self._decimal == ",":
            text = text.replace(",", ".")
        delimiter = None if self.delimiter == SPACES else self.delimiter
        rows = text.split("\n")[:-1]
        first = rows[0].split(delimiter)
        if (
            not any(map(is_number, first[: self.width]))
            or len(first) > self.width
            or (delimiter is None and len(first) != self.width)
        ):
            return False
        # One character more than the word has, so that a longer word cannot pass for it.
        kinds = ["f8" if is_number(cell) else f"U{min(len(cell), 40) + 1}" for cell in first]
        try:
            table = np.loadtxt(rows, [(str(at), kind) for at, kind in enumerate(kinds)], None, delimiter, ndmin=1)
        except ValueError:
            return False
        fields = [table[str(at)] for at in range(len(first))]
        sound = (
            np.isfinite(field) if kind == "f8" else field == cell
            for field, kind, cell in zip(fields, kinds, first, strict=True)
        )
        if len(table) != count or not all(each.all() for each in sound):
            return False
        self._count(lines)
        for at in range(self.width):
            if at < len(first) and kinds[at] == "f8":
                numbers, codes = fields[at].copy(), None
            else:
                numbers, codes = self._repeated(first[at] if at < len(first) else "", count, self._words[at])
            self._numbers[at].append(numbers)
            self._codes[at].append(codes)
        return True

    def _repeated(self, cell: str, count: int, words: dict[str, int]) -> tuple[Floats, Codes]:
        number, code = self._mixed([cell], words)
        return np.broadcast_to(number, count), np.broadcast_to(code, count)

    def _regular(self, text: str, count: int) -> list[list[str]] | None:
        """All the cells by one split, when every row is equally wide. A marker after each row proves that it is."""
        if self.delimiter == SPACES:
            cells = text.replace("\n", " \0 ").split()
        else:
            if '"' in text:
                bare = text.replace(f'"{self.delimiter}"', "").replace('"\n"', "")
                if bare.count('"') != 2 or self.delimiter in bare:
                    return None
                text = text.replace('"', "")
            cells = text.replace("\n", f"{self.delimiter}\0{self.delimiter}").split(self.delimiter)[:-1]
        width = cells.index("\0")
        if len(cells) != count * (width + 1) or cells[width :: width + 1].count("\0") != count:
            return None
        if width > self.width or (self.delimiter == SPACES and (width != self.width or '"' in text)):
            return None
        return [cells[index :: width + 1] if index < width else [""] * count for index in range(self.width)]

    def _irregular(self, text: str, lines: Codes) -> list[list[str]]:
        rows, texts = [], text.split("\n")[:-1]
        usual = max(self._filled, _filled(split(texts[-1], self.delimiter)))
        for line, number in zip(texts, lines, strict=True):
            cells = split(line, self.delimiter)
            # Between spaces an empty cell leaves no trace, and its neighbours would slip into the wrong columns.
            slipped = self.delimiter == SPACES and _filled(cells) != self._filled
            if not self.fault and (slipped or any(map(is_number, cells[self.width :]))):
                fault = f"the row {quoted(line.strip())} does not have the columns of the table's first row"
                self.fault = damaged(self.name, int(number), fault)
            if len(cells) < usual:
                self.short_line = self.short_line or int(number)
            rows.append((cells + [""] * self.width)[: self.width])
        return [list(cells) for cells in zip(*rows, strict=True)]

    def _parsed(self, cells: list[str], words: dict[str, int]) -> tuple[Floats, Codes | None]:
        if cells[0] == cells[-1] and cells.count(cells[0]) == len(cells):  # a unit on every row, or nothing
            return self._repeated(cells[0], len(cells), words)
        numbers = self._plain_numbers(cells)
        return self._mixed(cells, words) if numbers is None else (numbers, None)

    def _plain_numbers(self, cells: list[str]) -> Floats | None:
        joined = "\n".join(cells)
        if "_" in joined or (self._decimal == "," and "." in joined):
            return None
        if self._decimal == ",":
            cells = joined.replace(",", ".").split("\n")
        try:
            numbers = np.fromiter(map(float, cells), np.float64, len(cells))
        except ValueError:
            return None
        return numbers if np.isfinite(numbers).all() else None

    def _mixed(self, cells: list[str], words: dict[str, int]) -> tuple[Floats, Codes]:
        numbers, codes = {}, {}
        for cell in dict.fromkeys(cells):
            numbers[cell], word = parse(cell, self._decimal or ".")
            codes[cell] = words.setdefault(word, len(words))
        return (
            np.fromiter(map(numbers.__getitem__, cells), np.float64, len(cells)),
            np.fromiter(map(codes.__getitem__, cells), np.int32, len(cells)),
        )


def _filled(cells: list[str]) -> int:
    """How many cells there are up to the last number or dash."""
    return next((at for at in range(len(cells), 0, -1) if is_number(cells[at - 1]) or is_dashes(cells[at - 1])), 0)
