"""The form, from scans to PDF and workbook. Rows and labels are those of Notice 71."""

import re
from pathlib import Path

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

FAIL, BAD, INCOMPLETE = 1, 2, 3
ROOT = Path(__file__).parents[2]
EXAMPLE = ROOT / "examples" / "campaign" / "campaign.yaml"
SOURCE = ROOT.parent / "shared" / "sources" / "notice-71-forms.txt"
PLATE = {"coupling": "electric", "frequency": "425-471 kHz"}


def field(form, number):
    return next(entry for entry in form["fields"] if entry["number"] == number)


def rows(form, number):
    return {row["number"]: row for row in field(form, number)["rows"]}


def squeezed(text):
    return re.sub(r"\s", "", text)


def pdf_pages(path):
    return [squeezed(page.extract_text()) for page in PdfReader(path).pages]


def cells(path):
    return [cell for sheet in load_workbook(path) for row in sheet.iter_rows() for cell in row if cell.value]


def test_the_example_fills_every_field(run, tmp_path):
    form = run("form", EXAMPLE, "-o", tmp_path / "a.pdf", "-o", tmp_path / "a.xlsx", "--json")
    assert (form["blanks"], form["doubts"]) == ([], [])
    assert [entry["number"] for entry in form["fields"]] == ["", "", *map(str, range(1, 20))]
    pages = PdfReader(tmp_path / "a.pdf").pages
    assert [(round(page.mediabox.width), round(page.mediabox.height)) for page in pages] == [(595, 842)] * 3
    fonts = [font.get_object()["/DescendantFonts"][0] for font in pages[0]["/Resources"]["/Font"].values()]
    assert fonts and all("/FontFile3" in font.get_object()["/FontDescriptor"] for font in fonts)
    design, first, second = pdf_pages(tmp_path / "a.pdf")
    assert "79kHzから90kHzまで" in design and "磁界結合" in design and "合成データ" in design
    assert "(9)316kHz以上360kHz以下" in first and "(85kHz)" in first and "(10)360kHzを超え395kHz未満" in second
    assert load_workbook(tmp_path / "a.xlsx").sheetnames == ["設計書", "試験成績表（その1）", "試験成績表（その2）"]


@pytest.mark.skipif(not SOURCE.exists(), reason="the source texts are not here")
def test_every_label_and_row_is_the_notices(run, charger, mat):
    general, _, electric_vehicle = squeezed(SOURCE.read_text("utf-8")).partition(
        "8電気自動車用非接触電力伝送装置の場合"
    )
    for device, text, count in ((charger, electric_vehicle, 22), (mat, general, 18)):
        form = run("form", device, "--json", status=INCOMPLETE)
        assert [len(rows(form, number)) for number in ("6", "7", "17", "18")] == [3, count, 3, count]
        for entry in form["fields"]:
            assert entry["number"] + entry["label"] in electric_vehicle
            assert all(row["number"] + squeezed(row["label"]) in text for row in entry["rows"])


@pytest.mark.parametrize("number", ["7", "18"])
def test_the_400_khz_variant(run, mat, number):
    found = rows(run("form", mat, "--json", facts=PLATE, status=INCOMPLETE), number)
    assert [key for key, row in found.items() if not row["used"]] == [f"({n})" for n in (5, 6, 7, 9, 10, 12, 13)]
    widened = [squeezed(found[key]["label"]) for key in ("(4)", "(8)", "(11)")]
    assert widened == ["4MHzを超え11MHz以下", "11MHzを超え30MHz未満", "30MHz以上80.872MHz以下"]


def test_a_reading_on_an_edge_goes_to_the_row_that_includes_it(run, charger, sweep):
    scan = sweep("QP (dBuA/m)", -30, {79e3: 60, 150e3: 10, 526.5e3: -5, 4e6: -8}, span=(10e3, 30e6))
    found = rows(run("form", charger, scan, "--json", status=INCOMPLETE), "18")
    levels = {key: row["levels"]["qp"] for key, row in found.items() if row["quantity"] == "magnetic"}
    raised = {key: (level["level"], level["frequency_hz"]) for key, level in levels.items() if level["level"] > -30}
    assert raised == {"(2)": (60, 79e3), "(4)": (10, 150e3), "(13)": (-5, 526.5e3), "(14)": (-8, 4e6)}


def test_a_peak_reading_is_never_entered(run, charger, sweep):
    form = run("form", charger, sweep("Peak (dBuV)", 30), "--json", status=INCOMPLETE)
    assert [row["levels"] for row in rows(form, "17").values()] == [{"qp": None, "av": None}] * 3
    assert sum("peak cannot stand in" in blank["reason"] for blank in form["blanks"] if blank["field"] == "17") == 6
    assert "model_name" in [blank["fact"] for blank in form["blanks"]]


def test_an_entry_that_may_not_be_the_highest_is_marked(run, charger, sweep, save, tmp_path):
    final = save("final.csv", "QP (dBuV)", [300e3, 1e6], [40, 35])
    prescan = sweep("Peak (dBuV)", 20, {300e3: 43, 1e6: 38, 2e6: 44})
    form = run("form", charger, prescan, final, "--json", status=INCOMPLETE)
    assert [rows(form, "17")[key]["levels"]["qp"]["doubt"] for key in ("(1)", "(2)")] == [None, "peak"]
    form = run("form", charger, final, "-o", tmp_path / "a.pdf", "--json", status=INCOMPLETE)
    assert rows(form, "17")["(1)"]["levels"]["qp"]["doubt"] == "uncovered"
    assert "※は" in pdf_pages(tmp_path / "a.pdf")[1]


