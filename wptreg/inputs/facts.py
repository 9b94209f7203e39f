"""A mapping of facts, checked against the vocabulary; and the same facts written back as they were understood."""

import re
from collections.abc import Mapping
from decimal import Decimal

from wptreg.errors import InputError, nearest, quoted, with_help
from wptreg.inputs.quantities import read_quantity, read_range, tidy
from wptreg.logic.arithmetic import FactValue
from wptreg.model.terms import Interval
from wptreg.model.units import UNITS, show
from wptreg.model.vocabulary import Fact, Vocabulary

LONGEST_TEXT = 10_000
MOST_ITEMS = 10_000
_YES_NO = {"true": "yes", "y": "yes", "false": "no", "n": "no"}


def fact_name(key: object) -> str:
    """A fact's own spelling, given one in capitals, full-width letters, or with spaces or hyphens."""
    return re.sub("[ -]", "_", tidy(str(key)).lower())


def read_facts(given: Mapping[str, object], vocabulary: Vocabulary) -> dict[str, FactValue]:
    """None, or a blank, stands for a fact that is not known."""
    if not isinstance(given, Mapping):
        raise InputError(f"the facts must be a mapping of names to values, not {quoted(given)}")
    facts: dict[str, FactValue] = {}
    for key, value in given.items():
        fact = vocabulary.facts.get(key) or _looked_for(key, vocabulary)
        if value is None or (isinstance(value, str) and not value.strip()):
            continue
        if fact.name in facts:
            raise InputError(f"`{fact.name}` is given twice")
        facts[fact.name] = read_fact(fact, value)
    return facts


def _looked_for(key: object, vocabulary: Vocabulary) -> Fact:
    name = fact_name(key)
    if name in vocabulary.facts:
        return vocabulary.facts[name]
    if name in vocabulary.derived:
        raise InputError(f"{quoted(key)} follows from the other facts, and cannot be given")
    own = ", ".join(fact.name for fact in vocabulary.facts.values() if fact.of_device)
    help = nearest(name[:100], vocabulary.facts) or f"a device has these facts: {own}"
    raise InputError(with_help(f"unknown fact {quoted(key)}", help))


def read_fact(fact: Fact, value: object) -> FactValue:
    if fact.shape == "list":
        items = value if isinstance(value, list | tuple) else re.split(r"[;；]|(?<=\D)[,、]|, ", _text(fact, value))
        if not 0 < len(items) <= MOST_ITEMS:
            raise InputError(f"`{fact.name}` takes from 1 to {MOST_ITEMS} items")
        return tuple(read_quantity(fact.name, _text(fact, item).strip(), fact.unit) for item in items)
    text = value if type(value) is str else _text(fact, value)
    if fact.shape == "choice":
        return text if text in fact.choices else _choice(fact, text)
    if fact.shape == "single":
        return read_quantity(fact.name, text, fact.unit)
    if fact.shape == "range":
        return read_range(fact.name, text, fact.unit)
    if len(text) > LONGEST_TEXT:
        raise InputError(f"`{fact.name}` is over {LONGEST_TEXT} characters long")
    return text.strip()


def _text(fact: Fact, value: object) -> str:
    if isinstance(value, Mapping | list | tuple | set):
        help = "write a range as `1-2 kHz`" if fact.shape == "range" else ""
        raise InputError(with_help(f"`{fact.name}` takes one value, not a list or mapping", help))
    if isinstance(value, int) and abs(value) > 10**40:
        raise InputError(f"`{fact.name}` has more than 40 digits")
    return str(value)


def _choice(fact: Fact, text: str) -> str:
    word = tidy(text[:200]).lower()
    for choice in fact.choices:
        spellings = (choice, choice.replace("-", " "), fact.label(choice).en, fact.label(choice).ja)
        if _YES_NO.get(word) == choice or word in (tidy(spelling).lower() for spelling in spellings if spelling):
            return choice
    help = nearest(word, fact.choices)
    raise InputError(with_help(f"`{fact.name}`: {quoted(text)} is not one of {', '.join(fact.choices)}", help))


def written(fact: Fact, value: FactValue) -> str:
    """A value in one spelling, whichever way it was given."""
    if isinstance(value, str):
        return value
    if isinstance(value, tuple):
        return "; ".join(written(fact, item) for item in value)
    if isinstance(value, Interval) and value.low != value.high:
        unit = fitting_unit(value.low, fact.unit)
        return f"{show(value.low, unit).removesuffix(unit).strip()}-{show(value.high, unit)}"
    number = value.low if isinstance(value, Interval) else value
    return show(number, fitting_unit(number, fact.unit))


def fitting_unit(number: Decimal, unit: str) -> str:
    """The unit with the largest of the prefixes k, M and G that suits the number."""
    larger = (prefix + unit for prefix in "GMk" if unit and prefix + unit in UNITS)
    return next((name for name in larger if number >= UNITS[name].factor), unit)
