"""A filled form as pages of cells on one grid, which the PDF and the workbook both draw."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import chain

from rich.cells import cell_len

from wptreg.checking.wording import SYNTHETIC
from wptreg.forms.filling import DOUBT_MARK, Filled, Level
from wptreg.forms.template import Band, Field, Sheet
from wptreg.model.terms import Text
from wptreg.model.units import show_frequency

COLUMNS, COLUMN_MM = 24, 7.5
_LABEL, _BAND, _SIDE, _ABREAST = 4, 6, 6, 3
# Of type at 8.5 pt: half-width characters in a column, and a line's height and a cell's padding in millimetres.
_CHARACTERS, _LINE_MM, _PADDING_MM = 4.6, 3.9, 2.6
# An entry with more lines than this goes on a separate sheet, where each row of the grid takes a few more.
_MOST_LINES, _MOST_SIDE_LINES, _ANNEX_LINES = 5, 46, 12
_UNUSED = "―"


@dataclass(frozen=True)
class Cell:
    """`style` is title, label, value, text (set from the top left) or circled."""

    x: int
    y: int
    width: int
    height: int
    text: str
    style: str
    gloss: str = ""


@dataclass
class Page:
    """One that is not `whole` may run on over several sheets of paper."""

    name: str
    header: str
    footer: str
    whole: bool = True
    cells: list[Cell] = field(default_factory=list)

    @property
    def rows(self) -> int:
        return max((cell.y + cell.height for cell in self.cells), default=0)

    def heights_mm(self) -> list[float]:
        """Enough for each cell's text; a spreadsheet does not grow merged cells by itself."""
        heights = [_LINE_MM + _PADDING_MM] * self.rows
        for cell in sorted(self.cells, key=lambda cell: cell.height):
            lines = _lines(cell.text, cell.width) + (0.75 * _lines(cell.gloss, cell.width * 1.4) if cell.gloss else 0)
            lines = max(lines, 2 if cell.style in ("text", "title") else 1)
            rows = range(cell.y, cell.y + cell.height)
            short = lines * _LINE_MM + _PADDING_MM - sum(heights[row] for row in rows)
            for row in rows:
                heights[row] += max(short, 0) / cell.height
        return heights


def _room(width: float) -> int:
    return int(width * _CHARACTERS) - 1


