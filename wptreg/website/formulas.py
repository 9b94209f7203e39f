"""Formulas as nested lists, `[operation, *arguments]`, with named values and tables written out in place."""

from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from itertools import pairwise
from typing import Any

from wptreg.model.clauses import Cell, Clause, LookupTable, Row
from wptreg.model.terms import Expr, Interval

Formula = list[Any]
_UNDEFINED: Formula = ["undefined"]


def exact(number: Decimal) -> str:
    return f"{number:f}"


def interval_data(interval: Interval) -> list[str | bool]:
    return [exact(interval.low), exact(interval.high), interval.low_closed, interval.high_closed]


def formula(clauses: Mapping[str, Clause], expr: Expr) -> Formula:
    if expr.number is not None:
        return _number(expr.number)
    args = [formula(clauses, arg) for arg in expr.args]
    match expr.op:
        case "fact" | "choice":
            return [expr.op, expr.name]
        case "is":
            return ["is", expr.name, list(expr.choices)]
        case "within":
            return ["within", args[0], list(map(interval_data, expr.intervals))]
        case "bind":
            return [expr.name, args[0]]
        case "call" if expr.name in ("sum", "mean", "largest", "count"):
            return [expr.name, args[0], [part.name for part in expr.args[0].walk() if part.op == "fact"]]
        case "call":
            return [expr.name, *args]
        case "value" | "table":
            clause = clauses[expr.name]
            if expr.op == "table" and clause.table:
                body = _look_up(clauses, clause.table, expr.member)
            else:
                body = formula(clauses, next(value.expr for value in clause.values if value.name == expr.member))
            return ["with", args, body] if args else body
    return [expr.op, *args]


def _number(number: Decimal) -> Formula:
    return ["number", exact(number)]


def _first(cases: Sequence[tuple[Formula | None, Formula]]) -> Formula:
    """The value of the first case that holds."""
    return ["first", [[test or ["and"], value] for test, value in cases]]


def _between(x: Formula, stops: Sequence[Decimal], scale: str, read: Callable[[int], Formula]) -> Formula:
    on = [(["=", x, _number(stop)], read(index)) for index, stop in enumerate(stops)]
    between = [
        (
            ["within", x, [interval_data(Interval(low, high))]],
            ["slope", x, _number(low), _number(high), read(index), read(index + 1), scale],
        )
        for index, (low, high) in enumerate(pairwise(stops))
    ]
    return _first([*on, *between])


def _look_up(clauses: Mapping[str, Clause], table: LookupTable, member: str) -> Formula:
    key: Formula = ["fact", table.key]

    def cell(found: Cell | None, row: Row) -> Formula:
        if found is None:
            return _UNDEFINED
        start = formula(clauses, found.start)
        if found.end is None or not isinstance(row.key, Interval):
            return start
        return [
            "slope",
            key,
            _number(row.key.low),
            _number(row.key.high),
            start,
            formula(clauses, found.end),
            found.scale,
        ]

    def read(row: Row, column: int) -> Formula:
        if not table.across:
            return cell(row.cells[column], row)
        return _between(["fact", table.across], table.stops, "linear", lambda index: cell(row.cells[index], row))

    def matches(row: Row) -> Formula:
        if isinstance(row.key, Interval):
            return ["within", ["low", key], [interval_data(row.key)]]
        return ["is", table.key, [row.key]] if isinstance(row.key, str) else ["=", key, _number(row.key)]

    def result(column: int) -> Formula:
        if table.between == "exact":
            return _first([(matches(row), read(row, column)) for row in table.rows])
        stops = [row.key for row in table.rows if isinstance(row.key, Decimal)]
        return _between(["low", key], stops, table.between, lambda index: read(table.rows[index], column))

    mine = ((index, found) for index, found in enumerate(table.results) if found.name == member)
    return _first([(formula(clauses, found.when) if found.when else None, result(index)) for index, found in mine])
