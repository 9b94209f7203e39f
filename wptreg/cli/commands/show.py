from typing import Any

import click

from wptreg.cli.clause_text import say_not_held, say_notes
from wptreg.cli.options import Common, common, print_json
from wptreg.cli.terminal import heading, say, table
from wptreg.engine.compiled import Compiled
from wptreg.engine.export import clause_data
from wptreg.engine.requirements import remarks
from wptreg.engine.wording import span
from wptreg.model.clauses import Clause
from wptreg.model.terms import Text
from wptreg.model.units import show

_TITLES = {
    "when": Text("Applies when", "適用条件"),
    "require": Text("Requires", "要件"),
    "values": Text("Values", "値"),
    "changes": Text("Changes", "変更内容"),
    "notes": Text("Notes", "注記"),
    "uses": Text("Uses", "参照"),
    "overrides": Text("Overrides", "優先する規定"),
    "needs": Text("Needs", "前提"),
    "same-as": Text("Same as", "同一の規定"),
    "implements": Text("Implements", "根拠規定"),
    "exceptions": Text("Exceptions", "例外"),
    "children": Text("Holds", "下位の条項"),
    "needed": Text("Needed by", "これを前提とする条項"),
}
_ACTIONS = {
    "set": Text("{bands}: set to {amount}", "{bands}：{amount}とする"),
    "relax": Text("{bands}: relaxed by {amount} dB", "{bands}：{amount} dB緩和"),
    "exempt": Text("{bands}: no limit", "{bands}：許容値なし"),
}
_DATES = {"from": Text("in force from {day}", "{day}から施行"), "until": Text("until {day}", "{day}まで")}
_FREQUENCY = Text("frequency", "周波数")


@click.command("show")
@click.argument("clause")
@click.option("--rule", is_flag=True, help="Print the clause as it is written in the rule language.")
@common
def command(options: Common, clause: str, rule: bool) -> None:
    """Show one clause, with its tables, notes and links."""
    book, lang = options.book, options.lang
    found = book.clause(clause)
    data = clause_data(book, found)
    if options.as_json:
        print_json(data)
        return
    if rule:
        click.echo(f"# {found.place.file}:{found.place.line}\n{found.rule}")
        return
    say(f"{found.id} · {book.citation(found, lang)}", style="bold")
    dates = [text(lang, day=data[key]) for key, text in _DATES.items() if data[key]]
    say(" · ".join([book.vocabulary.standings[found.standing].text(lang), found.kind, *dates]), style="dim")
    say()
    say(found.text(lang))
    _say_logic(found, data, lang)
    _say_tables(book, found, data, lang)
    if found.notes or found.not_held:
        heading(_TITLES["notes"](lang))
        say_notes(remarks(found, lang), lang, 2)
        say_not_held(book, found.not_held, lang, 2)
    _say_links(book, found, lang)


def _say_list(title: str, lines: list[str], lang: str) -> None:
    if lines:
        heading(_TITLES[title](lang))
    for line in lines:
        say(line, 2, "• ")


def _say_logic(clause: Clause, data: dict[str, Any], lang: str) -> None:
    _say_list("when", [part[lang] for part in data["when"]], lang)
    _say_list("require", [data["require"][lang]] if data["require"] else [], lang)
    _say_list("values", [f"{v['name']} = {v['formula'][lang]}".lstrip() for v in data["values"]], lang)
    changes = [
        _ACTIONS[change.action](
            lang,
            bands="; ".join(span(interval, lang) for interval in change.intervals),
            amount="" if change.amount is None else show(change.amount, ""),
        )
        for change in clause.changes
    ]
    _say_list("changes", changes, lang)


def _say_tables(book: Compiled, clause: Clause, data: dict[str, Any], lang: str) -> None:
    known, rows = book.vocabulary, []
    if clause.limit:
        rows = [[_FREQUENCY(lang)]]
        for column in clause.limit.columns:
            words = [known.quantities[column.quantity].text(lang), known.detectors[column.detector].text(lang)]
            rows[0].append(", ".join(words + ([show(column.distance, "m")] if column.distance else [])))
    elif clause.table:
        results = data["table"]["results"]
        titles = [" ".join(filter(None, (r["name"], r["when"] and r["when"][lang]))) or r["unit"] for r in results]
        rows = [[known.facts[clause.table.key].label()(lang), *(data["table"]["stops"] or titles)]]
    body = (data.get("limit") or data.get("table") or {"rows": []})["rows"]
    rows += [[row["key"], *(cell or "-" for cell in row["cells"])] for row in body]
    if rows:
        say()
        table(rows)
    for row in data.get("form_rows", ()):
        say(f"{row['number']} {known.quantities[row['quantity']].text(lang)} {row['band']}", 2)


def _say_links(book: Compiled, clause: Clause, lang: str) -> None:
    groups = {type: clause.linked(type) for type in ("overrides", "same-as", "implements", "needs", "uses")}
    groups["exceptions"] = clause.exceptions
    groups["children"] = tuple(id for id in clause.children if id not in clause.exceptions)
    groups["needed"] = tuple(other.id for other in book.clauses.values() if clause.id in other.linked("needs"))
    for title, ids in groups.items():
        _say_list(title, [f"{id} [{book.citation(book.clauses[id], lang)}]" for id in ids], lang)
