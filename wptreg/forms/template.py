"""A device's blank form, read from the tags and rows of the clauses that apply to it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from wptreg.engine.readings import missing_facts
from wptreg.engine.situation import Situation
from wptreg.errors import InputError, RuleError, quoted, with_help
from wptreg.inputs.quantities import read_quantity
from wptreg.logic.diagram import NO, YES
from wptreg.model.clauses import Clause
from wptreg.model.terms import Interval, Text, tagged
from wptreg.model.units import in_unit

_NEEDS_FACTS = Text("which form applies hangs on facts that were not given:", "様式を決めるには次の情報が必要です：")
_NO_FORM = Text(
    "the rules prescribe no form for this device ({derived})", "この設備（{derived}）に定められた様式はない"
)
_SEE_APPLIES = Text("`wptreg applies` says what is asked of it", "必要な手続は `wptreg applies` で確認できる")


@dataclass(frozen=True)
class Band:
    """A band row. One that is not `used` is printed, and takes no entry."""

    number: str
    quantity: str
    interval: Interval
    label: str
    used: bool = True


@dataclass(frozen=True, kw_only=True)
class Field:
    """It takes `entries` of facts, or a level for each of `bands` and `columns`, or it lists `items`.

    Levels are measured ones if `measured` is set, whose words head the columns; if not, `designed` names their facts.
    """

    key: str
    clause: str
    number: str
    label: Text
    entries: tuple[tuple[str, Text], ...]
    span: tuple[str, ...]
    columns: tuple[tuple[str, Text], ...]
    bands: tuple[Band, ...]
    measured: Text | None
    designed: dict[tuple[str, str], str]
    items: tuple[tuple[str, Text], ...]
    takes_remarks: bool


@dataclass(frozen=True)
class Sheet:
    """Fields by key: beside the title, line by line, and down the side. `parts` gives a field's first and last row."""

    key: str
    title: Text
    head: tuple[str, ...]
    lines: tuple[tuple[str, ...], ...]
    side: str
    parts: dict[str, tuple[str, str]]

    @property
    def keys(self) -> tuple[str, ...]:
        return (*self.head, *(key for line in self.lines for key in line), *filter(None, [self.side]))


@dataclass(frozen=True, kw_only=True)
class Template:
    """A form that is not held has no sheets. `clauses` are those under it that apply, the variant's included."""

    root: Clause
    title: Text
    change: bool
    paper: str
    band_heading: Text
    sheets: tuple[Sheet, ...]
    fields: dict[str, Field]
    clauses: tuple[Clause, ...]

    def tags(self, name: str) -> list[tuple[str, ...]]:
        return [tag.words for clause in self.clauses for tag in clause.tags if tag.name == name]


def find_template(situation: Situation, change: bool) -> Template:
    """With `change`, the variant for a design change."""
    book, lang = situation.book, situation.lang
    possible = (book.clauses[id] for id in book.index.listed if situation.applies(id) != NO)
    roots = {c.id: c for clause in possible for c in book.lineage(clause) if tagged(c.tags, "form") is not None}
    if wanted := situation.wanted(*map(situation.applies, roots)):
        raise missing_facts(situation, wanted, _NEEDS_FACTS)
    if not roots:
        entries = book.vocabulary.derived.values()
        derived = ", ".join(f"{e.label()(lang)}: {e.label(situation.derived(e.name))(lang)}" for e in entries)
        raise InputError(with_help(_NO_FORM(lang, derived=derived), _SEE_APPLIES(lang)))
    root, *others = roots.values()
    if others:
        raise _faulty(others[0], f"this form and `{root.id}` both apply")
    clauses = tuple(_family(situation, root, change))
    fields = [_field(situation, root, c, clauses) for c in clauses if tagged(c.tags, "field") is not None]
    template = Template(
        root=root,
        title=_label(tagged(root.tags, "form")),
        change=change,
        paper="".join(tagged(root.tags, "paper") or ()),
        band_heading=_label(tagged(root.tags, "band_heading")),
        sheets=tuple(_sheet(clause) for clause in clauses if tagged(clause.tags, "sheet") is not None),
        fields={field.key: field for field in fields},
        clauses=clauses,
    )
    _check_names(situation, template)
    return template


def _family(situation: Situation, clause: Clause, change: bool) -> Iterator[Clause]:
    if situation.applies(clause.id) == YES and (change or tagged(clause.tags, "change") is None):
        yield clause
        for id in clause.children:
            yield from _family(situation, situation.book.clauses[id], change)


