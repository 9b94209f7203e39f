"""The diagrams against brute force: a condition is decided just when every way to fill in the facts agrees."""

from itertools import product

from hypothesis import given, settings
from hypothesis import strategies as st

from wptreg.compiling import compile_rules
from wptreg.engine.answer import Answer
from wptreg.engine.situation import Situation
from wptreg.rulefiles import StoredFile

VOCABULARY = """standing law
source act: law
kind rule
fact colour: one of red, green, blue
fact size: length
fact span: range of frequency
encodes act
"""
POINTS = (1, 2, 3, 4, 5)
VALUES = {
    "colour": {colour: colour for colour in ("red", "green", "blue")},
    "size": {f"{n} m": n for n in POINTS},
    "span": {f"{low}-{high} Hz": (low, high) for low in POINTS for high in POINTS if low <= high},
}
ATOMS = {
    "colour is red": lambda f: f["colour"] == "red",
    "colour is not blue": lambda f: f["colour"] != "blue",
    "size < 2 m": lambda f: f["size"] < 2,
    "size >= 4 m": lambda f: f["size"] >= 4,
    "size = 2 m": lambda f: f["size"] == 2,
    "size in (2 m, 4 m]": lambda f: 2 < f["size"] <= 4,
    "span <= 2 Hz": lambda f: f["span"][1] <= 2,
    "span > 2 Hz": lambda f: f["span"][0] > 2,
    "span in [2 Hz, 4 Hz)": lambda f: f["span"][0] >= 2 and f["span"][1] < 4,
}
conditions = st.recursive(
    st.sampled_from(list(ATOMS.items())),
    lambda inner: st.one_of(
        inner.map(lambda a: (f"not ({a[0]})", lambda f: not a[1](f))),
        st.tuples(inner, inner).map(lambda p: (f"({p[0][0]} and {p[1][0]})", lambda f: p[0][1](f) and p[1][1](f))),
        st.tuples(inner, inner).map(lambda p: (f"({p[0][0]} or {p[1][0]})", lambda f: p[0][1](f) or p[1][1](f))),
    ),
    max_leaves=6,
)
devices = st.fixed_dictionaries({}, optional={name: st.sampled_from(list(values)) for name, values in VALUES.items()})


@settings(max_examples=300)
@given(conditions, devices)
def test_answers_and_questions_are_exact(condition, device):
    text, holds = condition
    book = compile_rules([StoredFile("r.wpt", "r.wpt", f"{VOCABULARY}rule r\n  when {text}\n".encode())])
    options = [[VALUES[name][device[name]]] if name in device else VALUES[name].values() for name in VALUES]
    outcomes = {values: holds(dict(zip(VALUES, values, strict=True))) for values in product(*options)}
    decisive = {
        name
        for index, name in enumerate(VALUES)
        if any(
            outcomes[(*v[:index], other, *v[index + 1 :])] != outcomes[v] for v in outcomes for other in options[index]
        )
    }
    expected = {frozenset([True]): ["yes"], frozenset([False]): []}.get(frozenset(outcomes.values()), ["maybe"])

    answer = Answer(Situation(book, device))

    assert [requirement.applies for requirement in answer.requirements] == expected
    assert {question.fact for question in answer.questions} == decisive
