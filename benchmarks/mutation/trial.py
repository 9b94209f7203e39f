"""What becomes of one mutant."""

from enum import Enum

from benchmarks.mutation.equivalence import equivalent
from benchmarks.mutation.linting import Linter
from benchmarks.mutation.mutants import Mutant
from benchmarks.mutation.original import Original, subject
from wptreg.engine.examples import failures
from wptreg.errors import RuleError


class Fate(Enum):
    REFUSED = "does not load"
    EQUIVALENT = "changes no answer"
    EXAMPLE = "caught by an example"
    LINT = "caught by lint alone"
    SURVIVED = "survives"


def fate(original: Original, mutant: Mutant, linter: Linter | None = None) -> Fate:
    touched = original.touched(mutant)
    before = original.around(touched)
    try:
        after = original.mutated(mutant, before)
    except RuleError:
        return Fate.REFUSED
    nearest = {name for id in touched for name in (id, *before.clauses[id].bases)}
    examples = sorted(after.appendix.examples, key=lambda example: subject(example.expectations[-1]) not in nearest)
    if next(failures(after, examples), None):
        return Fate.EXAMPLE
    if equivalent(before, after):
        return Fate.EQUIVALENT
    return Fate.LINT if linter and linter.objects(mutant) else Fate.SURVIVED
