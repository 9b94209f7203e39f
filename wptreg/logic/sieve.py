"""Which of many conditions can still hold, found with one AND of bit masks for each given fact."""

from collections import defaultdict
from collections.abc import Sequence

from wptreg.logic.decisions import Decisions
from wptreg.logic.diagram import NO, YES


class Sieve:
    """Bit i stands for the condition `roots[i]`."""

    def __init__(self, decisions: Decisions, roots: Sequence[int]) -> None:
        self._nodes = decisions.nodes
        self._allowed: dict[int, dict[int, int]] = {YES: {}}
        self._single_path = {YES}
        self._tests: list[dict[int, int]] = [defaultdict(int) for _ in decisions.variables]
        self._survivors: list[dict[int, int]] = [{} for _ in decisions.variables]
        self._touched = [0] * len(decisions.variables)
        self._possible = self._plain = 0
        members: dict[int, int] = defaultdict(int)
        for position, root in enumerate(roots):
            members[root] |= 1 << position
        members.pop(NO, None)
        for root, mask in members.items():
            self._possible |= mask
            for variable, cells in self._cells_allowed(root).items():
                self._tests[variable][cells] |= mask
                self._touched[variable] |= mask
            if root in self._single_path:
                self._plain |= mask
        self._variables = [variable for variable, mask in enumerate(self._touched) if mask]

    def _cells_allowed(self, node: int) -> dict[int, int]:
        """For each variable that every way to yes must pass, the cells that those ways take."""
        if node not in self._allowed:
            variable, edges = self._nodes[node]
            ways = [{variable: cells, **self._cells_allowed(child)} for cells, child in edges if child != NO]
            allowed = ways[0]
            for way in ways[1:]:
                allowed = {v: cells | way[v] for v, cells in allowed.items() if v in way}
            self._allowed[node] = allowed
            if len(ways) == 1 and any(child in self._single_path for _, child in edges):
                self._single_path.add(node)
        return self._allowed[node]

    def sift(self, cells: Sequence[int | None]) -> tuple[int, int]:
        """The conditions that may hold, and those among them that surely do. The rest need a closer look."""
        alive, open = self._possible, 0
        for variable in self._variables:
            cell = cells[variable]
            if cell is None:
                open |= self._touched[variable]
                continue
            survivors = self._survivors[variable].get(cell)
            if survivors is None:
                excluded = sum(mask for allowed, mask in self._tests[variable].items() if not allowed >> cell & 1)
                survivors = self._survivors[variable][cell] = self._possible & ~excluded
            alive &= survivors
        return alive, alive & self._plain & ~open
