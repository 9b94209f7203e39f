"""Whether a table is whole. No row is ever lost without an error or a note."""

import re

import numpy as np

from wptreg.errors import quoted
from wptreg.model.terms import Text
from wptreg.scans.cells import is_dashes, is_number, split
from wptreg.scans.tables import Table
from wptreg.scans.trace import Floats


def numbers(table: Table, column: int) -> Floats:
    """A column's numbers, NaN where its cell is empty or dashed. Any other text is damage."""
    cells = table.block.columns[column]
    wrong = np.array([bool(word) and not is_dashes(word) for word in cells.words])
    for row in np.flatnonzero(np.isnan(cells.numbers) & wrong[cells.codes])[:1]:
        raise table.block.damaged(row, f"{quoted(cells.word(row))} is not a number")
    return cells.numbers


def check_ending(table: Table, final: bool) -> list[Text]:
    """Refuse a table that is plainly cut short, and give notes on one that may be."""
    block, notes = table.block, []
    rows = [split(row, block.delimiter) for row in block.last_rows]
    announced = table.settings.points()
    if announced is not None and table.rows < announced:
        message = f"the header announces {announced} points, but the table ends after {table.rows}"
        if rows or final:
            raise block.damaged(-1, message)
        notes.append(Text(message, f"ヘッダーでは{announced}点だが、表は{table.rows}点で終わっている"))
    if block.short_line and not table.sheet:  # a sheet's rows end at their last filled cell
        notes.append(
            Text(
                f"line {block.short_line} has fewer cells than other rows; it may be cut off",
                f"{block.short_line}行目は他の行よりセルが少なく、途切れているおそれがある",
            )
        )
    if len(rows) > 1:
        *earlier, last = rows
        if all(any(map(is_number, row[len(last) :])) for row in earlier):
            raise block.damaged(-1, f"the file ends in the middle of the row {quoted(block.last_rows[-1])}")
        places = {_places(row[-1]) for row in earlier}
        if len(earlier) > 2 and len(places) == 1 and is_number(last[-1]) and _places(last[-1]) < places.pop():
            notes.append(
                Text(
                    f"the file's last number, {quoted(last[-1])}, has fewer digits than the rest; it may be cut off",
                    f"最後の数値 {quoted(last[-1])} は桁が少なく、途切れているおそれがある",
                )
            )
    return notes


def check_frequencies(table: Table, columns: list[int]) -> None:
    """Every row needs a frequency, in one at least of the tables that stand side by side."""
    cells = [table.block.columns[at] for at in columns]
    empty = np.logical_and.reduce([np.isnan(column.numbers) & (column.codes == 0) for column in cells])
    for row in np.flatnonzero(empty)[:1] if columns else ():
        raise table.block.damaged(row, "the row has no frequency")


def check_rows(table: Table, hertz: Floats, levels: list[Floats], final: bool) -> list[Text]:
    """Every level needs its frequency, and every frequency of a sweep a level."""
    read = np.logical_or.reduce([~np.isnan(column) for column in levels])
    for row in np.flatnonzero(read & np.isnan(hertz))[:1]:
        raise table.block.damaged(row, "the row has a level but no frequency")
    empty = np.flatnonzero(~read & ~np.isnan(hertz))
    if len(empty) and not final:
        raise table.block.damaged(empty[0], "the row has a frequency but no level")
    if len(empty):
        line, more = table.block.lines[empty[0]], len(empty) - 1
        en, ja = (f" and {more} more", f"ほか{more}行") if more else ("", "")
        return [
            Text(
                f"line {line}{en}: a frequency without any level; left out", f"{line}行目{ja}：レベルがないため除外した"
            )
        ]
    return []


def _places(cell: str) -> int:
    """How many characters follow the whole part."""
    found = re.search(r"[.,].*", cell)
    return len(found[0]) if found else 0
