"""The stages from rule files to a checked rulebook, in order."""

from collections.abc import Sequence

from wptreg.engine.compiled import Appendix, Compiled, make_index
from wptreg.errors import RuleError
from wptreg.files import decode
from wptreg.graph.dependencies import find_cycle
from wptreg.graph.linking import link
from wptreg.language.compiler import read_rules
from wptreg.language.parser import RuleFile
from wptreg.logic.conditions import compile_decisions
from wptreg.model.clauses import Clause
from wptreg.rulefiles import StoredFile, fingerprint


def rule_files(stored: Sequence[StoredFile]) -> list[RuleFile]:
    return [RuleFile(file.name, decode(file.data, file.name)) for file in stored]


def compile_rules(stored: Sequence[StoredFile]) -> Compiled:
    return compile_files(rule_files(stored), fingerprint(stored))


def compile_files(files: Sequence[RuleFile], hash: str, tolerant: bool = False) -> Compiled:
    """`tolerant` lets empty intervals through, so that lint can report them all."""
    by_name = {file.name: file for file in files}

    def blame(clause: Clause, message: str) -> RuleError:
        return by_name[clause.place.file].error(clause.place, message)

    try:
        rules = read_rules(files, tolerant)
        clauses = link(rules.clauses, rules.vocabulary)
        if cycle := find_cycle(clauses):
            ring, at = cycle
            message = f"`{at.target}` depends on itself, in a cycle"
            raise by_name[at.place.file].error(at.place, message, " → ".join([*ring, ring[0]]))
        decisions = compile_decisions(clauses, rules.vocabulary, blame)
    except RecursionError:
        raise RuleError("the rules refer to each other through too long a chain") from None
    index = make_index(hash, rules.vocabulary, clauses, decisions)
    return Compiled(index, clauses, Appendix(rules.terms, rules.examples))
