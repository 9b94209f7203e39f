"""The headings over a table's columns: on one line or several, delimited or merely lined up."""

import re
from collections.abc import Sequence
from functools import lru_cache

from wptreg.scans.cells import DELIMITERS, SPACES, is_number, split
from wptreg.scans.detectors import is_detector
from wptreg.scans.settings import is_setting, settings_on
from wptreg.scans.units import frequency_unit, frequency_unit_in, level_unit, plain

REACH = 6
"""How many lines above a table its headings may start."""

_FREQUENCY = re.compile(
    r"(?<![a-z])(?:freq(?:uency|uencies|uenz|uenza|s)?|fréquence|frecuencia|frq|stimulus)(?:[kmg]?hz)?(?![a-z])"
    r"|^f(?:[kmg]?hz)?(?![a-z.])|周波数|频率|頻率|주파수"
)
_ANOTHER_FREQUENCY = re.compile(
    r"start|stop|cent(?:er|re)|span|step|offset|delta|range|interpolation|fundamental|unit|response|"
    r"(?<![a-z])ref|scale|sweep|counter|mode|type|spacing|domain|"
    r"bw|band ?width|resolution|開始|終了|中心|範囲|帯域|分解能|単位"
)
_SWITCH = re.compile(r"(?i)on|off|auto|manual|true|false|none|lin|linear|log|internal|external")
_OF_LEVELS = re.compile(r"(?i)db|level|ampl|magn|power|trace|レベル")
_COMMENT = re.compile(r"\s*(?:#(?=\s*[^\W\d])|!|//|%)\s*")
_WORD = re.compile(r"[(\[][^\s]*(?: [^\s(\[]*[)\]])?|\S+")


@lru_cache(maxsize=4096)
def is_frequency(heading: str) -> bool:
    text = plain(heading).lower()
    in_hertz = frequency_unit_in(heading) and "db" not in text
    return bool(in_hertz or says_frequency(heading)) and not _ANOTHER_FREQUENCY.search(text)


def says_frequency(heading: str) -> bool:
    """Whether the heading has the word, and not just a unit that a bandwidth might have too."""
    return bool(_FREQUENCY.search(plain(heading).lower()))


@lru_cache(maxsize=64)
def _mentions_frequency(line: str) -> bool:
    return any(is_frequency(word) for word in re.split(r"[\s,;|\"]+", line[:400])[:40] if word)


def near(lines: Sequence[str]) -> bool:
    """A quick test of whether the last few lines may hold headings."""
    return any(map(_mentions_frequency, lines[-3:]))


def frequency_column(lines: Sequence[str], delimiter: str) -> tuple[int | None, int]:
    """Which column the lines above head as the frequency, and how many columns they head."""
    found = first_line(lines, delimiter)
    if found is None:
        return None, 0
    cells = _cells(lines[found], delimiter)
    return next(at for at, cell in enumerate(cells) if is_frequency(cell)), len(cells)


def read(lines: Sequence[str], delimiter: str, first_row: str, width: int) -> list[str] | None:
    """Each column's heading, all its lines joined; [] if there are none, and None if they do not fit the columns."""
    anchor = first_line(lines, delimiter)
    if anchor is None:
        last = _cells(lines[-1], delimiter) if lines and _is_wordy(lines[-1], delimiter) else []
        if len(lines) > 1 and not (_OF_LEVELS.search(lines[-1]) or any(map(is_detector, last))):
            return []  # the last of a header's many settings
        if delimiter == SPACES:
            return last if len(last) == width else []
        return _padded(last, width) if sum(map(bool, last)) >= min(2, width) or (last and not last[0]) else []
    chosen = [line for line in lines[anchor:] if _is_wordy(line, delimiter)]
    if delimiter == SPACES:
        return _lined_up(chosen, first_row, width)
    rows = [_cells(line, delimiter) for line in chosen]
    rows = rows[:1] + [row for row in rows[1:] if len(row) > 1]
    key = next(at for at, cell in enumerate(rows[0]) if is_frequency(cell))
    if anchor and _is_wordy(lines[anchor - 1], delimiter):
        over = _cells(lines[anchor - 1], delimiter)
        if not any(over[: key + 1]):
            rows.insert(0, over)
    return _joined([_padded(row, width) for row in rows])


