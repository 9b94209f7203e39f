"""A file's tables, each with its headings and settings. Marker lists and the like are set aside, with a note."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from wptreg.errors import InputError, quoted, with_help
from wptreg.model.terms import Text
from wptreg.scans import headings, text, vendors, workbook
from wptreg.scans.blocks import Block, Line, blocks
from wptreg.scans.cells import is_number, split
from wptreg.scans.columns import damaged
from wptreg.scans.settings import Ledger, Settings, settings_on, trace_heading
from wptreg.scans.trace import Progress
from wptreg.scans.units import plain

_ASIDE = re.compile(
    r"(?i)\W*(?:markers?|mkr|(?:upper |lower )?limits?(?: lines?| test|\W*\d*\W*$)|transducers?|corrections?"
    r"|antenna factors?|cable loss|peak (?:table|search)|(?:scan|sweep|range) (?:table|settings)|subranges?"
    r"|harmonicinspect|マーカー?|限度値|許容値)(?![a-z])"
)
_STARTS_A_TABLE = re.compile(
    r"(?i)trace|scan|range|band|sweep|final|phase|line|neutral|horizontal|vertical|polari|begin|data|frame|水平|垂直|相"
)
# Neither a spreadsheet's `#DIV/0!` nor a row behind a stray `#` passes for a comment.
_COMMENT = re.compile(r"""[\s"]*(?:[#!%]|//)(?![A-Z/0]+[!?]|N/A|#*\s*[-+\d.]*\s*[,;\t]\s*[-+]?\d|\s*[\d.]+ +[-+]?\d)""")


@dataclass(frozen=True, eq=False)
class Table:
    """A block, understood. `titles` are the lines just above it that hold one cell; `headings` may be empty.

    An `aside` table holds markers, limits or settings; its `fault`, if any, matters only if it is used after all.
    `numbered` holds the settings of `TRACE n FINAL`, for lists whose rows start with that number.
    """

    block: Block
    headings: tuple[str, ...]
    settings: Settings
    numbered: dict[int, Settings]
    titles: tuple[str, ...]
    sheet: str
    maker_writing_hertz: str | None
    aside: bool
    fault: InputError | None

    @property
    def rows(self) -> int:
        return len(self.block.lines)

    def heading(self, column: int) -> str:
        return self.headings[column] if self.headings else ""

    def error(self, message: str, help: str = "") -> InputError:
        return InputError(with_help(f"{self.block.name}:{self.block.lines[0]}: {message}", help))


def read_tables(path: Path, progress: Progress | None) -> tuple[list[Table], list[Text]]:
    """The tables that may hold readings, and notes on what was set aside."""
    data, notes = text.load(path), list[Text]()
    if text.is_zip(data):
        tables = [
            table
            for sheet, pieces in workbook.sheets(data, str(path), progress)
            for table in _tables(pieces, f"{path}, sheet {quoted(sheet)}", sheet, notes)
        ]
    else:
        tables = _tables(text.pieces(data, str(path), progress), str(path), "", notes)
    if not tables:
        raise InputError(with_help(f"{path}: the file holds no table of frequencies and levels", text.EXPORT_HELP))
    kept = [table for table in tables if not table.aside]
    notes += (_aside_note(table, left_out=bool(kept)) for table in tables if table.aside)
    for table in kept or tables:
        if table.fault:
            raise table.fault
    return kept or tables, notes


def _aside_note(table: Table, left_out: bool) -> Text:
    first, last = table.block.lines[[0, -1]]
    en, ja = (
        (f"line {first}", f"{first}行目") if first == last else (f"lines {first} to {last}", f"{first}〜{last}行目")
    )
    if table.sheet:
        en, ja = f"sheet {quoted(table.sheet)}, {en}", f"シート {quoted(table.sheet)} の{ja}"
    if left_out:
        return Text(f"{en}: markers, limits or settings; left out", f"{ja}：マーカー、許容値、設定の表のため除外した")
    return Text(f"{en}: markers, limits or settings, by their title", f"{ja}：表題はマーカー、許容値、設定の表を示す")


