"""A device is under one limit at a time, and each limit comes with a way to measure it."""

from collections.abc import Iterator
from itertools import combinations

from wptreg.engine.levels import Levels, edges, involved
from wptreg.engine.wording import edge
from wptreg.errors import Error
from wptreg.linting.findings import Fault, Finding, Side
from wptreg.linting.review import Review, place_of
from wptreg.linting.spans import covered, overlap, sample, shared, stretch
from wptreg.linting.tables import at
from wptreg.model.clauses import Clause, Column
from wptreg.model.terms import Interval, Text

_TWO = Fault(
    "two-limits",
    Text(
        "`{a}` and `{b}` both limit {quantity}, {detector} over {span} for one device",
        "`{a}`と`{b}`が、同じ装置の{quantity}（{detector}）を{span}で二重に制限する",
    ),
    Text("part their conditions or their frequencies", "条件か周波数を分ける"),
)
_TWO_DISTANCES = Fault(
    "two-limits",
    Text(
        "{quantity}, {detector} is limited at both {a} and {b} over {span}, and neither distance comes first",
        "{quantity}（{detector}）に{span}で距離{a}と{b}の許容値があり、どちらが基本か決まらない",
    ),
    Text("mark one of the columns `alternative`", "一方の列に`alternative`を付ける"),
)
_TWO_CONVERSIONS = Fault(
    "two-limits",
    Text(
        "`{a}` and `{b}` convert `{id}` differently from {distance}",
        "`{a}`と`{b}`で、距離{distance}からの`{id}`の換算が異なる",
    ),
    Text("part their conditions or their distances", "条件か距離を分ける"),
)
_NO_METHOD = Fault(
    "no-method",
    Text("`{id}` reaches no method that measures {quantity}", "`{id}`から{quantity}の測定方法にたどり着かない"),
    Text(
        "let it `needs` a clause that `measures {quantity}`, or a text that is not held",
        "`measures {quantity}`の条項か未保有の文書を、`needs`で指定する",
    ),
)
_NOT_FOR_ALL = Fault(
    "no-method",
    Text(
        "`{id}` applies to a device to which none of its methods for {quantity} does",
        "`{id}`の対象なのに、{quantity}の測定方法がどれも適用されない装置がある",
    ),
    Text("widen the method's conditions or dates, or add another", "測定方法の条件か期間を広げるか、別の方法を加える"),
)


def listed_limits(review: Review) -> list[Clause]:
    return [clause for clause in review.in_order if clause.limit and not review.flagged(clause.id, "unlisted")]


def _column_side(review: Review, clause: Clause, index: int) -> Side:
    taken_over = clause.linked("same-as") and not clause.incorporated
    return review.side(clause, None if taken_over else place_of(review.lines(clause, "column")[index]))


def check_limits(review: Review) -> Iterator[Finding]:
    groups: dict[tuple[str, ...], list[tuple[Clause, int, Column]]] = {}
    for clause in listed_limits(review):
        for index, column in enumerate(clause.limit.columns if clause.limit else ()):
            groups.setdefault((clause.standing, column.quantity, column.detector), []).append((clause, index, column))
        yield from _conversions(review, clause)
    for (_, quantity, detector), columns in groups.items():
        for (a, i, first), (b, j, second) in combinations(columns, 2):
            apart = first.distance and second.distance and first.distance != second.distance
            spans = shared(covered(a, i), covered(b, j))
            if not spans or (apart and (first.alternative or second.alternative)):
                continue
            names = [edge(c.distance, "m") for c in (second, first) if c.distance] if apart else [b.id, a.id]
            sides = _column_side(review, b, j), _column_side(review, a, i)
            words = {"quantity": quantity, "detector": detector, "span": stretch(spans[0]), "at": at(spans[0])}
            finding = (_TWO_DISTANCES if apart else _TWO)(*sides, a=names[0], b=names[1], **words)
            yield from review.if_any(review.devices.applies(a.id, b.id), finding)


def _conversions(review: Review, limit: Clause) -> Iterator[Finding]:
    for a, b in combinations((review.clauses[id] for id in limit.conversions), 2):
        assert a.conversion and b.conversion
        distances = overlap(a.conversion.distances, b.conversion.distances)
        if distances and (frequency := _disagreement(review, limit, a, b, distances)):
            sides = review.line_side(b, "convert"), review.line_side(a, "convert")
            finding = _TWO_CONVERSIONS(*sides, a=b.id, b=a.id, id=limit.id, distance=at(distances), at=frequency)
            yield from review.if_any(review.devices.applies(limit.id, a.id, b.id), finding)


def _disagreement(review: Review, limit: Clause, a: Clause, b: Clause, distances: Interval) -> str:
    """A frequency at which two conversions differ. Both are straight between edges, so the edges decide."""
    levels = Levels(review.clauses, (), sample(distances))
    for frequency in edges(involved(review.clauses, [limit.id, a.id, b.id], converting=False)):
        for side in (s for s in (0, 1, -1) if any(span.holds(frequency, s) for span in covered(limit))):
            try:
                first, second = (levels.of_expr(c.conversion.less, frequency, side) for c in (a, b) if c.conversion)
            except Error:
                continue
            if first and second and first.db != second.db:
                return edge(frequency, "Hz")
    return ""


def check_methods(review: Review) -> Iterator[Finding]:
    for limit in listed_limits(review):
        if _needs_missing_text(review, limit):
            continue
        needed = _needed(review, limit)
        for quantity in dict.fromkeys(column.quantity for column in (limit.limit.columns if limit.limit else ())):
            methods = [clause for clause in needed if quantity in clause.measures]
            side = review.line_side(limit, "needs")
            unmeasured = review.devices.without(
                review.devices.applies(limit.id), review.devices.any_applies(method.id for method in methods)
            )
            others = [review.side(method) for method in methods[:1]]
            fault = _NOT_FOR_ALL if methods else _NO_METHOD
            yield from review.if_any(unmeasured, fault(side, *others, id=limit.id, quantity=quantity))


def _needed(review: Review, limit: Clause) -> list[Clause]:
    ids = {limit.id: None}
    queue = [limit.id]
    for id in queue:
        fresh = [target for target in review.clauses[id].linked("needs") if target not in ids]
        ids.update(dict.fromkeys(fresh))
        queue += fresh
    return [review.clauses[id] for id in ids]


def _needs_missing_text(review: Review, limit: Clause) -> bool:
    """A text that some method or instrument lacks does not stand in for the limit's own method."""
    ids = list(limit.linked("needs"))
    for id in ids:
        if review.flagged(id, "missing"):
            return True
        if review.flagged(id, "unlisted") and not review.clauses[id].measures:
            ids += [target for target in review.clauses[id].linked("needs") if target not in ids]
    return False
