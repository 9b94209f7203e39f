"""Every clause's conditions, compiled into one shared decision diagram."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import replace
from datetime import date
from decimal import Decimal

from wptreg.errors import InputError, RuleError
from wptreg.logic.arithmetic import COMPARISONS, Calculator
from wptreg.logic.decisions import Decisions
from wptreg.logic.diagram import LEAF, NO, YES, Diagram, Node
from wptreg.logic.variables import DATE, Variable
from wptreg.model.clauses import Clause
from wptreg.model.terms import Expr, Interval
from wptreg.model.vocabulary import NONE, Vocabulary

_ABOVE_ALL = Decimal("Infinity")
_BELOW_ALL = Decimal("-Infinity")
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "=": "="}

# Makes the error for a fault in a clause.
Blame = Callable[[Clause, str], RuleError]


def compile_decisions(
    clauses: Mapping[str, Clause], vocabulary: Vocabulary, blame: Blame, presume: bool = True
) -> Decisions:
    """Without `presume`, every fact counts as given, so that `presumed X` is plain X."""
    compiler = _Compiler(clauses, vocabulary, blame, presume)
    applies = {id: compiler.applies(id) for id in clauses}
    require = {id: compiler.condition(clause.require) for id, clause in clauses.items() if clause.require}
    derived = {
        name: {choice: compiler.derived(name, choice) for choice in (*fact.choices, NONE)}
        for name, fact in vocabulary.derived.items()
    }
    packer = _Packer(compiler.diagram.nodes)
    applies, require = packer.keep(applies), packer.keep(require)
    derived = {name: packer.keep(roots) for name, roots in derived.items()}
    used = {variable: index for index, variable in enumerate(sorted({node[0] for node in packer.nodes[2:]}))}
    nodes = tuple((used.get(variable, LEAF), edges) for variable, edges in packer.nodes)
    return Decisions(tuple(compiler.variables[variable] for variable in used), nodes, applies, require, derived)


class _Packer:
    """Keeps the nodes that a root can reach, and drops those that were only steps on the way."""

    def __init__(self, source: list[Node]) -> None:
        self.source = source
        self.nodes: list[Node] = source[:2]
        self.numbers = {NO: NO, YES: YES}

    def keep(self, roots: Mapping[str, int]) -> dict[str, int]:
        return {name: self._kept(root) for name, root in roots.items()}

    def _kept(self, node: int) -> int:
        if node not in self.numbers:
            variable, edges = self.source[node]
            self.nodes.append((variable, tuple([(cells, self._kept(child)) for cells, child in edges])))
            self.numbers[node] = len(self.nodes) - 1
        return self.numbers[node]


def _plain(expr: Expr) -> Expr:
    """The formula without the units that it was written in, so that two spellings are one variable."""
    return replace(expr, unit="", args=tuple(map(_plain, expr.args)))


def _in_force(clause: Clause) -> Interval:
    first, last = (
        Decimal(date.fromisoformat(day).toordinal()) if day else None for day in (clause.since, clause.until)
    )
    return Interval(first or _BELOW_ALL, last or _ABOVE_ALL)


class _Compiler:
    """Variable 2i is a term, and 2i + 1 its presumed twin."""

    def __init__(self, clauses: Mapping[str, Clause], vocabulary: Vocabulary, blame: Blame, presume: bool) -> None:
        self.clauses, self.vocabulary, self.blame, self.presume = clauses, vocabulary, blame, presume
        self.diagram = Diagram()
        self.givers: dict[tuple[str, ...], list[Clause]] = defaultdict(list)
        self.tests: dict[Expr, tuple[Expr, tuple[Interval, ...]] | bool] = {}
        self.done: dict[object, int] = {}
        self.open: set[str] = set()
        edges: dict[Expr, set[Decimal]] = {DATE: set()}
        for clause in clauses.values():
            self.givers[clause.gives].append(clause)
            edges[DATE] |= {_in_force(clause).low, _in_force(clause).high}
            for expr in (*clause.when, *filter(None, [clause.require])):
                self._collect(clause, expr, edges)
        rank = {name: (fact.scope != "main", index) for index, (name, fact) in enumerate(vocabulary.facts.items())}
        terms = sorted(edges, key=lambda t: (max(map(rank.__getitem__, t.facts), default=()), t.op != "fact", repr(t)))
        self.index = {term: 2 * position for position, term in enumerate(terms)}
        self.variables = [self._variable(term, edges[term], twin) for term in terms for twin in (False, True)]

    def _variable(self, term: Expr, edges: set[Decimal], presumed: bool) -> Variable:
        fact = self.vocabulary.facts[term.name] if term.op == "fact" else None
        finite = tuple(sorted(edge for edge in edges if edge.is_finite()))
        return Variable(term, fact.choices if fact else (), finite, bool(fact and fact.shape == "range"), presumed)

    def _collect(self, clause: Clause, expr: Expr, edges: dict[Expr, set[Decimal]]) -> None:
        if expr.op in ("and", "or", "not", "presumed", "if"):
            for arg in expr.args:
                self._collect(clause, arg, edges)
        elif expr.op == "is":
            edges.setdefault(Expr("fact", name=expr.name, facts=expr.facts), set())
        elif (expr.op == "within" or expr.op in COMPARISONS) and expr not in self.tests:
            try:
                test = self.tests[expr] = self._test(expr)
            except InputError as error:
                raise self.blame(clause, str(error)) from None
            if not isinstance(test, bool):
                edges.setdefault(test[0], set()).update(end for part in test[1] for end in (part.low, part.high))

    def _test(self, expr: Expr) -> tuple[Expr, tuple[Interval, ...]] | bool:
        """A comparison as "this term lies in these intervals"; or its outcome, if it reads no fact."""
        constants = Calculator(self.clauses, {})
        if not expr.facts:
            return constants.holds(expr)
        if expr.op == "within":
            return _plain(expr.args[0]), expr.intervals
        op, (left, right) = expr.op, expr.args
        if not left.facts:
            op, left, right = _MIRRORED[op], right, left
        term, edge = (Expr("-", (left, right), facts=expr.facts), Decimal(0))
        if not right.facts:
            term, edge = left, constants.number(right)
        low, high = _BELOW_ALL if "<" in op else edge, _ABOVE_ALL if ">" in op else edge
        return _plain(term), (Interval(low, high, "=" in op, "=" in op),)

    def _atom(self, variable: int, cells: int) -> int:
        return self.diagram.node(variable, [(cells, YES), (self.variables[variable].everything & ~cells, NO)])

    def _within(self, term: Expr, intervals: tuple[Interval, ...]) -> int:
        variable = self.index[term]
        return self.diagram.any(self._atom(variable, self.variables[variable].within(part)) for part in intervals)

    def condition(self, expr: Expr) -> int:
        # Clauses share the conditions that they inherit, so identity finds most repeats.
        if id(expr) not in self.done:
            self.done[id(expr)] = self._condition(expr)
        return self.done[id(expr)]

    def _condition(self, expr: Expr) -> int:
        diagram, parts = self.diagram, map(self.condition, expr.args)
        match expr.op:
            case "and":
                return diagram.all(parts)
            case "or":
                return diagram.any(parts)
            case "not":
                return diagram.negation(*parts)
            case "if":
                return diagram.choose(*parts)
            case "presumed":
                return self._presumed(*parts)
            case "applies":
                return self.applies(expr.name)
            case "meets" | "unviolated":
                require = self.clauses[expr.name].require
                assert require is not None
                met = self.condition(require)
                return met if expr.op == "meets" else diagram.choose(self.applies(expr.name), self._presumed(met), YES)
            case "derived":
                return diagram.any(self.derived(expr.name, choice) for choice in expr.choices)
            case "is":
                variable = self.index[Expr("fact", name=expr.name, facts=expr.facts)]
                return self._atom(variable, sum({1 << self.variables[variable].cell(c) for c in expr.choices}))
        test = self.tests[expr]
        return (YES if test else NO) if isinstance(test, bool) else self._within(*test)

    def _presumed(self, node: int) -> int:
        """The same condition on the twins, where a value not given may be whichever makes it true."""
        if node <= YES or not self.presume:
            return node
        if ("presumed", node) not in self.done:
            variable, edges = self.diagram.nodes[node]
            ordinary = variable % 2 == 0 and self.variables[variable].term != DATE
            twin, absent = (variable + 1, 1 << self.variables[variable].absent) if ordinary else (variable, 0)
            self.done["presumed", node] = self.diagram.any(
                self.diagram.all([self._atom(twin, cells | absent), self._presumed(child)]) for cells, child in edges
            )
        return self.done["presumed", node]

    def applies(self, id: str) -> int:
        if id not in self.done:
            clause, diagram = self.clauses[id], self.diagram
            if id in self.open:
                raise self.blame(clause, f"whether `{id}` applies depends on itself, in a cycle")
            self.open.add(id)
            beaten = [self.applies(other) for other in clause.exceptions if self.clauses[other].exempts]
            if clause.gives and (fact := self.vocabulary.derived[clause.gives[0]]).ranked:
                beaten += [self.derived(fact.name, c) for c in fact.choices[: fact.choices.index(clause.gives[1])]]
            own = [self._within(DATE, (_in_force(clause),)), *map(self.condition, clause.when)]
            self.done[id] = diagram.choose(diagram.any(beaten), NO, diagram.all(own))
        return self.done[id]

    def derived(self, name: str, choice: str) -> int:
        if choice == NONE:
            given = (self.derived(name, other) for other in self.vocabulary.derived[name].choices)
            return self.diagram.negation(self.diagram.any(given))
        return self.diagram.any(self.applies(clause.id) for clause in self.givers.get((name, choice), ()))
