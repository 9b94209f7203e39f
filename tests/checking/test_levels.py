"""Units, correction tables and distances."""

import math

import pytest

PASS, FAIL, BAD, INCOMPLETE = 0, 1, 2, 3
VHF = (30e6, 1e9)


def test_dbm_is_107_db_under_dbuv(run, charger, sweep):
    report = run("check", charger, sweep("QP (dBm)", -80, {1e6: -67}), "--json")
    assert report["worst"]["level"] == pytest.approx(39.99, abs=0.005)
    assert [made["kind"] for made in report["scans"][0]["corrections"]] == ["unit"]


def test_factor_loss_and_gain_are_applied_and_listed(run, charger, sweep, save):
    tables = [
        *("--correction", save("af.csv", "AF (dB/m)", [30e6, 170e6, 1e9], [10, 20, 20])),
        *("--correction", save("cable.csv", "Loss (dB)", VHF, 2)),
        *("--gain", save("amplifier.csv", "Gain (dB)", VHF, 25)),
    ]
    report = run("check", charger, sweep("QP (dBuV)", 10, {100e6: 37}, span=VHF), *tables, "--json")
    assert (report["worst"]["quantity"], report["worst"]["level"]) == ("electric", pytest.approx(37 + 15 + 2 - 25))
    made = [(m["kind"], m["least_db"], m["most_db"]) for m in report["scans"][0]["corrections"]]
    assert made == [("factor", 10, 20), ("loss", 2, 2), ("gain", -25, -25)]


def test_a_loss_recorded_as_a_negative_gain(run, charger, sweep, save):
    scan, table = sweep("QP (dBuV)", 20, {1e6: 48}), save("s21.csv", "S21 (dB)", [9e3, 1e8], -10)
    assert "--gain" in run("check", charger, scan, "--correction", table).stdout
    assert run("check", charger, scan, "--gain", table, "--json", status=FAIL)["worst"]["level"] == 58


@pytest.mark.parametrize(
    ("heading", "table", "flags", "message"),
    [
        ("QP (dBuV/m)", ("AF (dB/m)", VHF), [], "already in dBµV/m"),
        ("QP (dBuV/m)", ("Loss (dB)", VHF), [], "already in dBµV/m"),
        ("QP (dBuV)", ("AF (dB/m)", (30e6, 300e6)), [], "never extrapolated"),
        ("QP (dBuV)", ("Loss (dB)", VHF), ["--quantity", "electric"], "factor in dB/m"),
        ("QP (dBuV)", ("AF (dB/m)", VHF), ["--quantity", "magnetic"], "is in dBµA/m"),
        ("QP (dBuV)", ("AF (dB/m)", VHF), ["--quantity", "mains"], "is in dBµV"),
        ("QP (dBuV)", ("Antenna factor (dB)", VHF), [], "--quantity"),
        ("QP (dBuV)", None, [], "--quantity"),
        ("QP (dBuV/m)", None, ["--quantity", "magnetic"], "is in dBµA/m"),
        ("QP (dB)", None, [], "--unit"),
        ("QP", None, [], "--unit"),
        ("QP (dBm/Hz)", None, [], "cannot be held against a limit"),
        ("Level (dBuV/m)", None, [], "--detector"),
        ("RMS (dBuV/m)", None, [], "no limit can be judged"),
        ("QP (dBuV/m)", None, ["--distance", "3 m"], "no conversion"),
        ("QP (dBuV/m)", None, ["--quantity", "electrc"], "did you mean `electric`"),
    ],
)
def test_what_is_refused(run, charger, sweep, save, heading, table, flags, message):
    tables = ["--correction", save("table.csv", *table, 10)] if table else []
    assert message in run("check", charger, sweep(heading, 10, span=VHF), *tables, *flags, status=BAD).stderr


def test_a_table_is_needed_only_where_the_limit_is(run, charger, sweep, save):
    scan, table = sweep("QP (dBuV)", 10, span=(1e6, 1.5e9)), save("af.csv", "AF (dB/m)", VHF, 10)
    assert run("check", charger, scan, "--correction", table, "--json")["worst"]["level"] == 20


def test_range_judges_the_part_that_a_table_covers(run, charger, sweep, save):
    scan, table = sweep("QP (dBuV)", 10, span=VHF), save("af.csv", "AF (dB/m)", (30e6, 300e6), 10)
    report = run("check", charger, scan, "--correction", table, "--range", "30-300 MHz", "--json", status=INCOMPLETE)
    assert report["uncovered"][0]["high_hz"] == 1e9


