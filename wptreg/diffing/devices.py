"""The devices that a comparison is about, as one decision diagram over both sides' conditions."""

from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import islice
from typing import Any

from wptreg.diffing.merging import DESCRIBED, merged, prefixed
from wptreg.diffing.results import Case
from wptreg.diffing.samples import Samples
from wptreg.diffing.sides import Side
from wptreg.engine.situation import Situation
from wptreg.errors import Error
from wptreg.linting.witnesses import Witness
from wptreg.logic.diagram import LEAF, NO, YES

_FIRST_TRIES = 4

# Whether the engine's answers on the two sides bear a class out. None stands for a side that cannot describe it.
Check = Callable[[Sequence[Situation | None]], bool]


class Devices:
    """Every fully described device; or, given one, every way to fill in its missing facts.

    A given device keeps what the rules presume of it, so that its route is the one that `applies` reports.
    """

    def __init__(self, old: Side, new: Side, device: Mapping[str, object] | None) -> None:
        self.sides = old, new
        book = merged(old, new, presume=device is not None)
        self._situation = situation = Situation(book, device or {}, old.day)
        if old.day is None:
            for position, _ in book.readers[""]:
                situation.cells[position] = None
        self.given = None if device is None else situation.echo()
        self.diagram, self._decisions = situation.diagram, book.decisions
        self._samples = Samples(situation, self.sides)
        self._parts: dict[int, tuple[int, set[int]]] = {}

    def described(self, side: int) -> int:
        return self._situation.applies(prefixed(side, DESCRIBED))

    def applies(self, side: int, id: str) -> int:
        return self.diagram.all([self.described(side), self._situation.applies(prefixed(side, id))])

    def meets(self, side: int, id: str) -> int:
        return self._situation.remainder(self._decisions.require[prefixed(side, id)])

    def derived(self, side: int, name: str) -> dict[str, int]:
        roots = self._decisions.derived.get(prefixed(side, name), {})
        return {value: self._situation.remainder(root) for value, root in roots.items()}

    def holding(self, nodes: Mapping[str, int]) -> int:
        """A diagram whose leaves hold the names of the nodes that come out yes together."""
        live = {name: node for name, node in nodes.items() if node != NO}
        return self.diagram.outcomes(
            list(live.values()), lambda leaves: tuple(n for n, leaf in zip(live, leaves, strict=True) if leaf == YES)
        )

    def classes(self, old: int, new: int, findings: Callable[[Any, Any], Iterable[Hashable]]) -> dict[Any, int]:
        """For each thing found between two `holding` diagrams' leaves, the devices that it is found for."""
        diagram, leaves = self.diagram, dict[Hashable, set[int]]()
        both = diagram.outcomes([old, new], lambda pair: tuple(diagram.payloads[leaf] for leaf in pair))
        for leaf in diagram.leaves(both):
            pair: Any = diagram.payloads[leaf]
            for finding in findings(*pair):
                leaves.setdefault(finding, set()).add(leaf)
        nodes = {finding: self._leading_to(both, wanted) for finding, wanted in leaves.items()}
        self._parts |= {nodes[finding]: (both, wanted) for finding, wanted in leaves.items()}
        return nodes

    def _leading_to(self, root: int, leaves: Collection[int]) -> int:
        @cache
        def kept(node: int) -> int:
            variable, edges = self.diagram.nodes[node]
            if variable == LEAF:
                return YES if node in leaves else NO
            return self.diagram.node(variable, [(cells, kept(child)) for cells, child in edges])

        return kept(root)

    def exist(self, node: int) -> bool:
        """False only if it is proved that the set is empty."""
        return self._samples.exist(node)

    def case(self, node: int, check: Check) -> Case | None:
        """None if no device is in the set."""
        if not self.exist(node):
            return None
        hangs_on = () if self.given is None else tuple(self._situation.wanted(node))
        return Case(
            next((sample for sample in self._candidates(node) if self._confirmed(sample, check)), None), hangs_on
        )

    def _candidates(self, node: int) -> Iterator[Witness]:
        """The fewest facts that put a device in a class may leave its lines open; those of one leaf never do."""
        broad = self._samples.candidates(node)
        yield from islice(broad, _FIRST_TRIES)
        root, leaves = self._parts.get(node, (NO, set()))
        for part in filter(self.exist, (self._leading_to(root, [leaf]) for leaf in sorted(leaves))):
            yield from self._samples.candidates(part)
        yield from broad

    def _confirmed(self, sample: Witness, check: Check) -> bool:
        try:
            return check(
                [s.situation(sample.facts, sample.on) if s.describes(sample.facts) else None for s in self.sides]
            )
        except Error:
            return False
