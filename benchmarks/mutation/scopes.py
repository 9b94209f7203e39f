"""How much a slip would matter, from the clauses that it reaches."""

from benchmarks.mutation.mutants import Mutant
from benchmarks.mutation.original import Original
from wptreg.model.clauses import Clause

SCOPES = (STRICT, ADVISED, NAMED, BINDING, OTHER) = ("strict", "advised", "named", "binding", "other")


class Scopes:
    """A mutant belongs to the first scope with a clause that rests on it."""

    def __init__(self, original: Original) -> None:
        self._original = original
        clauses = original.book.clauses.values()
        self._members = {scope: original.below(c.id for c in clauses if self._scope(c) == scope) for scope in SCOPES}

    def of(self, mutant: Mutant) -> str:
        touched = self._original.touched(mutant)
        return next((scope for scope in SCOPES if not self._members[scope].isdisjoint(touched)), OTHER)

    def _scope(self, clause: Clause) -> str:
        flags = self._original.book.vocabulary.standings[clause.standing].flags
        shapes_a_limit = clause.limit or clause.bases or clause.conversion
        if "binding" in flags and (shapes_a_limit or clause.gives or clause.kind == "condition"):
            return STRICT
        if "default" in flags and clause.kind == "installation":
            return STRICT
        if "default" in flags and shapes_a_limit:
            return ADVISED
        if clause.called:
            return NAMED
        return BINDING if "binding" in flags else OTHER