def _lines(text: str, width: float) -> int:
    return sum(max(1, -(-cell_len(line) // _room(width))) for line in text.split("\n"))


def _clean(text: str) -> str:
    """Without the control characters that neither a font nor a workbook can hold."""
    return "".join(c if c.isprintable() or c in "\n\u3000" else " " for c in text)


def pages(filled: Filled, english: bool) -> list[Page]:
    """With `english`, each prescribed label has a gloss under it."""
    return _Layout(filled, english).pages()


class _Layout:
    def __init__(self, filled: Filled, english: bool) -> None:
        self.filled, self.template, self.english = filled, filled.template, english
        self.overflow = next((words for words in self.template.tags("overflow") if len(words) == 4), None)
        self.annexed: dict[str, tuple[Field, str]] = {}
        self.page = Page("", "", "")

    def pages(self) -> list[Page]:
        found = [self._sheet(sheet) for sheet in self.template.sheets]
        if self.annexed and self.overflow:
            found.append(self._annex(Text(self.overflow[2], self.overflow[0])))
        return found

    def _start(self, title: Text) -> None:
        stamp = f"　{SYNTHETIC.ja} / {SYNTHETIC.en}" if self.filled.synthetic else ""
        self.page = Page(title.ja, self.template.title.ja + stamp, self.template.paper)

    def _put(self, x: int, y: int, width: int, text: Text | str, style: str = "label", height: int = 1) -> None:
        words = Text("", text) if isinstance(text, str) else text
        self.page.cells.append(Cell(x, y, width, height, _clean(words.ja), style, words.en if self.english else ""))

    def _name(self, field: Field) -> Text:
        return Text(field.label.en, f"{field.number} {field.label.ja}".strip())

    def _sheet(self, sheet: Sheet) -> Page:
        self._start(sheet.title)
        fields, half = self.template.fields, COLUMNS // 2
        self._put(0, 0, half if sheet.head else COLUMNS, sheet.title, "title", len(sheet.head) or 1)
        for y, key in enumerate(sheet.head):
            self._plain(fields[key], half, y, half)
        top, width = self.page.rows, COLUMNS - (_SIDE if sheet.side else 0)
        for line in sheet.lines:
            first, y = fields[line[0]], self.page.rows
            if first.bands:
                (self._abreast if first.measured is None else self._down)(first, _part(first, sheet), y, width)
            elif first.items:
                self._items(first, y, width)
            elif len(first.entries) > 1:
                self._several(first, y, width)
            else:
                for key, (x, share) in zip(line, _shares(0, width, len(line)), strict=True):
                    self._plain(fields[key], x, y, share)
        if sheet.side:
            self._side(fields[sheet.side], top, width)
        return self.page

    def _fitted(self, field: Field, text: str, width: int, most: int) -> str:
        if _lines(text, width) <= most or not self.overflow:
            return text
        self.annexed[field.key] = (field, text)
        return self.overflow[1]

    def _plain(self, field: Field, x: int, y: int, width: int) -> None:
        text = "\n".join(self.filled.texts.get((field.key, fact), "") for fact, _ in field.entries)
        label = _LABEL if cell_len(self._name(field).ja) <= _room(_LABEL) + 2 else _LABEL + _ABREAST
        self._put(x, y, label, self._name(field))
        self._put(x + label, y, width - label, self._fitted(field, text, width - label, _MOST_LINES), "label")

    def _several(self, field: Field, y: int, width: int) -> None:
        self._put(0, y, _LABEL, self._name(field), height=2)
        for (fact, label), (x, share) in zip(field.entries, _shares(_LABEL, width, len(field.entries)), strict=True):
            self._put(x, y, share, label, "value")
            self._put(x, y + 1, share, self.filled.texts.get((field.key, fact), ""), "value")

    def _items(self, field: Field, y: int, width: int) -> None:
        self._put(0, y, _LABEL, self._name(field))
        for (number, label), (x, share) in zip(field.items, _shares(_LABEL, width, len(field.items)), strict=True):
            style = "circled" if (field.key, number) in self.filled.circled else "value"
            self._put(x, y, share, Text(label.en, f"{number} {label.ja}"), style)

    def _abreast(self, field: Field, bands: Sequence[Band], top: int, width: int) -> None:
        """Bands side by side, with the designed levels under them."""
        y, left = top, _LABEL + 2
        for first in range(0, len(bands), _ABREAST):
            group = bands[first : first + _ABREAST]
            for down, heading in enumerate([self.template.band_heading, *dict(field.columns).values()]):
                self._put(_LABEL - 1, y + down, left - _LABEL + 1, heading, "value")
            for band, (x, share) in zip(chain(group, [None] * _ABREAST), _shares(left, width, _ABREAST), strict=False):
                self._put(x, y, share, _band_name(band, share) if band else "")
                for down, (detector, _) in enumerate(field.columns, 1):
                    self._put(x, y + down, share, self._level(field, band, detector) if band else "", "value")
            y += 1 + len(field.columns)
        self._put(0, top, _LABEL - 1, self._name(field), height=y - top)

    def _down(self, field: Field, bands: Sequence[Band], top: int, width: int) -> None:
        """A band to a line, with the measured levels beside it."""
        left, y = _LABEL + _BAND, top
        if field.measured and field.measured.ja:
            self._put(left, y, width - left, field.measured, "value")
            y += 1
        self._put(_LABEL, top, _BAND, self.template.band_heading, "value", y - top + 1)
        for (detector, heading), (x, share) in zip(
            field.columns, _shares(left, width, len(field.columns)), strict=True
        ):
            self._put(x, y, share, heading, "value")
            for down, band in enumerate(bands, 1):
                self._put(x, y + down, share, self._level(field, band, detector), "value")
        for down, band in enumerate(bands, 1):
            self._put(_LABEL, y + down, _BAND, _band_name(band, _BAND))
        self._put(0, top, _LABEL, self._name(field), height=y - top + 1 + len(bands))

    def _level(self, field: Field, band: Band, detector: str) -> str:
        level = self.filled.levels.get((field.key, band.number, detector))
        if not band.used:
            return _UNUSED
        if level is None:
            return "" if field.measured is None else "\n(　　　　)"
        if level.frequency_hz is None:
            return f"{level.level:g} {level.unit}"
        return f"{round(level.level, 2) + 0:.2f} {level.unit}{DOUBT_MARK if level.doubt else ''}\n({_at(level, band)})"

    def _side(self, field: Field, top: int, x: int) -> None:
        def titled(label: Text) -> str:
            return f"{label.ja} ({label.en})" if self.english and label.en else label.ja

        parts = [f"{titled(label)}：\n{self.filled.texts.get((field.key, fact), '')}" for fact, label in field.entries]
        parts += map(titled, self.filled.remarks if field.takes_remarks else [])
        text, rows = self._fitted(field, "\n\n".join(parts), _SIDE, _MOST_SIDE_LINES), self.page.rows
        self._put(x, top, _SIDE, self._name(field))
        self._put(x, top + 1, _SIDE, text, "text", max(rows - top - 1, 1))

    def _annex(self, title: Text) -> Page:
        self._start(title)
        self.page.whole = False
        self._put(0, 0, COLUMNS, title, "title")
        for annexed, text in self.annexed.values():
            self._put(0, self.page.rows, COLUMNS, self._name(annexed))
            rows = -(-_lines(text, COLUMNS) // _ANNEX_LINES)
            self._put(0, self.page.rows, COLUMNS, text, "text", rows)
        return self.page


def _shares(start: int, stop: int, count: int) -> list[tuple[int, int]]:
    """The first column and the width of each of `count` nearly equal parts."""
    edges = [start + (stop - start) * index // count for index in range(count + 1)]
    return [(edges[index], edges[index + 1] - edges[index]) for index in range(count)]


def _band_name(band: Band, width: int) -> str:
    """If it needs two lines, one for each edge."""
    words = [band.number, *band.label.split()]
    whole = " ".join(words)
    return whole if _lines(whole, width) == 1 else f"{' '.join(words[:-2])}\n{' '.join(words[-2:])}"


def _part(field: Field, sheet: Sheet) -> Sequence[Band]:
    numbers = [band.number for band in field.bands]
    first, last = sheet.parts.get(field.key, (numbers[0], numbers[-1]))
    return field.bands[numbers.index(first) : numbers.index(last) + 1]


def _at(level: Level, band: Band) -> str:
    """Rounded, unless that would put it outside its row."""
    hertz = level.frequency_hz or 0
    return show_frequency(hertz, 7 if band.interval.holds(Decimal(f"{hertz:.7g}")) else 17)