def _faulty(clause: Clause, message: str) -> RuleError:
    return RuleError(f"{clause.place.file}:{clause.place.line}: error: {message}")


def _label(words: Sequence[str] | None) -> Text:
    """The prescribed words come first, and an English gloss may follow."""
    prescribed, gloss, *_ = (*(words or ()), "", "")
    return Text(gloss, prescribed)


def _all(clause: Clause, name: str, fewest: int) -> list[tuple[str, ...]]:
    found = [tag.words for tag in clause.tags if tag.name == name]
    if any(len(words) < fewest for words in found):
        raise _faulty(clause, f"`tag {name}` needs {fewest} or more words")
    return found


def _key(clause: Clause) -> str:
    return clause.id.rpartition(".")[2]


def _sheet(clause: Clause) -> Sheet:
    return Sheet(
        _key(clause),
        _label(tagged(clause.tags, "sheet")),
        tagged(clause.tags, "head") or (),
        tuple(_all(clause, "line", 1)),
        "".join(tagged(clause.tags, "side") or ()),
        {words[0]: (words[1], words[2]) for words in _all(clause, "part", 3)},
    )


def _field(situation: Situation, root: Clause, clause: Clause, clauses: Sequence[Clause]) -> Field:
    number, *label = _all(clause, "field", 2)[0]
    measured = tagged(clause.tags, "measured")
    entries = _all(clause, "entry", 1)
    entries += [words[1:] for other in clauses for words in _all(other, "fills", 2) if words[0] == _key(clause)]
    return Field(
        key=_key(clause),
        clause=clause.id,
        number=number,
        label=_label(label),
        entries=tuple((words[0], _label(words[1:])) for words in entries),
        span=next(iter(_all(clause, "span", 3)), ()),
        columns=tuple((words[0], _label(words[1:])) for words in _all(clause, "column", 2)),
        bands=_bands(root, [inner for inner in clauses if clause.id in (inner.id, inner.parent)]),
        measured=None if measured is None else _label(measured),
        designed={(words[0], words[1]): words[2] for words in _all(clause, "designed", 3)},
        items=tuple((words[0], _label(words[1:])) for words in _all(clause, "item", 2)),
        takes_remarks=tagged(clause.tags, "remarks") is not None,
    )


def _bands(root: Clause, clauses: Sequence[Clause]) -> tuple[Band, ...]:
    """A clause that overrides another replaces the rows of the same number."""
    bands: dict[str, Band] = {}
    units = next(iter(_all(root, "band_units", 1)), ("Hz",))
    for clause in sorted(clauses, key=lambda clause: bool(clause.linked("overrides"))):
        for row in clause.form_rows:
            bands[row.number] = Band(row.number, row.quantity, row.interval, _band_label(row.interval, units))
        for number in tagged(clause.tags, "unused") or ():
            if number not in bands:
                raise _faulty(clause, f"there is no row {quoted(number)} to leave unused")
            bands[number] = replace(bands[number], used=False)
    return tuple(bands.values())


def _band_label(interval: Interval, units: Sequence[str]) -> str:
    """`units` is the lowest unit, then each frequency from which the next one is used."""

    def edge(hertz: Decimal) -> str:
        steps = zip(units[1::2], units[2::2], strict=False)
        unit = [units[0], *(unit for start, unit in steps if hertz >= read_quantity("band_units", start, "Hz"))][-1]
        return f"{in_unit(hertz, unit).normalize():,f}{unit}"

    low, high = "以上" if interval.low_closed else "を超え", "以下" if interval.high_closed else "未満"
    return f"{edge(interval.low)} {low} {edge(interval.high)} {high}"


def _check_names(situation: Situation, template: Template) -> None:
    """The compiler does not look inside tags."""
    known = situation.book.vocabulary
    variants = (words for clause in template.clauses for name in ("only", "circles") for words in _all(clause, name, 2))
    for words in variants:
        if words[1] not in known.facts:
            raise _faulty(template.root, f"a tag of this form names the unknown fact {quoted(words[1])}")
    for key in (key for sheet in template.sheets for key in sheet.keys if key not in template.fields):
        raise _faulty(template.root, f"a sheet of this form names the unknown field {quoted(key)}")
    for field in template.fields.values():
        unknown = [fact for fact in (*dict(field.entries), *field.designed.values()) if fact not in known.facts]
        unknown += [detector for detector, _ in field.columns if detector not in known.detectors]
        if unknown:
            raise _faulty(situation.book.clauses[field.clause], f"a tag names the unknown {quoted(unknown[0])}")
