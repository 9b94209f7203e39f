import json
from pathlib import Path

import numpy as np
import pytest

from wptreg.errors import InputError
from wptreg.scans import columns, text
from wptreg.scans.corrections import read_correction
from wptreg.scans.reader import read_scan

HEAD = "Frequency (MHz),QP (dBµV)\n"
PLAIN = HEAD + "0.15,41.5\n0.5265,52.25\n1.6065,43\n"
POINTS = [(150000.0, 41.5), (526500.0, 52.25), (1606500.0, 43.0)]
SHARED = Path(__file__).parents[2].parent / "shared" / "scans"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "latin-1"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n", "\n\n"])
def test_encodings_and_line_ends(encoding, line_end, readings):
    assert readings(PLAIN.replace("\n", line_end), encoding) == [("dBµV", "qp", POINTS)]


def test_shift_jis_is_told_from_latin_1(readings):
    rows = PLAIN.removeprefix(HEAD)
    assert readings("周波数[MHz],準尖頭値[dBμV]\n" + rows, "cp932") == [("dBµV", "qp", POINTS)]
    assert readings("Fréquence (MHz),Niveau (dBuV)\n" + rows, "latin-1") == [("dBµV", None, POINTS)]


@pytest.mark.parametrize(
    "content",
    [
        "Frequency (MHz);QP (dBuV)\n0,15;41,5\n0,5265;52,25\n1,6065;43",
        "Frequency (MHz)\tQP (dBuV)\n0,15\t41,5\n0,5265\t52,25\n1,6065\t43\n",
        "Frequency (MHz)  QP (dBuV)\n0,15 41,5\n0,5265 52,25\n1,6065 43\n",
        '"Frequency (MHz)","QP (dBuV)"\n"0,15","41,5"\n"0,5265","52,25"\n"1,6065","43"\n',
        '"Frequency (MHz)","QP (dBuV)"\n"0.15","41.5"\n"0.5265","52.25"\n"1.6065","43"\n',
        'Frequency (Hz),QP (dBuV)\n"150,000",41.5\n"526,500",52.25\n"1,606,500",43\n',
        "Frequency (Hz);QP (dBuV)\n150.000;41,5\n526.500;52,25\n1.606.500;43\n",
        "Frequency (Hz);QP (dBuV)\n150 000;41,5\n526 500;52,25\n1 606 500;43\n",
        "| f/kHz | QP/dBuV |\n|---|---|\n| 150 | 41.5 |\n| 526.5 | 52.25 |\n| 1606.5 | 43 |\n",
        "qp_dbuv,freq_ghz\n43,0.0016065\n52.25,5.265e-4\n41.5,0.00015\n",
        ",Frequency [kHz],QP [dBuV]\n0,526.5,52.25\n1,150,41.5\n2,1606.5,43\n",
        "Frequency,QP\nMHz,dBuV\n0.15,41.5\n0.5265,52.25\n1.6065,43\n,\n,\n",
        "Frequency,QP (dBuV)\n150 kHz,41.5\n0.5265 MHz,52.25\n1.6065M,43\n",
        "Frequency (kHz),QP (dBuV)\n1,150,41.5\n2,526.5,52.25\n3,1606.5,43\n",
        "Freq,QP\n150,kHz,41.5,dBuV\n526.5,kHz,52.25,dBuV\n1606.5,kHz,43,dBuV\n",
        "Frequency: kHz\nAmplitude: dBuV\nDetector: QP\nSweep Time,Auto\n150,41.5\n526.5,52.25\n1606.5,43\n",
        "Range,Start (MHz),Stop (MHz),Step (kHz)\n1,0.15,0.5,4\n2,0.5,30,4\n" + PLAIN,
        "Freq (kHz) QP Level (dBuV)\n150 41.5\n526.5 52.25\n1606.5 43\n",
        "Frequency (kHz),Level (dBuV, QP)\n150,41.5\n526.5,52.25\n1606.5,43\n",
        "2025,1,2\n" + PLAIN,
        "Operator,A\nLimit,Class B\n" + PLAIN,
        "Limit line\nFrequency (MHz),Level (dBuV)\n0.15,66\n30,60\n\n" + PLAIN,
        HEAD + "0.15,41.5\n# range 2\n0.5265,52.25\n" + HEAD + "1.6065,43\n",
        HEAD + "０．１５,４１．５\n0.5265,52.25\n1.6065,43\n",
    ],
)
def test_spellings_of_one_table(content, readings):
    assert readings(content) == [("dBµV", "qp", POINTS)]


