"""The parts of clauses that other clauses refer to, each compiled once, on first use."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

from lark import Token

from wptreg.errors import quoted
from wptreg.language import literals
from wptreg.language.drafts import Line, Outline, only
from wptreg.language.expressions import Checker, Measured
from wptreg.language.tables import lookup_table
from wptreg.model.clauses import LookupTable, Value
from wptreg.model.terms import Expr
from wptreg.model.units import UNITS, Dimension, describe, usual_unit
from wptreg.model.vocabulary import Vocabulary

_T = TypeVar("_T")


class References:
    def __init__(self, outline: Outline, vocabulary: Vocabulary, tolerant: bool) -> None:
        self.outline, self.vocabulary, self.tolerant = outline, vocabulary, tolerant
        self.aliases: dict[str, str] = {}
        self._done: dict[object, Any] = {}
        self._open: list[tuple[object, str]] = []
        for draft in outline.drafts.values():
            if line := only(draft.lines, "called"):
                name = line.node.children[0]
                if name in self.aliases or name in vocabulary.derived:
                    raise line.error(f"{quoted(name)} is already the name of something else", at=name)
                self.aliases[str(name)] = draft.id

    def condition(self, line: Line) -> Expr:
        """The condition of a `when`, `where` or `require` line."""
        return self._once(line, lambda: Checker(self, line).condition(line.node.children[0]))

    def requirement(self, id: str, line: Line, at: Token) -> Expr:
        own = only(self.outline.drafts[id].lines, "require")
        if own is None:
            raise line.error(f"{quoted(at)} has no `require` to meet", f"perhaps you mean `{at} applies`", at)
        return self.condition(own)

    def lookup(self, id: str) -> LookupTable | None:
        draft = self.outline.drafts[id]
        line = only(draft.lines, "key")
        return self._once(line, lambda: lookup_table(self, draft)) if line else None

    def value(self, line: Line) -> tuple[Value, Dimension]:
        return self._once(line, lambda: self._value(line))

    def reference(self, line: Line, name: Token) -> Measured | None:
        """The value, formula or table column that a name in a formula stands for."""
        first, dot, rest = name.partition(".")
        paths = [*line.candidates(name), *([self.aliases[first] + dot + rest] if first in self.aliases else [])]
        for path in paths:
            owner, _, member = path.rpartition(".")
            for id, part in ((path, ""), (owner, member)):
                if id in self.outline.drafts and (found := self._member(line.moved(id), part)):
                    return found
        return None

    def _member(self, id: str, member: str) -> Measured | None:
        draft = self.outline.drafts[id]
        for line in draft.all("value"):
            if (line.node.children[0] or "") == member:
                value, dimension = self.value(line)
                return Expr("value", name=id, member=member, unit=value.unit, facts=value.expr.facts), dimension
        if any((line.node.children[0] or "") == member for line in draft.all("result")) and (table := self.lookup(id)):
            unit = next(result.unit for result in table.results if result.name == member)
            return Expr("table", name=id, member=member, unit=unit, facts=table.facts(member)), UNITS[unit].dimension
        return None

    def _value(self, line: Line) -> tuple[Value, Dimension]:
        name, node, written = line.node.children
        expr, dimension = Checker(self, line, facts_only=True).quantity(node)
        unit = literals.unit(line.file, written) if written else expr.unit or usual_unit(dimension)
        if written and UNITS[unit].dimension != dimension:
            raise line.error(f"this gives {describe(dimension)}, which cannot be shown in {unit}", at=written)
        return Value(str(name or ""), expr, unit), dimension

    def _once(self, line: Line, compile: Callable[[], _T]) -> _T:
        key = (id(line.node), line.file.name, line.moves)
        if key not in self._done:
            keys = [entry[0] for entry in self._open]
            if key in keys:
                ring = [scope for _, scope in self._open[keys.index(key) :]]
                raise line.error("this depends on itself, in a cycle", " → ".join([*ring, ring[0]]))
            self._open.append((key, line.moved(line.scope)))
            self._done[key] = compile()
            self._open.pop()
        return cast(_T, self._done[key])
