"""What is left of a condition, formula or table when spelling, order and place are taken away."""

from collections.abc import Hashable, Iterable

from wptreg.model.clauses import Cell, Clause
from wptreg.model.terms import Expr, Interval

_MIRRORED = {">": "<", ">=": "<="}


def of_interval(interval: Interval) -> Hashable:
    return interval.low, interval.high, interval.low_closed, interval.high_closed and interval.high.is_finite()


def of_intervals(intervals: Iterable[Interval]) -> Hashable:
    return frozenset(map(of_interval, intervals))


def of_key(key: object) -> Hashable:
    return of_interval(key) if isinstance(key, Interval) else key


def of_expr(expr: Expr | None) -> Hashable:
    """A band stands for its intervals; a reference to a clause stays a reference."""
    if expr is None:
        return None
    if expr.number is not None:
        return expr.number
    args = tuple(map(of_expr, expr.conjuncts() if expr.op == "and" else expr.args))
    if expr.op in ("and", "or"):
        return expr.op, frozenset(args)
    if expr.op in _MIRRORED:
        return _MIRRORED[expr.op], args[::-1]
    if expr.op in ("<", "<="):
        return expr.op, args
    if expr.op == "within":
        return expr.op, args, of_intervals(expr.intervals)
    return expr.op, expr.name, expr.member, frozenset(expr.choices), args


def of_cell(cell: Cell | None) -> Hashable:
    return cell and (of_expr(cell.start), of_expr(cell.end), cell.scale)


def of_formulas(clause: Clause) -> Hashable:
    """All that a calculation can read from the clause."""
    values = frozenset((value.name, of_expr(value.expr)) for value in clause.values)
    if (table := clause.table) is None:
        return values
    results = tuple((result.name, of_expr(result.when)) for result in table.results)
    rows = tuple((of_key(row.key), *map(of_cell, row.cells)) for row in table.rows)
    return values, table.key, table.between, table.across, table.stops, results, rows
