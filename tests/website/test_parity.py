"""The browser's evaluator against Python's: equal answers, equal limit lines, and equal readings of what is typed."""

import json
import random
from contextlib import suppress
from datetime import date, timedelta
from decimal import Decimal
from itertools import pairwise, product
from pathlib import Path

import pytest

from wptreg.cache import compiled
from wptreg.engine.answer import Answer
from wptreg.engine.levels import edges, involved
from wptreg.engine.limits import LimitQuery, candidates, resolve
from wptreg.engine.readings import level_at
from wptreg.engine.situation import Situation
from wptreg.errors import InputError, RuleError
from wptreg.model.units import UNITS, units_of
from wptreg.rulefiles import read_folders

HAIR = Decimal("1e-18")
LINES_EVERY = 5


@pytest.fixture(params=["site", "bell_site"])
def both(request, visit, bundled, bell_rules):
    """A rulebook, and a function that maps cases through its built site's scripts."""
    page = visit(request.getfixturevalue(request.param), "ask.html")
    page.add_script_tag(path=Path(__file__).with_name("evaluating.js"))

    def in_browser(function, cases):
        script = f"cases => JSON.stringify(JSON.parse(cases).map(one => {function}(LOGIC, one)))"
        return json.loads(page.evaluate(script, json.dumps(cases)))

    return bundled if request.param == "site" else compiled(read_folders(bell_rules)), in_browser


class Devices:
    """The rulebook's own examples, with facts dropped, and others put on an edge, a hair off it, or between two."""

    def __init__(self, book):
        self.book, self.random = book, random.Random(4)
        self.facts = {name: fact for name, fact in book.vocabulary.facts.items() if fact.of_device}
        self.edges = {name: {Decimal(1), Decimal(10)} for name in self.facts}
        self.ratios = [Decimal(1)]
        for variable in book.decisions.variables:
            if variable.term.op == "fact" and variable.term.name in self.facts:
                self.edges[variable.term.name].update(variable.edges)
            elif variable.term.op == "/" and set(variable.term.facts) <= set(self.facts):
                self.ratios += variable.edges
        given = (expectation.given for example in book.appendix.examples for expectation in example.expectations)
        seeds = dict.fromkeys(tuple(pair for pair in facts if pair[0] in self.facts) for facts in given)
        self.seeds = [Situation(book, dict(facts)) for facts in seeds or [()]]
        dates = {day for clause in book.clauses.values() for day in (clause.since, clause.until) if day}
        self.days = [str(date.fromisoformat(day) + timedelta(step)) for day in sorted(dates) for step in (-1, 0, 1)]

    def number(self, name, others):
        choice = self.random.choice
        known = sorted(self.edges[name])
        if others and self.random.random() < 0.4:
            known = [choice(others) * choice(self.ratios)]
        edge = choice(known)
        return choice([edge, edge, edge + HAIR, edge - HAIR, (edge + choice(known)) / 2, edge * 2, edge / 2])

    def value(self, fact, seed):
        if fact.shape in ("choice", "text"):
            return self.random.choice(fact.choices or ["words"])
        unit = self.random.choice([unit for unit in units_of(UNITS[fact.unit].dimension) if unit or not fact.unit])
        alike = [v for n, v in seed.facts.items() if isinstance(v, Decimal) and self.facts[n].unit == fact.unit]
        count = 1 if fact.shape == "single" else self.random.choice([1, 1, 2, 3 if fact.shape == "list" else 2])
        numbers = sorted(self.number(fact.name, alike) for _ in range(count))
        return ("; " if fact.shape == "list" else " to ").join(f"{n / UNITS[unit].factor:f} {unit}" for n in numbers)

    def device(self):
        """A few are left with facts that contradict each other, which both sides must refuse."""
        while True:
            device = self.draft()
            with suppress(InputError):
                if self.random.random() < 0.03 or Situation(self.book, device):
                    return device

    def draft(self):
        seed = self.random.choice(self.seeds)
        device, fullness = seed.echo(), self.random.choice([0.1, 0.4, 0.9])
        for name, fact in self.facts.items():
            if self.random.random() < (0.15 if name in device else fullness):
                device[name] = self.value(fact, seed)
            elif self.random.random() < 0.08:
                device.pop(name, None)
        return device

    def day(self):
        return self.random.choice(self.days) if self.random.random() < 0.2 else "2027-01-01"


def probes_by_query(book):
    """For each line that the rulebook can draw: every edge of it, and a frequency between each two."""
    known, found = book.vocabulary, []
    for query in product(known.quantities, known.detectors, known.standings):
        if limits := [clause.id for clause, _ in candidates(book, LimitQuery(*query))]:
            points = [edge for edge in edges(involved(book.clauses, limits, False)) if edge.is_finite()]
            points += [(low + high) / 2 for low, high in pairwise([*points, 2 * points[-1]])]
            found.append([query, [f"{point:f}" for point in points if point]])
    return found


