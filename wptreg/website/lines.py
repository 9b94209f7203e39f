"""Limit lines worked out ahead, for every way in which the clauses that shape them can apply."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import pairwise, product
from typing import Any, cast

from wptreg.engine.compiled import Compiled
from wptreg.engine.levels import involved
from wptreg.engine.limits import LimitQuery, candidates, line_under
from wptreg.engine.line import Segment
from wptreg.engine.readings import level_at
from wptreg.errors import RuleError
from wptreg.logic.diagram import YES
from wptreg.model.clauses import Clause
from wptreg.website.formulas import exact
from wptreg.website.regions import region


def line_diagrams(book: Compiled) -> list[dict[str, Any]]:
    """For each quantity, detector and standing that has a limit: a diagram whose leaves are resolved lines."""
    known = book.vocabulary
    queries = (LimitQuery(q, d, s) for q, s, d in product(known.quantities, known.standings, known.detectors))
    return [_diagram(book, query, limits) for query in queries if (limits := [c for c, _ in candidates(book, query)])]


def _diagram(book: Compiled, query: LimitQuery, limits: list[Clause]) -> dict[str, Any]:
    """A leaf gives, for each of `cells`, the index of a piece, or -1. A conflict of rules is a leaf of its own."""
    devices, applies = region(book), book.decisions.applies
    diagram = devices.diagram
    shaping = {limit.id: involved(book.clauses, [limit.id], False) for limit in limits}
    # An exception counts only along with a limit that it shapes, which keeps the worlds few.
    counted: dict[str, list[int]] = {}
    for limit, clauses in shaping.items():
        for clause in (c for c in clauses if c.id == limit or c.changes):
            both = [devices.remainder(applies[limit]), devices.remainder(applies[clause.id])]
            counted.setdefault(clause.id, []).append(diagram.all(both))
    root = diagram.outcomes(
        [diagram.any(nodes) for nodes in counted.values()],
        lambda leaves: frozenset(id for id, leaf in zip(counted, leaves, strict=True) if leaf == YES),
    )
    lines: dict[int, tuple[Segment, ...]] = {}
    conflicts: dict[int, str] = {}
    for leaf in diagram.leaves(root):
        try:
            lines[leaf] = line_under(book, cast(frozenset[str], diagram.payloads[leaf]), query).segments
        except RuleError as error:
            conflicts[leaf] = str(error)
    edges = sorted({end for line in lines.values() for s in line for end in (s.interval.low, s.interval.high)})
    cells = sorted([*((edge, edge) for edge in edges), *pairwise(edges)])
    pieces: dict[tuple[object, ...], int] = {}

    def numbered(line: tuple[Segment, ...]) -> list[int]:
        return [-1 if p is None else pieces.setdefault(p, len(pieces)) for p in _cut(line, cells)]

    leaves = {leaf: numbered(line) for leaf, line in lines.items()}
    reached = [root]
    for node in reached:
        reached += [child for _, child in diagram.nodes[node][1] if child not in reached]
    return {
        "quantity": query.quantity,
        "detector": query.detector,
        "standing": query.standing,
        "root": root,
        "nodes": {node: node_data(*diagram.nodes[node]) for node in reached if diagram.nodes[node][1]},
        "cells": [list(map(exact, cell)) for cell in cells],
        "pieces": list(pieces),
        "leaves": leaves,
        "conflicts": conflicts,
        "caveats": {limit: _cautioned(book, clauses) for limit, clauses in shaping.items()},
    }


def node_data(variable: int, edges: tuple[tuple[int, int], ...]) -> list[Any]:
    return [variable, [[hex(cells), child] for cells, child in edges]]


def _cut(line: tuple[Segment, ...], cells: list[tuple[Decimal, Decimal]]) -> Iterator[tuple[object, ...] | None]:
    """For each cell: its levels and distance, its clauses, the edge at which its stretch starts, and its gap."""
    for low, high in cells:
        side = int(high != low)
        segment = next((s for s in line if s.interval.holds(low, side)), None)
        if segment is None or not low.is_finite():
            yield None
            continue
        # Rounded, so that one level is one number whichever stretch it was read from.
        levels = (None if (level := level_at(segment, end)) is None else round(level, 9) for end in (low, high))
        start = f"{segment.interval.low}{segment.interval.low_closed:d}"
        yield *levels, segment.distance_m, segment.clauses, start, segment.gap


def _cautioned(book: Compiled, clauses: list[Clause]) -> list[str]:
    ids = dict.fromkeys(id for clause in clauses for id in (clause.id, *clause.exceptions))
    return [id for id in ids if any(note.kind == "caveat" for note in book.clauses[id].notes)]
