"""A form's fields, filled from the facts and the scans. What is unknown stays blank, and is listed."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from wptreg.checking.judging import Check
from wptreg.engine.readings import level_at
from wptreg.errors import InputError, quoted, with_help
from wptreg.forms.highest import doubt, highest
from wptreg.forms.template import Band, Field, Template
from wptreg.inputs.facts import fitting_unit, written
from wptreg.inputs.quantities import tidy
from wptreg.logic.arithmetic import ends
from wptreg.model.terms import Interval, Text, tagged
from wptreg.model.units import show, show_frequency

DOUBT_MARK = "※"
_DOUBT_REMARK = Text(
    f"{DOUBT_MARK} Not shown to be the highest level in its band.",
    f"{DOUBT_MARK}は、その周波数帯の最大値であることを確認できていない値。",
)
_GIVE = Text("give `{fact}`", "`{fact}` を入力")
_NO_SCAN = Text("no {detector} reading in the band", "この帯域に{detector}の測定値がない")
_OTHER_ONLY = Text(
    "{detector} was not measured; {other} cannot stand in", "{detector}が未測定（{other}では代用できない）"
)
_DOUBTS = {
    "uncovered": Text("a part of the band was not swept", "帯域の一部が掃引されていない"),
    "runs": Text("runs of the test plan are missing", "試験計画に未実施の測定がある"),
    "peak": Text("a higher pre-scan peak was not measured again", "より高い予備掃引のピークが再測定されていない"),
}
_EXEMPT = Text(
    "The highest level of field {field}, row {row}, is at {frequency}, where no limit is set.",
    "{field}の{row}の最大値は{frequency}にあり、この周波数に許容値はない。",
)
_OVER = Text(
    "The designed level of field {field}, row {row}, is {level:g}; the limit is at most {limit:.2f} {unit} there.",
    "{field}の{row}の設計値は{level:g}だが、この帯域の許容値は最大でも{limit:.2f} {unit}である。",
)
_NONE = ("none", "なし", "-")


@dataclass(frozen=True)
class Level:
    """A designed level has no frequency and no file. `doubt` says why a higher one may have been missed."""

    level: float
    unit: str
    frequency_hz: float | None = None
    file: str | None = None
    doubt: str | None = None


@dataclass(frozen=True)
class Lack:
    """Something left blank or in doubt."""

    field: str
    label: str
    row: str | None
    reason: str
    fact: str | None = None


@dataclass
class Filled:
    """`texts` is keyed by field and fact, `levels` by field, row and detector. Remarks are in both languages."""

    template: Template
    synthetic: bool
    texts: dict[tuple[str, str], str] = field(default_factory=dict)
    levels: dict[tuple[str, str, str], Level] = field(default_factory=dict)
    circled: set[tuple[str, str]] = field(default_factory=set)
    remarks: list[Text] = field(default_factory=list)
    blanks: list[Lack] = field(default_factory=list)
    doubts: list[Lack] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def to_dict(self, lang: str) -> dict[str, Any]:
        template = self.template
        return {
            "form": template.root.id,
            "title": template.title(lang),
            "held": bool(template.sheets),
            "change": template.change,
            "synthetic": self.synthetic,
            "fields": [self._field(field) for field in template.fields.values()],
            "remarks": [remark(lang) for remark in self.remarks],
            "blanks": [vars(lack) for lack in self.blanks],
            "doubts": [vars(lack) for lack in self.doubts],
            "notes": self.notes,
            "not_held": list(dict.fromkeys(id for clause in template.clauses for id in clause.not_held)),
        }

    def _field(self, field: Field) -> dict[str, Any]:
        return {
            "number": field.number,
            "label": field.label.ja,
            "clause": field.clause,
            "entries": {fact: self.texts.get((field.key, fact)) for fact, _ in field.entries},
            "circled": [number for number, _ in field.items if (field.key, number) in self.circled],
            "rows": [self._row(field, band) for band in field.bands],
        }

    def _row(self, field: Field, band: Band) -> dict[str, Any]:
        levels = {detector: self.levels.get((field.key, band.number, detector)) for detector, _ in field.columns}
        return {
            **{name: getattr(band, name) for name in ("number", "label", "quantity", "used")},
            **{"low_hz": float(band.interval.low), "high_hz": float(band.interval.high)},
            **{"low_closed": band.interval.low_closed, "high_closed": band.interval.high_closed},
            "levels": {detector: level and vars(level) for detector, level in levels.items()},
        }


def fill(template: Template, check: Check) -> Filled:
    return _Filler(template, check).run()


class _Filler:
    def __init__(self, template: Template, check: Check) -> None:
        self.template, self.check, self.situation = template, check, check.yardstick.situation
        self.known, self.lang = self.situation.book.vocabulary, self.situation.lang
        self.filled = Filled(template, check.report.synthetic)

    def run(self) -> Filled:
        skipped = set(self._unchanged())
        for key, fact, *_ in self.template.tags("circles"):
            listing = self.template.fields[key]
            chosen = self._numbers(listing.number, listing.label, fact, [number for number, _ in listing.items])
            self.filled.circled |= {(key, number) for number in chosen}
        for each in (each for each in self.template.fields.values() if each.key not in skipped):
            self._entries(each)
            for detector, _ in each.columns:
                (self._designed if each.measured is None else self._measured)(each, detector)
        self.filled.remarks += self._distance_remarks()
        self.filled.remarks += [_DOUBT_REMARK] if self.filled.doubts else []
        return self.filled

    def _blank(self, number: str, label: Text, fact: str) -> None:
        self.filled.blanks.append(Lack(number, label(self.lang), None, _GIVE(self.lang, fact=fact), fact))

    def _unchanged(self) -> Iterator[str]:
        """The fields that a design change leaves empty."""
        for key, fact, *always in self.template.tags("only"):
            for sheet in (sheet for sheet in self.template.sheets if sheet.key == key):
                numbered = [each for each in map(self.template.fields.__getitem__, sheet.keys) if each.number]
                changed = self._numbers("", sheet.title, fact, [each.number for each in numbered])
                yield from (each.key for each in numbered if each.number not in changed and each.key not in always)

    def _numbers(self, number: str, label: Text, fact: str, allowed: list[str]) -> list[str]:
        """Those of `allowed` that a fact lists, with or without their brackets."""
        if fact not in self.situation.facts:
            self._blank(number, label, fact)
        text, bare = tidy(str(self.situation.facts.get(fact, ""))), {word.strip("()"): word for word in allowed}
        words = [] if text.lower() in _NONE else re.findall(r"[^\s,;、()]+", text)
        if unknown := [word for word in words if word not in bare]:
            help = f"list some of {', '.join(bare)}, or write none"
            raise InputError(with_help(f"`{fact}`: {quoted(unknown[0])} is not a number on the form", help))
        return [bare[word] for word in words]

    def _entries(self, field: Field) -> None:
        for name, label in field.entries:
            value, fact = self.situation.facts.get(name), self.known.facts[name]
            if value is None:
                self._blank(field.number, label if label.ja and not label.ja.startswith("(") else field.label, name)
            elif isinstance(value, str):
                self.filled.texts[field.key, name] = fact.label(value).ja or value if fact.choices else value
            elif field.span:
                (low, high), (unit, start, stop, *_) = ends(value), field.span
                self.filled.texts[field.key, name] = f"{show(low, unit)} {start} {show(high, unit)} {stop}"
            elif isinstance(value, Decimal) and fact.unit == "m" and value < 1:
                self.filled.texts[field.key, name] = show(value, "mm")
            elif isinstance(value, Interval) and value.low != value.high:
                unit = fitting_unit(value.low, fact.unit)
                self.filled.texts[field.key, name] = f"{show(value.low, unit)}〜{show(value.high, unit)}"
            else:
                self.filled.texts[field.key, name] = written(fact, value)

    def _designed(self, field: Field, detector: str) -> None:
        for (quantity, _), name in (item for item in field.designed.items() if item[0][1] == detector):
            bands = [band for band in field.bands if band.used and band.quantity == quantity]
            values = self.situation.facts.get(name)
            if values is None:
                self._blank(field.number, self.known.facts[name].label(), name)
                continue
            if not isinstance(values, tuple) or len(values) != len(bands):
                help = f"give one for each of the rows {', '.join(band.number for band in bands)}"
                raise InputError(with_help(f"`{name}` must list {len(bands)} levels for field {field.number}", help))
            for band, value in zip(bands, values, strict=True):
                self.filled.levels[field.key, band.number, detector] = Level(float(value), self.known.facts[name].unit)
                self._note_excess(field, band, detector, float(value))

    def _note_excess(self, field: Field, band: Band, detector: str, level: float) -> None:
        line = self.check.yardstick.lines(band.quantity).by_detector.get(detector)
        low, high = band.interval.low, band.interval.high
        limits = [
            limit
            for segment in (line.segments if line else ())
            for edge in (max(low, segment.interval.low), min(high, segment.interval.high))
            if any(band.interval.holds(edge, side) and segment.interval.holds(edge, side) for side in (-1, 0, 1))
            and (limit := level_at(segment, edge)) is not None
        ]
        if line and limits and level > max(limits):
            words = {"field": field.number, "row": band.number, "level": level, "unit": line.unit}
            self.filled.notes.append(_OVER(self.lang, limit=max(limits), **words))

    def _measured(self, field: Field, detector: str) -> None:
        filled, lang, label = self.filled, self.lang, field.label(self.lang)
        name = self.known.detectors[detector].text(lang)
        for band in (band for band in field.bands if band.used):
            top = highest(self.check, band, detector)
            if top is None:
                other = next((e for d, e in self.known.detectors.items() if highest(self.check, band, d)), None)
                reason = _OTHER_ONLY(lang, detector=name, other=other.text(lang)) if other else ""
                filled.blanks.append(Lack(field.number, label, band.number, reason or _NO_SCAN(lang, detector=name)))
                continue
            why, unit = doubt(self.check, band, detector, top.level), self.known.quantities[band.quantity].unit
            level = Level(top.level, unit, top.frequency_hz, top.measurement.file, why)
            filled.levels[field.key, band.number, detector] = level
            if why:
                filled.doubts.append(Lack(field.number, label, band.number, f"{name}: {_DOUBTS[why](lang)}"))
            line = top.measurement.lines.by_detector.get(detector)
            if line and (segment := line.segment_at(top.frequency_hz)) and segment.gap == "exempt":
                at = show_frequency(top.frequency_hz, 7)
                filled.notes.append(_EXEMPT(lang, field=field.number, row=band.number, frequency=at))

    def _distance_remarks(self) -> Iterator[Text]:
        """Any converted scan calls for its remark, since a pre-scan decides what is entered."""
        measurements = self.check.report.measurements
        for clause in self.template.clauses:
            prescribed, gloss, *_ = (*(tagged(clause.tags, "remark") or ()), "", "")
            closer = dict.fromkeys(
                f"{show_frequency(float(hertz), 7)} ({float(m.request.distance or 0):g} m)"
                for m in measurements
                if m.closer == clause.id
                for hertz in m.hertz
            )
            converted = dict.fromkeys(m.quantity for m in measurements if clause.id in m.lines.conversions)
            names = [self.known.quantities[quantity].text for quantity in converted]
            if prescribed and closer:
                yield Text(f"{gloss} {', '.join(closer)}", prescribed + "、".join(closer))
            elif prescribed and names:
                yield Text(
                    f"{', '.join(n.en for n in names)}: {gloss}", f"{'・'.join(n.ja for n in names)}：{prescribed}"
                )
