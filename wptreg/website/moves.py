"""How two limit lines differ, as the cells of a table."""

from wptreg.diffing.results import NOT_HELD, LineChange, Move, Stretch
from wptreg.engine.wording import edge
from wptreg.website.tables import stretch
from wptreg.website.view import View


def move_cells(view: View, line: LineChange, move: Move) -> tuple[str, str, str, str]:
    """The frequencies, each side's levels, and the difference."""
    absent = view.say(f"gap_{'unknown' if move.kind == NOT_HELD else 'distance' if line.distance else 'exempt'}")
    old, new = (_levels(view, side, move.kind == "distance") if side else absent for side in (move.old, move.new))
    return stretch(move.interval), old, new, _difference(view, move)


def _decibels(size: float) -> str:
    """Two decimals, unless that would show a difference as none."""
    return f"{round(size, 2):g}" if abs(size) >= 0.005 or not size else f"{size:.1g}"


def _levels(view: View, side: Stretch, placed: bool) -> str:
    levels = " … ".join(dict.fromkeys(f"{round(level, 2) + 0:g}" for level in (side.lowest, side.highest)))
    return (
        view.say("at_distance", quantity=levels, distance=f"{side.distance_m:g} m")
        if placed and side.distance_m
        else levels
    )


def _difference(view: View, move: Move) -> str:
    shift = move.shift
    if shift is None:
        return view.say(f"move_{move.kind}")
    size = _decibels(abs(shift.greatest))
    if move.kind != "crosses" and _decibels(abs(shift.least)) == size:
        return view.say(f"move_{move.kind}", size=size)
    return view.say(f"move_{move.kind}_most", size=size, at=edge(shift.at, "Hz"))
