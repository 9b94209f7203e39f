"""A comparison as plain data in one language, ready for JSON."""

from decimal import Decimal
from typing import Any

from wptreg.diffing.results import Case, Comparison, Difference, LineChange, Move, Pair, Stretch
from wptreg.engine.compiled import Compiled
from wptreg.engine.export import clause_summary


def _number(number: Decimal | None) -> float | None:
    return float(number) if number is not None and number.is_finite() else None


def _case(case: Case) -> dict[str, Any]:
    return {"sample": case.sample and case.sample.to_dict(), "hangs_on": list(case.hangs_on)}


def _differences(differences: tuple[Difference, ...], lang: str) -> list[dict[str, Any]]:
    return [
        {"aspect": each.aspect, "old": [text(lang) for text in each.old], "new": [text(lang) for text in each.new]}
        for each in differences
    ]


def _stretch(stretch: Stretch | None) -> dict[str, Any] | None:
    return None if stretch is None else {**vars(stretch), "clauses": list(stretch.clauses)}


def _move(move: Move) -> dict[str, Any]:
    span, shift = move.interval, move.shift
    return {
        "kind": move.kind,
        "low_hz": _number(span.low),
        "high_hz": _number(span.high),
        "low_closed": span.low_closed,
        "high_closed": span.high_closed,
        "old": _stretch(move.old),
        "new": _stretch(move.new),
        "shift": shift
        and {"least_db": shift.least, "greatest_db": shift.greatest, "at_hz": _number(shift.at), "side": shift.side}
        | {"old": shift.old, "new": shift.new},
    }


def _line(line: LineChange) -> dict[str, Any]:
    return {
        "quantity": line.quantity,
        "detector": line.detector,
        "unit": line.unit,
        "standings": list(line.standings),
        "distance_m": _number(line.distance),
        "old_limits": list(line.old_limits),
        "new_limits": list(line.new_limits),
        "moves": list(map(_move, line.moves)),
        "edges": list(map(_move, line.edges)),
        **_case(line.case),
    }


def _pair(book: Compiled, pair: Pair, lang: str) -> dict[str, Any]:
    return {
        "old": clause_summary(book, book.clauses[pair.old], lang),
        "new": clause_summary(book, book.clauses[pair.new], lang),
        "paired_by": pair.paired_by,
        "notes": [note(lang) for note in pair.notes],
        "differences": _differences(pair.differences, lang),
        "splits": [{"old": split.old, "new": split.new, **_case(split.case)} for split in pair.splits],
        "verdicts": list(pair.verdicts) or None,
    }


def comparison_data(old: Compiled, new: Compiled, found: Comparison, lang: str) -> dict[str, Any]:
    def summary(id: str, book: Compiled = new) -> dict[str, Any]:
        book = book if id in book.clauses else old
        return clause_summary(book, book.clauses[id], lang)

    sides = zip(("old", "new"), (old, new), found.days, found.standings, strict=True)
    return {
        "between": found.between,
        **{
            name: {"hash": book.index.hash, "date": day and day.isoformat(), "standing": standing}
            for name, book, day, standing in sides
        },
        "device": None if found.device is None else dict(found.device),
        "differs": found.differs,
        "routes": [{"fact": r.fact, "old": r.old, "new": r.new, **_case(r.case)} for r in found.routes],
        "lines": list(map(_line, found.lines)),
        "clauses": [
            summary(c.id, old if c.change == "removed" else new)
            | {"change": c.change, "differences": _differences(c.differences, lang)}
            for c in found.clauses
        ],
        "pairs": [_pair(old, pair, lang) for pair in found.pairs],
        "agreeing": [{"old": first, "new": second} for first, second in found.agreeing],
        "vocabulary": [{**vars(v), "differences": _differences(v.differences, lang)} for v in found.vocabulary],
        "effects": [
            summary(effect.id)
            | {side: {"applies": a, "verdict": v} for side, (a, v) in (("old", effect.old), ("new", effect.new))}
            for effect in found.effects
        ],
        "impact": [{**summary(id), "steps": steps} for steps, layer in enumerate(found.impact, 1) for id in layer],
        "provisional": list(found.provisional),
        "cautions": [caution(lang) for caution in found.cautions],
    }
