"""The moves of a limit line in words."""

from collections.abc import Sequence

from wptreg.diffing.results import NOT_HELD, Move, Shift, Stretch
from wptreg.engine.wording import bracketed, edge
from wptreg.model.terms import Text

_SHIFTED = {
    "stricter": Text("stricter by {size} dB", "{size} dB厳しい"),
    "looser": Text("looser by {size} dB", "{size} dB緩い"),
    "crosses": Text("the lines cross, {size} dB apart", "線が交差し、差は{size} dB"),
}
_RANGE = Text("{a} to {b}", "{a}〜{b}")
_LEVELS = Text(" ({old} → {new})", "（{old} → {new}）")
_MOST = {
    -1: Text(", most just below {at}", "、最大は{at}の直下"),
    0: Text(", most at {at}", "、最大は{at}"),
    1: Text(", most just above {at}", "、最大は{at}の直上"),
}
_AT = Text("{level} at {metres:g} m", "距離{metres:g} mで{level}")
_APART = Text(
    "{old} → {new}; at different distances, so no shift is given", "{old} → {new}（距離が異なり差は示さない）"
)
_UNHELD = Text("unknown, as one side's limit is in a text we do not have", "一方の許容値が未保有の文書にあり、不明")
_EDGES = Text("at single frequencies: {list}", "単一の周波数での違い：{list}")
_EDGES_MOST = Text(" (by up to {size} dB)", "（最大{size} dB）")
_EDGES_MORE = Text(" and {count} more", "ほか{count}点")
_EDGES_SHOWN = 3


def _db(number: float, sign: str = "") -> str:
    """Two decimals, or as many as a smaller shift needs."""
    text = f"{number:{sign}.2f}" if abs(number) >= 0.005 or not number else f"{number:{sign}.9f}"
    return text.rstrip("0").rstrip(".") if number else "0"


def _between(first: str, last: str, lang: str) -> str:
    return first if first == last else _RANGE(lang, a=first, b=last)


def _stretch(stretch: Stretch | None, lang: str, placed: bool = False) -> str:
    if stretch is None:
        return ""
    level = _between(_db(round(stretch.lowest, 2)), _db(round(stretch.highest, 2)), lang)
    return _AT(lang, level=level, metres=stretch.distance_m) if placed and stretch.distance_m else level


def _shift(move: Move, shift: Shift, lang: str) -> str:
    if move.kind == "crosses":
        first, last = (_db(size, "+") for size in sorted((shift.least, shift.greatest)))
    else:
        first, last = _db(abs(shift.least)), _db(abs(shift.greatest))
    text = _SHIFTED[move.kind](lang, size=_between(first, last, lang))
    if shift.least == shift.greatest:
        return text + _LEVELS(lang, old=_stretch(move.old, lang), new=_stretch(move.new, lang))
    levels = _LEVELS(lang, old=_db(round(shift.old, 2)), new=_db(round(shift.new, 2)))
    return text + _MOST[shift.side](lang, at=edge(shift.at, "Hz")) + levels


def move_text(move: Move, lang: str, absent: str) -> str:
    """`absent` is what to say of a side that has no level there."""
    span = move.interval
    where = (edge(span.low, "Hz") if span.low == span.high else bracketed(span)) + Text(": ", "：")(lang)
    if move.shift:
        return where + _shift(move, move.shift, lang)
    if move.kind == NOT_HELD:
        return where + _UNHELD(lang)
    old, new = (_stretch(stretch, lang, placed=True) or absent for stretch in (move.old, move.new))
    return where + (_APART(lang, old=old, new=new) if move.kind == "distance" else f"{old} → {new}")


def largest_first(moves: Sequence[Move]) -> list[Move]:
    """So that folding a list never hides its largest shift. A limit that comes or goes is next after that."""
    shifted = sorted((m for m in moves if m.shift), key=lambda move: -abs(move.shift.greatest if move.shift else 0))
    return [*shifted[:1], *(move for move in moves if not move.shift), *shifted[1:]]


def edges_text(edges: Sequence[Move], lang: str) -> str:
    """Many single frequencies on one line."""
    listed = Text(", ", "、")(lang).join(edge(move.interval.low, "Hz") for move in edges[:_EDGES_SHOWN])
    listed += _EDGES_MORE(lang, count=len(edges) - _EDGES_SHOWN) if len(edges) > _EDGES_SHOWN else ""
    sizes = [abs(move.shift.greatest) for move in edges if move.shift]
    return _EDGES(lang, list=listed) + (_EDGES_MOST(lang, size=_db(max(sizes))) if sizes else "")