def test_3_m_readings_are_reduced_and_remarked_on(run, mat, sweep, tmp_path):
    scan = sweep("QP (dBuA/m)", -20, {1e6: 20, 13.56e6: 30})
    form = run("form", mat, scan, "--distance", "3 m", "-o", tmp_path / "a.pdf", "--json", status=INCOMPLETE)
    assert [rows(form, "18")[key]["levels"]["qp"]["level"] for key in ("(2)", "(8)")] == pytest.approx([-4.5, 20])
    assert "no limit is set" in form["notes"][0]
    assert "3mの距離で測定" in pdf_pages(tmp_path / "a.pdf")[1]
    assert run("form", mat, scan, "--json", status=FAIL)["remarks"] == []


def test_an_ev_reading_from_closer_is_entered_as_it_is(run, charger, save):
    final = save("final.csv", "QP (dBuV/m)", [100e6, 300e6], [25, 30])
    form = run("form", charger, final, "--distance", "3 m", "--json", status=INCOMPLETE)
    assert rows(form, "18")["(19)"]["levels"]["qp"]["level"] == 25
    assert "100 MHz (3 m)" in form["remarks"][0]


def test_a_design_change(run, tmp_path):
    facts = {"designation_number": "X-123", "changed_fields": "4", "enclosed_drawings": "(3)"}
    form = run("form", EXAMPLE, "--change", "-o", tmp_path / "a.xlsx", "--json", facts=facts)
    filled = [entry["number"] for entry in form["fields"][2:14] if any(entry["entries"].values())]
    assert (filled, rows(form, "7")["(1)"]["levels"]) == (["1", "2", "4"], {"qp": None})
    assert rows(form, "18")["(2)"]["levels"]["qp"]["frequency_hz"] == 85e3
    assert {"X-123", "○ (3) 接続図"} <= {cell.value for cell in cells(tmp_path / "a.xlsx")}
    assert run("form", EXAMPLE, "--json", facts=facts)["fields"][1]["entries"] == {}


def test_names_stay_text(run, charger, tmp_path):
    facts = {"model_name": "=1+1", "maker_name": '#emph[x] $a$ *b* "\\', "serial_number": "a\x07b"}
    run("form", charger, "-o", tmp_path / "a.pdf", "-o", tmp_path / "a.xlsx", facts=facts, status=INCOMPLETE)
    assert "=1+1" in pdf_pages(tmp_path / "a.pdf")[0] and '#emph[x]$a$*b*"\\' in pdf_pages(tmp_path / "a.pdf")[0]
    assert {cell.data_type for cell in cells(tmp_path / "a.xlsx")} == {"s"}
    assert "=1+1" in {cell.value for cell in cells(tmp_path / "a.xlsx")}


@pytest.mark.parametrize("flags", [[], ["--english"]])
def test_a_long_entry_goes_on_a_separate_sheet(run, tmp_path, flags):
    facts = {"design_remarks": "遮蔽板を設けた。" * 1000 + "以上。", "safeguards_description": "検知する。" * 35}
    run("form", EXAMPLE, "-o", tmp_path / "a.pdf", *flags, facts=facts)
    design, first, _, *annex = pdf_pages(tmp_path / "a.pdf")
    assert "別紙に記載" in design and "試験成績表" in first
    assert "".join(annex).count("蔽") == 1000 and "以上。" in annex[-1]


def test_a_robots_form_is_not_held(run, mat, tmp_path):
    robot = {"use": "robot", "coupling": "electric", "power": "4 kW"}
    assert "not held" in run("form", mat, "-o", tmp_path / "a.pdf", facts=robot, status=INCOMPLETE).stdout
    assert not (tmp_path / "a.pdf").exists()


@pytest.mark.parametrize(
    ("facts", "flags", "message"),
    [
        ({"power": "11 kW"}, [], "no form"),
        ({"design_mains_qp": "50 dBuV"}, [], "must list 3 levels"),
        ({"changed_fields": "40"}, ["--change"], "not a number on the form"),
        ({}, ["-o", "a.doc"], ".pdf or .xlsx"),
    ],
)
def test_what_is_refused_writes_nothing(run, charger, tmp_path, facts, flags, message):
    assert message in run("form", charger, "-o", tmp_path / "a.pdf", *flags, facts=facts, status=BAD).stderr
    assert list(tmp_path.iterdir()) == [charger]


def test_a_designed_level_over_the_limit_is_pointed_out(run, charger):
    def notes(levels):
        return run("form", charger, "--json", facts={"design_mains_qp": levels}, status=INCOMPLETE)["notes"]

    assert notes("66 dBuV; 56 dBuV; 60 dBuV") == []
    (note,) = notes("66 dBuV; 56.1 dBuV; 60 dBuV")
    assert "field 6, row (2)" in note and "56.00 dBµV" in note
