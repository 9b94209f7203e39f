"""Rule files in; vocabulary, clauses, glossary and examples out."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from wptreg.language import literals
from wptreg.language.clauses import read_clause
from wptreg.language.drafts import Line, Outline, only, wording
from wptreg.language.effort import check_effort
from wptreg.language.examples import read_example
from wptreg.language.expressions import Checker
from wptreg.language.parser import RuleFile
from wptreg.language.references import References
from wptreg.language.vocabulary import inner_lines, read_vocabulary
from wptreg.model.clauses import Clause, Example
from wptreg.model.terms import Text
from wptreg.model.vocabulary import Term, Vocabulary


@dataclass(frozen=True)
class Rules:
    vocabulary: Vocabulary
    clauses: dict[str, Clause]
    terms: tuple[Term, ...]
    examples: tuple[Example, ...]


def read_rules(files: Sequence[RuleFile], tolerant: bool = False) -> Rules:
    """Clauses come by source, then in the order of the files. `tolerant` lets empty intervals through, for lint."""
    outline = Outline(files)
    vocabulary = read_vocabulary(outline.declarations, tolerant)
    names, facts = References(outline, vocabulary, tolerant), dict(vocabulary.facts)
    for line in outline.declarations:
        if line.word == "fact" and (valid := only(inner_lines(line), "valid")):
            fact = vocabulary.facts[line.node.children[1]]
            condition = Checker(names, valid, facts_only=True).condition(valid.node.children[0])
            facts[fact.name] = replace(fact, valid=condition)
    vocabulary = replace(vocabulary, facts=facts)
    rank = {name: index for index, name in enumerate(vocabulary.sources)}
    clauses: dict[str, Clause] = {}
    for root in sorted(outline.roots, key=lambda draft: rank[draft.source]):
        for draft in root.family():
            clauses[draft.id] = read_clause(names, draft, clauses[draft.parent.id] if draft.parent else None)
    check_effort(clauses, {file.name: file for file in files})
    return Rules(
        vocabulary,
        clauses,
        tuple(_term(line) for line in outline.declarations if line.word == "term"),
        tuple(read_example(names, line) for line in outline.declarations if line.word == "example"),
    )


def _term(line: Line) -> Term:
    japanese, english = map(literals.string, line.node.children[:2])
    return Term(Text(english, japanese), wording(line.inner("en", "ja")), line.scope if "." in line.scope else "")
