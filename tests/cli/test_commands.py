import csv
import io
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner
from rich.cells import cell_len

from wptreg.cli import wptreg

EXAMPLES = Path(__file__).parents[2] / "examples"
DEVICES = sorted((EXAMPLES / "devices").glob("*.yaml"))
EV = EXAMPLES / "devices" / "ev-charger.yaml"
NEAR_RAIL = EXAMPLES / "devices" / "ev-near-rail.yaml"


def test_applies_prints_what_the_api_gives(run, book, ev):
    assert run("applies", EV, "--json") == book.applies(ev).to_dict()


def test_set_beats_the_file(run):
    assert run("applies", EV, "--json", facts={"power": "11 kW"})["route"] == "individual-permit"


def test_a_device_on_standard_input(run):
    assert run("applies", "-", "--json", input='{"coupling": "beam"}')["route"] == "out-of-scope"


def test_only_the_words_change_with_the_language(run):
    english, japanese = (run("applies", NEAR_RAIL, "--json", "--lang", lang) for lang in ("en", "ja"))
    fixed = ("id", "kind", "source", "pinpoint", "standing", "applies", "verdict", "checks", "depends_on")
    for a, b in zip(english["requirements"], japanese["requirements"], strict=True):
        assert [a[key] for key in fixed] == [b[key] for key in fixed]
        assert a["text"] != b["text"]


@pytest.mark.parametrize("lang", ["en", "ja"])
@pytest.mark.parametrize("device", DEVICES, ids=lambda path: path.stem)
def test_the_answer_is_short_and_fits_80_columns(run, device, lang):
    short = run("applies", device, "--lang", lang).output.splitlines()
    unfolded = run("applies", device, "--lang", lang, "--all").output.splitlines()
    assert len(short) <= 100
    assert max(map(cell_len, short + unfolded)) <= 80


def test_route_and_violations_come_first_and_questions_last(run):
    text = run("applies", NEAR_RAIL).output
    marks = [
        "individual-permit",
        "Violated",
        "5 m or more",
        "Council recommendations",
        "4.8 m or more",
        "Open questions",
    ]
    position = 0
    for mark in marks:
        position = text.index(mark, position)
    assert text.startswith("Route")


def test_limits_that_wait_for_an_answer_are_not_hidden(run):
    text = " ".join(run("applies", EV, facts={"power": "11 kW"}).output.split())
    assert "Among them: emission limits" in text


def test_the_interview_asks_again_after_a_bad_reply_and_lets_one_skip(run, ev):
    del ev["power"]
    result = run("applies", "-i", facts=ev, input="7.7\n7.7 kW\n\n")
    assert "has no unit" in result.stderr
    assert result.stderr.count("power [W/") == 3
    assert "type-designation" in result.stdout


def test_limit_json(run):
    first, second = run("limit", EV, "--at", "255 kHz", "--at", "13.56MHz", "--json")
    assert (first["frequency_hz"], round(first["limit"], 4), first["unit"]) == (255000, 21.0254, "dBµA/m")
    assert first["clauses"] == ["ordinance.ev.magnetic", "ordinance.ev.magnetic.harmonics"]
    assert second["limit"] is None
    assert "ISM" in second["reason"]


def test_limit_asks_for_what_it_hangs_on(run):
    assert "treats_material" in run("limit", EV, "--at", "85 kHz", facts={"power": "11 kW"}, status=3).stderr


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        (["applies", "--set", "power=7.7"], "`power`"),
        (["applies", "--set", "powr=7.7 kW"], "`powr`"),
        (["applies", "--set", "power"], "`power`"),
        (["applies", "--set", "use=ev", "--set", "use=robot"], "`use` is given twice"),
        (["applies", "absent.yaml"], "absent.yaml"),
        (["applies", "--on", "yesterday"], "`yesterday`"),
        (["applies", "--standing", "law"], "`law`"),
        (["applies", "--rules", "absent"], "absent"),
        (["limit", EV, "--at", "85"], "`85`"),
        (["limit", EV, "--at", "0 Hz"], "above zero"),
        (["limit", EV, "--at", "1 MHz", "--quantity", "magnetc"], "`magnetic`"),
        (["show", "ordinance.ev.magnetc"], "`ordinance.ev.magnetic`"),
        (["show", "magnetic"], "could mean"),
        (["calc", "distance_conversion", "--set", "at=2 GHz"], "nothing is extrapolated"),
        (["calc", "distance_conversoin"], "`distance_conversion`"),
        (["aplies"], "`applies`"),
    ],
)
def test_bad_input_gets_one_message_that_names_it(run, arguments, named):
    result = run(*arguments, status=2)
    assert named in result.stderr
    assert result.stdout == ""


def test_explain_goes_down_to_the_facts(run):
    text = run("explain", "ordinance.ev.magnetic", NEAR_RAIL).output
    assert "It does not apply." in text
    assert "✗ distance to a rail is at least 5 m (rail_distance: 4.9 m)" in text
    assert run("explain", "route", NEAR_RAIL, "--json")["value"] == "individual-permit"


def test_show_prints_the_table_and_both_sides_of_a_disagreement(run):
    assert "[10 kHz, 150 kHz)" in run("show", "ordinance.ev.magnetic").output
    assert "4.8 m" in run("show", "art45.rails").output
    assert "require rail_distance >= 5 m" in run("show", "art45.rails", "--rule").output


