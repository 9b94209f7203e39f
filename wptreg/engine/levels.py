"""The level that one limit table sets at one frequency, with its exceptions applied."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import combinations

from wptreg.errors import RuleError
from wptreg.logic.arithmetic import Calculator, interpolate
from wptreg.model.clauses import Cell, Change, Clause
from wptreg.model.terms import Expr, Interval, Place
from wptreg.model.units import EXACT, show_frequency
from wptreg.model.vocabulary import AT, DISTANCE


@dataclass(frozen=True)
class Level:
    """`db` is None where an exception lifts the limit. Equal `origin`s lie on one straight stretch of the line."""

    db: Decimal | None
    clauses: tuple[str, ...] = ()
    origin: tuple[Place, ...] = ()

    def plus(self, other: "Level", sign: int = 1) -> "Level":
        db = None if self.db is None or other.db is None else EXACT.fma(other.db, sign, self.db)
        return Level(db, tuple(dict.fromkeys(self.clauses + other.clauses)), self.origin + other.origin)


def conflict(what: str, frequency: Decimal, *sides: tuple[Clause, Place]) -> RuleError:
    places = "".join(f"\n  {place.file}:{place.line}: {clause.id} @ {clause.pinpoint('ja')}" for clause, place in sides)
    return RuleError(f"{what} at {show_frequency(frequency)}{places}\nhelp: `wptreg lint` lists all such faults")


def outranks(clauses: Mapping[str, Clause], id: str, other: str) -> bool:
    """Whether one exception overrides another, directly or through others."""
    return any(below == other or outranks(clauses, below, other) for below in clauses[id].linked("overrides"))


@dataclass(frozen=True)
class Levels:
    """Reads tables as they stand when exactly the clauses in `holding` apply.

    A frequency comes with a side: 0 for the frequency itself, -1 and 1 for the values that the line
    approaches from below and above.
    """

    clauses: Mapping[str, Clause]
    holding: Collection[str]
    distance: Decimal | None = None

    def of_limit(self, clause: Clause, column: int, frequency: Decimal, side: int) -> Level | None:
        """None where the table does not reach."""
        level = self._changed(clause, column, frequency, side)
        if side == 0 and level and level.db is not None and clause.limit and clause.limit.stricter:
            sides = (self._changed(clause, column, frequency, other) for other in (-1, 1))
            return min([level, *(s for s in sides if s and s.db is not None)], key=lambda found: found.db or 0)
        return level

    def of_expr(self, expr: Expr, frequency: Decimal, side: int) -> Level | None:
        if expr.number is not None:
            return Level(expr.number)
        if expr.op == "limit":
            return self.of_limit(self.clauses[expr.name], int(expr.member), frequency, side)
        if expr.op in ("+", "-"):
            left, right = (self.of_expr(arg, frequency, side) for arg in expr.args)
            return left and right and left.plus(right, 1 if expr.op == "+" else -1)
        if set(expr.facts) <= {DISTANCE}:
            calculator = Calculator(self.clauses, {DISTANCE: self.distance} if self.distance else {})
            return Level(calculator.number(expr), tuple(calculator.consulted))
        clause = self.clauses[expr.name]
        assert clause.table is not None
        column = [result.name for result in clause.table.results].index(expr.member)
        return next(self._rows(clause, column, frequency, side), None)

    def _rows(self, clause: Clause, column: int, at: Decimal, side: int) -> Iterator[Level]:
        for row in clause.rows:
            cell = row.cells[column]
            if not (cell and isinstance(row.key, Interval) and row.key.holds(at, side)):
                continue
            if level := self._cell(cell, row.key, at, side):
                yield Level(Decimal(0), (clause.id,), (row.place,)).plus(level)

    def _cell(self, cell: Cell, span: Interval, frequency: Decimal, side: int) -> Level | None:
        if cell.end is None:
            return self.of_expr(cell.start, frequency, side)
        assert cell.start.number is not None and cell.end.number is not None
        return Level(interpolate(frequency, span.low, span.high, cell.start.number, cell.end.number, cell.scale))

    def _changed(self, clause: Clause, column: int, frequency: Decimal, side: int) -> Level | None:
        assert clause.limit is not None
        rows = list(self._rows(clause, column, frequency, side))
        if not rows:
            return None
        if len({row.db for row in rows}) > 1 and not (clause.limit.stricter and side == 0):
            raise conflict("two rows set different limits", frequency, *((clause, row.origin[0]) for row in rows))
        level = rows[0]
        for exception, change in self._changes(clause, frequency, side):
            mark = Level(change.amount, (exception.id,), (change.place,))
            level = level.plus(mark) if change.action == "relax" else replace(mark, clauses=(clause.id, exception.id))
        return level

    def _changes(self, base: Clause, frequency: Decimal, side: int) -> list[tuple[Clause, Change]]:
        """Those that touch the frequency, the overridden ones first."""
        found = [
            (self.clauses[id], change)
            for id in base.exceptions
            if id in self.holding
            for change in self.clauses[id].changes
            if any(interval.holds(frequency, side) for interval in change.intervals)
        ]
        repeats = []
        for (a, first), (b, second) in combinations(found, 2):
            if outranks(self.clauses, a.id, b.id) or outranks(self.clauses, b.id, a.id):
                continue
            on_boundary = side == 0 and base.limit and base.limit.stricter
            if (first.action, first.amount) != (second.action, second.amount) and not on_boundary:
                raise conflict("two exceptions disagree", frequency, (a, first.place), (b, second.place))
            repeats.append((b, second))
        kept = [pair for pair in found if pair not in repeats]
        return sorted(kept, key=lambda pair: sum(outranks(self.clauses, pair[0].id, other.id) for other, _ in kept))


def involved(clauses: Mapping[str, Clause], limits: Collection[str], converting: bool) -> list[Clause]:
    """These limits, and every exception, conversion, table and other limit that shapes their lines."""
    ids = list(limits)
    for id in ids:
        clause = clauses[id]
        shaping = [other for other in clause.exceptions if clauses[other].changes]
        shaping += clause.conversions if converting else ()
        cells = [cell.start for row in (clause.limit.rows if clause.limit else ()) for cell in row.cells if cell]
        for expr in [*cells, *([clause.conversion.less] if clause.conversion else [])]:
            shaping += [part.name for part in expr.walk() if part.op in ("limit", "table")]
        ids += [other for other in dict.fromkeys(shaping) if other not in ids]
    return [clauses[id] for id in ids]


def edges(clauses: Collection[Clause]) -> list[Decimal]:
    """Every frequency at which a line made of these clauses can bend or jump."""
    intervals = [interval for clause in clauses for change in clause.changes for interval in change.intervals]
    for clause in clauses:
        table = clause.limit or (clause.table if clause.table and clause.table.key == AT else None)
        intervals += [row.key for row in (table.rows if table else ()) if isinstance(row.key, Interval)]
    return sorted({end for interval in intervals for end in (interval.low, interval.high)})
