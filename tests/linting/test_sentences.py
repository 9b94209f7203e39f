from decimal import Decimal

import pytest

from wptreg.linting.figures import figures


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("Keep 5 m, or 4.8m, away.", ["5 m", "4.8 m"]),
        ("in the band 79–90 kHz", ["79 kHz", "90 kHz"]),
        ("79-90 kHz", ["79 kHz", "90 kHz"]),
        ("9 kHz-30 MHz", ["9 kHz", "30 MHz"]),
        ("from 30 to 1,000 MHz", ["30 MHz", "1000 MHz"]),
        ("425–471, 480–489 or 491–494 kHz", [f"{n} kHz" for n in (425, 471, 480, 489, 491, 494)]),
        ("1.2 m × 1.5 m, or 2 × 3 m", ["1.2 m", "1.5 m", "2 m", "3 m"]),
        ("80 ± 8 cm within ±4 dB", ["80 cm", "8 cm", "4 dB"]),
        ("a flat -2 dBµA/m, or −7 dB(μA/m), or 3 dBuV", ["-2 dBµA/m", "-7 dBµA/m", "3 dBµV"]),
        ("50 Ω/50 µH + 5 ohms", ["50 Ω", "50 µH", "5 Ω"]),
        ("a 6-minute mean, five metres up, at 45 degrees", ["6 min", "5 m", "45 °"]),
        ("2.7 × 10⁻⁵ T over 100 cm² at 23 ℃", ["0.000027 T", "100 cm²", "23 °C"]),
        ("７９〜９０ｋＨｚで１３０％未満", ["79 kHz", "90 kHz", "130 %"]),
        ("6分間、5メートル、7.7キロワット、80センチメートル、2秒", ["6 min", "5 m", "7.7 kW", "80 cm", "2 s"]),
        ("六分間、五十ワット、二百三十メガヘルツ", ["6 min", "50 W", "230 MHz"]),
        ("十分に離し、もう1度、3分の1にする", []),
        ("CISPR 16-1-1, Art. 46-2, A4 paper, 2 antennas, 5 years, 3 Annexes", []),
        ("Use table 2 and 3 m, or tables 1 and 2 to 30 MHz.", ["3 m", "30 MHz"]),
        ("表2と10 mの値", ["10 m"]),
    ],
)
def test_the_quantities_in_a_sentence(sentence, expected):
    assert [(f.number, f.unit) for f in figures(sentence)] == [(Decimal(q.split()[0]), q.split()[1]) for q in expected]


def rule(sentence, *lines, head="rule a", lang="en"):
    return f'{head}\n  {lang} "{sentence}"\n' + "".join(f"  {line}\n" for line in lines)


LIMIT = ("column field at 10 m, qp, in dBµA/m", "[1 kHz, 2 kHz] | -2")
BASE = "limit base\n" + "".join(f"  {line}\n" for line in LIMIT)


@pytest.mark.parametrize(
    "text",
    [
        rule("Keep 500 cm away.", "require size >= 5 m"),
        rule("Below 130 %.", "require peak / power < 1.3"),
        rule("Within 79–90 kHz.", "when span in b") + "band b = [0.079 MHz, 90 kHz]\n",
        rule("At 80 cm ± 8 cm.", "require size in 80 cm ± 8 cm"),
        rule("At 80 cm ± 10 %.", "require size in [72 cm, 88 cm]"),
        rule("At 13.56 MHz ± 7 kHz.", "when span in b") + "band b = 13.56 MHz ± 7 kHz\n",
        rule("Under -2 dBµA/m at 10 m up to 2 kHz.", *LIMIT, head="limit a"),
        rule("It is 68.4 dBµA/m, not -2 dBµA/m.", "in [1 kHz, 2 kHz] set 68.4", head="exception a to base") + BASE,
        rule("About 3.3 m.", "value = 10 m / 3"),
        rule("Under 2.18/f A/m.", "value = 2.18 A/m * 1 MHz / at"),
        rule("Keep 5 m.", "needs b") + "rule b\n  needs c\ncriterion c\n  value = 5 m\n",
        rule("Keep 5 m.", "criterion inner", "  value = 5 m"),
        'section s\n  value low = 9 kHz\n  rule a\n    en "From 9 kHz, keep 5 m."\n    require size > 5 m\n',
        rule("The 400 kHz class is exempt.") + 'derive grade: one of x\n  label x "400 kHz class" "400 kHz帯"\n',
        rule("Above 1 GHz", head="section a"),
        rule("The 3 m method", head="unheld a"),
        rule("Only 5 W systems were tried.", head="omitted a"),
    ],
)
def test_a_sentence_in_step_with_its_logic(found, text):
    assert found(text, "quantities") == []


@pytest.mark.parametrize(
    ("text", "stray"),
    [
        (rule("Keep 5 m away.", "require size >= 4 m"), "5 m"),
        (rule("Keep 5 cm away.", "require size >= 5 m"), "5 cm"),
        (rule("Keep 5 m away.", "require power >= 5 W"), "5 m"),
        (rule("Keep 5 m away.", "require size >= 4.8 m"), "5 m"),
        (rule("Keep 5 m away.", "require size in [4 m, 6 m]"), "5 m"),
        (rule("レールから５メートル離す。", "require size >= 4 m", lang="ja"), "５メートル"),
        (rule("Within 79–90 kHz.", "when span in [80 kHz, 90 kHz]"), "79"),
        (rule("At 80 cm ± 8 cm.", "require size in 80 cm ± 9 cm"), "8 cm"),
        (rule("Under 2 dBµA/m.", *LIMIT, head="limit a"), "2 dBµA/m"),
        (rule("It is 68.4 dBµA/m.", "in [1 kHz, 2 kHz] set 68.5", head="exception a to base") + BASE, "68.4 dBµA/m"),
        (rule("About 3.4 m.", "value = 10 m / 3"), "3.4 m"),
        (rule("Keep 5 m.", "needs b") + "rule b\n  needs c\nrule c\n  value = 5 m\n", "5 m"),
        (rule("Keep 5 m.", "differs from b", '  en "Less."') + "rule b\n  value = 5 m\n", "5 m"),
        ('section s\n  value far = 5 m\n  rule a\n    en "Keep 5 m."\n    require size > 4 m\n', "5 m"),
    ],
)
def test_a_sentence_that_has_drifted(found, marked, text, stray):
    assert [marked(finding) for finding in found(text, "quantities")] == [[stray]]


def test_a_borrowed_sentence_must_fit_the_borrowers_own_logic(found, marked):
    text = rule("Keep 5 m.", "require size >= 5 m") + "rule b\n  same as a\n  require size >= 4 m\n"
    (finding,) = found(text, "quantities")
    assert marked(finding) == ["5 m", "same as a"]
    assert "4 m" in finding.help.en


def test_pinpoints_and_both_languages(found):
    text = """
        rule bare
        rule english @ "1"
          en "Do so."
          ja " "
          reading
            ja "そう読む。"
        rule copy @ "2"
          same as english
    """
    assert [(finding.place.line, finding.message.en) for finding in found(text, "wording")] == [
        (2, "`act.bare` has no pinpoint"),
        (2, "`act.bare` has no `en` sentence"),
        (2, "`act.bare` has no `ja` sentence"),
        (3, "`act.english` has no `ja` sentence"),
        (6, "this note has no `en` sentence"),
    ]
