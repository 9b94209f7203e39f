"""Limits are the ordinance's: on the mains 66 to 56, 56 and 60 dBµV quasi-peak, and 10 dB less on average."""

import numpy as np
import pytest

PASS, FAIL, BAD, INCOMPLETE = 0, 1, 2, 3
MAINS = np.arange(150e3, 30e6 + 1, 5e3)


@pytest.fixture
def check(run, charger):
    return lambda status, *arguments: run("check", charger, *arguments, "--json", status=status)


def frequencies(findings):
    return sorted({finding["frequency_hz"] for finding in findings})


def test_61_dbuv_quasi_peak_at_300_khz_fails_by_0_76_db(check, sweep):
    report = check(FAIL, sweep("QP (dBuV)", 30, {300e3: 61}))
    worst = report["worst"]
    assert (report["verdict"], worst["frequency_hz"], worst["level"]) == ("fail", 300e3, 61)
    assert (worst["limit"], worst["margin_db"]) == pytest.approx((60.24, -0.76), abs=0.005)
    assert worst["clauses"] == ["ordinance.ev.mains"]
    assert report["not_supplied"] == ["magnetic", "electric"]


@pytest.mark.parametrize(
    ("heading", "level", "status", "margin"),
    [
        ("QP", 46, PASS, 10),
        ("QP", 46.01, INCOMPLETE, 9.99),
        ("QP", 56, INCOMPLETE, 0),
        ("QP", 56.01, FAIL, -0.01),
        ("Peak", 45, PASS, 11),
        ("Peak", 70, INCOMPLETE, -14),
        ("AV", 40, INCOMPLETE, 6),
        ("AV", 47, FAIL, -1),
    ],
)
def test_what_each_detector_proves(check, sweep, heading, level, status, margin):
    report = check(status, sweep(f"{heading} (dBuV)", 20, {1e6: level}))
    assert report["worst"]["margin_db"] == pytest.approx(margin)


def test_an_average_scan_completes_a_quasi_peak_one(check, sweep):
    quasi_peak = sweep("QP (dBuV)", 30, {1e6: 50})
    assert [(f["frequency_hz"], f["limit_detector"]) for f in check(INCOMPLETE, quasi_peak)["remeasure"]] == [
        (1e6, "av")
    ]
    assert check(PASS, quasi_peak, sweep("AV (dBuV)", 20, {1e6: 45}, name="av.csv"))["remeasure"] == []


def test_a_lower_detector_can_fail_a_limit_but_never_pass_it(check, sweep):
    assert check(INCOMPLETE, sweep("AV (dBuV/m)", 10, span=(30e6, 1e9)))["uncovered"][0]["detectors"] == ["qp"]
    assert check(FAIL, sweep("AV (dBuV/m)", 10, {100e6: 31}, span=(30e6, 1e9)))["worst"]["margin_db"] == -1


def test_edges_are_exact(check, sweep):
    rows = check(FAIL, sweep("QP (dBuV)", 30, {5e6: 58, 5000001: 58}))["rows"]
    verdicts = {row["frequency_hz"]: row["verdict"] for row in rows if row["limit_detector"] == "qp"}
    assert (verdicts[5e6], verdicts[5000001]) == ("fail", "pass")


def test_an_ism_frequency_has_no_limit(check, sweep):
    assert check(PASS, sweep("QP (dBuV)", 30, {13.56e6: 90}))["worst"]["level"] == 30


@pytest.mark.parametrize(
    ("hertz", "gaps"),
    [
        (MAINS[MAINS <= 10e6], [(10e6, 13.55322e6), (13.56678e6, 26.95728e6), (27.28272e6, 30e6)]),
        (MAINS[(MAINS <= 1e6) | (MAINS >= 1.1e6)], [(1e6, 1.1e6)]),
        (MAINS[(MAINS <= 1e6) | (MAINS == 1.1e6) | (MAINS >= 1.2e6)], [(1e6, 1.2e6)]),
        (MAINS[2:], [(150e3, 160e3)]),
        (MAINS[1:-1], []),
        (np.concatenate([MAINS[MAINS < 1e6], np.arange(1e6, 30e6 + 1, 100e3)]), []),
        (np.concatenate([[0], MAINS[:500], MAINS[499:]]), []),
    ],
)
def test_what_a_sweep_leaves_uncovered(check, save, hertz, gaps):
    report = check(INCOMPLETE if gaps else PASS, save("scan.csv", "QP (dBuV)", hertz, 30 + np.arange(len(hertz)) % 2))
    assert [(gap["low_hz"], gap["high_hz"]) for gap in report["uncovered"]] == gaps


