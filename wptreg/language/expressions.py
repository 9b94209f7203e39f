"""Conditions and formulas: their names resolved and their dimensions checked."""

from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any, Protocol

from lark import Token

from wptreg.errors import nearest, quoted
from wptreg.language import dimensions, literals
from wptreg.language.drafts import Line, Outline
from wptreg.language.parser import Node
from wptreg.language.vocabulary import bands, known
from wptreg.model.terms import Expr
from wptreg.model.units import EXACT, NUMBER, UNITS, Dimension, describe, usual_unit
from wptreg.model.vocabulary import NONE, Derived, Fact, Vocabulary

Measured = tuple[Expr, Dimension]

_PI = Decimal("3.14159265358979323846264338327950288")
_ABOUT_CLAUSES = ("meets", "unviolated", "applies", "presumed")


class Names(Protocol):
    """What a formula may ask of the rulebook while that is being compiled."""

    outline: Outline
    vocabulary: Vocabulary
    tolerant: bool

    def requirement(self, id: str, line: Line, at: Token) -> Expr: ...

    def reference(self, line: Line, name: Token) -> Measured | None: ...


def built(op: str, *args: Expr, **fields: Any) -> Expr:
    return Expr(op, args, facts=tuple(dict.fromkeys(fact for arg in args for fact in arg.facts)), **fields)