def _tables(pieces: Iterable[str], name: str, sheet: str, notes: list[Text]) -> list[Table]:
    found, after = blocks(pieces, name)
    preambles = [vendors.plain_preamble([line for _, line in block.preamble]) for block in found]
    ledger, tables, maker = Ledger(), list[Table](), None
    for index, (block, lines) in enumerate(zip(found, preambles, strict=True)):
        maker = maker or vendors.writing_hertz(lines)
        last = tables[-1] if tables and not tables[-1].aside else None
        titles = tuple(title for line in lines[-headings.REACH :] if (title := _title(line)))
        continued = last is not None and not _states_settings(lines) and all(map(_COMMENT.match, titles))
        ledger.take(lines, continued or last is None)
        settings = ledger.settings()
        aside = _is_aside(block, lines, sheet) or (
            not last and _is_part_of_header(block, lines, settings, found[index + 1 :], preambles[index + 1 :])
        )
        fault, own = block.fault, []
        try:
            _refuse_stray_rows(block, last is not None, _introduces_a_table(block, lines), [] if aside else notes)
            own = _headings(block, lines)
        except InputError as error:
            fault = error
        if last and not own and len(last.block.columns) == len(block.columns):
            own = list(last.headings)
        numbered = {number: ledger.settings(f"trace {number} final") for number in range(1, 7)}
        tables.append(Table(block, tuple(own), settings, numbered, titles, sheet, maker, aside, fault))
    if tables:
        notes += _notes_on_the_end(tables[-1], after)
    return tables


def _headings(block: Block, lines: Sequence[str]) -> list[str]:
    found = headings.read(lines, block.delimiter, block.first_row, len(block.columns))
    if found is None:
        message = f"{block.name}:{block.lines[0]}: the headings do not line up with the columns"
        raise InputError(with_help(message, "separate the cells with commas, semicolons or tabs"))
    numeric = [at for at, column in enumerate(block.columns) if column.numeric]
    if not numeric or not any(found) or any(found[numeric[-1] :]):
        return found
    # Some programs head neither the index nor the cells that hold units.
    named = [heading for heading in found if heading]
    if len(named) == len(numeric) - 1 and len(block.lines) > 1 and block.columns[numeric[0]].counts_rows:
        numeric = numeric[1:]
    if len(named) != len(numeric):
        row = int(np.isnan(block.columns[numeric[-1]].numbers).argmin())
        raise block.damaged(row, "the row has more numbers than there are headings")
    moved = dict(zip(numeric, named, strict=True))
    return [moved.get(at, "") for at in range(len(found))]


def _states_settings(lines: Sequence[str]) -> bool:
    return any(settings_on(line) or trace_heading(line) for line in lines)


def _introduces_a_table(block: Block, lines: Sequence[str]) -> bool:
    if _states_settings(lines) or headings.first_line(lines, block.delimiter) is not None:
        return True
    return any(_STARTS_A_TABLE.search(_title(line)) for line in lines) or all(map(_COMMENT.match, lines))


def _is_part_of_header(
    block: Block, lines: Sequence[str], settings: Settings, later: list[Block], their_lines: list[list[str]]
) -> bool:
    """A few rows of numbers that nothing calls a trace, ahead of a table that is properly introduced."""
    if len(block.lines) > 12 or not later or headings.first_line(lines, block.delimiter) is not None:
        return False
    if settings.trace or settings.points() == len(block.lines):
        return False
    headed = headings.first_line(their_lines[0], later[0].delimiter) is not None
    longer = max(len(other.lines) for other in later) > 5 * len(block.lines)
    return headed or (longer and _states_settings(their_lines[0]))


