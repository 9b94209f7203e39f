"""What must hold for any device under the bundled rules. The devices start from those of the rules' own examples, and
take their other values on and beside the edges that the rules test."""

import math
import re
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from random import Random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import wptreg
from wptreg.compiling import compile_rules
from wptreg.engine.examples import failures
from wptreg.inputs.facts import read_facts
from wptreg.model.terms import Interval
from wptreg.model.units import UNITS, show, units_of
from wptreg.rulefiles import read_folders


class Devices:
    def __init__(self, bundled):
        self.book, self.vocabulary = wptreg.Rulebook(bundled), bundled.vocabulary
        expectations = [expected for example in bundled.appendix.examples for expected in example.expectations]
        self.known = sorted({expected.given for expected in expectations})
        self.limited = sorted({(e.given, e.name) for e in expectations if e.about == "limit" and e.number is not None})
        values = {name: set(fact.choices) for name, fact in self.vocabulary.facts.items()}
        for name, value in (pair for facts in self.known for pair in facts):
            values[name].add(value)
        for variable in (variable for variable in bundled.decisions.variables if variable.term.op == "fact"):
            unit = self.vocabulary.facts[variable.term.name].unit
            near = (edge * Decimal(share) for edge in variable.edges for share in ("0.999", "1", "1.001"))
            values[variable.term.name].update(show(number, unit) for number in near)
        self.values = {name: sorted(found) for name, found in values.items() if found}
        self.of_device = [name for name in self.values if self.vocabulary.facts[name].of_device]

    def answer(self, facts):
        """None for facts that contradict each other, such as a peak below the rated output."""
        with suppress(wptreg.InputError):
            return self.book.applies(facts, standings=self.vocabulary.standings)

    def device(self, random):
        while True:
            facts = {name: value for name, value in random.choice(self.known) if random.random() < 0.85}
            facts |= {name: random.choice(self.values[name]) for name in random.sample(self.of_device, 2)}
            if self.answer(facts):
                return facts

    def extensions(self, random, facts):
        """Each missing fact of the device, and a few of the lab, with the answer once it is given as well."""
        for name in sorted({*self.of_device, *random.sample(list(self.values), 4)} - facts.keys()):
            value = random.choice(self.values[name])
            if answer := self.answer(facts | {name: value}):
                yield name, answer


@pytest.fixture(scope="module")
def devices(bundled):
    return Devices(bundled)


def chances(count):
    """Gives a test a seeded Random. Drawing each fact from hypothesis would crowd the devices at the lists' starts."""
    return lambda test: settings(max_examples=count)(given(random=st.randoms(use_true_random=True))(test))


def outcomes(answer):
    return {requirement.id: (requirement.applies, requirement.verdict) for requirement in answer.requirements}


def gist(answer):
    asked = {question.fact for question in (*answer.questions, *answer.lab_questions)}
    return answer.derived, outcomes(answer), asked, {presumed.fact for presumed in answer.provisional}


@chances(80)
def test_one_more_fact_takes_nothing_back_but_a_provisional_route(devices, random):
    facts = devices.device(random)
    before = devices.answer(facts)
    had = outcomes(before)
    for name, after in devices.extensions(random, facts):
        assert before.derived["category"] in ("undetermined", after.derived["category"]), after.facts
        if before.route not in ("undetermined", after.route):
            assert name in {presumed.fact for presumed in before.provisional}, after.facts
            continue
        has = outcomes(after)
        assert not [id for id, (applies, _) in has.items() if applies == "yes" and id not in had], (name, after.facts)
        for id, (applies, verdict) in had.items():
            assert applies != "yes" or has.get(id, ("no",))[0] == "yes", (id, name, after.facts)
            assert id not in has or verdict in ("unchecked", has[id][1]), (id, name, after.facts)


@chances(80)
def test_a_fact_that_is_not_asked_cannot_change_the_answer(devices, random):
    facts = devices.device(random)
    before = devices.answer(facts)
    derived, had, asked, _ = gist(before)
    for name, after in devices.extensions(random, facts):
        if name not in asked:
            assert (after.derived, outcomes(after)) == (derived, had), (name, after.facts)


def respelt(random, fact, value):
    def amount(number):
        # Minutes and hours have no exact decimal spelling, and a percentage is never written bare.
        units = [unit for unit in units_of(UNITS[fact.unit].dimension) if unit not in ("min", "h", "")]
        text = show(number, random.choice(units) if fact.unit else "")
        return random.choice([text, text.replace(" ", ""), text.replace("µ", "u"), text.replace("k", "ｋ")])

    if isinstance(value, Interval):
        return f"{amount(value.low)} {random.choice(['-', '–', '〜', 'to'])} {amount(value.high)}"
    if isinstance(value, tuple):
        return [amount(item) for item in value]
    return value if isinstance(value, str) else amount(value)


