"""A test plan as terminal text, Markdown or CSV."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import groupby

from wptreg.cli.clause_text import MAYBE, NOT_HELD, NOTE_TITLES, VERDICTS, say_questions, say_requirement
from wptreg.cli.terminal import heading, say, table
from wptreg.engine.compiled import Compiled
from wptreg.engine.plan import Item, Plan
from wptreg.model.terms import Text
from wptreg.spreadsheets import csv_text

_TITLE = Text("Test plan: {standing}", "試験計画：{standing}")
_EMPTY = Text(
    "These rules hold no test method for this device (route: {route}).",
    "この設備（{route}）の測定方法は収録されていない。",
)
_RUNS = Text("Runs", "測定の一覧")
_RUN_HEAD = (Text("#", "#"), Text("quantity", "測定量"), Text("conditions", "条件"), Text("method", "方法"))
_ITEM_HEAD = (Text("verdict", "判定"), Text("requirement", "要件"), Text("citation", "出典"))
_TALLY = Text("Prerequisites that facts can test: {counts}", "確認できる前提条件：{counts}")
_NOT_HELD = Text("Texts not held", "未保有の文書")
_QUESTIONS = Text("These facts could change the plan", "計画を変え得る未入力の情報")
_LAB = Text("Lab facts not given (--lab FILE)", "未入力の試験所の情報（--lab FILE）")


def _phases(book: Compiled, plan: Plan, lang: str) -> Iterator[tuple[str, list[Item]]]:
    for phase, items in groupby(plan.items, key=lambda item: item.phase):
        yield book.vocabulary.kinds[phase].text(lang), list(items)


def _run_rows(book: Compiled, plan: Plan, lang: str) -> list[list[str]]:
    known = book.vocabulary
    return [
        [
            str(number),
            ", ".join(known.quantities[name].text(lang) for name in run.quantities),
            (MAYBE(lang) if run.applies == "maybe" else "")
            + ", ".join(known.facts[name].label(value)(lang) for name, value in run.conditions),
            book.citation(book.clauses[run.method], lang),
        ]
        for number, run in enumerate(plan.runs, 1)
    ]


def _summary(book: Compiled, plan: Plan, lang: str) -> Iterator[str]:
    yield _TITLE(lang, standing=book.vocabulary.standings[plan.standing].text(lang))
    counts = Counter(item.requirement.verdict for item in plan.items if item.requirement.checks)
    if counts:
        yield _TALLY(lang, counts=", ".join(f"{text(lang)} {counts[name]}" for name, text in VERDICTS.items()))
    if not plan.runs:
        yield _EMPTY(lang, route=plan.route)


def say_plan(book: Compiled, plan: Plan, lang: str, unfold: bool) -> None:
    title, *lines = _summary(book, plan, lang)
    say(title, style="bold")
    for line in lines:
        say(line)
    for phase, items in _phases(book, plan, lang):
        heading(phase)
        for item in items:
            full = unfold or item.requirement.verdict == "violated"
            say_requirement(book, item.requirement, lang, 2 + 2 * item.depth, full)
    if plan.runs:
        heading(_RUNS(lang))
        table([[text(lang) for text in _RUN_HEAD], *_run_rows(book, plan, lang)])
    if plan.not_held:
        heading(_NOT_HELD(lang))
    for id in plan.not_held:
        say(book.clauses[id].text(lang), 2, "• ")
    if plan.questions:
        heading(_QUESTIONS(lang))
        say_questions(plan.questions)
    if plan.lab_questions:
        heading(_LAB(lang))
        say_questions(plan.lab_questions)


def _escaped(text: str) -> str:
    return re.sub(r"([\\`*_\[\]|~])", r"\\\1", text).replace("&", "&amp;").replace("<", "&lt;")


def _markdown_table(head: tuple[Text, ...], rows: list[list[str]], lang: str) -> list[str]:
    lines = ["| " + " | ".join(map(_escaped, row)) + " |" for row in ([text(lang) for text in head], *rows)]
    return [lines[0], "|---" * len(head) + "|", *lines[1:], ""]


def _sentence(item: Item, lang: str) -> str:
    requirement = item.requirement
    notes = "".join(f" {NOTE_TITLES[note.kind](lang)}{note.text}" for note in requirement.notes)
    return (MAYBE(lang) if requirement.applies == "maybe" else "") + requirement.text + notes


def plan_markdown(book: Compiled, plan: Plan, lang: str) -> str:
    title, *rest = _summary(book, plan, lang)
    lines = [f"# {_escaped(title)}", "", *(f"{_escaped(line)}\n" for line in rest)]
    for phase, items in _phases(book, plan, lang):
        rows = [
            [VERDICTS[r.verdict](lang) if r.checks else "", "· " * item.depth + _sentence(item, lang), r.citation]
            for item, r in ((item, item.requirement) for item in items)
        ]
        lines += [f"## {_escaped(phase)}", "", *_markdown_table(_ITEM_HEAD, rows, lang)]
    if plan.runs:
        lines += [f"## {_RUNS(lang)}", "", *_markdown_table(_RUN_HEAD, _run_rows(book, plan, lang), lang)]
    lists = {
        _NOT_HELD: [book.clauses[id].text(lang) for id in plan.not_held],
        _QUESTIONS: [f"{question.fact}: {question.text}" for question in plan.questions],
    }
    for text, entries in lists.items():
        lines += [f"## {text(lang)}", "", *(f"- {_escaped(entry)}" for entry in entries), ""] if entries else []
    return "\n".join(lines)


def plan_csv(book: Compiled, plan: Plan, lang: str) -> str:
    repeated = list(dict.fromkeys(name for run in plan.runs for name, _ in run.conditions))
    rows = [["phase", "id", "citation", "text", "applies", "verdict", "checks", "quantity", *repeated]]
    for item in plan.items:
        r = item.requirement
        rows.append([item.phase, r.id, r.citation, _sentence(item, lang), r.applies, r.verdict, " ".join(r.checks)])
    for run, (*_, words, citation) in zip(plan.runs, _run_rows(book, plan, lang), strict=True):
        conditions = [dict(run.conditions).get(name, "") for name in repeated]
        rows.append(["run", run.method, citation, words, run.applies, "", "", " ".join(run.quantities), *conditions])
    for clause in map(book.clauses.__getitem__, plan.not_held):
        rows.append(["not-held", clause.id, book.citation(clause, lang), NOT_HELD(lang, text=clause.text(lang))])
    return csv_text(row + [""] * (len(rows[0]) - len(row)) for row in rows)