def test_every_decimal_frequency_converts_exactly(read):
    hertz = range(100, 30_000_000, 1_100)
    content = HEAD + "".join(f"{f // 10**6}.{f % 10**6:06},40\n" for f in hertz)
    assert read(content).traces[0].frequencies_hz.tolist() == list(hertz)


def test_zero_and_repeated_frequencies_are_kept(readings):
    assert readings(HEAD + "0,9\n1,40\n1,45\n2,41\n")[0][2] == [(0, 9), (1e6, 40), (1e6, 45), (2e6, 41)]


def test_flat_traces_at_believable_levels_are_not_blank(readings):
    content = "Frequency (MHz),QP (dBuV),AV (dBuV),Peak (dBuV)\n1,50,40,0\n2,61,40,0\n3,50,40,0\n"
    assert [detector for _, detector, _ in readings(content)] == ["qp", "av"]


@pytest.mark.parametrize(
    ("headings", "row", "levels"),
    [
        ("Line,Neutral", "50,45", [50, 45]),
        ("Line,Level", "2,45", [45]),
        ("Max Peak (dBm),Min Peak (dBm)", "-40,-50", [-40]),
        ("Level (dBuV),AF (dB/m),Field (dBuV/m)", "20,18,38", [38]),
        ("Level (dBuV),Ambient (dBuV),EN 55011 QP (dBuV)", "40,20,66", [40]),
    ],
)
def test_which_columns_are_levels(headings, row, levels, read):
    assert [trace.levels[0] for trace in read(f"Frequency (MHz),{headings}\n1,{row}\n2,{row}\n").traces] == levels


def test_lines_that_may_be_rows_are_noted(read):
    assert "xx1,41" in read("x-Unit,Hz\nxx1,41\n2,42\n3,43\n").notes[0].en
    assert "line 3 has fewer cells" in read("f (Hz),QP,AV,Margin\n1,50,40,6\n2,5\n3,50,40,6\n").traces[0].notes[0].en


def test_a_table_of_too_many_cells_is_refused(read, monkeypatch):
    monkeypatch.setattr(columns, "MOST_CELLS", 10)
    with pytest.raises(InputError, match="over the limit of 10 cells"):
        read(PLAIN)


def test_sweeps_are_not_joined_across_a_gap(read):
    assert len(read(HEAD + "1,40\n2,41\n" + HEAD + "20,40\n21,41\n").traces) == 2


def test_summary(read):
    (trace,) = json.loads(json.dumps(read(PLAIN).summary()))["traces"]
    expected = {"points": 3, "first_hz": 150e3, "last_hz": 1606500, "unit": "dBµV", "detector": "qp"}
    assert trace.items() >= (expected | {"max_level": 52.25, "max_hz": 526500}).items()


def test_unstated_unit_and_detector_are_none_until_given(read):
    content = "Reference Level,0,dBm\nFrequency,Level\n150000,-41.5\n30000000,-50\n"
    (trace,) = read(content).traces
    assert (trace.unit, trace.detector, trace.frequencies_hz[0]) == (None, None, 150e3)
    assert "read as Hz" in trace.notes[0].en
    (trace,) = read(content, unit="dBuV", detector="Quasi-Peak").traces
    assert (trace.unit, trace.detector, trace.detector_as_written) == ("dBµV", "qp", None)


@pytest.mark.parametrize("ends", [(0.15, 30), (150, 30000), (30000, 1000000)])
def test_frequencies_that_suit_several_units_need_the_flag(ends, read):
    content = "Frequency,Level\n{},41\n{},42\n".format(*ends)
    with pytest.raises(InputError, match="--frequency-unit"):
        read(content)
    assert read(content, frequency_unit="khz").traces[0].frequencies_hz[1] == ends[1] * 1000


