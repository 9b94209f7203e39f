"""Each device has at most one value of a `one of` fact, and some value of a `first of` fact."""

from collections.abc import Iterator
from itertools import combinations

from wptreg.linting.findings import Fault, Finding
from wptreg.linting.review import Review
from wptreg.model.terms import Text
from wptreg.model.vocabulary import NONE

_BOTH = Fault(
    "two-values",
    Text("a device can have `{name}` both `{a}` and `{b}`", "`{name}`が`{a}`と`{b}`の両方になる装置がある"),
    Text("narrow one of the two conditions", "どちらかの条件を狭める"),
)
_NEITHER = Fault(
    "no-value",
    Text("a fully described device can be left with no `{name}`", "事実をすべて与えても`{name}`が決まらない装置がある"),
    Text(
        "a clause without `when` can give the last choice to the rest",
        "`when`のない条項で、残りの装置に最後の選択肢を与える",
    ),
)


def check_derived(review: Review) -> Iterator[Finding]:
    for name, fact in review.vocabulary.derived.items():
        givers = [review.clauses[id] for id in review.book.index.givers[name]]
        if fact.ranked:
            # The first choice given wins, so there can never be two.
            finding = _NEITHER(review.side(None, fact.place), name=name)
            yield from review.if_any(review.devices.derived(name, NONE), finding)
            continue
        for first, second in combinations(givers, 2):
            if first.gives != second.gives:
                sides = review.line_side(second, "gives"), review.line_side(first, "gives")
                finding = _BOTH(*sides, name=name, a=second.gives[1], b=first.gives[1])
                yield from review.if_any(review.devices.applies(first.id, second.id), finding)