HAND_PICKED = [150e3, 200e3, 300e3, 500e3, 1e6, 2e6, 5e6, 10e6, 20e6, 30e6]
EMISSIONS = [150e3, 255e3, 425e3, 595e3, 1.2e6, 2.3e6, 4.3e6, 8.5e6, 12e6, 21e6, 28e6]


@pytest.mark.parametrize("hertz", [[150e3, 30e6], [150e3, 1e6, 5e6, 30e6], EMISSIONS])
def test_a_sparse_table_covers_nothing(check, save, hertz):
    assert check(INCOMPLETE, save("scan.csv", "QP (dBuV)", hertz, 30))["uncovered"][0]["low_hz"] == 150e3


@pytest.mark.parametrize(
    "hertz",
    [
        *(spaced(150e3, 30e6, points) for spaced in (np.linspace, np.geomspace) for points in (10, 30)),
        np.linspace(150e3, 30e6, 100),
        np.geomspace(150e3, 30e6, 20)[:-1],
        np.sort([*np.linspace(150e3, 30e6, 20), 300e3]),
        HAND_PICKED,
    ],
)
def test_a_coarse_sweep_covers_its_range_with_a_caution(check, save, hertz):
    assert "coarse" in check(PASS, save("scan.csv", "QP (dBuV)", hertz, 30))["scans"][0]["warnings"][-1]


@pytest.mark.parametrize("spaced", [np.linspace, np.geomspace])
def test_a_hole_in_a_coarse_sweep(check, save, spaced):
    hertz = spaced(150e3, 30e6, 36)
    gaps = check(INCOMPLETE, save("scan.csv", "QP (dBuV)", np.delete(hertz, [11, 12, 13]), 30))["uncovered"]
    assert [(gap["low_hz"], gap["high_hz"]) for gap in gaps] == [(hertz[10], hertz[14])]


def test_one_step_does_not_excuse_leaving_out_the_chargers_own_frequency(check, save):
    """The limit starts at 10 kHz, which is within one step of 150 kHz."""
    gaps = check(INCOMPLETE, save("scan.csv", "QP (dBuA/m)", np.linspace(150e3, 30e6, 201), -20))["uncovered"]
    assert [(gap["low_hz"], gap["high_hz"]) for gap in gaps] == [(10e3, 150e3)]


def test_two_sweeps_can_share_the_range(check, save):
    halves = (save(f"{n}.csv", "QP (dBuV)", part, 30) for n, part in enumerate(np.array_split(MAINS, 2)))
    assert check(PASS, *halves)["uncovered"] == []


def test_a_strict_band_that_the_sweep_steps_over_is_not_passed(check, save):
    """From 150 to 158 kHz the limit is near 14 dBµA/m, between 23.1 and 24."""
    hertz = np.arange(10e3, 30.1e6, 30e3)
    gaps = check(INCOMPLETE, save("scan.csv", "QP (dBuA/m)", hertz, np.where(hertz == 160e3, 20, -30)))["uncovered"]
    assert [(gap["low_hz"], gap["high_hz"]) for gap in gaps] == [(150e3, 158e3)]


def test_a_failure_outranks_an_incomplete(check, save):
    report = check(FAIL, save("scan.csv", "QP (dBuV)", [300e3, 1e6], [61, 30]))
    assert report["uncovered"] and frequencies(report["failures"]) == [300e3]


@pytest.fixture
def prescan(save):
    """Two peaks over the limit, with skirts, six bandwidths apart."""
    bells = [top - 6 * ((MAINS - centre) / 4.5e3) ** 2 for centre, top in ((1e6, 66), (1.055e6, 62))]
    return save("prescan.csv", "Peak (dBuV)", MAINS, np.maximum(np.maximum(*bells), 30))


def test_finals_settle_their_peaks(check, save, prescan):
    assert frequencies(check(INCOMPLETE, prescan)["remeasure"]) == [1e6, 1.055e6]
    report = check(PASS, prescan, save("final.csv", "QP (dBuV),AV (dBuV)", [1.001e6, 1.055e6], [53, 50], [42, 40]))
    assert report["worst"]["margin_db"] == 3
    assert frequencies(peak for peak in report["peaks"] if peak["status"] == "settled") == [1e6, 1.055e6]


