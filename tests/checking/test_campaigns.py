"""Campaign files, plots and the `scan` command."""

import sys
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from rich.cells import cell_len

from wptreg.checking.plot import _thinned
from wptreg.cli import scan_progress

PASS, FAIL, BAD, INCOMPLETE = 0, 1, 2, 3
EXAMPLE = Path(__file__).parents[2] / "examples" / "campaign" / "campaign.yaml"


def test_the_example_is_whole_and_marked(run):
    report = run("check", EXAMPLE, "--json")
    assert (report["synthetic"], report["missing_runs"], report["not_supplied"]) == (True, [], [])
    assert all("ynthetic" in path.read_text("utf-8")[:80] for path in EXAMPLE.parent.glob("*/*.csv"))


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_the_report_fits_a_terminal(run, lang):
    assert max(map(cell_len, run("check", EXAMPLE, "--all", "--lang", lang).stdout.splitlines())) <= 80


def test_the_worst_of_the_runs_counts(run, charger, sweep, document):
    sweep("QP (dBuV)", 30, name="a.csv"), sweep("QP (dBuV)", 30, {1e6: 57}, name="b.csv")
    scans = [{"file": "a.csv", "state": "standby"}, {"file": "b.csv", "conditions": {"state": "給電状態"}}]
    worst = run("check", charger, document("c.yaml", {"scans": scans}), "--json", status=FAIL)["worst"]
    assert (worst["margin_db"], worst["conditions"]) == (-1, {"state": "charging"})


def test_a_missing_run_is_listed_and_is_no_pass(run, ev, sweep, document):
    sweep("QP (dBuV)", 30)
    campaign = document("c.yaml", {"device": ev, "defaults": {"state": "charging"}, "scans": ["scan.csv"]})
    missing = run("check", campaign, "--json", status=INCOMPLETE)["missing_runs"]
    assert [entry["conditions"] for entry in missing if entry["quantities"] == ["mains"]] == [{"state": "standby"}]
    assert len(missing) == 1 + 8 + 8


@pytest.mark.parametrize(("port", "status"), [("L", PASS), ("N", INCOMPLETE)])
def test_a_final_settles_only_its_own_run(run, charger, sweep, save, document, port, status):
    sweep("Peak (dBuV)", 30, name="quiet.csv"), sweep("Peak (dBuV)", 30, {1e6: 60})
    save("final.csv", "QP (dBuV)", [1e6, 2e6], 40)
    scans = [{"file": "quiet.csv", "state": "standby"}, {"file": "scan.csv", "state": "charging", "port": "L"}]
    campaign = document("c.yaml", {"scans": [*scans, {"file": "final.csv", "state": "charging", "port": port}]})
    assert bool(run("check", charger, campaign, "--json", status=status)["remeasure"]) == (port == "N")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ({"scans": []}, "must be a list"),
        ({"scans": [{"file": "scan.csv", "detecter": "qp"}]}, "did you mean `detector`"),
        ({"scans": ["scan.csv", {"state": "standby"}]}, "scan 2: `file` is missing"),
        ({"scans": [{"file": "scan.csv", "state": "on"}]}, "not one of standby, charging"),
        ({"scans": [{"file": "scan.csv", "final": "perhaps"}]}, "yes or no"),
        ({"scans": [{"file": "scan.csv", "distance": "3"}]}, "has no unit"),
        ({"scans": [{"file": "scan.csv", "trace": "x"}]}, "no trace is named"),
        ({"scans": [["scan.csv"]]}, "must be a mapping"),
        ({"scans": ["absent.csv"]}, "absent.csv"),
        ({"use": "ev"}, "lists no `scans`"),
    ],
)
def test_faulty_campaigns(run, charger, sweep, document, content, message):
    sweep("QP (dBuV)", 30)
    assert message in run("check", charger, document("c.yaml", content), status=BAD).stderr


def test_plots(run, charger, sweep, tmp_path):
    scan = sweep("QP (dBuV)", 30, name="_$\\x$ =1+1 &.csv" if sys.platform != "win32" else "_$^$ =1+1 &.csv")
    run("check", charger, scan, "--plot", tmp_path / "a.png")
    run("check", charger, scan, "--plot", tmp_path / "a.svg", "--lang", "ja")
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")
    assert ElementTree.parse(tmp_path / "a.svg").getroot().tag.endswith("svg")
    assert "=1+1 &amp;.csv" in (tmp_path / "a.svg").read_text("utf-8")


def test_the_plot_marks_the_ism_bands(run, charger, sweep, tmp_path):
    run("check", charger, sweep("QP (dBuV)", 30), "--plot", tmp_path / "a.svg")
    assert "no limit in this band" in (tmp_path / "a.svg").read_text("utf-8")


def test_thinning_keeps_a_one_point_peak():
    hertz, levels = np.linspace(1e5, 3e7, 100_000), np.zeros(100_000)
    levels[77_777] = 50
    assert _thinned(hertz, levels)[1].max() == 50


def test_no_input_is_overwritten_and_a_failed_run_writes_nothing(run, charger, sweep, tmp_path):
    scan = sweep("QP (dBuV)", 30, name="scan.svg")
    before = scan.read_bytes()
    assert "one of the inputs" in run("check", charger, scan, "--plot", scan, status=BAD).stderr
    run("check", charger, scan, "--detector", "av", "--plot", tmp_path / "a.png", status=BAD)
    assert (scan.read_bytes(), sorted(tmp_path.iterdir())) == (before, [charger, scan])


def test_a_missing_extra_is_named(run, charger, sweep, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    result = run("check", charger, sweep("QP (dBuV)", 30), "--plot", tmp_path / "a.png", status=BAD)
    assert "wptreg[plot]" in result.stderr


def test_scan_says_what_a_file_holds_and_what_it_leaves_unstated(run, save):
    file = save("scan.csv", "Level", [1e6, 2e6, 3e6], [10, 30, 20])
    (trace,) = run("scan", file, "--json")["traces"]
    keys = ("points", "first_hz", "last_hz", "unit", "detector", "max_level", "max_hz")
    assert [trace[key] for key in keys] == [3, 1e6, 3e6, None, None, 30, 2e6]
    assert "--unit" in run("scan", file).stdout and "--detector" in run("scan", file, "--lang", "ja").stdout
    assert run("scan", file, "--unit", "dBuV", "--json")["traces"][0]["unit"] == "dBµV"


def test_long_reading_shows_progress(monkeypatch, capsys):
    now = [0]
    monkeypatch.setattr(scan_progress.time, "monotonic", lambda: now[0])
    with scan_progress.ReadingProgress([Path("a.csv"), Path("b.csv")], "en") as progress:
        progress.of(0)(1, 2)
        now[0] = 10
        progress.of(1)(1, 2)
    assert capsys.readouterr().err == "reading b.csv: 75%\n"
