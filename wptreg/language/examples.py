"""`example` blocks, turned into expectations that the engine can run."""

import re
from dataclasses import replace
from decimal import Decimal

from lark import Token

from wptreg.errors import nearest, quoted
from wptreg.language import literals
from wptreg.language.drafts import Line
from wptreg.language.expressions import Checker, Names
from wptreg.language.tables import columns
from wptreg.language.vocabulary import known
from wptreg.model.clauses import Example, Expectation
from wptreg.model.units import EXACT, UNITS, usual_unit
from wptreg.model.vocabulary import NONE

_OUTCOMES = ("yes", "no", "maybe", "met", "violated", "unchecked")
_UNKNOWN = "unknown"
_LIMIT_TOLERANCE = Decimal("0.005")


def read_example(names: Names, line: Line) -> Example:
    facts: dict[str, str] = {}
    on = ""
    expectations = []
    for inner in line.inner("given", "on", "expect"):
        if inner.word == "on":
            on = literals.day(inner.file, inner.node.children[0])
        elif inner.word == "given":
            facts.update(_given(names, inner))
        else:
            expectations.append(replace(_expectation(names, inner), given=tuple(facts.items()), on=on))
    title = line.node.children[0]
    if not expectations:
        raise line.error("this example expects nothing", at=title)
    return Example(literals.string(title), tuple(expectations), line.file.place(title))


def _given(names: Names, line: Line) -> dict[str, str]:
    pairs = [item.strip().partition(" ") for item in re.split(r",\s+(?=[a-z])", line.node.children[0])]
    for name, _, value in pairs:
        if name not in names.vocabulary.facts:
            raise line.error(f"unknown fact {quoted(name)}", nearest(name, names.vocabulary.facts))
        if not value:
            raise line.error(f"{quoted(name)} is given no value")
    return {name: value for name, _, value in pairs}


def _word(line: Line, wanted: Token, allowed: tuple[str, ...]) -> str:
    if not isinstance(wanted, Token):
        raise line.error("a word is expected here", f"use {', '.join(allowed)}", wanted)
    return known(line, wanted, "outcome", {word: word for word in allowed})


def _expectation(names: Names, line: Line) -> Expectation:
    name, arguments, detector, distance, at, wanted, *spread = line.node.children
    place = line.file.place(line.node)
    if at:
        found, like = _about_limit(names, line)
    elif detector or distance:
        raise line.error("a limit is expected `at` some frequency")
    elif name in names.vocabulary.derived:
        word = _word(line, wanted, (*names.vocabulary.derived[name].choices, NONE, _UNKNOWN))
        return Expectation(about="derived", name=str(name), word=word, place=place)
    elif isinstance(wanted, Token) and wanted in _OUTCOMES and not arguments:
        return Expectation(about="clause", name=names.outline.find(line, name), word=str(wanted), place=place)
    else:
        expr, dimension = Checker(names, line).bound(name, arguments)
        found, like = Expectation(about="value", name=str(name), expr=expr, place=place), usual_unit(dimension)
        if like not in UNITS:
            raise line.error(f"no amount can be written in {like}", at=wanted)
    if isinstance(wanted, Token):
        return replace(found, word=_word(line, wanted, (NONE, _UNKNOWN)))
    number, unit = literals.amount(line.file, wanted, like, bare=bool(at))
    last_digit = Decimal(1).scaleb(int(Decimal(wanted.children[1]).as_tuple().exponent), EXACT)
    tolerance = _LIMIT_TOLERANCE if at else EXACT.divide(EXACT.multiply(last_digit, UNITS[unit].factor), 2)
    if spread and spread[0]:
        tolerance = literals.amount(line.file, spread[0], "dB" if UNITS[unit].dimension.level else unit)[0]
    return replace(found, number=number, unit=unit, tolerance=tolerance)


def _about_limit(names: Names, line: Line) -> tuple[Expectation, str]:
    name, _, picked, distance, at, *_ = line.node.children
    id = names.outline.find(line, name)
    heads = [
        column
        for column in columns(names, names.outline.drafts[id])
        if not picked or picked in (column.detector, column.quantity, f"{column.quantity}.{column.detector}")
    ]
    if not heads:
        raise line.error(f"{quoted(name)} has no such limit column", at=picked or name)
    expectation = Expectation(
        about="limit",
        name=id,
        place=line.file.place(line.node),
        column=heads[0],
        at=literals.amount(line.file, at, "Hz")[0],
        distance=literals.amount(line.file, distance, "m")[0] if distance else None,
    )
    return expectation, heads[0].unit