def test_the_range_in_the_header_settles_the_unit(readings):
    assert readings("Start: 150 kHz\nStop: 30 MHz\n0.15,41\n30,42\n")[0][2] == [(150e3, 41), (30e6, 42)]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"unit": "dBm"}, "in dBµV, not `dBm`"),
        ({"detector": "av"}, "is `QP`, not `av`"),
        ({"frequency_unit": "Hz"}, "in MHz, not `Hz`"),
        ({"unit": "furlong"}, "`furlong` is not a unit"),
        ({"detector": "loud"}, "`loud` is not a detector"),
        ({"frequency_unit": "rpm"}, "`rpm` is not a unit"),
    ],
)
def test_wrong_flags(options, message, read):
    with pytest.raises(InputError, match=message):
        read(PLAIN, **options)


def test_the_detector_flag_selects(readings):
    assert readings("f (Hz),QP,AV\n1,50,40\n2,51,41\n", detector="av") == [(None, "av", [(1, 40), (2, 41)])]


def test_header_and_heading_that_disagree_settle_nothing(read):
    assert read("Detector,Peak\nFrequency (Hz),Average (dBm)\n1,50\n2,51\n").traces[0].detector is None
    with pytest.raises(InputError, match="headed dBµV, but the header says dBm"):
        read("Y Unit,dBm\n" + PLAIN)


@pytest.mark.parametrize("at", [0, 2, 4])
@pytest.mark.parametrize(
    "row",
    [
        "3,4x.5",
        "3,",
        "3",
        ",45",
        "3,nan",
        "3,inf",
        "3,---",
        "3x,45",
        "3,45,46",
        "3,9.91e37",
        "3,4\0\0.5",
        "-3,45",
        "3,4_5",
    ],
)
def test_a_damaged_row_is_refused_by_its_line(row, at, read):
    rows = ["1,41.5", "2,42.5", "4,44.5", "5,45.5"]
    rows.insert(at, row)
    with pytest.raises(InputError, match=rf"scan\.csv:{at + 2}: "):
        read(HEAD + "\n".join(rows) + "\n")


@pytest.mark.parametrize("row", ["OVERLOAD", "abc,45", "?,45", "#DIV/0!,45", "#N/A,45", "#3,45"])
def test_text_among_the_rows_is_never_dropped_silently(row, read):
    with pytest.raises(InputError, match=":3: "):
        read(f"{HEAD}1,41\n{row}\n4,44\n")
    for content in (f"{HEAD}{row}\n1,41\n4,44\n", f"{HEAD}1,41\n4,44\n{row}\n"):
        try:
            said = read(content).notes[0].en
        except InputError as error:
            said = str(error)
        assert row in said


def test_a_file_cut_short(read):
    content = "x-Unit;Hz;\nValues;9;\n1;41.25\n2;42.25\n3;43.25\n4;4"
    with pytest.raises(InputError, match="announces 9 points, but the table ends after 4"):
        read(content)
    assert "announces 9 points" in read(content + "4.25\n").traces[0].notes[0].en
    assert "may be cut off" in read(content.replace("Values;9;\n", "")).traces[0].notes[0].en
    with pytest.raises(InputError, match="ends in the middle"):
        read("Frequency (MHz),QP,AV,Margin\n1,50,40,6\n2,5")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "empty"),
        (b"%PDF-1.7\n1 0 obj\n", "PDF"),
        (b"\x89PNG\r\n\x1a\n", "PNG"),
        (bytes(range(256)) * 9, "binary"),
        (b"PK\x03\x04 and no more", "damaged"),
        ("Dear all,\n2 of the 3 tests passed in 2024, at 85 kHz.\nRegards\n", "no table"),
        ("words\n" * 30_000, "no scan"),
        ("1," * 2**21, "over a megabyte"),
        ("year,population\n2020,125000000\n2021,124000000\n", "no column is headed as a frequency"),
        ("Time (s),Level (dBm)\n0.1,-40\n0.2,-41\n", "no column of frequencies"),
        ("x-Unit;s;\ny-Unit;dBm;\n0.1;-40\n0.2;-41\n", "zero span"),
        ("Frequency (Hz),Limit (dBuV)\n1,66\n2,56\n", "no column holds levels"),
        ("Frequency (Hz),Level\n1,-999\n2,-999\n", "blank"),
        ("Frequency (Hz)\tLevel\n150,000\t41\n160,000\t42\n", "decimal marks or group thousands"),
        ("Frequency (MHz);Level\n150.000;41,5\n151.000;42,5\n", "decimal marks or group thousands"),
        ("No.,Frequency (Hz),Level\n1,100,40\n2\n3,300,41\n", ":3: the row has no frequency"),
        ("x-Unit;Hz;\n1;40\n2;41;5\n3;42\n", ":3: "),
        ("x-Unit;Hz;\n0;9000;150000;1000;25159;-20.5;-7.5;PASS\n", "no headings"),
        ("f (Hz),Level,Detector\n1,40,QP\n2,4\n3,42,QP\n", ":3: the row names no detector"),
        ("Start,1,MHz\nStop,2,MHz\nPoints,4\n-40\n-41\n-42\n", "announces 4 points"),
        ("Frequency(MHz)  QP  AV\n1  50  40\n2      41\n", ":3: "),
    ],
    ids=lambda value: ascii(value[:24]),
)
def test_refusals(content, message, read):
    with pytest.raises(InputError, match=message):
        read(content)


