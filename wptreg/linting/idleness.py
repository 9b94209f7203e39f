"""Clauses that can never apply or be met, and declarations that nothing uses."""

from collections.abc import Iterator

from lark import Token

from wptreg.language.drafts import Line
from wptreg.linting.findings import Fault, Finding
from wptreg.linting.review import Review, place_of
from wptreg.linting.witnesses import NoWitness, Witness
from wptreg.model.clauses import Clause
from wptreg.model.terms import Text

_NEVER_WORDS = Text("`{id}` can never apply", "`{id}`が適用されることはない")
_NEVER = Fault(
    "never-applies",
    _NEVER_WORDS,
    Text(
        "no valid device meets its conditions, with those it inherits, on a day when it is in force",
        "施行期間中に、継承した条件も含めてすべてを満たす装置がない",
    ),
)
_NO_DAY = Fault(
    "never-applies",
    _NEVER_WORDS,
    Text("it starts on {since} and ends on {until}", "開始日{since}が終了日{until}より後である"),
)
_BEATEN = Fault(
    "never-applies",
    _NEVER_WORDS,
    Text("wherever its conditions hold, another clause prevails", "条件を満たす装置には、必ず別の条項が優先する"),
)
_NEVER_MET = Fault("never-met", Text("no device can meet `{id}`", "`{id}`を満たせる装置がない"))
_UNUSED_FACT = Fault("unused", Text("no clause uses the fact `{name}`", "事実`{name}`を使う条項がない"))
_UNUSED_BAND = Fault("unused", Text("no clause uses the band `{name}`", "帯域`{name}`を使う条項がない"))
_NEVER_GIVEN = Fault(
    "unused", Text("no clause gives `{name}` the value `{choice}`", "`{name}`を`{choice}`とする条項がない")
)


def check_reach(review: Review) -> Iterator[Finding]:
    devices = review.devices
    for clause in review.in_order:
        found = devices.search(devices.applies(clause.id))
        # What a clause merely inherits, or takes over by `same as`, is reported where it is written.
        sources = (devices.within_scope(id) for id in (clause.parent, *clause.linked("same-as")) if id)
        if not isinstance(found, Witness) and all(devices.search(node) is not found for node in sources):
            yield from review.if_none(devices.applies(clause.id), _never(review, clause, found))
        if clause.require and not isinstance(devices.search(devices.meets(clause.id)), Witness):
            finding = _NEVER_MET(review.line_side(clause, "require"), id=clause.id)
            yield from review.if_none(devices.meets(clause.id), finding)


def _never(review: Review, clause: Clause, why: NoWitness) -> Finding:
    devices, draft = review.devices, review.outline.drafts[clause.id]
    if clause.until and clause.since > clause.until:
        side = review.line_side(clause, "until" if draft.all("until") else "since")
        return _NO_DAY(side, id=clause.id, since=clause.since, until=clause.until)
    scope = devices.within_scope(clause.id)
    if why is NoWitness.IMPOSSIBLE and review.possible(scope):
        rivals = [id for id in clause.exceptions if review.clauses[id].exempts]
        rivals += review.book.index.givers[clause.gives[0]] if clause.gives else ()
        winner = next((id for id in rivals if review.possible(devices.diagram.all([scope, devices.applies(id)]))), "")
        finding = _BEATEN(review.side(clause), *([review.side(review.clauses[winner])] if winner else []), id=clause.id)
        return next(review.if_any(scope, finding), finding)
    own = [*draft.context, *draft.all("when")]
    sides = [review.side(clause, place_of(line, line.node.children[0])) for line in reversed(own)]
    if clause.incorporated and draft.same_as:
        sides.insert(0, review.side(clause, place_of(draft.same_as[1])))
    return _NEVER(*(sides or [review.side(clause)]), id=clause.id)


def check_unused(review: Review) -> Iterator[Finding]:
    known, clauses = review.vocabulary, review.clauses.values()
    used = {name for clause in clauses for name in clause.names()}
    # Forms name their facts in tags.
    tagged = {word for clause in clauses for tag in clause.tags for word in tag.words}
    for fact in known.facts.values():
        parts = fact.valid.walk() if fact.valid else ()
        used.update(part.name for part in parts if part.op in ("fact", "is", "within") and part.name != fact.name)
    for name, fact in known.facts.items():
        if name not in used and name not in tagged:
            yield _UNUSED_FACT(review.side(None, fact.place), name=name)
    listing = review.bands + [line for clause in clauses if clause.limit for line in review.lines(clause, "gaps")]
    used.update(name for line in listing for name in _bands_listed(line))
    for name, band in known.bands.items():
        if name not in used:
            yield _UNUSED_BAND(review.side(review.clauses.get(band.clause), band.place), name=name)
    given = {clause.gives for clause in clauses}
    for name, derived in known.derived.items():
        for choice in derived.choices:
            if (name, choice) not in given:
                yield _NEVER_GIVEN(review.side(None, derived.place), name=name, choice=choice)


def _bands_listed(line: Line) -> list[str]:
    return [str(item) for item in line.node.children[line.word == "band"].children if isinstance(item, Token)]
