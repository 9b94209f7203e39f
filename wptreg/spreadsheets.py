"""Writing CSV whose cells stay text when a spreadsheet opens it."""

import csv
import io
from collections.abc import Iterable


def as_text(cell: object) -> object:
    """A leading apostrophe stops a spreadsheet from running the cell as a formula. Numbers are left alone."""
    risky = isinstance(cell, str) and (cell[:1] in ("\t", "\r") or cell.lstrip()[:1] in tuple("=+-@＝＋－＠"))
    return f"'{cell}" if risky else cell


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    out = io.StringIO()
    csv.writer(out, lineterminator="\n").writerows(map(as_text, row) for row in rows)
    return out.getvalue()
