import zipfile

import openpyxl
import pytest

from wptreg.errors import InputError
from wptreg.scans import workbook
from wptreg.scans.reader import read_scan

HEAD = ["Frequency (MHz)", "QP (dBµV)"]


def book(tmp_path, **sheets):
    made = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = made.create_sheet(title)
        for row in rows:
            sheet.append(row)
    made.save(tmp_path / "scan.xlsx")
    return tmp_path / "scan.xlsx"


def test_each_sheet_with_a_table_gives_traces(tmp_path):
    path = book(
        tmp_path,
        Notes=[["Tested on the bench"]],
        L1=[["Mains"], [], [None, *HEAD], [None, 0.15, 41.5], [None, "0.5265", 52]],
        N=[HEAD, [0.15, 40], [0.5265, 50]],
        Limits=[HEAD, [0.15, 66], [0.5, 56]],
    )
    line, neutral = read_scan(path).traces
    assert (line.name, line.unit, line.detector) == ("L1, QP (dBµV)", "dBµV", "qp")
    assert (line.frequencies_hz.tolist(), line.levels.tolist()) == ([150e3, 526500], [41.5, 52])
    assert neutral.levels.tolist() == [40, 50]


@pytest.mark.parametrize("cell", ["=1+1", "#DIV/0!"])
def test_a_cell_without_a_value_is_refused_by_sheet_and_row(cell, tmp_path):
    with pytest.raises(InputError, match="sheet `N`:3: "):
        read_scan(book(tmp_path, N=[HEAD, [1, 40], [2, cell], [3, 41]]))


@pytest.mark.parametrize("limit", ["MOST_UNPACKED", "MOST_UNPACKED_BESIDE_SHEETS"])
def test_a_zip_bomb_is_refused_unopened(limit, tmp_path, monkeypatch):
    monkeypatch.setattr(workbook, limit, 2**20)
    with zipfile.ZipFile(tmp_path / "bomb.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", b" " * 2**21)
    with pytest.raises(InputError, match="unpack to 2 MiB, over the limit of 1 MiB"):
        read_scan(tmp_path / "bomb.xlsx")


def test_another_kind_of_zip_is_refused(tmp_path):
    with zipfile.ZipFile(tmp_path / "report.docx", "w") as archive:
        archive.writestr("word/document.xml", "<w/>")
    with pytest.raises(InputError, match="not an xlsx workbook"):
        read_scan(tmp_path / "report.docx")
