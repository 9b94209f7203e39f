import shlex

from wptreg.linting.checks import lint
from wptreg.rulefiles import read_folders

FACTS = "fact size: length\n"
SOUND = """
    derive grade: one of small, large
    rule small!
      when size < 2 m
      gives grade small
    rule large!
      when size >= 2 m
      gives grade large
    example "a small one"
      given size 1 m
      expect grade is small
"""
FAULTY = SOUND.replace("size < 2 m", "size <= 2 m")


def test_the_bundled_rules_are_sound_and_within_exact_reach():
    report = lint(read_folders(None))
    assert [f"{f.place.file}:{f.place.line}: {f.message.en}" for f in (*report.findings, *report.notes)] == []
    assert report.examples > 0


def test_a_sound_rulebook_passes(run, folder):
    assert run("lint", folder(SOUND, FACTS)).stdout == "Checked 2 clauses and 1 example: no findings.\n"


def test_a_conflict_shows_both_clauses_and_a_device(run, folder):
    rules = folder(FAULTY, FACTS)
    assert run("lint", "--rules", rules, status=1).stdout == (
        f"{rules.as_posix()}/act.wpt:12:3: error: a device can have `grade` both `large` and `small` [two-values]\n"
        "   12 |   gives grade large\n"
        "      |   ^^^^^^^^^^^^^^^^^\n"
        "      = act.large: act Art. large\n"
        "    7 |   gives grade small\n"
        "      |   ^^^^^^^^^^^^^^^^^\n"
        "      = act.small: act Art. small\n"
        'device: --set "size=2 m"\n'
        "help: narrow one of the two conditions\n"
        "\n"
        "Checked 2 clauses and 1 example: 1 finding.\n"
    )


def test_the_device_can_be_pasted(run, folder):
    rules = folder(FAULTY, FACTS)
    (finding,) = run("lint", rules, "--json", status=1)["findings"]
    assert "both" in run("calc", "grade", "--rules", rules, *shlex.split(finding["device"]["flags"]), status=2).stderr


def test_japanese_changes_the_words_and_not_the_keys(run, folder):
    rules = folder(FAULTY, FACTS)
    english, japanese = (run("lint", rules, "--json", "--lang", lang, status=1) for lang in ("en", "ja"))
    assert (japanese["verdict"], japanese["findings"][0].keys()) == ("fail", english["findings"][0].keys())
    assert [place["citation"] for place in japanese["findings"][0]["places"]] == ["act 第large条", "act 第small条"]
    assert "両方になる" in run("lint", rules, "--lang", "ja", status=1).stdout


def test_all_findings_come_in_one_run_in_the_order_of_the_files(run, folder):
    text = FAULTY + '      expect small is no\n    band spare = [2 m, 1 m]\n    rule bare @ "1"\n      en "Keep 5 m."\n'
    findings = run("lint", folder(text, FACTS), "--json", status=1)["findings"]
    checks = ["two-values", "example", "unused", "empty-interval", "no-sentence", "stray-quantity"]
    assert [finding["check"] for finding in findings] == checks
    assert findings[1]["device"]["facts"] == {"size": "1 m"}
    assert findings[1]["message"].endswith("expected no, found yes")


def test_a_note_alone_passes(run, folder):
    output = run("lint", folder("rule a!\n  when size * size < 1 m² and size > 2 m\n", FACTS)).stdout
    assert ": note: a formula puts this beyond exact reach" in output
    assert output.endswith("no findings; 1 question beyond exact reach.\n")


def test_an_overlay_is_checked_against_the_rules_beneath(run, folder, tmp_path_factory):
    overlay = tmp_path_factory.mktemp("overlay")
    (overlay / "ours.wpt").write_text(
        'encodes act\nrule ours @ "1"\n  en "A."\n  ja "甲。"\n  gives grade small\n', "utf-8"
    )
    output = run("lint", folder(SOUND, FACTS), "--overlay", overlay, status=1).stdout
    assert output.startswith(f"{overlay.as_posix()}/ours.wpt:5:3: error:")
    assert "act.wpt:12:3\n" in output


def test_bad_input(run, folder, tmp_path):
    assert "unknown fact" in run("lint", folder("rule a\n  when sise is big\n"), status=2).stderr
    assert "no such folder" in run("lint", tmp_path / "absent", status=2).stderr
    assert "not both" in run("lint", tmp_path, "--rules", tmp_path, status=2).stderr


def test_every_wrong_expectation_is_reported_but_a_stopped_example_only_once(found):
    text = """
        limit a
          column field, qp, in dBµA/m
          [1 kHz, 2 kHz] | 1
        example "wrong"
          expect a at 1 kHz is 2
          expect a at 2 kHz is 2
        example "stopped"
          given size 5 kHz
          expect a at 1 kHz is 1
          expect a at 2 kHz is 1
    """
    assert [(f.place.line, f.at) for f in found(text, "examples")] == [(6, "1 kHz"), (7, "2 kHz"), (10, "")]
