"""The compiled conditions of a rulebook."""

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
