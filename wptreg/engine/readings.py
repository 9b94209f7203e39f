"""The limit at single frequencies, or the reason why there is none."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cache
from typing import Any

from wptreg.engine.limits import LimitQuery, limit_query, resolve
from wptreg.engine.line import LimitLine, Segment
from wptreg.engine.situation import Situation
from wptreg.errors import InputError, MissingFactsError
from wptreg.logic.arithmetic import interpolate
from wptreg.model.terms import Text

_NONE_APPLIES = Text(
    "No {standing} limit on the {quantity} applies to this device ({derived}).",
    "この設備（{derived}）に適用される{quantity}の許容値はない［{standing}］。",
)
_OUT_OF_RANGE = Text("No limit on the {quantity} is set at this frequency.", "この周波数に{quantity}の許容値はない。")
_OTHER_DETECTOR = Text(
    "The limit here is not for the {asked} detector, but for: {others}.",
    "ここでの許容値は{asked}ではなく{others}による。",
)
_OTHER_DISTANCE = Text(
    "The limit holds at {metres:g} m, and the rules give this device no conversion to the distance asked for.",
    "許容値は距離{metres:g} mのもので、この設備には指定の距離への換算が認められていない。",
)
_NOT_HELD = Text("The limit stands in a text we do not have: {texts}", "許容値は未保有の文書にある：{texts}")
_MISSING = Text("the limit hangs on facts that were not given:", "許容値を決めるには次の情報が必要です：")


@dataclass(frozen=True)
class Reading:
    """The limit at one frequency. Where `limit` is None, `reason` says why, and `gap` says it in a word:
    `unset`, `exempt`, `distance`, `not-held` or `unknown`.
    """

    frequency_hz: float
    limit: float | None
    unit: str
    clauses: tuple[str, ...]
    reason: str | None
    quantity: str
    detector: str
    distance_m: float | None
    standing: str
    caveats: tuple[str, ...]
    provisional: tuple[str, ...]
    missing: tuple[str, ...] = ()
    gap: str | None = None

    def to_dict(self) -> dict[str, Any]:
        """The same as plain data, ready for JSON."""
        plain = {name: list(value) if isinstance(value, tuple) else value for name, value in vars(self).items()}
        return plain | {"frequency_hz": int(self.frequency_hz) if self.frequency_hz.is_integer() else self.frequency_hz}


def missing_facts(situation: Situation, facts: Iterable[str], lead: Text = _MISSING) -> MissingFactsError:
    """An error that asks for these facts."""
    known, lang = situation.book.vocabulary.facts, situation.lang
    order = list(known)
    names = sorted(set(facts), key=order.index)
    return MissingFactsError(lead(lang) + "".join(f"\n  {name}: {known[name].text(lang)}" for name in names), names)


def _not_held(situation: Situation, segment: Segment) -> str:
    texts = (situation.book.clauses[id].text(situation.lang) for id in segment.clauses[1:])
    return _NOT_HELD(situation.lang, texts="; ".join(texts))


def whole_line(situation: Situation, query: LimitQuery) -> LimitLine:
    """A line in which NaN can only mean that no limit is set."""
    line = resolve(situation, query)
    if unknown := [segment for segment in line.segments if segment.gap == "unknown"]:
        raise missing_facts(situation, (fact for segment in unknown for fact in segment.missing))
    if absent := next((segment for segment in line.segments if segment.gap == "not-held"), None):
        raise InputError(_not_held(situation, absent))
    elsewhere = [segment for segment in line.segments if segment.gap == "distance"]
    if elsewhere and all(segment.start is None for segment in line.segments):
        raise InputError(_OTHER_DISTANCE(situation.lang, metres=elsewhere[0].distance_m))
    return line


def readings(
    situation: Situation,
    frequencies: Sequence[Decimal],
    quantity: str | None = None,
    detector: str | None = None,
    standing: str | None = None,
    distance: Decimal | None = None,
) -> list[Reading]:
    """Without a `quantity`, each frequency gets the one that the rulebook makes its default."""
    book = situation.book
    defaults = [entry for entry in book.vocabulary.quantities.values() if entry.default]
    if not quantity and not defaults:
        raise InputError(f"name the quantity: {', '.join(book.vocabulary.quantities) or 'these rules set no limits'}")
    line_for = cache(lambda query: resolve(situation, query))
    found = []
    for frequency in frequencies:
        if frequency <= 0:
            raise InputError("a frequency must be above zero")
        home_first = sorted(defaults, key=lambda entry: not (entry.default and entry.default.holds(frequency)))
        names = [quantity] if quantity else [entry.name for entry in home_first]
        queries = [limit_query(book, name, detector, standing, distance) for name in names]
        query = next((query for query in queries if line_for(query).segment_at(frequency)), queries[0])
        found.append(_reading(situation, query, frequency, line_for))
    return found


def level_at(segment: Segment, frequency: Decimal) -> float | None:
    if segment.start is None or segment.start == segment.end:
        return segment.start
    start, end = Decimal(repr(segment.start)), Decimal(repr(segment.end))
    return float(interpolate(frequency, segment.interval.low, segment.interval.high, start, end, "log"))


def _reading(
    situation: Situation, query: LimitQuery, frequency: Decimal, line_for: Callable[[LimitQuery], LimitLine]
) -> Reading:
    line = line_for(query)
    segment = line.segment_at(frequency)
    limit = level_at(segment, frequency) if segment else None
    return Reading(
        frequency_hz=float(frequency),
        limit=limit,
        unit=line.unit,
        clauses=segment.clauses if segment else (),
        reason=_reason(situation, query, frequency, line_for) if limit is None else None,
        quantity=query.quantity,
        detector=query.detector,
        distance_m=segment.distance_m if segment else None,
        standing=query.standing,
        caveats=tuple(dict.fromkeys(text for _, text in line.caveats)),
        provisional=line.provisional,
        missing=segment.missing if segment else (),
        gap=segment.gap or None if segment else "unset",
    )


def _reason(
    situation: Situation, query: LimitQuery, frequency: Decimal, line_for: Callable[[LimitQuery], LimitLine]
) -> str:
    book, lang, line = situation.book, situation.lang, line_for(query)
    known = book.vocabulary
    if segment := line.segment_at(frequency):
        if segment.gap == "unknown":
            return f"{_MISSING(lang)} {', '.join(segment.missing)}"
        if segment.gap == "not-held":
            return _not_held(situation, segment)
        if segment.gap == "distance":
            return _OTHER_DISTANCE(lang, metres=segment.distance_m)
        clauses = [book.clauses[id] for id in segment.clauses]
        return next(c for c in clauses if any(change.action == "exempt" for change in c.changes)).text(lang)
    others = {name: line_for(replace(query, detector=name)) for name in known.detectors}
    if reaching := [known.detectors[name].text(lang) for name, other in others.items() if other.segment_at(frequency)]:
        return _OTHER_DETECTOR(lang, asked=known.detectors[query.detector].text(lang), others=", ".join(reaching))
    quantity = known.quantities[query.quantity].text(lang)
    if any(other.segments for other in others.values()):
        return _OUT_OF_RANGE(lang, quantity=quantity)
    values = {name: situation.derived(name) for name in known.derived}
    derived = ", ".join(f"{known.derived[name].label()(lang)}: {value}" for name, value in values.items())
    return _NONE_APPLIES(lang, standing=query.standing, quantity=quantity, derived=derived)
