"""Text laid out for a terminal, in English or Japanese."""

import re
import shutil
import sys
from collections.abc import Iterator, Sequence

import click
from rich.cells import cell_len, chop_cells

from wptreg.errors import one_line

_WIDE = "\u2e80-\u9fff\uff00-\uffef"
# Japanese breaks between any two characters, but not before closing marks; a figure stays with its unit.
_PIECE = re.compile(
    rf"[（「［]*(?:[{_WIDE}]|(?:\d (?=[kMGcmµ]?(?:Hz|W|m)\b|%|dB)|[^ {_WIDE}])+)[、。）」］：？ー・]* *| +"
)
_CITATION = re.compile(r"(\[[^][]{1,80}\](?: †|[.,、。])? *)")


def width() -> int:
    return max(40, min(shutil.get_terminal_size().columns, 100)) if sys.stdout.isatty() else 80


def _pieces(text: str, room: int) -> Iterator[str]:
    for index, part in enumerate(_CITATION.split(one_line(text))):
        yield from [part] if index % 2 and cell_len(part) <= room else _PIECE.findall(part)


def wrapped(text: str, room: int) -> Iterator[str]:
    line = ""
    for piece in _pieces(text, room):
        if line and cell_len(line + piece.rstrip()) > room:
            yield line.rstrip()
            line = ""
        if cell_len(piece.rstrip()) > room:
            *full, piece = chop_cells(piece, room)
            yield from full
        line += piece
    yield line.rstrip()


def say(text: str = "", indent: int = 0, mark: str = "", colour: str | None = None, style: str = "") -> None:
    """Print a wrapped paragraph. It hangs after `mark`, and `style` is bold or dim."""
    indent = min(indent, width() // 2)
    hang = cell_len(mark)
    for number, line in enumerate(wrapped(text, max(width() - indent - hang, 20))):
        lead = click.style(mark, fg=colour, bold=True) if number == 0 and mark else " " * hang
        body = click.style(line, bold=style == "bold" or None, dim=style == "dim" or None, fg=None if mark else colour)
        click.echo(" " * indent + lead + body if line or mark else "")


def heading(text: str, colour: str | None = None) -> None:
    say()
    say(text, colour=colour, style="bold")


def padded(text: str, cells: int) -> str:
    return text + " " * (cells - cell_len(text))


def table(rows: Sequence[Sequence[str]], indent: int = 2) -> None:
    """Aligned columns under a head row. The widest columns wrap if the whole is too wide."""
    widths = [max(map(cell_len, column)) or 1 for column in zip(*rows, strict=True)]
    while sum(widths) + 2 * (len(widths) - 1) + indent > width() and max(widths) > 6:
        widths[widths.index(max(widths))] -= 1
    for number, row in enumerate(rows):
        cells = [list(wrapped(text, room)) for text, room in zip(row, widths, strict=True)]
        for index in range(max(map(len, cells))):
            parts = (padded(cell[index] if index < len(cell) else "", w) for cell, w in zip(cells, widths, strict=True))
            click.echo(click.style(" " * indent + "  ".join(parts).rstrip(), bold=number == 0 or None))
