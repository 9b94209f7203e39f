"""Proofs that a mutant changes no answer. Where no proof is found, it counts as changing one.

Conditions are compared as reduced decision diagrams, which are equal just when they agree for all facts and days.
Limits and tables are straight between their edges, so they are compared on and beside every edge of either version.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import combinations, pairwise

from benchmarks.mutation.original import decide
from wptreg.engine.compiled import Compiled
from wptreg.engine.levels import Levels, edges, involved
from wptreg.errors import Error
from wptreg.logic.arithmetic import Calculator
from wptreg.logic.diagram import NO, YES, Diagram
from wptreg.model.clauses import Clause
from wptreg.model.terms import Expr, Interval

_Clauses = Mapping[str, Clause]


def equivalent(old: Compiled, new: Compiled) -> bool:
    pairs = [(old.clauses[id], clause) for id, clause in new.clauses.items() if clause is not old.clauses[id]]
    changed = [(a, b) for a, b in pairs if a != b]
    limits = {id for a, _ in changed for id in (a.id, *a.bases) if old.clauses[id].limit}
    return (
        all((a.values, a.form_rows) == (b.values, b.form_rows) for a, b in changed)
        and all(_same_table(old.clauses, new.clauses, a.id) for a, b in changed if a.table != b.table)
        and all(_same_conversion(old.clauses, a, b) for a, b in changed if a.conversion != b.conversion)
        and all(_same_limit(old, new, id) for id in limits)
        and (old.decisions is new.decisions or _same_decisions(old, new, changed))
    )


def _same_decisions(old: Compiled, new: Compiled, changed: Sequence[tuple[Clause, Clause]]) -> bool:
    numbers: dict[object, int] = {}
    return _canonical(old, [b for _, b in changed], numbers) == _canonical(new, [a for a, _ in changed], numbers)


def _canonical(book: Compiled, others: Sequence[Clause], numbers: dict[object, int]) -> dict[object, int]:
    """When each clause applies, when it is also met, and each derived value, as numbers that both versions share."""
    # The other version's clauses come along unheard, so that both split each fact at the same edges.
    unheard = {f"other {c.id}": replace(c, id=f"other {c.id}", gives=(), exceptions=()) for c in others}
    decisions = decide({**book.clauses, **unheard}, book.vocabulary)
    diagram, unknown = Diagram(), [None] * len(decisions.variables)
    imported: dict[int, int] = {}

    def node(root: int) -> int:
        return diagram.restricted(decisions.nodes, root, unknown, imported)

    roots: dict[object, int] = {id: node(decisions.applies[id]) for id in book.clauses}
    roots |= {(id,): diagram.all([roots[id], node(decisions.require[id])]) for id in book.decisions.require}
    roots |= {(name, value): node(root) for name, all in decisions.derived.items() for value, root in all.items()}
    variables = [numbers.setdefault(variable, len(numbers) + 2) for variable in decisions.variables]
    shared = [NO, YES]
    for variable, ways in diagram.nodes[2:]:
        key = (variables[variable], frozenset((cells, shared[child]) for cells, child in ways))
        shared.append(numbers.setdefault(key, len(numbers) + 2))
    return {name: shared[root] for name, root in roots.items()}


def _same_limit(old: Compiled, new: Compiled, id: str) -> bool:
    before, after = old.clauses[id].limit, new.clauses[id].limit
    assert before and after
    shaping = [*involved(old.clauses, [id], False), *involved(new.clauses, [id], False)]
    probes = [(edge, side) for edge in edges(shaping) if edge.is_finite() for side in (-1, 0, 1)]

    def levels(book: Compiled, holding: set[str]) -> list[object]:
        reader, clause = Levels(book.clauses, holding), book.clauses[id]

        def level(column: int, edge: Decimal, side: int) -> Decimal | None:
            found = reader.of_limit(clause, column, edge, side)
            return None if found is None else found.db

        return [_or_error(level, column, *probe) for column in range(len(before.columns)) for probe in probes]

    worlds = _worlds(old, id, shaping)
    return before.columns == after.columns and all(levels(old, world) == levels(new, world) for world in worlds)


def _worlds(book: Compiled, limit: str, shaping: Sequence[Clause]) -> Iterator[set[str]]:
    """Every set of these clauses that could apply along with the limit, and perhaps some that could not."""
    applies = book.decisions.applies
    conditions = {applies[clause.id] for clause in shaping} - {applies[limit], YES}
    for count in range(len(conditions) + 1):
        for unmet in combinations(conditions, count):
            yield {clause.id for clause in shaping if applies[clause.id] not in unmet}


def _same_table(old: _Clauses, new: _Clauses, id: str) -> bool:
    before, after = old[id].table, new[id].table
    assert before and after
    rows = (*before.rows, *after.rows)
    spans = [row.key for row in rows if isinstance(row.key, Interval)]
    straight = all(cell.start.op == "number" for row in rows for cell in row.cells if cell)
    plain = not before.across and not any(result.when for result in (*before.results, *after.results))
    if not (straight and plain and len(spans) == len(rows)):
        return False

    def values(clauses: _Clauses) -> list[object]:
        results = [Expr("table", name=id, member=result.name) for result in before.results]
        return [_or_error(Calculator(clauses, {before.key: x}).number, r) for x in _probes(spans) for r in results]

    return values(old) == values(new)


def _same_conversion(clauses: _Clauses, old: Clause, new: Clause) -> bool:
    """At a limit's own distance nothing is converted, so it does not matter whether a conversion reaches there."""
    before, after = old.conversion, new.conversion
    assert before and after
    own = {column.distance for id in before.limits if (limit := clauses[id].limit) for column in limit.columns}
    spans = (before.distances, after.distances)
    return before.less == after.less and all(
        spans[0].holds(x) == spans[1].holds(x) or own == {x} for x in _probes(spans)
    )


def _probes(spans: Sequence[Interval]) -> list[Decimal]:
    """Every edge, and three points in each stretch between and beyond: two straight lines cannot share three."""
    ends = sorted({end for span in spans for end in (span.low, span.high) if end.is_finite()})
    stretches = pairwise([ends[0] - 1, *ends, ends[-1] + 1])
    return [*ends, *(low + (high - low) * quarter / 4 for low, high in stretches for quarter in (1, 2, 3))]


def _or_error(read: Callable[..., object], *arguments: object) -> object:
    try:
        return read(*arguments)
    except Error as error:
        return type(error)
