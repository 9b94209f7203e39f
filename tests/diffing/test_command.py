import shutil
from pathlib import Path

import pytest
from rich.cells import cell_len

from wptreg.resources import RULES

DEVICES = Path(__file__).parents[2] / "examples" / "devices"
LAW_AND_COUNCIL = ("--standing", "enacted", "--standing", "recommended")


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_law_against_council(run, lang):
    text = run("diff", *LAW_AND_COUNCIL, "--device", DEVICES / "ev-charger.yaml", "--lang", lang).stdout
    assert max(map(cell_len, text.splitlines())) <= 80
    assert len(text.splitlines()) < 130
    for figure in ("0.81 dB", "4 MHz", "5 m", "4.8 m"):
        assert figure in text


def test_one_folder_is_compared_with_the_bundled_rules(run, tmp_path):
    folder = shutil.copytree(RULES, tmp_path / "amended")
    path = folder / "ordinance" / "art45.wpt"
    path.write_text(path.read_text("utf-8").replace("rail_distance >= 5 m", "rail_distance >= 4 m"), "utf-8")
    devices = ("--device", DEVICES / "ev-near-rail.yaml", "--device", DEVICES / "phone-pad.yaml")
    near, pad = run("diff", folder, *devices, "--json")
    assert [(r["fact"], r["old"], r["new"]) for r in near["routes"]] == [
        ("route", "individual-permit", "type-designation")
    ]
    assert [(c["id"], c["change"]) for c in near["clauses"]] == [("ordinance.art45.rails", "changed")]
    assert not pad["differs"]


@pytest.mark.parametrize("options", [(), ("--all",), ("--lang", "ja"), ("--set", "colour=red")])
def test_every_section_is_printed(run, versions, options):
    folders = versions("> 50 W", "> 60 W", "4 kHz]", "5 kHz]", "rule label", "rule mark", "5 m", "6 m")
    text = run("diff", *folders, *options).stdout
    for word in ("high → low", "(4 kHz, 5 kHz]", "+ act.mark", "- act.label", "~ act.part.room", "6 m"):
        assert word in text


def test_json(run, versions):
    data = run("diff", *versions("| 20\n", "| 17\n"), "--json")
    [move] = data["lines"][0]["moves"]
    assert (move["low_hz"], move["low_closed"], move["high_hz"], move["high_closed"]) == (1e5, False, 1e6, True)
    assert (move["old"]["lowest"], move["new"]["lowest"], move["shift"]["greatest_db"]) == (20, 17, -3)


def test_no_difference_is_an_answer(run, versions):
    assert "Nothing differs." in run("diff", *versions()).stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((), "nothing to compare"),
        (("--on", "2024-01-01"), "nothing to compare"),
        (("a", "b", "c"), "3 rule folders"),
        (("a", *LAW_AND_COUNCIL), "only one of them"),
        (("a", "b", "--rules", "c"), "third rulebook"),
        (("no-such-folder",), "no such folder"),
        (("charger.yaml", *LAW_AND_COUNCIL), "--device"),
        (("--on", "2024-01-01", "--on", "soon"), "`soon` is not a date"),
        (("--standing", "enacted", "--standing", "recomended"), "did you mean `recommended`"),
        (("--standing", "enacted", "--standing", "enacted"), "given twice"),
        ((*LAW_AND_COUNCIL, "--set", "powr=1 W"), "did you mean `power`"),
        ((*LAW_AND_COUNCIL, "--set", "power=2 W", "--set", "peak_power=1 W"), "must hold"),
    ],
)
def test_bad_input(run, arguments, message):
    assert message in run("diff", *arguments, status=2).stderr
