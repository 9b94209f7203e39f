import shlex
from datetime import date
from decimal import Decimal
from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from wptreg.compiling import compile_rules
from wptreg.engine.situation import Situation
from wptreg.linting.devices import Devices
from wptreg.linting.inequalities import Inequality, solve
from wptreg.linting.witnesses import NoWitness, Witness
from wptreg.logic.diagram import YES


@pytest.fixture
def witness(stored):
    """A device to which a clause with these lines applies. The engine must agree."""

    def find(*lines, **options):
        book = compile_rules(stored("rule a\n" + "".join(f"  {line}\n" for line in lines), **options))
        devices = Devices(book)
        result = devices.witness(devices.applies("act.a"))
        if isinstance(result, Witness):
            assert Situation(book, result.facts, result.on).applies("act.a") == YES
        return result

    return find


@pytest.mark.parametrize(
    "condition",
    [
        "size = 4.85 m",
        "size > 1 m and size < 1.000001 m",
        "level < -3 dBµV",
        "span in [79 kHz, 90 kHz]",
        "not span < 5 kHz and not span > 2 kHz",
        "high(span) - low(span) > 1 kHz and span in (1 MHz, 2 MHz)",
        "peak / power = 130 % and power = 7.7 kW",
        "peak / power > 200 % and peak < 1 W",
        "peak / power < 130 % and (peak > 100 W and power < 50 W or wet is yes)",
        "abs(level - 3 dBµV) > 2 dB and level < 3 dBµV",
        "(if wet is yes then size * 2 else size) > 5 m and size < 3 m",
        "sqrt(size / 1 m) > 4",
        "sum(fields) > 5 A/m",
    ],
)
def test_a_device_is_found(witness, condition):
    assert isinstance(witness(f"when {condition}"), Witness)


@pytest.mark.parametrize(
    "condition",
    [
        "size < 0 m",
        "power = 0 W",
        "span <= 0 Hz",
        "peak < 5 W and power > 5 W",
        "peak / power < 100 %",
        "peak / power < 130 % and peak >= 130 W and power <= 100 W",
        "low(span) > 2 kHz and high(span) < 1 kHz",
        "span > 2 kHz and high(span) <= 2 kHz",
        "abs(level - 0 dBµV) < 1 dB and level > 1 dBµV",
        "max(size, 2 m) < 2 m",
        "sqrt(size / 1 m) > 4 and power <= 0 W",
    ],
)
def test_a_path_that_no_device_takes_is_proved_impossible(witness, condition):
    assert witness(f"when {condition}") is NoWitness.IMPOSSIBLE


@pytest.mark.parametrize("condition", ["sqrt(size / 1 m) > 4 and size < 1 m", "size * 3 = 1 m"])
def test_what_is_not_found_is_not_called_impossible(witness, condition):
    assert witness(f"when {condition}") is NoWitness.UNDECIDED


def test_a_valid_line_may_tie_a_quantity_to_a_choice(witness):
    facts = "fact wet: yes or no\nfact size: length\n  valid wet is no or size in [1 m, 2 m]\n"
    assert witness("when size > 2 m", facts=facts).facts["wet"] == "no"
    assert witness("when size > 2 m and wet is yes", facts=facts) is NoWitness.IMPOSSIBLE


def test_a_witness_gives_only_the_facts_that_matter_in_round_numbers(witness):
    assert witness("when colour is blue and span in [79 kHz, 90 kHz]").facts == {"colour": "blue", "span": "80 kHz"}


def test_the_day_is_today_or_the_nearest_to_it(witness):
    assert witness("from 2001-01-01").on is None
    assert witness("until 2001-01-01").on == date(2001, 1, 1)
    assert witness("from 2999-01-01").on == date(2999, 1, 1)


def test_no_day_lies_between_two_that_follow_each_other(stored):
    devices = Devices(compile_rules(stored("rule old\n  until 2020-03-31\nrule new\n  from 2020-04-01\n")))
    assert devices.witness(devices.without(YES, devices.any_applies(["act.old", "act.new"]))) is NoWitness.IMPOSSIBLE


def test_a_fact_is_given_where_presuming_it_would_mislead(stored):
    book = compile_rules(stored("rule a\n  when presumed wet is yes and presumed wet is no\nrule b\n"))
    devices = Devices(book)
    assert "wet" in devices.witness(devices.without(YES, devices.applies("act.a"))).facts


def test_flags_survive_a_shell():
    flags = Witness({"span": "1-2 kHz", "wet": "yes", "name": 'it\'s "$HOME"'}, date(2020, 1, 2)).flags()
    assert flags.startswith('--set "span=1-2 kHz" --set wet=yes')
    assert shlex.split(flags)[4:] == ["--set", 'name=it\'s "$HOME"', "--on", "2020-01-02"]


_ROW = st.tuples(st.integers(-2, 2), st.integers(-2, 2), st.integers(-3, 3), st.booleans())


@settings(max_examples=150)
@given(st.lists(_ROW, max_size=5))
def test_the_solver_agrees_with_a_grid(rows):
    def satisfied(x, y):
        return all(a * x + b * y + c > 0 if strict else a * x + b * y + c >= 0 for a, b, c, strict in rows)

    forms = [({"x": a, "y": b, "": c}, strict) for a, b, c, strict in rows]
    solution = solve([Inequality({k: Fraction(v) for k, v in f.items() if v}, s) for f, s in forms], ["x", "y"])
    if solution is None:
        assert not any(satisfied(x, y) for x, y in product([Decimal(n) / 2 for n in range(-12, 13)], repeat=2))
    else:
        assert satisfied(solution["x"], solution["y"])
