"""Reduced, ordered decision diagrams over variables that each fall in one of finitely many cells.

A node is a number. Equal conditions get equal numbers, so a condition that cannot come out false is YES itself,
and a variable appears in a diagram only if it can change the outcome.
"""

import sys
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TypeVar

from wptreg.errors import RuleError

NO, YES = 0, 1
LEAF = sys.maxsize
MOST_NODES = 500_000

# A variable, and for each child the cells (as bits) that lead to it.
Node = tuple[int, tuple[tuple[int, int], ...]]
_T = TypeVar("_T", bound=Hashable)


class Diagram:
    def __init__(self) -> None:
        self.nodes: list[Node] = [(LEAF, ()), (LEAF, ())]
        self.payloads: dict[int, Hashable] = {}
        self._known: dict[Hashable, int] = {}
        self._combined: dict[tuple[int, int, int], int] = {}
        self._supports: dict[int, frozenset[int]] = {}

    def node(self, variable: int, edges: Iterable[tuple[int, int]]) -> int:
        """The node that branches on `variable` by these (cells, child) pairs."""
        cells_of: dict[int, int] = {}
        for cells, child in edges:
            if cells:
                cells_of[child] = cells_of.get(child, 0) | cells
        if len(cells_of) == 1:
            return next(iter(cells_of))
        node = (variable, tuple(sorted((cells, child) for child, cells in cells_of.items())))
        return self._numbered(node, node)

    def leaf(self, payload: Hashable) -> int:
        """An outcome other than yes or no."""
        number = self._numbered(("leaf", payload), (LEAF, ()))
        self.payloads[number] = payload
        return number

    def _numbered(self, key: Hashable, node: Node) -> int:
        if key not in self._known:
            if len(self.nodes) >= MOST_NODES:
                raise RuleError(f"the conditions are too entangled to decide: they need over {MOST_NODES} nodes")
            self._known[key] = len(self.nodes)
            self.nodes.append(node)
        return self._known[key]

    def choose(self, test: int, then: int, otherwise: int) -> int:
        if test <= YES or then == otherwise:
            return then if test == YES else otherwise
        if (then, otherwise) == (YES, NO):
            return test
        key = (test, then, otherwise)
        if key not in self._combined:
            variable, branches = self._branches(key)
            self._combined[key] = self.node(variable, [(cells, self.choose(*parts)) for cells, parts in branches])
        return self._combined[key]

    def negation(self, node: int) -> int:
        return self.choose(node, NO, YES)

    def all(self, nodes: Iterable[int]) -> int:
        result = YES
        for node in nodes:
            result = self.choose(node, result, NO)
        return result

    def any(self, nodes: Iterable[int]) -> int:
        result = NO
        for node in nodes:
            result = self.choose(node, YES, result)
        return result

    def _branches(self, nodes: Sequence[int]) -> tuple[int, list[tuple[int, tuple[int, ...]]]]:
        """The first variable that any of the nodes tests, and what they all become in each set of its cells."""
        variable = min(self.nodes[node][0] for node in nodes)
        branches: list[tuple[int, tuple[int, ...]]] = [(-1, ())]
        for node in nodes:
            tested, edges = self.nodes[node]
            steps = edges if tested == variable else ((-1, node),)
            branches = [(a & b, (*parts, child)) for a, parts in branches for b, child in steps if a & b]
        return variable, branches

    def outcomes(self, nodes: Sequence[int], outcome: Callable[[tuple[int, ...]], _T]) -> int:
        """A diagram whose leaves hold `outcome` of each combination of leaves that the nodes can reach together."""
        done: dict[tuple[int, ...], int] = {}

        def split(parts: tuple[int, ...]) -> int:
            if parts not in done:
                if all(self.nodes[part][0] == LEAF for part in parts):
                    done[parts] = self.leaf(outcome(parts))
                else:
                    variable, branches = self._branches(parts)
                    done[parts] = self.node(variable, [(cells, split(rest)) for cells, rest in branches])
            return done[parts]

        return split(tuple(nodes))

    def restricted(self, nodes: Sequence[Node], root: int, cells: Sequence[int | None], done: dict[int, int]) -> int:
        """Bring in `root` from other `nodes`, with each variable whose cell is known decided."""
        if root <= YES:
            return root
        if root not in done:
            variable, edges = nodes[root]
            cell = cells[variable]
            if cell is None:
                parts = [(bits, self.restricted(nodes, child, cells, done)) for bits, child in edges]
                done[root] = self.node(variable, parts)
            else:
                taken = next(child for bits, child in edges if bits >> cell & 1)
                done[root] = self.restricted(nodes, taken, cells, done)
        return done[root]

    def support(self, node: int) -> frozenset[int]:
        """The variables that can change the outcome."""
        if node not in self._supports:
            variable, edges = self.nodes[node]
            below = (self.support(child) for _, child in edges)
            self._supports[node] = frozenset([variable]).union(*below) if edges else frozenset()
        return self._supports[node]

    def leaves(self, root: int) -> list[int]:
        """The outcomes that can be reached."""
        seen = {root: None}
        queue = [root]
        for node in queue:
            fresh = [child for _, child in self.nodes[node][1] if child not in seen]
            seen.update(dict.fromkeys(fresh))
            queue += fresh
        return [node for node in queue if self.nodes[node][0] == LEAF]
