"""The form as a workbook for further editing, one worksheet to a sheet."""

import io
import re
from collections.abc import Sequence
from typing import TYPE_CHECKING

from wptreg.forms.layout import COLUMNS, Cell, Page

if TYPE_CHECKING:
    from openpyxl.worksheet.worksheet import Worksheet

_POINTS_PER_MM = 72 / 25.4
_FONT = "Yu Gothic"


def xlsx(title: str, pages: Sequence[Page]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.utils import get_column_letter
    from openpyxl.worksheet.properties import PageSetupProperties

    book, out = Workbook(), io.BytesIO()
    book.remove(book.worksheets[0])
    book.properties.title, book.properties.creator = title, "wptreg"
    for page in pages:
        sheet = book.create_sheet(re.sub(r"[][\\/*?:]", " ", page.name)[:31])
        sheet.sheet_view.showGridLines = False
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        sheet.page_setup.paperSize, sheet.page_setup.fitToHeight = sheet.PAPERSIZE_A4, int(page.whole)
        for column in range(1, COLUMNS + 1):
            sheet.column_dimensions[get_column_letter(column)].width = 4.3
        for row, height in enumerate(page.heights_mm(), 2):
            sheet.row_dimensions[row].height = 1.15 * height * _POINTS_PER_MM
        for cell in page.cells:
            _write(sheet, cell, ruled=True)
        _write(sheet, Cell(0, -1, COLUMNS, 1, page.header, "label"), ruled=False)
        _write(sheet, Cell(0, page.rows, COLUMNS, 1, page.footer, "value"), ruled=False)
    book.save(out)
    return out.getvalue()


def _write(sheet: "Worksheet", cell: Cell, ruled: bool) -> None:
    from openpyxl.styles import Alignment, Border, Font, Side

    row, column = cell.y + 2, cell.x + 1
    text = "\n".join(filter(None, ("○ " + cell.text if cell.style == "circled" else cell.text, cell.gloss)))
    target = sheet.cell(row, column, text or None)
    if text:
        # Text such as `=1+1` stays text, even after the cell is edited.
        target.data_type, target.quotePrefix = "s", True
    target.number_format = "@" if len(text) < 255 else "General"
    target.font = Font(name=_FONT, size=13 if cell.style == "title" else 8.5)
    target.alignment = Alignment(
        horizontal="left" if cell.style in ("label", "text") else "center",
        vertical="top" if cell.style == "text" else "center",
        wrap_text=True,
    )
    if ruled:
        thin = Side("thin")
        target.border = Border(left=thin, right=thin, top=thin, bottom=thin)
    sheet.merge_cells(None, row, column, row + cell.height - 1, column + cell.width - 1)