def test_a_bare_table_as_the_antenna_factor(run, charger, sweep, tmp_path):
    (tmp_path / "af.txt").write_text("30\t10,5\n500\t10,5\n1000\t10,5\n")
    flags = ["--antenna", tmp_path / "af.txt", "--quantity", "electric", "--json"]
    report = run("check", charger, sweep("QP (dBuV)", 10, span=VHF), *flags)
    assert report["worst"]["level"] == 20.5
    assert "read as MHz" in report["scans"][0]["warnings"][0]


@pytest.mark.parametrize("heading", ["", "frequency_mhz,correction_db\n"])
def test_an_unnamed_table_is_the_factor_of_the_field_asked_for(run, charger, sweep, save, tmp_path, heading):
    (tmp_path / "af.txt").write_text(f"{heading}30,12\n1000,12\n")
    scan, cable = sweep("QP (dBuV)", 10, span=VHF), ["--correction", save("cable.csv", "dB", VHF, 2)]
    flags = [*cable, "--quantity", "electric", "--json"]
    report = run("check", charger, scan, *flags, "--correction", tmp_path / "af.txt")
    assert report["worst"]["level"] == 24
    assert [made["kind"] for made in report["scans"][0]["corrections"]] == ["loss", "factor"]
    assert "taken as the antenna factor" in report["scans"][0]["warnings"][-1]
    assert "--antenna" in run("check", charger, scan, *flags, status=BAD).stderr


def test_a_gain_that_is_added_is_warned_of(run, charger, sweep, save):
    table = save("amplifier.csv", "Gain (dB)", (9e3, 1e8), 20)
    assert "--gain" in run("check", charger, sweep("QP (dBuV)", 10), "--correction", table).stdout


def test_flags_for_several_scans_fill_in_only_what_a_file_leaves_out(run, charger, sweep, document, tmp_path):
    prescan, final = sweep("Level", -80, {300e3: -44}), tmp_path / "final.csv"
    prescan.write_text(prescan.read_text().partition("\n")[2])
    final.write_text("Frequency (MHz),QP (dBuV),AV (dBuV)\n0.3,55,45\n")
    flags = ["--detector", "peak", "--unit", "dBm", "--frequency-unit", "Hz", "--json"]
    assert run("check", charger, prescan, final, *flags)["worst"]["margin_db"] == pytest.approx(5.24, abs=0.005)
    assert "not `" in run("check", charger, final, *flags, status=BAD).stderr
    campaign = {"defaults": {"detector": "peak", "unit": "dBm"}, "scans": [prescan.name, final.name]}
    report = run("check", charger, document("c.yaml", campaign), "--json", status=INCOMPLETE)
    assert ([scan["detector"] for scan in report["scans"]], report["remeasure"]) == (["peak", "qp", "av"], [])


@pytest.mark.parametrize(("preamble", "heading"), [("Trace Mode,Min Hold\n", "Peak (dBuV)"), ("", "Min Hold (dBuV)")])
@pytest.mark.parametrize("flags", [[], ["--detector", "peak"]])
def test_a_min_hold_trace_passes_nothing(run, charger, sweep, preamble, heading, flags):
    scan = sweep(heading, 20)
    scan.write_text(preamble + scan.read_text())
    assert "Min Hold" in run("check", charger, scan, *flags, status=BAD).stderr


def test_an_averaged_trace_is_warned_of(run, charger, sweep):
    scan = sweep("Peak (dBuV)", 20)
    scan.write_text(f"Trace Mode,Average\n{scan.read_text()}")
    assert "can read lower" in run("check", charger, scan, "--json")["scans"][0]["warnings"][0]


def test_a_correction_is_not_applied_twice(run, charger, sweep, save):
    table = ["--correction", save("cable.csv", "Loss (dB)", (9e3, 1e8), 2)]
    assert "twice" in run("check", charger, sweep("QP (dBuV)", 10), *table, *table, status=BAD).stderr


