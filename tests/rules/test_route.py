"""The route and category, with the values of Radio Act Art. 100 and the ordinance's Arts. 45 and 46-2."""

import pytest

from wptreg.engine.examples import failures


def device(use, coupling, frequency, power, **more):
    return {"use": use, "coupling": coupling, "frequency": frequency, "power": power, **more}


def by_id(answer):
    return {requirement.id: requirement for requirement in answer.requirements}


def test_every_example_in_the_rules_holds(bundled):
    assert [(f.expectation.place.file, f.expectation.place.line, f.message) for f in failures(bundled)] == []


@pytest.mark.parametrize(
    ("facts", "route", "category"),
    [
        (device("ev", "magnetic", "85 kHz", "7.7 kW"), "type-designation", "ev"),
        (device("ev", "magnetic", "79-90 kHz", "7700 W"), "type-designation", "ev"),
        (device("ev", "magnetic", "79-90.001 kHz", "7.7 kW"), "individual-permit", None),
        (device("ev", "magnetic", "85 kHz", "11 kW"), "individual-permit", None),
        (device("ev", "magnetic", "85 kHz", "7.7 kW", peak_power="10.01 kW"), "individual-permit", "ev"),
        (device("ev", "magnetic", "85 kHz", "7.7 kW", peak_power="10.009 kW"), "type-designation", "ev"),
        (device("ev", "magnetic", "85 kHz", "30 W", rail_distance="1 m"), "no-permit", "ev"),
        (device("general", "magnetic", "85 kHz", "1 kW"), "individual-permit", None),
        (device("general", "magnetic", "127.7 kHz", "15 W"), "no-permit", None),
        (device("general", "magnetic", "6.78 MHz", "15 W"), "no-permit", "general-6mhz"),
        (device("robot", "magnetic", "6.78 MHz", "100 W", peak_power="130 W"), "type-designation", "general-6mhz"),
        (device("general", "magnetic", "6.78 MHz", "45 W", peak_power="55 W"), "type-designation", "general-6mhz"),
        (device("general", "magnetic", "6.78 MHz", "30 W", peak_power="55 W"), "individual-permit", "general-6mhz"),
        (device("general", "electric", "475 kHz", "80 W"), "individual-permit", None),
        (device("general", "electric", "471-480 kHz", "80 W"), "individual-permit", None),
        (device("general", "electric", "480-489 kHz", "80 W"), "type-designation", "general-400khz"),
        (device("robot", "electric", "6.78 MHz", "4 kW"), "type-designation", "robot"),
        (device("robot", "electric", "6.78 MHz", "1 kW", peak_power="1.3 kW"), "individual-permit", "robot"),
        ({"coupling": "beam"}, "out-of-scope", None),
        ({"coupling": "magnetic", "power": "5 W"}, "no-permit", None),
        ({"coupling": "magnetic", "frequency": "200 kHz", "power": "1 kW"}, "individual-permit", None),
        ({"use": "ev", "coupling": "magnetic", "frequency": "85 kHz"}, "undetermined", None),
        ({}, "undetermined", None),
    ],
)
def test_route_and_category(book, facts, route, category):
    answer = book.applies(facts)
    assert (answer.route, answer.category) == (route, category)


def test_four_facts_give_a_provisional_route_and_ask_about_the_keep_outs(book, ev):
    answer = book.applies(ev)
    assert {(p.fact, p.clauses) for p in answer.provisional} == {
        ("peak_power", ("ordinance.ev.peak",)),
        ("rail_distance", ("ordinance.art45.rails",)),
    }
    asked = [question.fact for question in answer.questions]
    assert set(asked[:2]) == {"peak_power", "rail_distance"}
    assert "inductive_radio_distance" in asked
    assert "multimedia" not in asked
    assert by_id(answer)["ordinance.art45.rails"].verdict == "unchecked"
    assert book.applies(ev | {"peak_power": "8 kW", "rail_distance": "5 m"}).provisional == ()


def test_law_and_council_are_judged_apart(book, ev):
    answer = book.applies(ev | {"rail_distance": "4.9 m"})
    keep_outs = {r.standing: r.verdict for r in answer.requirements if r.checks == ("rail_distance",)}
    assert keep_outs == {"enacted": "violated", "recommended": "met"}
    assert (answer.route, answer.category) == ("individual-permit", "ev")
    assert [miss.id for miss in answer.missed] == ["ordinance.art45.rails"]
    assert "ordinance.ev.magnetic" not in by_id(answer)


def test_a_missed_category_names_the_condition(book, ev):
    missed = book.applies(ev | {"power": "11 kW"}).missed
    assert [(miss.id, miss.facts) for miss in missed] == [("ordinance.ev.power", (("power", "11 kW"),))]


def test_no_permit_requires_nothing_of_designation(book):
    answer = book.applies(device("general", "magnetic", "6.78 MHz", "15 W"), standings="enacted")
    assert not {r.kind for r in answer.requirements} & {"limit", "marking", "form", "condition", "method"}
    assert "radio-act.interference" in by_id(answer)
    assert [presumed.fact for presumed in answer.provisional] == ["peak_power"]


def test_a_high_peak_is_said_to_be_a_reading(book):
    answer = book.applies(device("general", "magnetic", "127 kHz", "45 W", peak_power="55 W"))
    assert [note.kind for note in by_id(answer)["ordinance.art45.high_peak"].notes] == ["reading"]


def test_nothing_but_its_exclusion_reaches_beam_transfer(book):
    answer = book.applies({"coupling": "beam"}, standings=["enacted", "recommended", "study", "draft"])
    assert [requirement.id for requirement in answer.requirements] == ["radio-act.art100.beam"]
    assert answer.questions == ()


def test_the_robot_item_starts_on_its_day(book):
    robot = device("robot", "electric", "6.78 MHz", "1 kW")
    assert book.applies(robot, on="2024-12-27").route == "type-designation"
    before = book.applies(robot, on="2024-12-26")
    assert (before.route, before.category) == ("individual-permit", None)
    assert "2024-12-27" in " ".join(miss.text for miss in before.missed)


def test_the_draft_never_shows_among_binding_requirements(book, ev):
    strong = ev | {"power": "11 kW"}
    assert {r.standing for r in book.applies(strong).requirements} == {"enacted"}
    assert {r.source for r in book.applies(strong, standings="draft").requirements} == {"draft-2026"}
