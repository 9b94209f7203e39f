"""Each clause is cited and worded in both languages, and the quantities in its words stand in its logic."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from decimal import Decimal
from functools import cache

from wptreg.language.drafts import Line
from wptreg.linting.amounts import Amounts
from wptreg.linting.figures import Figure, figures
from wptreg.linting.findings import Fault, Finding, Side
from wptreg.linting.review import Review, place_of
from wptreg.model.clauses import Clause
from wptreg.model.terms import LANGUAGES, Text
from wptreg.model.units import UNITS, show

_NO_PINPOINT = Fault(
    "no-pinpoint",
    Text("`{id}` has no pinpoint", "`{id}`に条項の箇所（ピンポイント）がない"),
    Text('write `@ "…"` after its name', '名前の後に`@ "…"`を書く'),
)
_NO_SENTENCE = Fault("no-sentence", Text("`{id}` has no `{word}` sentence", "`{id}`に`{word}`の文がない"))
_HALF_A_NOTE = Fault("no-sentence", Text("this note has no `{word}` sentence", "この注記に`{word}`の文がない"))
_DRIFT = Fault(
    "stray-quantity",
    Text(
        "`{figure}` stands in this sentence, but not in the logic of `{id}` or in what it refers to",
        "文中の`{figure}`が、`{id}`の論理にも参照先にもない",
    ),
    Text(
        "mend the sentence or the logic, add a `value`, or refer to the clause that sets it",
        "文か論理を直すか、`value`を加えるか、その値を定める条項を参照する",
    ),
)
_INSTEAD = Text("its own logic has {amounts}; {help}", "この条項の論理にあるのは{amounts}。{help}")
# Titles, and reasons for leaving something out, are not sentences of a rule.
_NOT_RULES = ("heading", "missing", "omitted")


def check_wording(review: Review) -> Iterator[Finding]:
    for clause in review.in_order:
        # A copy's pinpoint and words are the original's.
        if clause.incorporated:
            continue
        if not clause.pinpoint.ja.strip() or not clause.pinpoint.en.strip():
            yield _NO_PINPOINT(review.side(clause), id=clause.id)
        for lang in LANGUAGES:
            originals = (review.clauses[id] for id in clause.linked("same-as"))
            if not getattr(clause.text, lang).strip() and all(getattr(o.text, lang).strip() for o in originals):
                yield _NO_SENTENCE(review.side(clause), id=clause.id, word=lang)
            for line in review.lines(clause, "note"):
                if not any(
                    part.word == lang and part.node.children[0][1:-1].strip() for part in line.inner(*LANGUAGES)
                ):
                    yield _HALF_A_NOTE(review.side(clause, place_of(line, line.node.children[0])), word=lang)


def check_quantities(review: Review) -> Iterator[Finding]:
    own = cache(lambda id: Amounts.of_clause(review, review.clauses[id]))
    reported = set()
    for clause in review.in_order:
        if any(review.flagged(clause.id, flag) for flag in _NOT_RULES):
            continue
        for line in (line for lang in LANGUAGES for line in review.lines(clause, lang)):
            strays = _strays(figures(line.node.children[0]), own(clause.id))
            if strays:
                strays = _strays(strays, Amounts.pooled(map(own, _referred(review, clause))))
            for figure in (f for f in strays if not _of_holder(review, clause, f, own(clause.id))):
                side = _side(review, clause, line, figure)
                if side.place not in reported and not _is_name(review, line, figure):
                    reported.add(side.place)
                    yield _drift(review, clause, side, figure, own(clause.id))


def _strays(found: Iterable[Figure], amounts: Amounts) -> list[Figure]:
    found = list(found)
    # 80 cm ± 8 cm is also [72 cm, 88 cm].
    spans = [(f, f.spread) for f in found if f.spread and amounts.has_span(f, f.spread)]
    settled = {(part.number, part.unit) for pair in spans for part in pair}
    return [f for f in found if (f.number, f.unit) not in settled and not amounts.has(f)]


def _referred(review: Review, clause: Clause) -> list[str]:
    """The clause, its direct links, and the unlisted clauses behind or inside those.

    `same as` has brought its logic here already, and `differs from` points at figures that are meant to differ.
    """
    types = ("uses", "needs", "overrides", "implements")
    ids = list(dict.fromkeys((clause.id, *clause.linked(*types))))
    seen = set(ids)
    for id in ids:
        behind = (*review.clauses[id].linked(*types), *review.clauses[id].children)
        fresh = [other for other in dict.fromkeys(behind) if other not in seen and review.flagged(other, "unlisted")]
        seen.update(fresh)
        ids += fresh
    return ids


def _of_holder(review: Review, clause: Clause, figure: Figure, own: Amounts) -> bool:
    """A clause with no quantity of that sort may quote a `value` of one that holds it, such as its band."""
    if own.of(UNITS[figure.unit].dimension):
        return False
    while clause.parent:
        clause = review.clauses[clause.parent]
        values = frozenset((v.expr.number, v.expr.unit) for v in clause.values if v.expr.number is not None)
        if Amounts(values, frozenset()).has(figure):
            return True
    return False


def _is_name(review: Review, line: Line, figure: Figure) -> bool:
    """Whether the figure is part of the label of a derived fact's choice, and is followed as it is there."""
    sentence = str(line.node.children[0])
    for label in (label.text(line.word) for fact in review.vocabulary.derived.values() for label in fact.labels):
        for named in figures(label):
            rest = label[named.end :].strip(" )）")[:4]
            if (named.number, named.unit) == (figure.number, figure.unit):
                return sentence[figure.end :].lstrip().startswith(rest)
    return False


def _side(review: Review, clause: Clause, line: Line, figure: Figure) -> Side:
    whole = place_of(line, line.node.children[0])
    return review.side(clause, replace(whole, column=whole.column + figure.start, width=figure.end - figure.start))


def _drift(review: Review, clause: Clause, side: Side, figure: Figure, own: Amounts) -> Finding:
    borrowed = review.lines(clause, "same_as") if not clause.incorporated else []
    others = [review.side(clause, place_of(line)) for line in borrowed]
    finding = _DRIFT(side, *others, id=clause.id, figure=side.line[side.place.column - 1 :][: side.place.width])
    alike: list[Decimal] = sorted(own.of(UNITS[figure.unit].dimension), key=lambda number: abs(number - figure.base))
    if not alike:
        return finding
    listed = ", ".join(show(number, figure.unit, 6) for number in sorted(alike[:4]))
    return replace(finding, help=Text(*(_INSTEAD(lang, amounts=listed, help=finding.help(lang)) for lang in LANGUAGES)))
