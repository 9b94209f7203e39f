"""For each device, the rows of each form field tile the range of that device's limits."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import cast

from wptreg.linting.findings import Fault, Finding
from wptreg.linting.limits import listed_limits
from wptreg.linting.review import Review
from wptreg.linting.spans import covered, declared, outside, overlap, stretch
from wptreg.linting.tables import at
from wptreg.logic.diagram import YES
from wptreg.model.clauses import Clause, FormRow
from wptreg.model.terms import Interval, Text, tagged

_UNCOVERED = Fault(
    "form-rows",
    Text(
        "no {quantity} row of `{id}` covers {span}, where `{limit}` sets a limit",
        "`{limit}`は{span}に許容値を定めるが、`{id}`の{quantity}にはその行がない",
    ),
)
_TWICE = Fault(
    "form-rows", Text("rows {a} and {b} of `{id}` both cover {span}", "`{id}`の行{a}と行{b}が{span}で重なる")
)
_BEYOND = Fault(
    "form-rows",
    Text(
        "row {a} of `{id}` covers {span}, where the device has no {quantity} limit",
        "`{id}`の行{a}は{span}を含むが、この装置にはそこに{quantity}の許容値がない",
    ),
)

_Rows = Sequence[tuple[Clause, FormRow]]


def check_forms(review: Review) -> Iterator[Finding]:
    for field in _fields(review):
        for quantity in dict.fromkeys(row.quantity for clause in field for row in clause.form_rows):
            limits = [c for c in listed_limits(review) if c.standing == field[0].standing and _columns(c, quantity)]
            for holding, devices in _worlds(review, [*field, *limits]):
                held = [clause for clause in field if clause.id in holding]
                rows = [pair for pair in _rows(held) if pair[1].quantity == quantity]
                binding = [limit for limit in limits if limit.id in holding]
                for finding in _tiling(review, held[0], rows, binding, quantity) if held else ():
                    yield from review.if_any(devices, finding)


def _fields(review: Review) -> list[list[Clause]]:
    """The clauses with rows, by the field that they fill: the one tagged around them, or that of what they override."""

    def field_of(clause: Clause) -> str:
        id = clause.id
        while id and tagged(review.clauses[id].tags, "field") is None:
            id = review.clauses[id].parent
        beneath = (review.clauses[other] for other in clause.linked("overrides"))
        return id or next((field_of(other) for other in beneath if other.form_rows), clause.id)

    fields: dict[str, list[Clause]] = {}
    for clause in review.in_order:
        if clause.form_rows and not review.flagged(clause.id, "unlisted"):
            fields.setdefault(field_of(clause), []).append(clause)
    return list(fields.values())


def _columns(limit: Clause, quantity: str) -> list[int]:
    return [i for i, column in enumerate(limit.limit.columns if limit.limit else ()) if column.quantity == quantity]


def _worlds(review: Review, clauses: Sequence[Clause]) -> Iterator[tuple[frozenset[str], int]]:
    """Each set of these clauses that can apply together, and the devices for which just those do."""
    diagram, nodes = review.devices.diagram, {clause.id: review.devices.applies(clause.id) for clause in clauses}

    def holding(leaves: tuple[int, ...]) -> frozenset[str]:
        return frozenset(id for id, leaf in zip(nodes, leaves, strict=True) if leaf == YES)

    for leaf in diagram.leaves(diagram.outcomes(list(nodes.values()), holding)):
        ids = cast(frozenset[str], diagram.payloads[leaf])
        yield ids, diagram.all(node if id in ids else diagram.negation(node) for id, node in nodes.items())


def _rows(clauses: Sequence[Clause]) -> _Rows:
    """An overriding clause replaces the rows that share a number with its own, and strikes out those it tags unused."""
    struck = {
        (other, number)
        for clause in clauses
        for other in clause.linked("overrides")
        for number in (*(row.number for row in clause.form_rows), *(tagged(clause.tags, "unused") or ()))
    }
    return [(clause, row) for clause in clauses for row in clause.form_rows if (clause.id, row.number) not in struck]


def _tiling(review: Review, field: Clause, rows: _Rows, limits: Sequence[Clause], quantity: str) -> Iterator[Finding]:
    def words(clause: Clause, span: Interval) -> dict[str, str]:
        return {"id": clause.id, "quantity": quantity, "span": stretch(span), "at": at(span)}

    for (a, first), (b, second) in combinations(rows, 2):
        if span := overlap(first.interval, second.interval):
            sides = review.side(b, second.place), review.side(a, first.place)
            yield _TWICE(*sides, a=first.number, b=second.number, **words(b, span))
    for limit in limits:
        limited = [part for index in _columns(limit, quantity) for part in covered(limit, index)]
        for span in outside(limited, (row.interval for _, row in rows)):
            beside = [pair for pair in rows if span.low == pair[1].interval.high or span.high == pair[1].interval.low]
            clause, place = (beside[-1][0], beside[-1][1].place) if beside else (field, field.place)
            row = next(row for row in limit.rows if isinstance(row.key, Interval) and overlap(row.key, span))
            sides = review.side(clause, place), review.side(limit, row.place)
            yield _UNCOVERED(*sides, limit=limit.id, **words(clause, span))
    for clause, entry in rows:
        for span in outside([entry.interval], (part for limit in limits for part in declared(limit))):
            others = (review.side(limit) for limit in limits[:1])
            yield _BEYOND(review.side(clause, entry.place), *others, a=entry.number, **words(clause, span))
