import math

import pytest

from wptreg.diffing import compare_rules
from wptreg.engine.wording import bracketed
from wptreg.rulebook import Rulebook


def told(moves):
    return [(m.kind, bracketed(m.interval), *((m.shift.least, m.shift.greatest) if m.shift else ())) for m in moves]


@pytest.mark.parametrize(
    ("edit", "ranges", "edges"),
    [
        (("| 20\n", "| 17\n"), [("stricter", "(100 kHz, 1 MHz]", -3, -3)], []),
        (("1 MHz]", "2 MHz)"), [("appears", "(1 MHz, 2 MHz)")], []),
        (("1 MHz]", "1 MHz)"), [], [("vanishes", "[1 MHz, 1 MHz]")]),
        (("| 20\n", "| -\n"), [("vanishes", "(100 kHz, 1 MHz]")], []),
        (("| 20\n", "| 20 to 26 log\n"), [("looser", "(100 kHz, 1 MHz]", 0, 6)], []),
        (("| 20\n", "| 21 to 18 log\n"), [("crosses", "(100 kHz, 1 MHz]", 1, -2)], []),
        (("at 10 m", "at 3 m"), [("distance", "[1 kHz, 1 MHz]")], []),
        (("set 10", "set 10.001"), [("looser", "[3 kHz, 4 kHz]", 0.001, 0.001)], []),
        (("set 10", "exempt"), [("vanishes", "[3 kHz, 4 kHz]")], []),
        (("when grade is high", "when grade is high and size < 1 m"), [("vanishes", "[1 kHz, 1 MHz]")], []),
    ],
)
def test_moves(amend, edit, ranges, edges):
    lines = amend(*edit).lines
    assert lines
    for line in lines:
        assert (told(line.moves), told(line.edges)) == (ranges, edges)
        assert line.case.sample.facts["colour"] == "red"


def test_a_row_cut_in_two_moves_nothing(amend):
    found = amend(
        "[1 kHz, 100 kHz]  | 40 to 20 log", "[1 kHz, 10 kHz) | 40 to 30 log\n    [10 kHz, 100 kHz] | 30 to 20 log"
    )
    assert found.clauses
    assert not found.lines


def test_a_limit_without_an_upper_edge(books):
    base = 'encodes act\nlimit l @ "1"\n  column volts, qp, in dBµV\n  [0 Hz, inf) | 5\n'
    [line] = compare_rules(*books("| 5", "| 6", base=base)).lines
    assert told(line.moves) == [("looser", "[0 Hz, inf)", 1, 1)]


def test_devices_whose_lines_move_differently_are_classes_of_their_own(books):
    both = books("40 to 20", "46 to 20")
    lines = {line.case.sample.facts["wet"]: line for line in compare_rules(*both).lines}
    assert told(lines["no"].moves) == [("looser", "[1 kHz, 100 kHz)", 0, 6)]
    assert [bracketed(move.interval) for move in lines["yes"].moves] == ["[1 kHz, 3 kHz)", "(4 kHz, 100 kHz)"]
    shift = lines["yes"].moves[1].shift
    assert (shift.at, shift.side) == (4000, 1)
    assert shift.greatest == pytest.approx(6 - 3 * math.log10(4))
    old, new = (Rulebook(book).limit(lines["no"].case.sample.facts, "field") for book in both)
    assert (old(1000), new(1000)) == (40, 46)


def test_a_single_frequency_does_not_cut_a_range(amend):
    row = "(100 kHz, 200 kHz) | 17\n    [200 kHz, 200 kHz] | 0\n    (200 kHz, 1 MHz] | 17"
    [line] = amend("(100 kHz, 1 MHz]  | 20", row).lines
    assert told(line.moves) == [("stricter", "(100 kHz, 1 MHz]", -3, -3)]
    assert told(line.edges) == [("stricter", "[200 kHz, 200 kHz]", -20, -20)]


DISTANCES = """\
encodes act
limit l @ "1"
  column field at 10 m, qp, in dBµA/m
  column field at 30 m, qp, in dBµA/m, alternative
  [1 kHz, 2 kHz] | 20 | 5
rule near @ "2"
  convert l from 3 m less 10 dB
"""


@pytest.mark.parametrize(
    ("edit", "expected"),
    [(("| 5", "| 6"), {30: 1}), (("10 dB", "12 dB"), {3: 2}), (("| 20", "| 23"), {None: 3})],
)
def test_other_distances_are_told_only_where_they_add_something(amend, edit, expected):
    assert {line.distance: line.moves[0].shift.greatest for line in amend(*edit, base=DISTANCES).lines} == expected


def test_a_limit_in_a_text_not_held_has_not_vanished(amend):
    base = 'encodes act\nunheld other @ "2"\nlimit l @ "1"\n  needs other\n'
    base += "  column volts, qp, in dBµV\n  [1 Hz, 2 Hz] | 5\n"
    [line] = amend("| 5", "| -", base=base).lines
    assert told(line.moves) == [("not-held", "[1 Hz, 2 Hz]")]


def test_a_fault_in_the_rules_is_reported_and_not_passed_over(amend):
    found = amend("(100 kHz, 1 MHz]  | 20", "(50 kHz, 1 MHz] | 20")
    assert "two rows set different limits" in found.cautions[0].en


def test_a_missing_fact_makes_a_move_conditional(amend):
    device = {"colour": "red", "power": "1 kW"}
    [line] = amend("set 10", "set 12", device=device).lines
    assert line.case.hangs_on == ("wet",)
    assert not amend("set 10", "set 12", device={**device, "wet": "no"}).lines
    [line] = amend("| 20\n", "| 17\n", device=device).lines
    assert line.case.hangs_on == ()


def test_a_limit_that_moves_comes_before_those_that_a_route_swaps(amend):
    lines = amend("> 50 W", "> 60 W", "| 20\n", "| 17\n").lines
    assert (lines[0].moves[0].kind, lines[-1].moves[0].kind) == ("stricter", "vanishes")
