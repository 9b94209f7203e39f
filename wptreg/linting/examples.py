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
    stopped = set()
    for failure in failures(review.book):
        expected, ran = failure.expectation, failure.message.startswith("expected ")
        # One faulty table or fact stops every line of an example that reads it, in the same words.
        if not ran and (failure.example.place, failure.message) in stopped:
            continue
        stopped.add((failure.example.place, failure.message))
        clause = review.clauses.get(expected.expr.name if expected.expr else expected.name)
        sides = [review.side(None, expected.place), *([review.side(clause)] if clause else [])]
        at = edge(expected.at, "Hz") if ran and expected.at is not None else ""
        device = Witness(dict(expected.given), date.fromisoformat(expected.on) if expected.on else None)
        finding = _FAILS(*sides, at=at, title=failure.example.title, why=failure.message)
        yield replace(finding, device=device if device.facts or device.on else None)