def first_line(lines: Sequence[str], delimiter: str) -> int | None:
    """The index of the line that heads a column as the frequency."""
    found = None
    for index in range(len(lines) - 1, max(len(lines) - REACH, 0) - 1, -1):
        cells = _cells(lines[index], delimiter)
        if _parts_from_the_table(lines[index]):
            break
        named = [cell for cell in cells if is_frequency(cell)]
        if named and sum(map(bool, cells)) > 1 and _is_wordy(lines[index], delimiter):
            if found is not None and any(frequency_unit(cell) for cell in named):
                break
            found = index
            if not frequency_unit(named[0]):  # a line of bare units may have the names above it
                break
    return found


def _parts_from_the_table(line: str) -> bool:
    """What stands above a count of points or a section's mark heads some other table."""
    section = re.fullmatch(r"\s*\[Traces?\][\s,;]*", line)
    return bool(section) or any(setting.kind == "points" for setting in settings_on(line))


def _is_wordy(line: str, delimiter: str) -> bool:
    cells = _cells(line, delimiter)
    if delimiter == SPACES:  # `Trace 1` is a heading there too
        cells = [cell for before, cell in zip(["", *cells], cells, strict=False) if before.lower() != "trace"]
    return not any(is_number(cell) or _SWITCH.fullmatch(cell) for cell in cells) and not is_setting(line)


def _cells(line: str, delimiter: str) -> list[str]:
    comment = _COMMENT.match(line)
    line = line[comment.end() :] if comment else line
    if delimiter not in line.strip(" ") or (delimiter == SPACES and re.search(r"[;,|\t]", line)):
        delimiter = next((other for other in DELIMITERS if other != SPACES and other in line), delimiter)
    if delimiter == "," and '"' not in line:  # the comma of `Level (dBµV, QP)` parts no cells
        return [cell.strip() for cell in re.split(r",(?![^(\[]{0,40}[)\]])", line)]
    if delimiter != SPACES:
        return split(line, delimiter)
    return [word for word, _ in _words(line)]


def _words(line: str) -> list[tuple[str, float]]:
    """The headings on a line of spaces, each with its middle. A unit stays with the name before it."""
    words: list[tuple[str, int, int]] = []
    for found in _WORD.finditer(line):
        word = found[0].strip('"')
        if words and _is_unit(word) and not _is_unit(words[-1][0]) and found.start() - words[-1][2] == 1:
            words[-1] = (f"{words[-1][0]} {word}", words[-1][1], found.end())
        else:
            words.append((word, found.start(), found.end()))
    return [(word, (start + end) / 2) for word, start, end in words]


def _is_unit(word: str) -> bool:
    return word.startswith(("(", "[")) or bool(frequency_unit(word) or (len(word) > 1 and level_unit(word)))


def _lined_up(lines: Sequence[str], first_row: str, width: int) -> list[str] | None:
    middles = [(cell.start() + cell.end()) / 2 for cell in re.finditer(r"\S+", first_row)]
    rows: list[list[str]] = []
    for line in reversed(lines):
        cells, spaced = _cells(line, SPACES), re.split(r"\s{2,}", line.strip())
        if len(spaced) != width:  # `QP Level (dBµV) AV Level (dBµV)`: each heading ends with its unit
            spaced = re.split(r"(?<=[)\]]) +", line.strip())
        if len(spaced) == width or len(cells) == width:
            rows.insert(0, spaced if len(spaced) == width else cells)
        elif len(cells) > 1:
            if "  " not in line.strip() or "  " not in first_row.strip():
                return None
            words, row = _words(line), [""] * width
            for word, middle in words:
                column = min(range(width), key=lambda at: abs(middles[at] - middle))
                if middle < len(first_row.rstrip()) + 2:  # beyond the row stand headings of empty columns
                    row[column] = f"{row[column]} {word}".strip()
            for column in range(width):
                if not row[column] and any(is_detector(lower[column]) for lower in rows):
                    row[column] = min(words, key=lambda word: abs(word[1] - middles[column]))[0]
            rows.insert(0, row)
    return _joined(rows) if rows else None


def _padded(row: list[str], width: int) -> list[str]:
    return (row + [""] * width)[:width]


def _joined(rows: list[list[str]]) -> list[str]:
    """A merged heading, such as `Limit` over `QP` and `AV`, stands only in the first of its columns."""
    top = rows[0]
    for column in range(1, len(top)):
        under = [row[column] for row in rows[1:] if row[column]]
        if not top[column] and under and not is_frequency(top[column - 1]):
            for row in rows:
                row[column] = row[column] or (row[column - 1] if row is top or _is_unit(row[column - 1]) else "")
    return [" ".join(_bracketed(cell) for cell in cells if cell) for cells in zip(*rows, strict=True)]


def _bracketed(cell: str) -> str:
    return f"({cell})" if _is_unit(cell) and not cell.startswith(("(", "[")) else cell
