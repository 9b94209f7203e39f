import math
from decimal import Decimal

import pytest

from wptreg.cache import compiled
from wptreg.diffing import compare_standings
from wptreg.rulefiles import read_folders

RAILS = ("ordinance.art45.rails", "council-2015-07.limits.rails")


@pytest.fixture(scope="module")
def law_and_council(bundled):
    return compare_standings(bundled, "enacted", "recommended", on="2026-01-01")


def test_the_councils_magnetic_line_for_an_ev_charger(bundled, ev):
    line = compare_standings(bundled, "enacted", "recommended", ev).lines[0]
    assert (line.old_limits, line.new_limits) == (("ordinance.ev.magnetic",), ("council-2015-07.limits.magnetic",))
    assert line.case.hangs_on == ()
    first = line.moves[0]
    assert (first.kind, first.interval.low, first.interval.high) == ("appears", 9000, 10000)
    shift = min((move.shift for move in line.moves if move.shift), key=lambda shift: shift.greatest)
    assert (shift.at, shift.side, shift.old) == (4_000_000, 0, -7)
    assert (shift.greatest, shift.new) == pytest.approx((-0.81, -7.81), abs=0.005)
    assert {79_000, 90_000} <= {edge.interval.low for edge in line.edges}


def test_the_rail_keep_out(law_and_council):
    pair = next(pair for pair in law_and_council.pairs if (pair.old, pair.new) == RAILS)
    [difference], [split] = pair.differences, pair.splits
    assert difference.old[0].en.endswith(" 5 m")
    assert difference.new[0].en.endswith(" 4.8 m")
    assert (split.old, split.new) == ("violated", "met")
    assert 4.8 <= float(split.case.sample.facts["rail_distance"].removesuffix(" m")) < 5


def test_every_class_has_a_confirmed_sample(law_and_council):
    assert not law_and_council.cautions
    assert [line for line in law_and_council.lines if line.case.sample is None] == []
    assert ("ordinance.ev.peak", "council-2015-07.system.peak") in law_and_council.agreeing


def test_the_moves_are_all_that_the_engine_sees(book, law_and_council):
    """On and beside every edge, and along a sweep, the lines differ just where and as a move says."""
    changes = [line for line in law_and_council.lines if line.old_limits and line.new_limits and not line.distance]
    assert len(changes) > 20
    for change in changes[::4]:
        facts, options = change.case.sample.facts, {"detector": change.detector, "on": "2026-01-01"}
        old, new = (book.limit(facts, change.quantity, standing=name, **options) for name in change.standings)
        edges = {hz + step for s in old.segments + new.segments for hz in (s.low_hz, s.high_hz) for step in (-1, 0, 1)}
        for hz in [*edges, *(10 ** (n / 10) for n in range(38, 100))]:
            move = next((m for m in change.edges + change.moves if m.interval.holds(Decimal(hz))), None)
            before, after = old(hz), new(hz)
            if move is None:
                assert before == pytest.approx(after, abs=1e-6, nan_ok=True), (change.old_limits, hz)
            elif move.shift:
                low, high = sorted((move.shift.least, move.shift.greatest))
                assert low - 1e-6 <= after - before <= high + 1e-6
            else:
                assert (math.isnan(before), math.isnan(after)) == (move.old is None, move.new is None)


def test_another_device_does_not_hear_of_rails(bundled):
    device = {"use": "general", "coupling": "magnetic", "frequency": "6.78 MHz", "power": "100 W"}
    pairs = compare_standings(bundled, "enacted", "recommended", device).pairs
    assert pairs
    assert RAILS not in [(pair.old, pair.new) for pair in pairs]


TEXTS = """\
encodes act
rule room @ "1"
  when colour is red
  require size >= 5 m
rule dry @ "2"
  require wet is no
rule label @ "3"
encodes guide
rule space @ "a"
  require size > 5 m
rule blue_space @ "b"
  when colour is blue
  require size > 9 m
rule not_wet @ "c"
  require not wet is yes
"""


def test_clauses_pair_by_their_facts_only_where_both_can_apply(write_rules):
    book = compiled(read_folders(write_rules(TEXTS)))
    found = compare_standings(book, "enacted", "advice")
    [pair] = found.pairs
    assert (pair.old, pair.new, pair.paired_by) == ("act.room", "guide.space", "fact")
    assert [(s.old, s.new, s.case.sample.facts["size"]) for s in pair.splits] == [("met", "violated", "5 m")]
    assert found.agreeing == (("act.dry", "guide.not_wet"),)
    assert {c.id: c.change for c in found.clauses} == {"act.label": "removed", "guide.blue_space": "added"}
    [pair] = compare_standings(book, "enacted", "advice", {"colour": "red", "size": "5 m"}).pairs
    assert pair.verdicts == ("met", "violated")
