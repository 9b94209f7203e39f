"""The compiled conditions of a rulebook."""

from collections.abc import Sequence
from typing import Any

from wptreg.logic.diagram import Node
from wptreg.logic.variables import Variable
from wptreg.model.record import record


@record()
class Decisions:
    """For each clause the node that says whether it applies, and whether its `require` holds; and for each derived
    fact the node of each value, `none` included. A child always comes before its parent in `nodes`."""

    variables: tuple[Variable, ...]
    nodes: tuple[Node, ...]
    applies: dict[str, int]
    require: dict[str, int]
    derived: dict[str, dict[str, int]]


def pack_nodes(nodes: Sequence[Node]) -> list[Any]:
    """For JSON. The cells of a range run to thousands of bits, so each mask is written once, in hexadecimal."""
    masks: dict[int, int] = {}
    rows = [[variable, [[masks.setdefault(m, len(masks)), child] for m, child in edges]] for variable, edges in nodes]
    return [list(map(hex, masks)), rows]


def unpack_nodes(packed: list[Any]) -> tuple[Node, ...]:
    masks = [int(digits, 16) for digits in packed[0]]
    return tuple([(variable, tuple([(masks[m], child) for m, child in edges])) for variable, edges in packed[1]])
