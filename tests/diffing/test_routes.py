from datetime import date
from itertools import product

import pytest

from wptreg.cache import compiled
from wptreg.diffing import compare_dates, compare_rules
from wptreg.engine.situation import Situation
from wptreg.errors import InputError
from wptreg.rulefiles import read_folders


def pairs(found):
    return {(route.old, route.new) for route in found.routes}


@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        (("> 50 W", "> 60 W"), {("high", "low")}),
        (("> 50 W", ">= 50 W"), {("low", "high")}),
        (("> 50 W", "> 50.000001 W"), {("high", "low")}),
        (("150 %", "151 %"), {("low", "high")}),
        (("power > 50 W", "power < 70 W"), {("low", "high"), ("high", "low")}),
        (("  gives grade low", "  when wet is no\n  gives grade low"), {("low", "none")}),
        (("power > 50 W", "not power <= 50 W"), set()),
        # Another formula, and so another variable, that no device can tell from the first.
        (("peak / power <= 150 %", "peak <= 1.5 * power"), set()),
    ],
)
def test_each_change_has_a_device_that_shows_it(books, edit, expected):
    both = books(*edit)
    found = compare_rules(*both)
    assert pairs(found) == expected
    for route in found.routes:
        assert [Situation(book, route.case.sample.facts).derived("grade") for book in both] == [route.old, route.new]
    for power, share, wet in product((49, 50, 55, 60, 80), (1, 1.5, 1.505, 2), ("yes", "no")):
        facts = {"power": f"{power} W", "peak": f"{power * share:.4f} W", "wet": wet}
        old, new = (Situation(book, facts).derived("grade") for book in both)
        assert old == new or (old, new) in expected


FORMULA = """\
encodes act
criterion load @ "1"
  value = power * 2
rule big @ "2"
  when load > 100 W
  gives grade high
"""


def test_a_changed_formula_moves_the_route_of_an_unchanged_clause(amend):
    found = amend("* 2", "* 4", base=FORMULA)
    assert pairs(found) == {("none", "high")}
    assert 25 < float(found.routes[0].case.sample.facts["power"].removesuffix(" W")) <= 50


def test_an_unchanged_formula_beyond_reach_raises_no_alarm(amend):
    assert not amend('"2"', '"3"', base=FORMULA.replace("* 2", "* exp(size / 1 m)")).routes


def test_an_amendment_for_a_later_day_is_found_and_dated(amend):
    edit = ("  gives grade high", "  until 2999-03-31\n  gives grade high")
    [route] = amend(*edit).routes
    assert (route.old, route.new, route.case.sample.on) == ("high", "low", date(2999, 4, 1))
    assert not amend(*edit, on="2999-03-31").routes
    found = amend(*edit, device={"power": "1 kW"})
    assert not found.routes
    assert "2999-04-01" in found.cautions[0].en


def test_a_given_device(amend):
    edit = ("> 50 W", "> 60 W")
    assert not amend(*edit, device={"power": "61 W"}).routes
    found = amend(*edit, device={"power": "60 W"})
    assert (pairs(found), found.routes[0].case.hangs_on, found.provisional) == ({("high", "low")}, (), ("peak",))
    assert amend(*edit, device={"colour": "red"}).routes[0].case.hangs_on == ("power",)


def test_a_fact_that_only_the_new_rules_know(amend):
    edit = ("encodes act", "fact sealed: yes or no\nencodes act", "when power >", "when sealed is no and power >")
    assert amend(*edit).routes[0].case.sample.facts["sealed"] == "yes"
    assert pairs(amend(*edit, device={"power": "1 kW", "sealed": "yes"})) == {("high", "low")}


def with_vocabulary(versions, old, new):
    folders = versions()
    path = folders[1] / "0-vocabulary.wpt"
    path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    return [compiled(read_folders(folder)) for folder in folders]


def test_a_choice_that_only_the_new_rules_know(versions):
    found = compare_rules(*with_vocabulary(versions, "green, blue", "green, blue, pink"))
    assert pairs(found) == {("undescribed", "high"), ("undescribed", "low")}
    assert {route.case.sample.facts["colour"] for route in found.routes} == {"pink"}


def test_a_fact_of_another_type_is_said_to_stop_the_comparison(versions):
    both = with_vocabulary(versions, "fact size: length", "fact size: range of length")
    found = compare_rules(*both)
    assert "size" in found.cautions[0].en
    assert [entry.id for entry in found.vocabulary] == ["size"]
    with pytest.raises(InputError, match="`size`"):
        compare_rules(*both, {"size": "1 m"})


def test_robots_get_their_category_on_the_day_of_the_amendment(bundled):
    found = compare_dates(bundled, "2024-12-26", "2024-12-27")
    assert {(r.fact, r.old, r.new) for r in found.routes} == {
        ("category", "none", "robot"),
        ("route", "individual-permit", "type-designation"),
    }
    assert {route.case.sample.facts["use"] for route in found.routes} == {"robot"}
    assert {clause.change for clause in found.clauses} == {"added"}
    assert not compare_dates(bundled, "2024-12-25", "2024-12-26").differs