def test_missing_and_oversized_files(tmp_path, saved, monkeypatch):
    for path in (tmp_path / "absent.csv", tmp_path):
        with pytest.raises(InputError, match="cannot read"):
            read_scan(path)
    monkeypatch.setattr(text, "MOST_BYTES", 20)
    with pytest.raises(InputError, match="over the limit"):
        read_scan(saved(PLAIN))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_long_files_are_read_in_pieces_with_progress(encoding, read, monkeypatch):
    monkeypatch.setattr(text, "PIECE", 1001)
    rows, calls = [f"{n},{n % 50}.5" for n in range(3000)], []
    scan = read("Frequency (Hz),Level\r\n" + "\r\n".join(rows), encoding, progress=lambda *call: calls.append(call))
    assert np.array_equal(scan.traces[0].levels, np.arange(3000) % 50 + 0.5)
    assert len(calls) > 20 and calls == sorted(calls) and calls[-1][0] == calls[-1][1]
    rows[2500] = "2500,4?"
    with pytest.raises(InputError, match=":2502: "):
        read("Frequency (Hz),Level\r\n" + "\r\n".join(rows), encoding)


@pytest.mark.parametrize("row", ["7;Hz;4x", "7;Hz;", "7;Hz;nan", "7;Hz;4_5", "7;Hz;4;5", "7;Hzz;4", "7;Hz;4.5", "7"])
def test_damage_deep_in_a_long_file(row, read, monkeypatch):
    monkeypatch.setattr(text, "PIECE", 1001)
    rows = [f"{n};Hz;{n % 50},5" for n in range(1000)]
    assert read("\n".join(rows)).traces[0].levels[700:702].tolist() == [0.5, 1.5]
    rows[700] = row
    with pytest.raises(InputError, match=":701: "):
        read("\n".join(rows))


@pytest.mark.skipif(not SHARED.exists(), reason="the real exports are not redistributable")
def test_real_exports_against_their_manifest():
    units = {"dBuV": "dBµV", "dBuVPerMeter": "dBµV/m"}
    for entry in json.loads((SHARED / "manifest.json").read_text()):
        expected, path = entry["expected"], SHARED / entry["file"]
        if entry["kind"] == "trace":
            scan = read_scan(path)
            trace = scan.traces[0]
            hertz, levels = trace.frequencies_hz, trace.levels
            found = (len(scan.traces), trace.unit, trace.detector_as_written, trace.final)
            unit = units.get(expected["unit"], expected["unit"])
            assert found == (expected["n_traces"], unit, expected["detector"], False), path.name
        else:
            table = read_correction(path, covering=(300e6, 400e6))
            hertz, levels = table.frequencies_hz, table.values_db
            assert table.unit == (None if "inferred" in entry["notes"] else expected["unit"]), path.name
        found = [len(hertz), hertz[0], hertz[-1], levels.max(), hertz[levels.argmax()]]
        keys = ("points", "first_hz", "last_hz", "max_level", "max_hz")
        assert found == pytest.approx([expected[key] for key in keys], abs=1e-5), path.name


def test_notes_follow_the_language(run, saved):
    scan = saved("150000,41\n30000000,42\n")
    notes = run("scan", scan, "--unit", "dBuV", "--lang", "ja", "--json")["traces"][0]["notes"]
    assert ["Hzとして読んだ" in notes[0], "利用者の指定" in notes[1]] == [True, True]