def probed(situation, query, probes):
    try:
        line = resolve(situation, LimitQuery(*query))
    except RuleError:
        return "conflict"

    def read(frequency):
        found = line.segment_at(frequency)
        if not found:
            return None
        level = level_at(found, frequency)
        measured = (None, None) if level is None else (pytest.approx(level, abs=1e-6), found.distance_m)
        return [measured[0], found.gap, measured[1], sorted(found.missing), sorted(found.clauses)]

    return {"caveats": sorted({id for id, _ in line.caveats}), "readings": [read(Decimal(probe)) for probe in probes]}


def evaluated(book, device, day, standings, lines):
    try:
        situation = Situation(book, device, day)
    except InputError:
        return "refused"
    answer = Answer(situation, standings)
    return {
        "facts": answer.facts,
        "derived": {name: value or "none" for name, value in answer.derived.items()},
        "requirements": [f"{one.id} {one.applies} {one.verdict}" for one in answer.requirements],
        "questions": [question.fact for question in answer.questions],
        "labQuestions": [question.fact for question in answer.lab_questions],
        "provisional": [[one.fact, list(one.clauses)] for one in answer.provisional],
        "missed": [[miss.fact, miss.value, miss.id] for miss in answer.missed],
        "lines": [probed(situation, *line) for line in lines],
    }


def test_thousands_of_devices_get_equal_answers(both):
    book, in_browser = both
    devices, lines, standings = Devices(book), probes_by_query(book), list(book.vocabulary.standings)
    cases = [
        {
            "device": devices.device(),
            "day": devices.day(),
            "standings": devices.random.choice([None, None, standings, standings[:1], standings[-1:]]),
            "lines": [] if number % LINES_EVERY else devices.random.sample(lines, 2),
        }
        for number in range(2000)
    ]
    cases.append({"device": {}, "day": "2027-01-01", "standings": standings, "lines": lines})
    answers = []
    for case, theirs in zip(cases, in_browser("evaluated", cases), strict=True):
        assert theirs == evaluated(book, **case), {**case, "lines": [query for query, _ in case["lines"]]}
        answers += [] if theirs == "refused" else [theirs]

    # The devices reach every outcome, so that agreeing means something.
    assert len(answers) > 1900
    for name, fact in book.vocabulary.derived.items():
        assert {answer["derived"][name] for answer in answers} >= {*fact.choices, "undetermined"}
    outcomes = {tuple(one.split()[1:]) for answer in answers for one in answer["requirements"]}
    assert outcomes >= set(product(["yes", "maybe"], ["met", "violated", "unchecked"]))
    gaps = {read[1] for answer in answers for line in answer["lines"] for read in line["readings"] if read}
    assert gaps >= {"", "exempt", "not-held", "unknown"}


FIGURES = [
    *("85", "7.7", "0", "-0", "-5", "+5", ".5", "5.", "007", "1e3", "1E-3", "1e100", "8５", "７．７", "1,000", "1,5"),
    *("1,000.5", "1000,000", "1,00,0", "0,500", "1.2.3", "1 000", "10²", "1½", "nan", "inf", "−5", "", "٣"),
    *("1" * 40, "1" * 41, "0." + "0" * 50 + "1", "9" * 101, "79-90", "90-79", "79 ~ 90", "79〜90", "79..90"),
    *("79 to 90", "79から90", "79 kHz - 90", "79kHz–0.09", "5-5", "-5--3", "1; 2", "1 kg; 2", "1 kg, 2", "1kg、2"),
]
WORDS = [
    *("", "Hz", "kHz", "khz", "KHZ", "MHz", "mHz", "mhz", "㎑", "ｋＨｚ", "kHzまで", "W", "kw", "mW", "MW", "mw", "uW"),
    *(
        "µW",
        "μW",
        "UW",
        "m",
        "M",
        "cm",
        "km",
        "m2",
        "kVA",
        "kva",
        "kg",
        "G",
        "°C",
        "℃",
        "%",
        "dB",
        "kHz!",
        "constructor",
    ),
]
CHOICES = ["yes", "Y", "TRUE", "n", "はい", "ＥＶ", " ev ", "Electric Vehicle", "test site", "in situ", "ガラス", "e v"]


def test_what_is_typed_is_read_alike(both):
    book, in_browser = both
    facts = {(f.shape, f.unit, f.choices): name for name, f in book.vocabulary.facts.items() if f.of_device}
    quantities = [figure + gap + word for figure, gap, word in product(FIGURES, ("", " ", "\u3000"), WORDS)]
    cases = [[name, text] for (_, unit, _), name in facts.items() for text in (quantities if unit else CHOICES)]

    def understood(name, text):
        try:
            return Situation(book, {name: text}).echo().get(name)
        except InputError:
            return "refused"

    readings = in_browser("understood", cases)
    assert [(case, theirs) for case, theirs in zip(cases, readings, strict=True) if theirs != understood(*case)] == []
    assert 500 < readings.count("refused") < len(cases) - 500