@pytest.mark.parametrize(("at", "left"), [(1e6, [1.055e6]), (1.015e6, [1e6, 1.055e6]), (2e6, [1e6, 1.055e6])])
def test_a_final_settles_only_the_peak_that_it_belongs_to(check, save, prescan, at, left):
    final = save("final.csv", "QP (dBuV)", [at, 9e6], 40)
    assert frequencies(check(INCOMPLETE, prescan, final)["remeasure"]) == left


def test_a_quasi_peak_final_leaves_the_average_open(check, save, prescan):
    left = check(INCOMPLETE, prescan, save("final.csv", "QP (dBuV)", [1e6, 1.055e6], [50, 40]))["remeasure"]
    assert [(f["frequency_hz"], f["detector"], f["limit_detector"]) for f in left] == [(1e6, "qp", "av")]


def test_one_final_does_not_settle_a_broad_excess(check, save):
    prescan = save("prescan.csv", "Peak (dBuV)", MAINS, np.where((MAINS > 1e6) & (MAINS < 3e6), 58, 30))
    assert check(INCOMPLETE, prescan, save("final.csv", "QP (dBuV)", [2e6, 9e6], 40))["remeasure"]


def test_a_bare_list_of_harmonics_does_not_settle_what_lies_between_them(check, save):
    prescan = save("prescan.csv", "Peak (dBuV)", MAINS, np.where(MAINS == 980e3, 60, 30))
    harmonics = save("final.csv", "QP (dBuV)", 85e3 * np.arange(2, 30), 35)
    assert frequencies(check(INCOMPLETE, prescan, harmonics)["remeasure"]) == [980e3]


def test_nor_does_it_where_the_prescan_is_coarse(check, save):
    hertz = np.linspace(30e6, 1e9, 601)
    prescan = save("prescan.csv", "Peak (dBuV/m)", hertz, np.where(hertz == hertz[25], 45, 20))
    harmonics = save("final.csv", "QP (dBuV/m)", 6.78e6 * np.arange(5, 30), 20)
    assert frequencies(check(INCOMPLETE, prescan, harmonics)["remeasure"]) == [hertz[25]]


@pytest.mark.parametrize(("spike", "left"), [(52, []), (55.5, [10.07e6])])
def test_a_coarser_average_scan_settles_all_but_a_peak_that_it_steps_over(check, save, spike, left):
    quasi_peak = save("qp.csv", "QP (dBuV)", MAINS, np.where(MAINS == 10.07e6, spike, 52))
    average = save("av.csv", "AV (dBuV)", np.linspace(150e3, 30e6, 201), 40)
    assert frequencies(check(INCOMPLETE if left else PASS, quasi_peak, average)["remeasure"]) == left


def test_a_final_does_not_reach_across_a_step_in_the_limit(check, save, sweep):
    prescan = sweep("Peak (dBuA/m)", -30, {89.95e3: 60, 90.05e3: 55}, span=(10e3, 30e6))
    final = save("final.csv", "QP (dBuA/m)", [89.95e3, 1e6], [58, -30])
    assert frequencies(check(INCOMPLETE, prescan, final)["remeasure"]) == [90.05e3]


def test_a_final_does_not_undo_a_failure(check, save, sweep):
    assert check(FAIL, sweep("QP (dBuV)", 30, {1e6: 57}), save("final.csv", "QP (dBuV)", [1e6, 9e6], 40))["failures"]


def test_peaks_within_the_margin_of_notice_69(check, sweep):
    report = check(PASS, sweep("QP (dBuV/m)", 5, {50e6: 20, 100e6: 20.1, 300e6: 36}, span=(30e6, 1e9)))
    assert [peak["frequency_hz"] for peak in report["peaks"]] == [300e6, 100e6]
    assert report["peak_margins"] == [{"quantity": "electric", "db": 10, "clause": "notice-69.ev.electric.prescan"}]


@pytest.mark.parametrize("facts", [{"power": "15 W", "use": "general"}, {"coupling": "beam"}])
def test_a_device_with_no_limit_never_passes(run, charger, sweep, facts):
    report = run("check", charger, sweep("QP (dBuV)", 30), "--json", facts=facts, status=INCOMPLETE)
    assert (report["verdict"], report["worst"], report["unlimited"]) == ("incomplete", None, ["mains"])


def test_missing_facts_are_asked_for(run, sweep):
    result = run("check", sweep("QP (dBuV)", 30), facts={"use": "ev", "coupling": "magnetic"}, status=INCOMPLETE)
    assert "power" in result.stderr
