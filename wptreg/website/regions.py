"""Sets of devices, such as a whole category, and what holds for all or some of them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from wptreg.engine.compiled import Compiled
from wptreg.logic.diagram import NO, YES, Diagram


@dataclass(frozen=True)
class Region:
    """The devices for which `node` holds. Roots are those of the book's decisions."""

    book: Compiled
    cells: Sequence[int | None]
    diagram: Diagram
    brought: dict[int, int]
    node: int = YES

    def remainder(self, root: int) -> int:
        return self.diagram.restricted(self.book.decisions.nodes, root, self.cells, self.brought)

    def where(self, root: int) -> "Region":
        return replace(self, node=self.diagram.all([self.node, self.remainder(root)]))

    def allows(self, root: int) -> bool:
        return self.where(root).node != NO

    def implies(self, root: int) -> bool:
        return self.where(root).node == self.node


def region(book: Compiled, cells: Sequence[int | None] | None = None) -> Region:
    """Every device whose variables fall in these cells; without any, every device on every day."""
    return Region(book, cells or [None] * len(book.decisions.variables), Diagram(), {})
