"""Conditions on facts, restated as linear inequalities. What cannot be restated raises BeyondReach."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import groupby, islice, product

from wptreg.errors import InputError
from wptreg.linting.inequalities import BeyondReach, Inequality, Linear, compared, weighted
from wptreg.logic.arithmetic import Calculator
from wptreg.logic.variables import Variable, bits
from wptreg.model.clauses import Clause
from wptreg.model.terms import Expr, Interval
from wptreg.model.units import UNITS
from wptreg.model.vocabulary import Fact

MOST_CASES = 5000
_OPPOSITES = {"<": (">=",), "<=": (">",), ">": ("<=",), ">=": ("<",), "=": ("<", ">")}

# Any one of the systems will do.
Cases = list[list[Inequality]]


def unknowns(fact: Fact) -> tuple[str, ...]:
    """A range is its two ends, and a choice is its position among the choices."""
    return (f"low {fact.name}", f"high {fact.name}") if fact.shape == "range" else (fact.name,)


def signed(fact: Fact) -> bool:
    dimension = UNITS[fact.unit].dimension
    return bool(dimension.level or dimension.degree or dimension.celsius)


def together(parts: Iterable[Cases]) -> Cases:
    cases = [[each for system in chosen for each in system] for chosen in islice(product(*parts), MOST_CASES)]
    if len(cases) == MOST_CASES:
        raise BeyondReach
    return cases


def _less(name: str, number: Decimal | int) -> Linear:
    return weighted((1, {name: Fraction(1), "": -Fraction(number)}))


def _ends(interval: Interval) -> Iterator[tuple[str, Decimal]]:
    if interval.low.is_finite():
        yield ">=" if interval.low_closed else ">", interval.low
    if interval.high.is_finite():
        yield "<=" if interval.high_closed else "<", interval.high


def _runs(variable: Variable, places: Iterable[int]) -> Iterator[Interval]:
    """The stretches of values that rising places make up."""
    edges = (Decimal("-Infinity"), *variable.edges, Decimal("Infinity"))
    for _, group in groupby(enumerate(places), lambda pair: pair[1] - pair[0]):
        run = [place for _, place in group]
        yield Interval(edges[(run[0] + 1) // 2], edges[run[-1] // 2 + 1], run[0] % 2 == 1, run[-1] % 2 == 1)


def _inside(name: str, interval: Interval) -> list[Inequality]:
    return [each for op, edge in _ends(interval) for each in compared(_less(name, edge), op)]


@dataclass(frozen=True)
class Constraints:
    facts: Mapping[str, Fact]
    clauses: Mapping[str, Clause]

    def of_shape(self, fact: Fact) -> Cases:
        """What the reader of facts insists on, whatever the rules say."""
        if fact.choices:
            return self._among(fact.name, range(len(fact.choices)))
        first, *others = unknowns(fact)
        order = [Inequality({last: Fraction(1), first: Fraction(-1)}) for last in others]
        return [order + ([] if signed(fact) else [Inequality({first: Fraction(1)})])]

    def of_cells(self, variable: Variable, cells: int) -> Cases:
        """What puts a variable in one of these cells. For a range, single values come first."""
        term, held = variable.term, [cell for cell in bits(cells) if cell < variable.absent]
        if variable.choices:
            return self._among(term.name, held)
        if not variable.ranged:
            parts = ([self._against(term, op, edge) for op, edge in _ends(run)] for run in _runs(variable, held))
            return [system for part in parts for system in together(part)]
        low, high = unknowns(self.facts[term.name])
        pairs = [divmod(cell, variable.places) for cell in held]
        same = compared({low: Fraction(1), high: Fraction(-1)}, "=")
        cases = [same + _inside(low, run) for run in _runs(variable, (a for a, b in pairs if a == b))]
        for first, group in groupby((pair for pair in pairs if pair[0] < pair[1]), lambda pair: pair[0]):
            start = _inside(low, next(_runs(variable, [first])))
            cases += [start + _inside(high, run) for run in _runs(variable, (last for _, last in group))]
        # Both ends in one cell, yet apart: only a formula over the ends can ask for this.
        return cases + [
            _inside(low, run) + _inside(high, run) for a, b in pairs if a == b for run in _runs(variable, [a])
        ]

    def of_condition(self, expr: Expr, wanted: bool = True) -> Cases:
        """What makes a condition on facts alone come out as `wanted`."""
        match expr.op:
            case "not":
                return self.of_condition(expr.args[0], not wanted)
            case "and" | "or":
                return _joined([self.of_condition(arg, wanted) for arg in expr.args], (expr.op == "and") == wanted)
            case "if":
                ways = ((self.of_condition(expr.args[0], way), expr.args[2 - way]) for way in (True, False))
                return [case for test, then in ways for case in together([test, self.of_condition(then, wanted)])]
            case "is":
                choices = enumerate(self.facts[expr.name].choices)
                return self._among(expr.name, (i for i, choice in choices if (choice in expr.choices) == wanted))
            case "within":
                tests = ([self._test(expr.args[0], *end, wanted) for end in _ends(span)] for span in expr.intervals)
                return _joined([_joined(ends, wanted) for ends in tests], not wanted)
        left, right = expr.args
        if not right.facts:
            return self._test(left, expr.op, self._constant(right), wanted)
        return self._test(Expr("-", expr.args, facts=expr.facts), expr.op, Decimal(0), wanted)

    def _among(self, name: str, positions: Iterable[int]) -> Cases:
        return [compared(_less(name, position), "=") for position in positions]

    def _test(self, term: Expr, op: str, edge: Decimal, wanted: bool) -> Cases:
        """A comparison on a range must hold for both ends."""
        ranged = term.op == "fact" and self.facts[term.name].shape == "range"
        ends = [Expr("call", (term,), end, facts=term.facts) for end in ("low", "high")] if ranged else [term]
        ops = (op,) if wanted else _OPPOSITES[op]
        return _joined([[case for each in ops for case in self._against(end, each, edge)] for end in ends], wanted)

    def _against(self, term: Expr, op: str, edge: Decimal) -> Cases:
        term, one = self.expanded(term), {"": Fraction(1)}
        if term.op != "/" or not term.args[1].facts:
            return [
                [*case, *compared(weighted((1, form), (-Fraction(edge), one)), op)] for case, form in self._forms(term)
            ]
        # A ratio against a constant is linear, once the sign of the divisor is known.
        return [
            [*a, *b, Inequality(weighted((sign, under)), True), *compared(weighted((sign, form)), op)]
            for (a, over), (b, under) in product(*map(self._forms, term.args))
            for form in [weighted((1, over), (-Fraction(edge), under))]
            for sign in (1, -1)
        ]

    def expanded(self, expr: Expr) -> Expr:
        while expr.op == "value" and not expr.args:
            expr = next(value.expr for value in self.clauses[expr.name].values if value.name == expr.member)
        return expr

    def _constant(self, expr: Expr) -> Decimal:
        try:
            return Calculator(self.clauses, {}).number(expr)
        except InputError:
            raise BeyondReach from None

    def _forms(self, expr: Expr) -> list[tuple[list[Inequality], Linear]]:
        """The straight pieces of a formula, each with the inequalities under which it holds."""
        expr = self.expanded(expr)
        op, args = expr.name if expr.op == "call" else expr.op, expr.args
        if not expr.facts:
            return [([], weighted((Fraction(self._constant(expr)), {"": Fraction(1)})))]
        if op == "fact" and self.facts[expr.name].shape == "single":
            return [([], {expr.name: Fraction(1)})]
        if op in ("low", "high"):
            return [([], {f"{op} {args[0].name}": Fraction(1)})]
        if op == "if":
            ways = ((case, args[2 - way]) for way in (True, False) for case in self.of_condition(args[0], way))
            return [([*case, *inner], form) for case, then in ways for inner, form in self._forms(then)]
        if op not in ("+", "-", "*", "/", "neg", "abs", "min", "max"):
            raise BeyondReach
        pieces = []
        for chosen in product(*map(self._forms, args)):
            outer = [each for case, _ in chosen for each in case]
            pieces += [([*outer, *case], form) for case, form in _applied(op, [form for _, form in chosen])]
            if len(pieces) > MOST_CASES:
                raise BeyondReach
        return pieces


def _joined(parts: Sequence[Cases], every: bool) -> Cases:
    return together(parts) if every else [case for part in parts for case in part]


def _applied(op: str, forms: Sequence[Linear]) -> list[tuple[list[Inequality], Linear]]:
    first, last = forms[0], forms[-1]
    if op in ("abs", "min", "max"):
        rivals, sign = [first, weighted((-1, first))] if op == "abs" else forms, -1 if op == "min" else 1
        return [([Inequality(weighted((sign, form), (-sign, other))) for other in rivals], form) for form in rivals]
    if op == "neg":
        return [([], weighted((-1, first)))]
    if op in ("+", "-"):
        return [([], weighted((1, first), (1 if op == "+" else -1, last)))]
    if op == "*" and first.keys() <= {""}:
        first, last = last, first
    if not last.keys() <= {""} or (op == "/" and not last):
        raise BeyondReach
    return [([], weighted((last.get("", 0) if op == "*" else 1 / last[""], first)))]
