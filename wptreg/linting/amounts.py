"""The quantities that stand in the logic of a clause."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal

from wptreg.errors import Error
from wptreg.language import literals
from wptreg.linting.figures import Figure
from wptreg.linting.review import Review
from wptreg.linting.tables import written_intervals
from wptreg.logic.arithmetic import Calculator
from wptreg.model.clauses import Clause
from wptreg.model.terms import Interval
from wptreg.model.units import DECIBEL, EXACT, UNITS, Dimension, in_unit

# A base-unit number, and the unit that it was written in.
_Amount = tuple[Decimal, str]


@dataclass(frozen=True)
class Amounts:
    """`written` ones must be quoted exactly. Those `worked_out` by a formula may be rounded."""

    written: frozenset[_Amount]
    worked_out: frozenset[_Amount]

    @classmethod
    def of_clause(cls, review: Review, clause: Clause) -> "Amounts":
        written = (*_numbers(review, clause), *_edges(review, clause), *_tolerances(review, clause))
        return cls(frozenset(a for a in written if a[0].is_finite()), frozenset(_worked_out(review, clause)))

    @classmethod
    def pooled(cls, several: Iterable["Amounts"]) -> "Amounts":
        parts = list(several)
        return cls(frozenset().union(*(p.written for p in parts)), frozenset().union(*(p.worked_out for p in parts)))

    def of(self, dimension: Dimension) -> set[Decimal]:
        return {number for number, unit in self.written if UNITS[unit].dimension == dimension}

    def has(self, figure: Figure) -> bool:
        dimension = UNITS[figure.unit].dimension
        # "6 dB lower" and "-6 dB" say the same; a level such as -2 dBµA/m keeps its sign.
        signless = dimension == DECIBEL or not (dimension.level or dimension.celsius)
        wanted = {figure.base, figure.base.copy_negate()} if signless else {figure.base}
        if not wanted.isdisjoint(self.of(dimension)):
            return True
        if figure.loose and any(
            in_unit(number, unit).copy_abs() == figure.number.copy_abs() for number, unit in self.written
        ):
            return True
        last_digit = EXACT.scaleb(UNITS[figure.unit].factor, int(figure.number.as_tuple().exponent))
        results = (number for number, unit in self.worked_out if UNITS[unit].dimension == dimension)
        return any(2 * abs(result - number) <= last_digit for result in results for number in wanted)

    def has_span(self, centre: Figure, spread: Figure) -> bool:
        relative = spread.unit == "%" and centre.unit != "%"
        width = EXACT.multiply(spread.base, centre.base) if relative else spread.base
        return {EXACT.subtract(centre.base, width), EXACT.add(centre.base, width)} <= self.of(
            UNITS[centre.unit].dimension
        )


def _numbers(review: Review, clause: Clause) -> Iterator[_Amount]:
    for part in (part for expr in clause.expressions() for part in expr.walk()):
        if part.number is not None:
            yield part.number, part.unit
    columns = clause.limit.columns if clause.limit else ()
    yield from ((column.distance, "m") for column in columns if column.distance is not None)
    if clause.table:
        yield from ((row.key, clause.table.key_unit) for row in clause.rows if isinstance(row.key, Decimal))
        yield from ((stop, clause.table.across_unit) for stop in clause.table.stops)
    tables = [table for id in clause.bases if (table := review.clauses[id].limit)]
    # A change stated once for others to take over has no base to give it a unit.
    units = {c.unit for table in tables for c in table.columns} or {
        q.unit for q in review.vocabulary.quantities.values()
    }
    for change in clause.changes:
        if change.amount is not None:
            yield from ((change.amount, unit) for unit in (["dB"] if change.action == "relax" else units))


def _edges(review: Review, clause: Clause) -> Iterator[_Amount]:
    intervals = [span for expr in clause.expressions() for part in expr.walk() for span in part.intervals]
    intervals += [row.key for row in clause.rows if isinstance(row.key, Interval)]
    intervals += [span for change in clause.changes for span in change.intervals]
    intervals += [row.interval for row in clause.form_rows]
    intervals += [
        span for band in review.vocabulary.bands.values() if band.clause == clause.id for span in band.intervals
    ]
    intervals += clause.limit.gaps if clause.limit else ()
    intervals += [clause.conversion.distances] if clause.conversion else []
    return ((end, span.unit) for span in intervals for end in (span.low, span.high))


def _tolerances(review: Review, clause: Clause) -> Iterator[_Amount]:
    """Both figures of each `a ± b`, which compiles to its two ends."""
    draft, names = review.outline.drafts[clause.id], clause.names()
    parts = [(line, line.node.children[:1]) for line in draft.context]
    parts += [(line, line.node.children) for line in draft.lines if line.word not in ("en", "ja", "note")]
    for line in review.bands:
        if line.scope == clause.id or line.node.children[0] in names:
            parts.append((line, line.node.children))
    for line, nodes in parts:
        for node in written_intervals(nodes):
            yield from (literals.amount(line.file, part) for part in node.children if len(node.children) == 2)


def _worked_out(review: Review, clause: Clause) -> Iterator[_Amount]:
    for value in clause.values:
        if value.expr.number is None and not value.expr.facts and value.unit in UNITS:
            with suppress(Error):
                yield Calculator(review.clauses, {}).number(value.expr), value.unit
