"""The outline of a rulebook before any name is checked: nested clauses, with `same as` carried out."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from lark import Token

from wptreg.errors import RuleError, nearest, quoted
from wptreg.language.literals import string
from wptreg.language.parser import Node, RuleFile
from wptreg.model.terms import Text

# `same as` may add this many clauses, and ten more for each that is written out. Copies of copies double at each step.
MOST_COPIES = 10_000
_ITEMS = ("clause", "where", "band", "term", "example")
_ADDED_TO = ("when", "needs", "implements", "note")
_NEVER_TAKEN_OVER = ("called", "gives", "same_as")


@dataclass(frozen=True)
class Line:
    """A piece of syntax, and the clause it was written in.

    `moves` lists each `same as` that carried it here, as (original, copy): references into the original follow it.
    """

    node: Node
    file: RuleFile
    scope: str
    moves: tuple[tuple[str, str], ...] = ()

    @property
    def word(self) -> str:
        return str(self.node.data)

    def inner(self, *allowed: str) -> list["Line"]:
        """The lines indented under this one. Only the `allowed` ones make sense there."""
        lines = [replace(self, node=node) for node in body(self.node)]
        for line in lines:
            if line.word not in allowed:
                raise line.error("this line does not belong here")
        return lines

    def error(self, message: str, help: str = "", at: Node | Token | None = None) -> RuleError:
        return self.file.error(self.node if at is None else at, message, help)

    def moved(self, id: str) -> str:
        for original, copy in self.moves:
            if id == original or id.startswith(original + "."):
                id = copy + id[len(original) :]
        return id

    def candidates(self, name: str) -> Iterator[str]:
        """The full ids that a reference may mean, innermost first."""
        scope = self.scope
        while scope:
            yield f"{scope}.{name}"
            scope = scope.rpartition(".")[0]
        yield name


_HEAD_LENGTHS = {
    "clause": 5,
    "fact": 3,
    "quantity": 3,
    "where": 1,
    "example": 1,
}


def body(node: Node) -> list[Node]:
    if node.data == "note":
        return list(node.children[2 if node.children[0] == "differs" else 1 :])
    return list(node.children[_HEAD_LENGTHS.get(node.data, 2) :])


def only(lines: Sequence[Line], word: str) -> Line | None:
    """The one line of that sort, if there is any."""
    found = [line for line in lines if line.word == word]
    if len(found) > 1:
        raise found[1].error(f"only one such line is allowed, and line {found[0].node.meta.line} has it")
    return found[0] if found else None


def wording(lines: Sequence[Line]) -> Text:
    return Text(*(string(line.node.children[0]) if (line := only(lines, lang)) else "" for lang in ("en", "ja")))


@dataclass
class Draft:
    id: str
    source: str
    head: Line
    pinpoint: Text
    parent: "Draft | None"
    context: tuple[Line, ...]  # the `where` blocks between it and its parent
    bases: Line | None
    lines: list[Line] = field(default_factory=list)
    children: list["Draft"] = field(default_factory=list)
    same_as: tuple[str, Line] | None = None
    incorporated: bool = False

    def family(self) -> Iterator["Draft"]:
        yield self
        for child in self.children:
            yield from child.family()

    def all(self, word: str) -> list[Line]:
        return [line for line in self.lines if line.word == word]


class Outline:
    """Every clause by id, and every declaration and example, in the order of the files."""

    def __init__(self, files: Sequence[RuleFile]) -> None:
        self.drafts: dict[str, Draft] = {}
        self.roots: list[Draft] = []
        self.declarations: list[Line] = []
        for file in files:
            source = ""
            for node in file.tree.children:
                source = str(node.children[0]) if node.data == "encodes" else source
                self._add(Line(node, file, source), source, None, ())
        self._most_clauses = MOST_COPIES + 11 * len(self.drafts)
        self._incorporate()

    def find(self, line: Line, name: Token, skip: str = "") -> str:
        """The id of the clause that `name` refers to."""
        for id in line.candidates(name):
            if id in self.drafts and id != skip:
                return line.moved(id)
        raise line.error(f"unknown clause {quoted(name)}", nearest(name, self.drafts), name)

    def _add(self, line: Line, source: str, parent: Draft | None, context: tuple[Line, ...]) -> None:
        if line.word == "where":
            for inner in line.inner(*_ITEMS):
                self._add(inner, source, parent, (*context, line))
        elif line.word == "clause":
            self._add_clause(line, source, parent, context)
        else:
            self.declarations.append(line)

    def _add_clause(self, line: Line, source: str, parent: Draft | None, context: tuple[Line, ...]) -> None:
        _, name, bases, japanese, english = line.node.children[:5]
        if not source:
            raise line.error("this clause has no source", "start the file with `encodes SOURCE`", name)
        if "." in name:
            raise line.error("a clause's name cannot hold a dot", "nest it in another clause instead", name)
        id = f"{line.scope}.{name}"
        if id in self.drafts:
            first = self.drafts[id].head
            raise line.error(
                f"duplicate id {quoted(id)}", f"it is first used at {first.file.name}:{first.node.meta.line}", name
            )
        above = parent.pinpoint if parent else Text()
        pinpoint = Text(_cite(above.en, string(english or japanese), " "), _cite(above.ja, string(japanese), ""))
        draft = Draft(id, source, line, pinpoint, parent, context, bases and replace(line, node=bases))
        self.drafts[id] = draft
        (parent.children if parent else self.roots).append(draft)
        for node in body(line.node):
            inner = Line(node, line.file, id)
            if inner.word in _ITEMS:
                self._add(inner, source, draft, ())
            else:
                draft.lines.append(inner)

    def _incorporate(self) -> None:
        waiting = {id: line for id, draft in self.drafts.items() if (line := only(draft.lines, "same_as"))}
        while waiting:
            before = len(waiting)
            for id, line in list(waiting.items()):
                # The target may itself be a copy that is not made yet.
                names = (name for name in line.candidates(line.node.children[0]) if name != id)
                target = next((self.drafts[name] for name in names if name in self.drafts), None)
                if target and not any(draft.id in waiting for draft in target.family()):
                    self._take_over(self.drafts[id], target, line)
                    del waiting[id]
            if len(waiting) == before:
                for id, line in waiting.items():
                    self.find(line, line.node.children[0], skip=id)
                line = next(iter(waiting.values()))
                raise line.error("this `same as` leads round in a cycle", at=line.node.children[0])

    def _take_over(self, draft: Draft, target: Draft, line: Line) -> None:
        move = (target.id, draft.id)
        own = {_replaces(mine) for mine in draft.lines if mine.word not in _ADDED_TO}
        draft.lines = [taken for taken in _carried(target.lines, move) if _replaces(taken) not in own] + draft.lines
        draft.bases = draft.bases or (target.bases and _moved(target.bases, move))
        draft.same_as = (target.id, line)
        mine = {child.id: child for child in draft.children}
        draft.children = [
            mine.pop(id) if id in mine else self._copy(child, draft, draft, move, line)
            for child, id in ((child, draft.id + child.id[len(target.id) :]) for child in target.children)
        ]
        draft.children += mine.values()

    def _copy(self, original: Draft, parent: Draft, referrer: Draft, move: tuple[str, str], line: Line) -> Draft:
        if len(self.drafts) >= self._most_clauses:
            raise line.error(f"this `same as` takes the rulebook past {self._most_clauses} clauses")
        here, there = referrer.pinpoint, original.pinpoint
        copy = Draft(
            id=move[1] + original.id[len(move[0]) :],
            source=referrer.source,
            head=original.head,
            pinpoint=Text(f"{here.en} → {there.en}", f"{here.ja} → {there.ja}"),
            parent=parent,
            context=tuple(_moved(where, move) for where in original.context),
            bases=original.bases and _moved(original.bases, move),
            lines=_carried(original.lines, move),
            same_as=(original.id, line),
            incorporated=True,
        )
        self.drafts[copy.id] = copy
        copy.children = [self._copy(child, copy, referrer, move, line) for child in original.children]
        return copy


def _cite(above: str, own: str, space: str) -> str:
    if own.startswith("/") or not above or not own:
        return own.removeprefix("/")
    return above + ("" if own[0] in "(.," else space) + own


def _moved(line: Line, move: tuple[str, str]) -> Line:
    return replace(line, moves=(*line.moves, move))


def _carried(lines: Sequence[Line], move: tuple[str, str]) -> list[Line]:
    return [
        _moved(line, move)
        for line in lines
        if line.word not in _NEVER_TAKEN_OVER and not (line.word == "note" and line.node.children[0] == "differs")
    ]


def _replaces(line: Line) -> tuple[str, str]:
    """Lines with the same key stand in for each other. Values and tags go by name."""
    return line.word, str(line.node.children[0]) if line.word in ("value", "tag") else ""
