"""Cells of a line, and the numbers in them."""

import csv
import math
import re
from collections.abc import Sequence

from wptreg.scans.units import frequency_unit, level_unit, plain

MOST_COLUMNS = 256
SPACES = " "
DELIMITERS = ("\t", ";", "|", SPACES, ",")

_NUMBER = re.compile(r"([-+]?) ?((?:\d[\d.,]*|[.,]\d+))([eE][-+]?\d+)?\s*(.*)", re.ASCII | re.DOTALL)
_GROUPED = {
    ".": re.compile(r"[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?"),
    ",": re.compile(r"[1-9]\d{0,2}(?:\.\d{3})+(?:,\d*)?"),
}
_SPACED_THOUSANDS = re.compile(r"[1-9]\d{0,2}(?:[ ']\d{3})+(?:[.,]\d*)?")
_DASHES = re.compile(r"[-–—―ー*_/]+(?:[.,][-*]+)?|n/?a|n\.a\.", re.IGNORECASE)
_PREFIXES = {"k": "kHz", "K": "kHz", "M": "MHz", "G": "GHz"}


def split(line: str, delimiter: str) -> list[str]:
    if delimiter == SPACES:
        return [cell.strip('"') for cell in line.split()]
    if '"' in line:
        try:
            return [cell.strip() for cell in next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))]
        except csv.Error:
            pass
    return [cell.strip() for cell in line.split(delimiter)]


def parse(cell: str, decimal: str) -> tuple[float, str]:
    """A cell's number and the unit written after it, or else NaN and the cell's text."""
    cell = cell.strip()
    text = plain(cell).lstrip("'") if len(cell) < 80 else ""
    if _SPACED_THOUSANDS.fullmatch(text):
        text = text.replace(" ", "").replace("'", "")
    found = _NUMBER.fullmatch(text)
    if not found:
        return math.nan, cell
    sign, digits, exponent, after = found.groups("")
    # A star beside a reading marks it as over the limit.
    unit = "" if after in ("", "*") else frequency_unit(after) or _PREFIXES.get(after) or level_unit(after)
    if _GROUPED[decimal].fullmatch(digits):
        digits = digits.replace("," if decimal == "." else ".", "")
    elif decimal == "," and "." in digits:
        return math.nan, cell
    try:
        number = float(sign + digits.replace(decimal, ".") + exponent)
    except ValueError:
        return math.nan, cell
    return (number, unit) if unit is not None and math.isfinite(number) else (math.nan, cell)


def is_number(cell: str) -> bool:
    return not (math.isnan(parse(cell, ".")[0]) and math.isnan(parse(cell, ",")[0]))


def is_dashes(cell: str) -> bool:
    """Whether the cell says that nothing was measured."""
    return bool(_DASHES.fullmatch(cell))


def delimiter_of(lines: Sequence[str]) -> str:
    """The delimiter under which the lines hold the most numbers; on a tie, the least ambiguous."""

    def numbers(delimiter: str) -> float:
        cells = [cell for line in lines for cell in split(line, delimiter)[:MOST_COLUMNS]]
        if delimiter == SPACES and any(cell[-1:] in (",", ";") or cell[:1] in (",", ";", "|") for cell in cells):
            return 0
        if delimiter in ("\t", ";") and any(_SPACED_THOUSANDS.fullmatch(cell) for cell in cells):
            return math.inf
        return sum(map(is_number, cells))

    present = [delimiter for delimiter in DELIMITERS if any(delimiter in line.strip(" ") for line in lines)]
    return max(present or ["\t"], key=numbers)


def decimal_mark(cells: Sequence[str], delimiter: str) -> str | None:
    """The cells' decimal mark: None while they show none, and `?` if a mark may as well group thousands."""
    votes = {".": 0, ",": 0}
    unsure = set()
    whole = grouped = False
    for cell in cells:
        found = _NUMBER.fullmatch(cell.strip())
        if not found or not is_number(cell):
            continue
        digits = found[2]
        marks = [mark for mark in digits if mark in votes]
        if not marks:
            whole = True
        elif len(marks) > 1:
            grouped = True
            votes["." if _GROUPED["."].fullmatch(digits) else ","] += 1
        elif not found[3] and any(pattern.fullmatch(digits) for pattern in _GROUPED.values()):
            unsure.add(marks[0])
        else:
            votes[marks[0]] += 1
    if any(votes.values()):
        mark = max(votes, key=votes.__getitem__)
        return "?" if mark == "," and "." in unsure and not grouped else mark
    if "," in unsure:
        return "?" if (whole and delimiter != ";") or "." in unsure else ","
    return "." if unsure else None