@pytest.mark.parametrize(
    ("hertz", "less", "limit"),
    [(1e6, 24.5, -2), (6.78e6, 24.5 - 14.5 * math.log(6.78 / 4) / math.log(11 / 4), 64), (20.3e6, 10, 4)],
)
def test_a_reading_at_3_m_is_converted_once(run, mat, sweep, hertz, less, limit):
    scan = sweep("QP (dBuA/m)", -20, {hertz: limit + less - 1})
    report = run("check", mat, scan, "--distance", "3 m", "--json")
    assert [report["worst"][key] for key in ("level", "limit", "margin_db")] == pytest.approx([limit - 1, limit, 1])
    assert "notice-71.general.first.fields.near" in report["worst"]["clauses"]
    assert "10 m is impracticable" in report["scans"][0]["warnings"][0]


def test_no_other_distance_is_converted(run, mat, sweep):
    scan = sweep("QP (dBuA/m)", -20)
    assert run("check", mat, scan, "--distance", "10 m", "--json")["scans"][0]["corrections"] == []
    assert "no conversion" in run("check", mat, scan, "--distance", "5 m", status=BAD).stderr


@pytest.mark.parametrize(("level", "status"), [(29, PASS), (31, INCOMPLETE)])
def test_an_ev_reading_from_closer_stands_unconverted(run, charger, sweep, save, document, level, status):
    sweep("Peak (dBuV/m)", 10, {100e6: 50}, span=VHF)
    final = save("final.csv", "QP (dBuV/m)", [100e6, 200e6], [level, 20])
    runs = [
        {"position": position, "state": state, "polarisation": polarisation}
        for position in ("basic", "offset")
        for state in ("standby", "charging")
        for polarisation in ("horizontal", "vertical")
    ]
    scans = [
        {**file, **run} for run in runs for file in ({"file": "scan.csv"}, {"file": final.name, "distance": "3 m"})
    ]
    assert (
        run("check", charger, document("c.yaml", {"scans": scans}), "--json", status=status)["worst"]["level"] == level
    )


@pytest.mark.parametrize(("bandwidth", "warned"), [("9000", False), ("10000", False), ("1000", True)])
def test_a_bandwidth_unlike_notice_69s_is_warned_of(run, charger, sweep, bandwidth, warned):
    scan = sweep("QP (dBuV)", 30)
    scan.write_text(f"RBW,{bandwidth},Hz\n{scan.read_text()}")
    warnings = run("check", charger, scan, "--quantity", "mains", "--json")["scans"][0]["warnings"]
    assert ["9 kHz" in warning for warning in warnings] == [True] * warned


PERMIT = {"power": "11 kW", "treats_material": "yes", "input_power": "12 kVA", "test_location": "test-site"}
SMALL = {"diameter": "1 m", "height": "1 m"}


@pytest.mark.parametrize(
    ("facts", "standing", "distance", "unit"),
    [
        (SMALL, "recommended", "3 m", "dBuA/m"),
        (SMALL, "recommended", "3 m", "dBuV/m"),
        ({**PERMIT, **SMALL, "residential": "no"}, "enacted", "3 m", "dBuV/m"),
        ({**PERMIT, **SMALL, "residential": "yes"}, "enacted", "3 m", "dBuA/m"),
        ({**PERMIT, **SMALL, "residential": "yes"}, "enacted", "3 m", "dBuV/m"),
    ],
)
def test_margins_at_any_distance_agree_with_the_limit_line(
    run, book, ev, charger, sweep, facts, standing, distance, unit
):
    quantity, span = ("magnetic", (9e3, 30e6)) if unit == "dBuA/m" else ("electric", VHF)
    flags = ["--standing", standing, "--distance", distance, "--json"]
    report = run("check", charger, sweep(f"QP ({unit})", 150, span=span), *flags, facts=facts, status=FAIL)
    line = book.limit(ev | facts, quantity, standing=standing, distance=distance)
    judged = [row for row in report["rows"] if row["frequency_hz"]]
    assert judged
    assert [row["margin_db"] for row in judged] == pytest.approx([line(row["frequency_hz"]) - 150 for row in judged])


@pytest.mark.parametrize(("distance", "unit"), [("3 m", "dBuA/m"), ("30 m", "dBuA/m"), ("30 m", "dBuV/m")])
def test_art_65_item_iii_converts_only_the_electric_field_from_3_m(run, charger, sweep, distance, unit):
    scan = sweep(f"QP ({unit})", 0, span=(9e3, 30e6) if unit == "dBuA/m" else VHF)
    facts = {**PERMIT, **SMALL, "residential": "no"}
    assert "no conversion" in run("check", charger, scan, "--distance", distance, facts=facts, status=2).stderr