def _title(line: str) -> str:
    cells = [cell for cell in re.split(r"[,;\t]", plain(line).replace('"', "")) if cell.strip()]
    return cells[0].strip(" -=*") if len(cells) == 1 and not settings_on(line) else ""


def _is_aside(block: Block, lines: Sequence[str], sheet: str) -> bool:
    """Markers, limit lines and such are told by their title or first heading, unless a trace starts after it."""
    if len(block.lines) > 2000:
        return False
    for distance, line in enumerate(reversed(lines[-3:])):
        if trace_heading(line) or settings_on(line) or re.search(r"(?i)^\W*(?:trace )?data\b", line):
            break
        titled = distance == 0 or _title(line) or line.startswith("Limit Test")
        if titled and _ASIDE.match(plain(line)) and not re.search(r"[:=]\s*[^\s,;]", line):
            return True
    return bool(_ASIDE.match(sheet))


def _like_a_row(line: str, block: Block) -> bool:
    """Whether a line that was taken for text may be a row of this table gone wrong."""
    cells, first = split(line, block.delimiter), split(block.first_row, block.delimiter)
    if settings_on(line):
        return False
    numbers = any(is_number(cell) and is_number(other) for cell, other in zip(cells, first, strict=False))
    return numbers and len(cells) <= len(first) + 1


def _refuse_stray_rows(block: Block, follows_rows: bool, introduced: bool, notes: list[Text]) -> None:
    lines = block.preamble
    if follows_rows and lines and not introduced:
        raise _stray(block, lines[0])
    anchor = headings.first_line([line for _, line in lines], block.delimiter)
    above = lines[-1:] if anchor is None else lines[anchor + 1 :]
    below = lines[:1] if follows_rows and anchor != 0 else ()
    for line in dict.fromkeys((*below, *above)):
        headed = anchor is not None and line in above and not _COMMENT.match(line[1])
        like_a_row = _like_a_row(line[1], block) and line[1].strip() != str(len(block.lines))
        if like_a_row and (headed or not _is_named(line[1])):
            raise _stray(block, line)
        odd_title = headed and _title(line[1]) and not _is_expected(line[1]) and not _STARTS_A_TABLE.search(line[1])
        if like_a_row or odd_title or (headed and re.search(r"\d[.,]\d", line[1]) and not _is_expected(line[1])):
            number, words = line[0], quoted(line[1].strip())
            notes.append(
                Text(
                    f"line {number}, {words}, next to the rows: not read",
                    f"表に接する{number}行目 {words} は読んでいない",
                )
            )


def _is_expected(line: str) -> bool:
    return bool(
        settings_on(line) or trace_heading(line) or _COMMENT.match(line) or re.match(r"(?i)\W*end|\s*[<\[]", line)
    )


def _is_named(line: str) -> bool:
    """Whether the line starts with a word, as `Maximum,45.2` does and `15O000,45.2` does not."""
    return bool(re.match(r"[^\w#]*[^\W\d]{2}", line) or _COMMENT.match(line))


def _stray(block: Block, line: Line) -> InputError:
    return damaged(block.name, line[0], f"{quoted(line[1].strip())} stands among the rows, but is not a row of numbers")


def _notes_on_the_end(table: Table, after: Sequence[Line]) -> list[Text]:
    block = table.block
    if after and not table.aside and not _is_named(after[0][1]) and _like_a_row(after[0][1], block):
        raise _stray(block, after[0])
    # Whatever stands directly under the last row may be what is left of another.
    stray = [
        (number, line)
        for number, line in after
        if _like_a_row(line, block) or (number == block.lines[-1] + 1 and not _is_expected(line))
    ]
    if not stray:
        return []
    number, words, more = stray[0][0], quoted(stray[0][1].strip()), len(stray) - 1
    en, ja = (f" and {more} more", f"ほか{more}行") if more else ("", "")
    return [
        Text(
            f"line {number}, {words},{en} after the table: not read", f"表の後の{number}行目 {words} {ja}は読んでいない"
        )
    ]
