"""Refusing rules that no query could finish: formulas that double at every step, and endless chains of references."""

from collections.abc import Mapping
from typing import NamedTuple

from wptreg.errors import RuleError
from wptreg.language.parser import RuleFile
from wptreg.model.clauses import Clause
from wptreg.model.terms import Expr

MOST_STEPS = 20_000
DEEPEST = 120

_DECIDED_ONCE = ("meets", "unviolated", "applies", "derived")


class _Effort(NamedTuple):
    steps: int = 0
    depth: int = 0


class _TooMuch(Exception):
    pass


def check_effort(clauses: Mapping[str, Clause], files: Mapping[str, RuleFile]) -> None:
    meter = _Meter(clauses)
    for clause in clauses.values():
        try:
            for expr in clause.expressions():
                if expr.op != "number":
                    meter.of(expr, 1)
        except _TooMuch as excess:
            raise _refusal(clause, files, str(excess)) from None


def _refusal(clause: Clause, files: Mapping[str, RuleFile], excess: str) -> RuleError:
    message = f"with all that it refers to written out, `{clause.id}` is over {excess}"
    return files[clause.place.file].error(clause.place, message, "refer to fewer formulas and clauses in a row")


class _Meter:
    def __init__(self, clauses: Mapping[str, Clause]) -> None:
        self.clauses = clauses
        self.givers = [clause for clause in clauses.values() if clause.gives]
        self.known: dict[tuple[str, str, str], _Effort] = {}

    def of(self, expr: Expr, level: int) -> _Effort:
        """`level` is how deep the expression itself lies."""
        if level > DEEPEST:
            raise _TooMuch(f"{DEEPEST} levels deep")
        parts = [self.of(arg, level + 1) for arg in expr.args]
        if expr.op in ("value", "table", "limit", *_DECIDED_ONCE):
            parts.append(self._referred(expr, level))
        steps, depth = 1 + sum(part.steps for part in parts), 1 + max((part.depth for part in parts), default=0)
        if steps > MOST_STEPS or depth > DEEPEST:
            raise _TooMuch(f"{MOST_STEPS} steps long" if steps > MOST_STEPS else f"{DEEPEST} levels deep")
        return _Effort(steps, depth)

    def _referred(self, expr: Expr, level: int) -> _Effort:
        key = (expr.op, expr.name, expr.member)
        if key not in self.known:
            # A cycle costs nothing here. It is reported later, with its members.
            self.known[key] = _Effort()
            targets, readings = self._targets(expr)
            found = [self.of(target, level + 1) for target in targets] or [_Effort()]
            self.known[key] = _Effort(readings * max(part.steps for part in found), max(part.depth for part in found))
        return self.known[key]

    def _targets(self, expr: Expr) -> tuple[list[Expr], int]:
        """What a reference may lead to, and how many of those are worked out each time that it is followed."""
        if expr.op == "derived":
            return [Expr("applies", name=giver.id) for giver in self.givers if giver.gives[0] == expr.name], 0
        clause = self.clauses[expr.name]
        if expr.op in _DECIDED_ONCE:
            own = [clause.require] if clause.require and expr.op != "applies" else []
            return [*own, *(() if expr.op == "meets" else clause.when)], 0
        if expr.op == "value":
            return [value.expr for value in clause.values if value.name == expr.member], 1
        cells = [cell.start for row in clause.rows for cell in row.cells if cell]
        if clause.table is None:
            return cells, 1
        tests = [result.when for result in clause.table.results if result.when]
        corners = (1 if clause.table.between == "exact" else 2) * (2 if clause.table.across else 1)
        return cells + tests, corners + len(tests)
