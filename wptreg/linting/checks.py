"""All the checks, run on one rulebook."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from wptreg.errors import RuleError
from wptreg.linting.derived import check_derived
from wptreg.linting.examples import check_examples
from wptreg.linting.exceptions import check_exceptions
from wptreg.linting.findings import Finding
from wptreg.linting.forms import check_forms
from wptreg.linting.formulas import check_formulas
from wptreg.linting.idleness import check_reach, check_unused
from wptreg.linting.limits import check_limits, check_methods
from wptreg.linting.review import Review
from wptreg.linting.sentences import check_quantities, check_wording
from wptreg.linting.tables import check_intervals, check_tables
from wptreg.rulefiles import StoredFile

Check = Callable[[Review], Iterable[Finding]]

CHECKS: dict[str, Check] = {
    "intervals": check_intervals,
    "tables": check_tables,
    "examples": check_examples,
    "wording": check_wording,
    "quantities": check_quantities,
    "unused": check_unused,
    "exceptions": check_exceptions,
    "derived": check_derived,
    "formulas": check_formulas,
    "limits": check_limits,
    "methods": check_methods,
    "forms": check_forms,
    "reach": check_reach,
}


@dataclass(frozen=True)
class Report:
    """`findings` are faults, and `notes` what could not be decided; both in the order of the files."""

    findings: tuple[Finding, ...]
    notes: tuple[Finding, ...]
    clauses: int
    examples: int
    expectations: int

    def to_dict(self, lang: str = "en") -> dict[str, Any]:
        return {
            "verdict": "fail" if self.findings else "pass",
            "checked": {"clauses": self.clauses, "examples": self.examples, "expectations": self.expectations},
            "findings": [finding.to_dict(lang) for finding in self.findings],
            "notes": [note.to_dict(lang) for note in self.notes],
        }


def findings(review: Review, checks: Iterable[str] = CHECKS) -> Iterator[Finding]:
    """Findings and notes as they turn up, so that a caller may stop at the first."""
    seen: dict[object, tuple[str, ...]] = {}
    try:
        for finding in (finding for name in checks for finding in CHECKS[name](review)):
            # Clauses made by `same as` share their lines, and so their faults, with the original.
            key = (finding.check, finding.at, finding.undecided, frozenset(side.place for side in finding.sides))
            ids = tuple(side.clause for side in finding.sides)
            if seen.setdefault(key, ids) == ids and (key, finding.message) not in seen:
                seen[key, finding.message] = ids
                yield finding
    except RecursionError:
        raise RuleError("the rules refer to each other through too long a chain") from None


def lint(stored: Sequence[StoredFile], checks: Iterable[str] = CHECKS) -> Report:
    """Raises RuleError if the rules do not load."""
    review = Review(stored)
    order = {name: index for index, name in enumerate(review.files)}
    found = sorted(findings(review, checks), key=lambda f: (order[f.place.file], f.place.line, f.place.column))
    examples = review.book.appendix.examples
    return Report(
        tuple(finding for finding in found if not finding.undecided),
        tuple(finding for finding in found if finding.undecided),
        len(review.clauses),
        len(examples),
        sum(len(example.expectations) for example in examples),
    )