@pytest.mark.parametrize(
    ("words", "id"),
    [
        ("railway rail", "ordinance.art45.rails"),
        ("鉄道のレール", "ordinance.art45.rails"),
        ("第四十六条の二第一項第十号(5)注5", "ordinance.ev.magnetic.harmonics"),
        ("Art. 46-2(1)(x)(5) note 5", "ordinance.ev.magnetic.harmonics"),
        ("ev.magnetic.broadcast", "ordinance.ev.magnetic.broadcast"),
        ("７．７ｋＷ", "ordinance.ev.power"),
    ],
)
def test_search(run, words, id):
    assert id in [clause["id"] for clause in run("search", words, "--json")[:5]]


def test_impact_of_the_rail_rule_reaches_the_route_and_the_limits(run):
    steps = {entry["id"]: entry["steps"] for entry in run("impact", "ordinance.art45.rails", "--json")["impact"]}
    assert (steps["ordinance.art45.designation"], steps["ordinance.ev.magnetic"]) == (1, 2)
    assert "council-2015-07.limits.magnetic" not in steps


@pytest.mark.parametrize(("format", "edge"), [("dot", " -> "), ("mermaid", "-->|overrides|"), ("graphml", "<edge ")])
def test_graph_formats(run, format, edge):
    assert edge in run("graph", "ordinance.ev.magnetic", "--format", format).output


def test_export_holds_every_clause_in_both_languages(run):
    clauses = {clause["id"]: clause for clause in run("export", "--json")["clauses"]}
    for clause in clauses.values():
        assert all((clause["pinpoint"], clause["text"]["en"], clause["text"]["ja"], clause["rule"])), clause["id"]
        assert set(clause["depends_on"]) <= clauses.keys()
    assert clauses["ordinance.art45.rails"]["pinpoint"] == "第45条第3号"


def test_calc_lists_evaluates_and_asks(run):
    assert "distance_conversion(at) → dB" in run("calc").output
    assert run("calc", "route", EV, "--json")["value"] == "type-designation"
    assert "polarisation" in run("calc", "theoretical_nsa", facts={"at": "30 MHz"}, status=3).stderr


def test_the_plan_puts_prerequisites_first_and_lists_every_run(run):
    plan = run("plan", EV, "--json")
    assert list(dict.fromkeys(item["phase"] for item in plan["items"]))[:4] == ["equipment", "site", "setup", "method"]
    runs = [run["quantities"] for run in plan["runs"]]
    # Standby and charging; for the radiated runs, times two antenna orientations and two positions.
    assert [runs.count([quantity]) for quantity in ("mains", "magnetic", "electric")] == [2, 8, 8]
    rows = list(csv.DictReader(io.StringIO(run("plan", EV, "--format", "csv").output)))
    assert sum(row["phase"] == "run" for row in rows) == 18
    assert "## Test equipment" in run("plan", EV, "--format", "markdown").output


def test_the_plan_judges_a_lab(run):
    verdicts = {item["verdict"] for item in run("plan", EV, EXAMPLES / "labs" / "chamber.yaml", "--json")["items"]}
    assert verdicts == {"met", "unchecked"}


def test_a_robots_plan_says_that_its_method_is_not_held(run):
    plan = run("plan", EXAMPLES / "devices" / "robot-charger.yaml", "--json")
    assert plan["runs"] == []
    assert "ordinance.robot.notices" in plan["not_held"]


def test_coverage_gives_the_reason_for_what_is_left_out(run):
    [source] = run("coverage", "radio-act", "--json")["sources"]
    left_out = {item["pinpoint"]: item["text"] for item in source["items"] if item["status"] == "left-out"}
    assert "not power transfer" in left_out["第100条第1項第1号"]


def test_a_warm_query_imports_nothing_heavy(book):
    code = (
        "import sys\nfrom wptreg.cli import wptreg\nwptreg(['applies', '--json'], standalone_mode=False)\n"
        "print({'lark', 'networkx', 'numpy', 'rich', 'yaml'} & set(sys.modules))"
    )
    result = subprocess.run([sys.executable, "-c", code], capture_output=True, encoding="utf-8", check=True)
    assert result.stdout.splitlines()[-1] == "set()"


@pytest.mark.parametrize(
    "arguments",
    [
        (EV, "--json"),
        ("--json", "--set", "rail_distance=4.9 m", "--standing", "enacted", "--standing", "draft", EV),
        ("--json", "--set", "use=ev"),
        (EV, "--json", "--lang", "ja"),
        (EV, "--json", "--set", "power=7.7"),
        (EV, "--json", "--set"),
        (EV, "--json", "--standing"),
        (EV, NEAR_RAIL, "--json"),
        ("missing.yaml", "--json"),
    ],
)
def test_a_real_process_answers_as_the_command_does(arguments):
    command = [sys.executable, "-m", "wptreg", "applies", *map(str, arguments)]
    process = subprocess.run(command, capture_output=True, encoding="utf-8")
    expected = CliRunner().invoke(wptreg, command[3:])
    assert (process.returncode, process.stdout, process.stderr) == (
        expected.exit_code,
        expected.stdout,
        expected.stderr,
    )
