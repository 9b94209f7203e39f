"""Running the examples written in the rule files."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cache

from wptreg.engine.compiled import Compiled
from wptreg.engine.limits import LimitQuery, flatten
from wptreg.engine.line import LimitLine
from wptreg.engine.readings import level_at
from wptreg.engine.situation import UNDETERMINED, Situation, outcome, verdict
from wptreg.errors import Error, InputError, MissingFactsError
from wptreg.logic.diagram import NO
from wptreg.model.clauses import Example, Expectation
from wptreg.model.units import EXACT, show
from wptreg.model.vocabulary import NONE


@dataclass(frozen=True)
class Failure:
    example: Example
    expectation: Expectation
    message: str


def failures(book: Compiled, examples: Iterable[Example] | None = None) -> Iterator[Failure]:
    """Every expectation that does not hold, of these examples or of all."""
    situation_for = cache(lambda given, on: Situation(book, dict(given), on or None))
    line_for = cache(flatten)
    for example in book.appendix.examples if examples is None else examples:
        for expected in example.expectations:
            try:
                situation = situation_for(expected.given, expected.on)
                if expected.about == "limit":
                    found = _limit(situation, expected, line_for(situation, _query(book, expected)))
                else:
                    found = _found(situation, expected)
            except Error as error:
                yield Failure(example, expected, str(error).partition("\n")[0])
                continue
            if not _matches(expected, found):
                wanted = expected.word or show(expected.number or Decimal(0), expected.unit)
                got = found if isinstance(found, str) else show(found, expected.unit, 7)
                yield Failure(example, expected, f"expected {wanted}, found {got}")


def _matches(expected: Expectation, found: str | Decimal) -> bool:
    if isinstance(found, str) or expected.number is None:
        return found == expected.word
    return EXACT.subtract(found, expected.number).copy_abs() <= (expected.tolerance or 0)


def _query(book: Compiled, expected: Expectation) -> LimitQuery:
    column = expected.column
    assert column is not None
    distance = expected.distance or (column.distance if column.alternative else None)
    return LimitQuery(column.quantity, column.detector, book.clauses[expected.name].standing, distance)


def _limit(situation: Situation, expected: Expectation, line: LimitLine) -> str | Decimal:
    assert expected.at is not None
    segment = line.segment_at(expected.at)
    if situation.applies(expected.name) == NO:
        return "that the limit does not apply"
    if segment and segment.gap == "unknown":
        return "unknown"
    level = level_at(segment, expected.at) if segment and expected.name in segment.clauses else None
    return NONE if level is None else Decimal(repr(level))


def _found(situation: Situation, expected: Expectation) -> str | Decimal:
    if expected.about == "derived":
        value = situation.derived(expected.name)
        return "unknown" if value == UNDETERMINED else value
    if expected.about == "clause":
        applies = situation.applies(expected.name)
        if expected.word in ("yes", "no", "maybe"):
            return outcome(applies)
        return "that it does not apply" if applies == NO else verdict(situation.met(expected.name))
    assert expected.expr is not None
    try:
        return situation.calculator.number(expected.expr)
    except (MissingFactsError, InputError) as error:
        if not expected.word:
            raise
        return "unknown" if isinstance(error, MissingFactsError) else NONE