@chances(100)
def test_the_spelling_and_order_of_facts_change_nothing(devices, random):
    facts = devices.device(random)
    values = list(read_facts(facts, devices.vocabulary).items())
    random.shuffle(values)
    other = {name: respelt(random, devices.vocabulary.facts[name], value) for name, value in values}
    assert devices.answer(other).to_dict() == devices.answer(facts).to_dict(), other


def in_other_units(file):
    """Each frequency, power and length in a row, band or condition, in the next unit of its kind."""
    after = {"kHz": "MHz", "MHz": "GHz", "GHz": "Hz", "W": "kW", "kW": "mW", "m": "cm", "cm": "mm"}

    def amount(match):
        return show(Decimal(match[1]) * UNITS[match[2]].factor, after[match[2]])

    def line(match):
        return re.sub(rf"(?<![\w.-])([0-9]+(?:\.[0-9]+)?) ({'|'.join(after)})(?![\w/²])", amount, match[0])

    text = re.sub(r"(?m)^ *(?:[\[(]|(?:band|in|when|where|require|column|convert) ).*", line, file.data.decode())
    return replace(file, data=text.encode())


def levels(book, facts, column, standing):
    line = book.limit(facts, column.quantity, detector=column.detector, standing=standing)
    return [(s.interval.low, s.interval.high, s.start, s.end, s.distance_m, set(s.clauses)) for s in line.segments]


@pytest.mark.parametrize(
    "rewritten",
    [
        lambda files: files[::-1],
        lambda files: Random(1).sample(files, len(files)),
        lambda files: map(in_other_units, files),
    ],
    ids=["files reversed", "files shuffled", "other units"],
)
def test_the_order_of_files_and_their_units_change_nothing(bundled, devices, rewritten):
    files, random = read_folders(None), Random(0)
    other = list(rewritten(files))
    assert other != files
    compiled = compile_rules(other)
    book = wptreg.Rulebook(compiled)
    assert not list(failures(compiled))
    for facts in (devices.device(random) for _ in range(40)):
        assert gist(book.applies(facts, standings=bundled.vocabulary.standings)) == gist(devices.answer(facts)), facts
    for facts, id in random.sample(devices.limited, 20):
        asked = (dict(facts), bundled.clauses[id].limit.columns[0], bundled.clauses[id].standing)
        with suppress(wptreg.MissingFactsError):
            assert levels(devices.book, *asked) == levels(book, *asked), asked


def test_a_band_may_be_made_of_one_in_a_later_file(write_rules):
    folder = write_rules("band late = [5 kHz, 6 kHz]\nencodes act\nrule a\n  when span in both\n")
    (folder / "1-early.wpt").write_text("band both = mid, late\n", encoding="utf-8")
    book = wptreg.load(folder)
    assert [len(book.applies({"span": span}).requirements) for span in ("2 kHz", "4 kHz", "6 kHz")] == [1, 0, 1]


def test_scalars_arrays_and_readings_agree_at_every_edge(bundled, devices):
    book, seen = devices.book, set()
    for facts, id in devices.limited:
        clause = bundled.clauses[id]
        for column, distance in ((c, d) for c in clause.limit.columns for d in (None, "3 m")):
            asked = {"detector": column.detector, "standing": clause.standing, "distance": distance}
            try:
                line = book.limit(dict(facts), column.quantity, **asked)
            except (wptreg.MissingFactsError, wptreg.InputError):
                continue
            if line.segments and line.segments not in seen:
                seen.add(line.segments)
                hertz = around_edges(line)
                readings = book.limit_at(dict(facts), [f"{f!r} Hz" for f in hertz], quantity=column.quantity, **asked)
                assert_agree(line, hertz, [math.nan if r.limit is None else r.limit for r in readings])
    assert len(seen) > 50


def around_edges(line):
    """Each edge, the floats next to it, and a point inside each segment."""
    edges = {edge for segment in line.segments for edge in (segment.low_hz, segment.high_hz) if 0 < edge < math.inf}
    inside = {math.sqrt(segment.low_hz * segment.high_hz) for segment in line.segments}
    beside = {math.nextafter(edge, towards) for edge in edges for towards in (0, math.inf)}
    return sorted(f for f in edges | beside | inside if 0 < f < math.inf)


def assert_agree(line, hertz, readings):
    hertz, scalars = np.array(hertz), np.array([line(f) for f in hertz])
    np.testing.assert_allclose(scalars, readings, rtol=0, atol=1e-9, equal_nan=True)
    short = np.arange(len(hertz))
    long = np.repeat(short, 5000 // len(hertz) + 1)
    shuffled = np.random.default_rng(0).permutation
    for order in (short, shuffled(short), long, long[::-1], shuffled(long), np.stack([long, long])):
        np.testing.assert_array_equal(line(hertz[order]), scalars[order])
