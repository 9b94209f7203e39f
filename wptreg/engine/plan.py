"""The test plan: prerequisites first, then every run."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import product
from typing import Any

from wptreg.engine.answer import Answer
from wptreg.engine.compiled import Compiled
from wptreg.engine.questions import Question, open_facts, question
from wptreg.engine.requirements import Requirement
from wptreg.engine.situation import Situation
from wptreg.graph.dependencies import build_graph, evaluation_order, prerequisites
from wptreg.model.clauses import Clause


@dataclass(frozen=True)
class Item:
    """A requirement in the `phase` of the work that is named by a kind; `depth` counts the items that hold it."""

    phase: str
    depth: int
    requirement: Requirement


@dataclass(frozen=True)
class Run:
    """One pass of a method, under one value of each fact that it repeats over."""

    method: str
    quantities: tuple[str, ...]
    conditions: tuple[tuple[str, str], ...]
    applies: str


@dataclass(frozen=True)
class Plan:
    """`not_held` names the missing texts that it rests on. `questions` could still change what is in it."""

    route: str | None
    standing: str
    items: tuple[Item, ...]
    runs: tuple[Run, ...]
    not_held: tuple[str, ...]
    questions: tuple[Question, ...]
    lab_questions: tuple[Question, ...]

    def to_dict(self) -> dict[str, Any]:
        return {
            "route": self.route,
            "standing": self.standing,
            "items": [{"phase": item.phase, "depth": item.depth, **item.requirement.to_dict()} for item in self.items],
            "runs": [
                {**vars(r), "quantities": list(r.quantities), "conditions": dict(r.conditions)} for r in self.runs
            ],
            "not_held": list(self.not_held),
            "questions": [question.to_dict() for question in self.questions],
            "lab_questions": [question.to_dict() for question in self.lab_questions],
        }


def runs(book: Compiled, requirements: Mapping[str, Requirement]) -> Iterator[Run]:
    for id, requirement in requirements.items():
        clause = book.clauses[id]
        if clause.measures or clause.repeat:
            for values in product(*(book.vocabulary.facts[name].choices for name in clause.repeat)):
                yield Run(id, clause.measures, tuple(zip(clause.repeat, values, strict=True)), requirement.applies)


def _lineage(book: Compiled, id: str) -> Iterator[Clause]:
    while id:
        yield book.clauses[id]
        id = book.clauses[id].parent


def make_plan(situation: Situation, standing: str) -> Plan:
    book, known = situation.book, situation.book.vocabulary
    answer = Answer(situation, standing)
    live = {requirement.id: requirement for requirement in answer.requirements}
    phases = [name for name in known.kinds if known.flagged(name, "planned")]
    graph = build_graph(book.clauses)
    planned = [id for id in live if any(clause.kind in phases for clause in _lineage(book, id))]
    limits = [id for id in live if book.clauses[id].limit]
    needed = prerequisites(graph, [*limits, *planned])
    chosen = {*planned, *(id for id in needed if id in live and not book.clauses[id].limit)}
    items = _ordered(book, {id: live[id] for id in live if id in chosen}, phases, evaluation_order(graph, live))
    missing = (text for id in (*limits, *(item.requirement.id for item in items)) for text in live[id].not_held)
    facts = [known.facts[name] for name in open_facts(situation, chosen)]
    return Plan(
        answer.route,
        standing,
        items,
        tuple(runs(book, {item.requirement.id: item.requirement for item in items})),
        tuple(dict.fromkeys(missing)),
        tuple(question(fact, situation.lang) for fact in facts if fact.of_device),
        tuple(question(fact, situation.lang) for fact in facts if not fact.of_device),
    )


def _ordered(
    book: Compiled, chosen: Mapping[str, Requirement], phases: list[str], order: list[str]
) -> tuple[Item, ...]:
    """A clause stays under one that holds it, as a step does under its method, unless its own phase is earlier."""
    kinds = phases + [name for name in book.vocabulary.kinds if name not in phases]
    position = {id: index for index, id in enumerate(order)}
    placed = []
    for id, requirement in chosen.items():
        holders = [clause for clause in _lineage(book, id) if clause.id in chosen]
        top = min(reversed(holders), key=lambda clause: kinds.index(clause.kind))
        placed.append(((kinds.index(top.kind), position[top.id]), Item(top.kind, holders.index(top), requirement)))
    return tuple(item for _, item in sorted(placed, key=lambda pair: pair[0]))
