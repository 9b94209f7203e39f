"""The value of a formula or table for given facts."""

import math
import operator
from collections.abc import Callable, Mapping, Sequence
from decimal import Context, Decimal
from functools import reduce
from itertools import pairwise

from wptreg.errors import InputError, MissingFactsError
from wptreg.model.clauses import Cell, Clause, LookupTable, Row
from wptreg.model.terms import Expr, Interval
from wptreg.model.units import EXACT, show, show_frequency

# A choice or text, a quantity, a range, or a list.
FactValue = str | Decimal | Interval | tuple[Decimal, ...]
Facts = Mapping[str, FactValue]

COMPARISONS: dict[str, Callable[[Decimal, Decimal], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
}
_ROUNDED = Context(prec=30, Emax=9999, Emin=-9999)
# Results end as floats, in any unit, so leave room below the largest float.
_LARGEST = Decimal("1e290")
_OPERATORS: dict[str, Callable[[Decimal, Decimal], Decimal]] = {
    "+": EXACT.add,
    "-": EXACT.subtract,
    "*": EXACT.multiply,
    "/": EXACT.divide,
    "^": _ROUNDED.power,
}


def _of_angle(function: Callable[[float], float]) -> Callable[[Decimal], Decimal]:
    # Fourteen digits, so that tan(45°) is 1.
    return lambda degrees: Decimal(f"{round(function(math.radians(degrees)), 15):.14g}")


_FUNCTIONS: dict[str, Callable[..., Decimal]] = {
    "sqrt": _ROUNDED.sqrt,
    "log10": _ROUNDED.log10,
    "ln": _ROUNDED.ln,
    "exp": _ROUNDED.exp,
    "abs": EXACT.abs,
    "min": min,
    "max": max,
    "sin": _of_angle(math.sin),
    "cos": _of_angle(math.cos),
    "tan": _of_angle(math.tan),
}


class NoValueError(InputError):
    """The facts are sound, but a table or formula has no value for them."""


def interpolate(x: Decimal, low: Decimal, high: Decimal, start: Decimal, end: Decimal, scale: str) -> Decimal:
    """A point on the straight line from (low, start) to (high, end). The ends are exact."""
    if x in (low, high):
        return start if x == low else end
    if scale == "log":
        share = Decimal(repr(math.log(EXACT.divide(x, low)) / math.log(EXACT.divide(high, low))))
    else:
        share = EXACT.divide(EXACT.subtract(x, low), EXACT.subtract(high, low))
    return EXACT.fma(EXACT.subtract(end, start), share, start)


def ends(value: FactValue) -> tuple[Decimal, Decimal]:
    if isinstance(value, Interval):
        return value.low, value.high
    assert isinstance(value, Decimal)
    return value, value


class Calculator:
    """Raises MissingFactsError for a fact not given, and NoValueError where the rules define no value.

    `consulted` collects the clauses that it reads.
    """

    def __init__(self, clauses: Mapping[str, Clause], facts: Facts, consulted: dict[str, None] | None = None) -> None:
        self.clauses, self.facts = clauses, facts
        self.consulted = {} if consulted is None else consulted

    def _given(self, more: Facts) -> "Calculator":
        return Calculator(self.clauses, {**self.facts, **more}, self.consulted)

    def number(self, expr: Expr) -> Decimal:
        try:
            number = self._number(expr)
        except (ArithmeticError, ValueError):
            number = Decimal("NaN")
        if not number.is_finite():
            raise NoValueError("the formula has no value for these inputs, as with a division by zero")
        if number.copy_abs() > _LARGEST:
            raise NoValueError("the formula gives too large a number for these inputs")
        return number

    def subject(self, expr: Expr) -> FactValue:
        """What a comparison looks at, which may be a whole range."""
        return self._fact(expr.name) if expr.op == "fact" else self.number(expr)

    def holds(self, expr: Expr) -> bool:
        """A condition on facts alone."""
        match expr.op:
            case "and" | "or":
                return self._joined(expr.args, decisive=expr.op == "or")
            case "not":
                return not self.holds(expr.args[0])
            case "if":
                return self.holds(expr.args[1 if self.holds(expr.args[0]) else 2])
            case "is":
                return self._fact(expr.name) in expr.choices
            case "within":
                low, high = ends(self.subject(expr.args[0]))
                return any(interval.holds(low) and interval.holds(high) for interval in expr.intervals)
        left, right = ends(self.subject(expr.args[0])), self.number(expr.args[1])
        return all(COMPARISONS[expr.op](end, right) for end in left)

    def _joined(self, parts: Sequence[Expr], decisive: bool) -> bool:
        missing = None
        for part in parts:
            try:
                if self.holds(part) == decisive:
                    return decisive
            except MissingFactsError as error:
                missing = missing or error
        if missing:
            raise missing
        return not decisive

    def _fact(self, name: str) -> FactValue:
        if name not in self.facts:
            raise MissingFactsError(f"`{name}` is not given", [name])
        return self.facts[name]

    def _number(self, expr: Expr) -> Decimal:
        args = expr.args
        if expr.number is not None:
            return expr.number
        match expr.op:
            case "fact":
                return ends(self._fact(expr.name))[0]
            case "neg":
                return self._number(args[0]).copy_negate()
            case "if":
                return self._number(args[1 if self.holds(args[0]) else 2])
            case "value" | "table":
                return self._referred(expr)
            case "call" if expr.name in ("low", "high"):
                return ends(self._fact(args[0].name))[expr.name == "high"]
            case "call" if expr.name in _FUNCTIONS:
                return _FUNCTIONS[expr.name](*map(self.number, args))
            case "call":
                return self._over_items(expr.name, args[0])
        return _OPERATORS[expr.op](self.number(args[0]), self.number(args[1]))

    def _over_items(self, function: str, expr: Expr) -> Decimal:
        given = {part.name: self._fact(part.name) for part in expr.walk() if part.op == "fact"}
        lists = {name: value for name, value in given.items() if isinstance(value, tuple)}
        if len({len(items) for items in lists.values()}) > 1:
            raise InputError(f"{' and '.join(f'`{name}`' for name in lists)} must list the same number of items")
        rows = [dict(zip(lists, items, strict=True)) for items in zip(*lists.values(), strict=True)] or [{}]
        numbers = [self._given(row).number(expr) for row in rows]
        if function in ("largest", "count"):
            return max(numbers) if function == "largest" else Decimal(len(numbers))
        return EXACT.divide(reduce(EXACT.add, numbers), len(numbers) if function == "mean" else 1)

    def _referred(self, expr: Expr) -> Decimal:
        clause = self.clauses[expr.name]
        self.consulted[clause.id] = None
        bound = {b.name: b.args[0].name if b.args[0].op == "choice" else self.number(b.args[0]) for b in expr.args}
        inner = self._given(bound) if bound else self
        if expr.op == "table" and clause.table:
            return inner._look_up(clause.id, clause.table, expr.member)
        return inner.number(next(value.expr for value in clause.values if value.name == expr.member))

    def _look_up(self, id: str, table: LookupTable, member: str) -> Decimal:
        mine = [(index, result) for index, result in enumerate(table.results) if result.name == member]
        column = next((index for index, result in mine if result.when is None or self.holds(result.when)), None)
        if column is None:
            tested = dict.fromkeys(f"`{fact}`" for _, result in mine if result.when for fact in result.when.facts)
            raise NoValueError(f"the table {id} has no column for this {' and '.join(tested)}")
        key = self._fact(table.key)

        def read(row: Row) -> Decimal:
            if not table.across:
                return self._cell(id, row.cells[column], row, key)
            x = ends(self._fact(table.across))[0]
            return _between(id, table.across, table.across_unit, x, table.stops, "linear", cell_at(row))

        def cell_at(row: Row) -> Callable[[int], Decimal]:
            return lambda index: self._cell(id, row.cells[index], row, key)

        if table.between != "exact":
            stops = [row.key for row in table.rows if isinstance(row.key, Decimal)]
            x = ends(key)[0]
            return _between(id, table.key, table.key_unit, x, stops, table.between, lambda i: read(table.rows[i]))
        for row in table.rows:
            if row.key.holds(ends(key)[0]) if isinstance(row.key, Interval) else row.key == key:
                return read(row)
        shown = _shown(key, table.key_unit) if isinstance(key, Decimal) else key
        raise NoValueError(f"the table {id} has no row for `{table.key}` = {shown}; nothing is extrapolated")

    def _cell(self, id: str, cell: Cell | None, row: Row, key: FactValue) -> Decimal:
        if cell is None:
            raise NoValueError(f"the table {id} is blank for these inputs")
        if cell.end is None or not isinstance(row.key, Interval):
            return self.number(cell.start)
        start, end = self.number(cell.start), self.number(cell.end)
        return interpolate(ends(key)[0], row.key.low, row.key.high, start, end, cell.scale)


def _shown(number: Decimal, unit: str) -> str:
    return show_frequency(number) if unit == "Hz" else show(number, unit, 12)


def _between(
    id: str, fact: str, unit: str, x: Decimal, stops: Sequence[Decimal], scale: str, read: Callable[[int], Decimal]
) -> Decimal:
    if x in stops:
        return read(stops.index(x))
    for index, (low, high) in enumerate(pairwise(stops)):
        if low < x < high:
            return interpolate(x, low, high, read(index), read(index + 1), scale)
    span = f"{_shown(stops[0], unit)} to {_shown(stops[-1], unit)}"
    raise NoValueError(f"`{fact}` = {_shown(x, unit)} is outside the table {id} ({span}); nothing is extrapolated")
