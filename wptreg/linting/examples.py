"""The examples in the rule files, as findings."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from wptreg.engine.examples import failures
from wptreg.engine.wording import edge
from wptreg.linting.findings import Fault, Finding
from wptreg.linting.review import Review
from wptreg.linting.witnesses import Witness
from wptreg.model.terms import Text

_FAILS = Fault("example", Text("the example “{title}” fails: {why}", "例「{title}」が成り立たない：{why}"))


def check_examples(review: Review) -> Iterator[Finding]:
    for failure in failures(review.book):
        expected = failure.expectation
        clause = review.clauses.get(expected.expr.name if expected.expr else expected.name)
        sides = [review.side(None, expected.place), *([review.side(clause)] if clause else [])]
        at = "" if expected.at is None else edge(expected.at, "Hz")
        device = Witness(dict(expected.given), date.fromisoformat(expected.on) if expected.on else None)
        finding = _FAILS(*sides, at=at, title=failure.example.title, why=failure.message)
        yield replace(finding, device=device if device.facts or device.on else None)
