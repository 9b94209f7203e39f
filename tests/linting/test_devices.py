"""Each device has one category, one route and one limit, and each limit a method."""

from datetime import date

import pytest

from wptreg.compiling import compile_rules
from wptreg.errors import RuleError
from wptreg.rulebook import Rulebook


def derive(sort, small, large, *more):
    rules = [
        f"rule {name}\n  when {when}\n  gives grade {name}\n" for name, when in (("small", small), ("large", large))
    ]
    return f"derive grade: {sort} of small, large\n" + "".join(rules) + "".join(f"  {line}\n" for line in more)


def test_a_device_with_two_values(found, stored):
    text = derive("one", "power <= 50 W", "power >= 0.05 kW")
    (finding,) = found(text, "derived")
    assert (finding.check, finding.device.facts) == ("two-values", {"power": "50 W"})
    assert [side.clause for side in finding.sides] == ["act.large", "act.small"]
    with pytest.raises(RuleError, match="both"):
        Rulebook(compile_rules(stored(text))).calc("grade", finding.device.facts)


@pytest.mark.parametrize(
    "text",
    [
        derive("one", "power < 50 W", "power > 50 W"),
        derive("one", "peak < 50 W", "power > 50 W"),
        derive("one", "peak / power < 130 % and power <= 100 W", "peak >= 130 W"),
        derive("first", "power <= 50 W", "power > 10 W"),
        derive("first", "peak > 50 W", "power <= 50 W"),
    ],
)
def test_values_that_are_sound_for_every_real_device(found, text):
    assert found(text, "derived", "formulas") == []


@pytest.mark.parametrize(
    ("text", "facts", "on"),
    [
        (derive("first", "power < 50 W", "power > 50 W"), {"power": "50 W"}, None),
        (derive("first", "wet is yes", "wet is no", "from 2016-03-15"), {"wet": "no"}, date(2016, 3, 14)),
        (derive("first", "presumed size < 5 m", "size > 5 m"), {"size": "5 m"}, None),
        (derive("first", "span <= 2 kHz", "span > 2 kHz"), {"span": "1-10 kHz"}, None),
    ],
)
def test_a_device_with_no_value(found, text, facts, on):
    (finding,) = found(text, "derived")
    assert (finding.check, finding.device.facts, finding.device.on) == ("no-value", facts, on)


def test_a_ratio_that_can_divide_by_zero_leaves_a_device_without_a_value(found):
    text = derive("first", "peak / power < 130 %", "peak / power >= 130 %")
    (finding,) = found(text, "formulas", facts="fact power: power\nfact peak: power\n")
    assert (finding.check, finding.device.facts["power"]) == ("no-value", "0 W")


def test_a_formula_beyond_reach_is_a_note_and_no_finding(report):
    result = report(derive("one", "sqrt(size / 1 m) > 4", "size < 1 m"), "derived", "formulas")
    assert result.findings == ()
    assert [note.check for note in result.notes] == ["formula", "two-values"]
    assert all("beyond exact reach" in note.message.en for note in result.notes)


def limit(name, *lines, column="field at 10 m, qp, in dBµA/m", row="[1 kHz, 3 kHz]"):
    return f"limit {name}\n  column {column}\n  {row} | 5\n" + "".join(f"  {line}\n" for line in lines)


@pytest.mark.parametrize(
    ("other", "at"),
    [
        (limit("b", "when size >= 2 m"), "2 kHz"),
        (limit("b", row="[3 kHz, 4 kHz]"), "3 kHz"),
        (limit("b", column="field at 1000 cm, qp, in dBµA/m, alternative"), "2 kHz"),
        (limit("b", column="field at 3 m, qp, in dBµA/m"), "2 kHz"),
    ],
)
def test_two_limits_for_one_device(found, other, at):
    (finding,) = found(limit("a", "when size = 2 m") + other, "limits")
    assert (finding.check, finding.device.facts, finding.at) == ("two-limits", {"size": "2 m"}, at)
    assert [side.clause for side in finding.sides] == ["act.b", "act.a"]


@pytest.mark.parametrize(
    "other",
    [
        limit("b", "when size > 2 m"),
        limit("b", row="(3 kHz, 4 kHz]"),
        limit("b", column="field at 10 m, av, in dBµA/m"),
        limit("b", column="field at 3 m, qp, in dBµA/m, alternative"),
        limit("b", column="volts, qp, in dBµV"),
        "encodes guide\n" + limit("b"),
        limit("b", "when wet is yes") + "exception instead to a\n  when b applies\n  exempt\n",
    ],
)
def test_limits_that_stand_side_by_side(found, other):
    assert found(limit("a", "when size = 2 m") + other, "limits") == []


@pytest.mark.parametrize(("less", "count"), [("10 dB", 0), ("9 dB", 1)])
def test_two_conversions_from_one_distance_must_agree(found, less, count):
    text = f"rule x\n  convert a from 3 m less 10 dB\nrule y\n  convert a from [1 m, 5 m] less {less}\n"
    assert len(found(limit("a") + text, "limits")) == count


METHODS = """
method loop
  measures field
method probe
  measures volts
  needs figure
method dry
  when wet is no
  measures field
method soaked
  when wet is yes
  measures field
rule procedure
  needs loop
criterion elsewhere
  needs figure
unheld figure
"""


@pytest.mark.parametrize("needs", ["loop", "procedure", "figure", "elsewhere", "dry, soaked"])
def test_a_limit_reaches_a_method_or_a_text_not_held(found, needs):
    assert found(limit("a", f"needs {needs}") + METHODS, "methods") == []


@pytest.mark.parametrize("lines", [[], ["needs probe"], ["implements loop"]])
def test_a_limit_without_a_method_for_its_quantity(found, lines):
    assert [finding.check for finding in found(limit("a", *lines) + METHODS, "methods")] == ["no-method"]


def test_a_method_must_apply_to_the_limits_devices(found):
    (finding,) = found(limit("a", "needs dry") + METHODS, "methods")
    assert ([side.clause for side in finding.sides], finding.device.facts) == (["act.a", "act.dry"], {"wet": "yes"})