@dataclass(frozen=True)
class Checker:
    """Checks the expressions of one line. Where `facts_only`, a condition may not ask about clauses."""

    names: Names
    line: Line
    facts_only: bool = False
    itemwise: bool = False
    limits: dict[str, Measured] | None = None

    def condition(self, node: Node) -> Expr:
        parts = node.children
        if self.facts_only and node.data in _ABOUT_CLAUSES:
            raise self.line.error("only facts can be tested here", "move this to a `when` line", node)
        match node.data:
            case "group":
                return self.condition(parts[0])
            case "all" | "any" | "not" | "presumed" | "if":
                op = {"all": "and", "any": "or"}.get(node.data, str(node.data))
                return built(op, *map(self.condition, parts))
            case "applies":
                return Expr("applies", name=self.names.outline.find(self.line, parts[0]))
            case "meets" | "unviolated":
                id = self.names.outline.find(self.line, parts[0])
                return Expr(str(node.data), name=id, facts=self.names.requirement(id, self.line, parts[0]).facts)
            case "is":
                return self._is(*parts)
            case "within":
                subject, dimension = self._side(parts[0])
                if (like := usual_unit(dimension)) not in UNITS:
                    raise self.line.error(f"no interval can be written for {describe(dimension)}", at=parts[0])
                listed = Node("intervals", [parts[1]])
                found = bands(self.line, listed, self.names.vocabulary, like, self.names.tolerant)
                band = str(parts[1]) if isinstance(parts[1], Token) else ""
                return built("within", subject, intervals=found, name=band)
            case "compare":
                return self._compare(*parts)
        words = self.line.file.words(node)
        raise self.line.error(f"{words} is not a condition", "compare it, or use `is`, `meets` or `applies`", node)

    def quantity(self, node: Node) -> Measured:
        parts = node.children
        match node.data:
            case "group":
                return self.quantity(parts[0])
            case "number":
                unit = literals.unit(self.line.file, parts[1])
                number = EXACT.multiply(Decimal(parts[0]), UNITS[unit].factor)
                return Expr("number", number=number, unit=unit), UNITS[unit].dimension
            case "negative":
                inner, dimension = self.quantity(parts[0])
                if inner.number is not None:
                    return replace(inner, number=inner.number.copy_negate()), dimension
                return built("neg", inner), dimension
            case "name":
                return self._name(parts[0])
            case "bind":
                return self.bound(parts[0], parts[1])
            case "call":
                return self._call(node, parts[0], parts[1:])
            case "arithmetic":
                left, right = self.quantity(parts[0]), self.quantity(parts[2])
                dimension = dimensions.of_operation(self.line, parts[1], left[1], right[1], right[0].number)
                return built(str(parts[1]), left[0], right[0]), dimension
            case "if":
                test = replace(self, facts_only=True).condition(parts[0])
                then, dimension = self.quantity(parts[1])
                return built("if", test, then, self.matching(parts[2], dimension)), dimension
        raise self.line.error(f"{self.line.file.words(node)} is a condition, where a quantity is needed", at=node)

    def matching(self, node: Node, wanted: Dimension) -> Expr:
        expr, dimension = self.quantity(node)
        if dimension != wanted:
            message = f"{self.line.file.words(node)} is {describe(dimension)}, where {describe(wanted)} is needed"
            raise self.line.error(message, f"write it in {literals.takes(wanted)}", node)
        return expr

    def bound(self, name: Token, arguments: Node | None) -> Measured:
        """A formula or table, with some of its facts replaced."""
        target, dimension = self._name(name)
        binds: dict[str, Expr] = {}
        pairs = arguments.children if arguments else []
        for fact_name, node in zip(pairs[::2], pairs[1::2], strict=True):
            if target.op not in ("value", "table") or fact_name not in target.facts or fact_name in binds:
                help = f"it reads {', '.join(target.facts) or 'no fact'}, and takes each once"
                raise self.line.error(f"{quoted(name)} does not take {quoted(fact_name)}", help, fact_name)
            fact = self.names.vocabulary.facts[fact_name]
            binds[fact.name] = built("bind", self._argument(fact, node), name=fact.name)
        free = [fact for fact in target.facts if fact not in binds]
        facts = tuple(dict.fromkeys(free + [fact for bind in binds.values() for fact in bind.facts]))
        return replace(target, args=tuple(binds.values()), facts=facts), dimension

    def _argument(self, fact: Fact, node: Node) -> Expr:
        if fact.shape == "single":
            return self.matching(node, UNITS[fact.unit].dimension)
        if fact.shape != "choice" or node.data != "name":
            raise self.line.error(f"`{fact.name}` cannot be replaced by {self.line.file.words(node)}", at=node)
        return Expr("choice", name=known(self.line, node.children[0], "choice", {c: c for c in fact.choices}))

    def _name(self, name: Token, whole_range: bool = False) -> Measured:
        if self.limits and name in self.limits:
            return self.limits[name]
        fact = self.names.vocabulary.facts.get(name)
        found = self.names.reference(self.line, name)
        if found and fact:
            raise self.line.error(f"{quoted(name)} is both a fact and a value", "rename the value", name)
        if found:
            return found
        if name == "pi":
            return Expr("number", number=_PI, name="pi"), NUMBER
        if not fact:
            everything = [*self.names.vocabulary.facts, *self.names.outline.drafts]
            raise self.line.error(f"unknown fact, formula or table {quoted(name)}", nearest(name, everything), name)
        if fact.shape in ("choice", "text"):
            raise self.line.error(f"{quoted(name)} is not a quantity", f"test a choice with `{name} is …`", name)
        if fact.shape == "range" and not whole_range:
            raise self.line.error(f"{quoted(name)} is a range", f"use `low({name})` or `high({name})`", name)
        if fact.shape == "list" and not self.itemwise:
            raise self.line.error(f"{quoted(name)} is a list", "use it inside `sum`, `mean` or `largest`", name)
        return Expr("fact", name=fact.name, facts=(fact.name,)), UNITS[fact.unit].dimension

    def _side(self, node: Node) -> Measured:
        """One side of a comparison, which is where a whole range may stand."""
        return self._name(node.children[0], whole_range=True) if node.data == "name" else self.quantity(node)

    def _is_range(self, expr: Expr) -> bool:
        return expr.op == "fact" and self.names.vocabulary.facts[expr.name].shape == "range"

    def _compare(self, first: Node, op: Token, second: Node) -> Expr:
        (left, wanted), (right, dimension) = self._side(first), self.quantity(second)
        if dimension != wanted:
            words = self.line.file.words
            help = f"{words(first)} takes {literals.takes(wanted)}"
            raise self.line.error(f"cannot compare {describe(wanted)} with {words(second)}", help, second)
        if self._is_range(left) and right.facts:
            help = f"use `low({left.name})` or `high({left.name})`"
            raise self.line.error("a whole range can be compared only with a constant", help, first)
        return built(str(op), left, right)

    def _is(self, name: Token, negated: Token | None, wanted: Token | Node) -> Expr:
        vocabulary = self.names.vocabulary
        if name in vocabulary.derived and self.facts_only:
            raise self.line.error("only given facts can be tested here", "move this to a `when` line", name)
        if name in vocabulary.derived:
            expr, choices = Expr("derived", name=str(name)), (*vocabulary.derived[name].choices, NONE)
        else:
            expr = Expr("is", name=str(name), facts=(str(name),))
            facts: dict[str, Derived | Fact] = {**vocabulary.derived, **vocabulary.facts}
            choices = known(self.line, name, "fact", facts).choices
        if not choices:
            raise self.line.error(f"{quoted(name)} has no choices", "compare it with `=`, `<` or `in`", name)
        words = [wanted] if isinstance(wanted, Token) else wanted.children
        expr = replace(expr, choices=tuple(known(self.line, word, name, {c: c for c in choices}) for word in words))
        return built("not", expr) if negated else expr

    def _call(self, node: Node, name: Token, arguments: list[Node]) -> Measured:
        known(self.line, name, "function", dimensions.FUNCTIONS)
        if (len(arguments) > 1) != (name in ("min", "max")):
            count = "two or more arguments" if len(arguments) == 1 else "one argument"
            raise self.line.error(f"{quoted(name)} takes {count}", at=node)
        if name in ("low", "high"):
            first, dimension = self._side(arguments[0])
            if not self._is_range(first):
                raise self.line.error(f"{quoted(name)} takes a range fact", at=arguments[0])
        elif name in ("sum", "mean", "largest", "count"):
            first, dimension = replace(self, itemwise=True).quantity(arguments[0])
            facts = self.names.vocabulary.facts
            if not any(part.op == "fact" and facts[part.name].shape == "list" for part in first.walk()):
                raise self.line.error(f"{quoted(name)} needs a list fact to go over", at=arguments[0])
        else:
            first, dimension = self.quantity(arguments[0])
        others = (self.matching(argument, dimension) for argument in arguments[1:])
        return built("call", first, *others, name=str(name)), dimensions.of_call(self.line, name, dimension)
