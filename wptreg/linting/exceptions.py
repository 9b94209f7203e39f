"""Exceptions that clash, and exceptions that change nothing."""

from collections.abc import Iterator
from itertools import combinations

from wptreg.engine.levels import involved, outranks
from wptreg.linting.findings import Fault, Finding
from wptreg.linting.review import Review
from wptreg.linting.spans import covered, shared, stretch
from wptreg.linting.tables import at
from wptreg.model.clauses import Clause
from wptreg.model.terms import Text

_CLASH = Fault(
    "exceptions-clash",
    Text(
        "`{a}` and `{b}` change `{base}` differently at {span}, and neither overrides the other",
        "`{a}`と`{b}`は{span}で`{base}`を異なる形で変えるが、優先順位がない",
    ),
    Text(
        "part their bands or conditions, or write `overrides` in one", "帯域か条件を分けるか、一方に`overrides`を書く"
    ),
)
_OWN_CLASH = Fault(
    "exceptions-clash",
    Text(
        "two lines of `{a}` change `{base}` differently at {span}",
        "`{a}`の二つの行が、{span}で`{base}`を異なる形で変える",
    ),
    Text("part their bands", "帯域を分ける"),
)
_POWERLESS = Fault(
    "exceptions-clash",
    Text(
        "`{a}` overrides `{b}`, but `{b}` lifts the whole of `{base}` all the same",
        "`{a}`は`{b}`に優先するとあるが、`{b}`は`{base}`の全体を適用除外にしてしまう",
    ),
    Text("narrow the `when` of `{b}`, or let it exempt bands", "`{b}`の`when`を狭めるか、帯域ごとの除外にする"),
)
_OFF_THE_TABLE = Fault(
    "idle-exception",
    Text(
        "`{id}` never touches `{base}`, which sets no limit in these bands",
        "`{id}`は`{base}`に作用しない。これらの帯域に許容値がない",
    ),
)
_APART = Fault(
    "idle-exception",
    Text(
        "`{id}` never touches `{base}`: no device comes under both on one day",
        "`{id}`は`{base}`に作用しない。同じ日に両方の対象となる装置がない",
    ),
)


def check_exceptions(review: Review) -> Iterator[Finding]:
    readers = _readers(review)
    for base in (clause for clause in review.in_order if clause.exceptions):
        reading = review.devices.any_applies(readers[base.id] if base.limit else [base.id])
        exceptions = [review.clauses[id] for id in base.exceptions]
        yield from _clashes(review, base, exceptions, reading)
        for exception in exceptions:
            yield from _idle(review, base, exception, reading)
            for other in exceptions:
                if other.exempts and exception.changes and outranks(review.clauses, exception.id, other.id):
                    both = [review.devices.within_scope(base.id), review.devices.applies(exception.id, other.id)]
                    sides = review.line_side(exception, "overrides"), review.line_side(other, "exempt")
                    finding = _POWERLESS(*sides, a=exception.id, b=other.id, base=base.id)
                    if other.id not in exception.bases:
                        yield from review.if_any(review.devices.diagram.all(both), finding)


def _readers(review: Review) -> dict[str, list[str]]:
    """The limits that read each limit: one that is built on another takes its exceptions too."""
    found: dict[str, list[str]] = {}
    for limit in (clause for clause in review.clauses.values() if clause.limit):
        for part in involved(review.clauses, [limit.id], converting=False):
            found.setdefault(part.id, []).append(limit.id)
    return found


def _clashes(review: Review, base: Clause, exceptions: list[Clause], reading: int) -> Iterator[Finding]:
    changes = [(exception, change) for exception in exceptions for change in exception.changes]
    for (a, first), (b, second) in combinations(changes, 2):
        if (first.action, first.amount) == (second.action, second.amount):
            continue
        spans = shared(shared(first.intervals, second.intervals), covered(base))
        spans = [span for span in spans if span.low < span.high or not (base.limit and base.limit.stricter)]
        if spans and not (outranks(review.clauses, a.id, b.id) or outranks(review.clauses, b.id, a.id)):
            sides = review.side(b, second.place), review.side(a, first.place)
            fault = _OWN_CLASH if a is b else _CLASH
            finding = fault(*sides, a=b.id, b=a.id, base=base.id, span=stretch(spans[0]), at=at(spans[0]))
            yield from review.if_any(review.devices.diagram.all([reading, review.devices.applies(a.id, b.id)]), finding)


def _idle(review: Review, base: Clause, exception: Clause, reading: int) -> Iterator[Finding]:
    devices, words = review.devices, {"id": exception.id, "base": base.id}
    changes = [change for change in exception.changes if not all(span.empty for span in change.intervals)]
    missed = [change for change in changes if not shared(change.intervals, covered(base))]
    if len(missed) < len(changes):
        # A line may be meant for another of the bases; and one taken over by `same as`, for another exception.
        everywhere = [span for id in exception.bases for span in covered(review.clauses[id])]
        missed = [c for c in missed if not shared(c.intervals, everywhere) and not exception.linked("same-as")]
    for change in missed:
        band = next(span for span in change.intervals if not span.empty)
        taken_over = exception.linked("same-as") and not exception.incorporated
        side = review.side(exception, None if taken_over else change.place)
        yield _OFF_THE_TABLE(side, review.side(base), at=at(band), **words)
    scope = reading if exception.changes and not exception.exempts else devices.within_scope(base.id)
    # A clause that never applies at all is reported as that.
    if review.possible(scope) and review.possible(devices.applies(exception.id)):
        finding = _APART(review.line_side(exception, "when"), review.line_side(base, "when"), at="", **words)
        yield from review.if_none(devices.diagram.all([scope, devices.applies(exception.id)]), finding)
