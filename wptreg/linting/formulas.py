"""The formulas that derived facts and limits hang on: each is within exact reach, and has a value for every device."""

from collections.abc import Iterator
from dataclasses import replace

from wptreg.engine.situation import UNDETERMINED, Situation
from wptreg.engine.wording import phrase
from wptreg.errors import Error
from wptreg.linting.constraints import Constraints
from wptreg.linting.findings import Fault, Finding, Side
from wptreg.linting.inequalities import BeyondReach
from wptreg.linting.review import Review
from wptreg.linting.witnesses import Witness
from wptreg.logic.diagram import NO
from wptreg.logic.variables import DATE
from wptreg.model.terms import LANGUAGES, Expr, Text

_NOT_LINEAR = Fault(
    "formula",
    Text(
        "`{id}` hangs on {formula}, which is beyond exact reach: it may have no value for some device",
        "`{id}`は{formula}に依存するが、この式は厳密には扱えず、装置によっては値をもたないおそれがある",
    ),
)
_NO_VALUE = Fault(
    "no-value",
    Text(
        "a fully described device can be left with no `{name}`, since {formula} divides by zero",
        "{formula}がゼロ除算となり、事実をすべて与えても`{name}`が決まらない装置がある",
    ),
    Text("rule the zero out with a `valid` line", "`valid`の行でゼロを除く"),
)


def check_formulas(review: Review) -> Iterator[Finding]:
    devices, constraints = review.devices, Constraints(review.vocabulary.facts, review.clauses)
    seen: set[int] = set()
    for clause in (c for c in review.in_order if c.gives or c.limit or c.changes or c.conversion):
        fresh = sorted(devices.diagram.support(devices.applies(clause.id)) - seen)
        seen.update(fresh)
        for position in fresh:
            variable, side = devices.decisions.variables[position], review.line_side(clause, "when")
            if variable.term.op == "fact" or variable.term == DATE:
                continue
            try:
                constraints.of_cells(variable, 1)
            except BeyondReach:
                yield replace(_worded(review, _NOT_LINEAR, side, variable.term, id=clause.id), undecided=True)
            else:
                yield from _zero_divisor(review, position, side)


def _worded(review: Review, fault: Fault, side: Side, term: Expr, **words: str) -> Finding:
    english, japanese = (
        fault(side, at="", formula=f"`{phrase(review.book, term, lang)}`", **words) for lang in LANGUAGES
    )
    return replace(english, message=Text(english.message.en, japanese.message.ja))


def _zero_divisor(review: Review, position: int, side: Side) -> Iterator[Finding]:
    devices = review.devices
    term = devices.decisions.variables[position].term
    for name, fact in review.vocabulary.derived.items():
        swayed = devices.diagram.any(devices.swayed(devices.derived(name, c), position) for c in fact.choices)
        stuck = devices.diagram.all([swayed, devices.zero_divisor(term)])
        found = devices.search(stuck, also=term.facts) if stuck != NO else None
        if isinstance(found, Witness) and _undetermined(review, found, name):
            yield replace(_worded(review, _NO_VALUE, side, term, name=name), device=found)


def _undetermined(review: Review, device: Witness, name: str) -> bool:
    """A ratio that is only presumed leaves nothing open when it has no value."""
    try:
        return Situation(review.book, device.facts, device.on).derived(name) == UNDETERMINED
    except Error:
        return False
