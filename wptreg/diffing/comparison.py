"""The three comparisons."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from datetime import date, timedelta

from wptreg.diffing.amendments import amended_clauses, amended_vocabulary, reached
from wptreg.diffing.bearing import bearing, effects
from wptreg.diffing.devices import Devices
from wptreg.diffing.lines import line_changes
from wptreg.diffing.merging import retyped
from wptreg.diffing.pairs import disagree, paired
from wptreg.diffing.results import Amendment, Comparison
from wptreg.diffing.routes import route_changes
from wptreg.diffing.sides import Side
from wptreg.engine.answer import presumptions
from wptreg.engine.compiled import Compiled
from wptreg.engine.situation import one_of, read_day
from wptreg.errors import InputError, with_help
from wptreg.model.terms import Text

Device = Mapping[str, object] | None
Day = date | str | None

_RETYPED = Text(
    "Routes and limit lines were not compared, since no one device fits both: the type of {words} has changed.",
    "{words}の型が変わり、同じ設備を両方に当てはめられないため、手続と許容値は比較していない。",
)
_LATER = Text(
    "This holds for the day asked about. The two also differ in clauses that start or stop on {words}.",
    "これは指定の日の結果である。{words}に効力が生じる、または失われる条項にも違いがある。",
)


def compare_rules(
    old: Compiled, new: Compiled, device: Device = None, *, on: Day = None, standing: str | None = None
) -> Comparison:
    """On every day, unless `on` names one. For a device the day is today, as it is for `applies`."""
    day = None if on is None and device is None else read_day(on)
    if standing is not None:
        one_of("standing", standing, old.vocabulary.standings | new.vocabulary.standings)
    sides = Side(old, day, standing), Side(new, day, standing)
    found = _amendment("rules", *sides, device)
    if device is None:
        return replace(found, vocabulary=amended_vocabulary(old, new))
    later = sorted(set(_later_days(*sides)))
    return replace(found, cautions=found.cautions + _caution(_LATER, [day.isoformat() for day in later]))


def compare_dates(
    book: Compiled, old: date | str, new: date | str, device: Device = None, *, standing: str | None = None
) -> Comparison:
    if standing is not None:
        one_of("standing", standing, book.vocabulary.standings)
    return _amendment("dates", Side(book, read_day(old), standing), Side(book, read_day(new), standing), device)


def compare_standings(book: Compiled, old: str, new: str, device: Device = None, *, on: Day = None) -> Comparison:
    """Derived facts do not depend on the standing asked for, so `routes` is empty."""
    day = read_day(on)
    sides = [Side(book, day, one_of("standing", name, book.vocabulary.standings)) for name in (old, new)]
    if old == new:
        raise InputError(with_help(f"`{old}` is given twice", f"compare two of {', '.join(book.vocabulary.standings)}"))
    devices = Devices(sides[0], sides[1], device)
    kept = _kept(devices)
    before, after = ({id: clause for id, clause in side.clauses().items() if id in kept} for side in sides)
    pairs = paired(devices, before, after)
    found = _with_lines(Comparison(between="standings", days=(day, day), standings=(old, new)), devices)
    both = [line for line in found.lines if line.old_limits and line.new_limits]
    differing = [id for pair in pairs if disagree(pair) for id in (pair.old, pair.new)]
    differing += [id for line in both for id in (*line.old_limits, *line.new_limits)]
    alone = set(book.index.listed).difference(differing, *((pair.old, pair.new) for pair in pairs))
    return replace(
        found,
        clauses=tuple(
            Amendment(id, clause.kind, change)
            for change, clauses in (("added", after), ("removed", before))
            for id, clause in clauses.items()
            # A limit is compared as a line, which may be the same on both sides.
            if id in alone and not (clause.limit or clause.changes)
        ),
        pairs=tuple(filter(disagree, pairs)),
        agreeing=tuple((pair.old, pair.new) for pair in pairs if not disagree(pair)),
        impact=_within(reached(book, book, differing), before | after),
    )


def _amendment(between: str, old: Side, new: Side, device: Device) -> Comparison:
    found = Comparison(between=between, days=(old.day, new.day), standings=(old.standing, new.standing))
    clauses = amended_clauses(old, new)
    if facts := retyped(old, new):
        if device is not None:
            raise InputError(f"no device fits both rulebooks, since the type of `{facts[0]}` has changed")
        impact = reached(old.book, new.book, [clause.id for clause in clauses])
        return replace(found, clauses=clauses, impact=impact, cautions=_caution(_RETYPED, facts))
    devices = Devices(old, new, device)
    kept = _kept(devices)
    clauses = tuple(clause for clause in clauses if clause.id in kept)
    return replace(
        _with_lines(found, devices),
        clauses=clauses,
        routes=tuple(route_changes(devices)),
        effects=() if devices.given is None else tuple(effects(old, new, devices.given)),
        impact=_within(reached(old.book, new.book, [clause.id for clause in clauses]), kept),
    )


def _with_lines(found: Comparison, devices: Devices) -> Comparison:
    lines, faults = line_changes(devices)
    given = devices.given
    situations = [] if given is None else [side.situation(given) for side in devices.sides if side.describes(given)]
    provisional = tuple(dict.fromkeys(p.fact for situation in situations for p in presumptions(situation)))
    return replace(found, device=given, lines=tuple(lines), provisional=provisional, cautions=tuple(faults))


def _kept(devices: Devices) -> set[str]:
    """The clauses that the comparison is about."""
    given = devices.given
    return {id for side in devices.sides for id in (side.book.clauses if given is None else bearing(side, given))}


def _within(layers: tuple[tuple[str, ...], ...], kept: Collection[str]) -> tuple[tuple[str, ...], ...]:
    left = [tuple(id for id in layer if id in kept) for layer in layers]
    while left and not left[-1]:
        left.pop()
    return tuple(left)


def _later_days(old: Side, new: Side) -> Iterator[date]:
    """The days to come on which a clause that differs between the two starts or stops."""
    for amendment in amended_clauses(replace(old, day=None), replace(new, day=None)):
        for side in (old, new):
            if side.day and (clause := side.book.clauses.get(amendment.id)):
                first, last = (date.fromisoformat(day) if day else None for day in (clause.since, clause.until))
                yield from [first] if first and first > side.day else []
                yield from [last + timedelta(1)] if last and side.day <= last < date.max else []


def _caution(form: Text, words: list[str]) -> tuple[Text, ...]:
    return (Text(form("en", words=", ".join(words)), form("ja", words="、".join(words))),) if words else ()
