from pathlib import Path
from typing import Any

import click

from wptreg.cli.clause_text import say_notes
from wptreg.cli.options import Common, common, device_argument, on_option, print_json, set_option
from wptreg.cli.terminal import heading, say
from wptreg.engine.calculation import calculables, calculate
from wptreg.engine.situation import Situation
from wptreg.inputs.device import read_device
from wptreg.model.terms import Text

_DERIVED = Text("Derived facts", "導出される事項")
_PROVISIONAL = Text("Provisional, until these are given: {facts}", "暫定（未入力：{facts}）")


@click.command("calc")
@click.argument("name", required=False)
@device_argument
@set_option
@on_option
@click.option("--all", "everything", is_flag=True, help="List the constants too.")
@common
def command(
    options: Common, name: str | None, device: Path | None, settings: tuple[str, ...], on: str | None, everything: bool
) -> None:
    """Evaluate a formula, table or derived fact; or list them."""
    book, lang = options.book, options.lang
    situation = Situation(book, read_device(device, settings), on, lang)
    if name is None:
        _list(options, everything)
        return
    result = calculate(situation, name)
    if options.as_json:
        print_json(result.to_dict())
        return
    value = f"{result.value:.6g}" if isinstance(result.value, float) else result.value or "none"
    say(f"{value} {result.unit or ''}", style="bold")
    for clause in map(book.clauses.__getitem__, result.clauses):
        say(f"{clause.text(lang)} [{book.citation(clause, lang)}] ({clause.standing})", 2, "• ")
    say_notes(result.notes, lang, 2)
    if result.provisional:
        say(_PROVISIONAL(lang, facts=", ".join(result.provisional)), 2, colour="yellow")


def _list(options: Common, everything: bool) -> None:
    book, lang = options.book, options.lang
    entries: list[dict[str, Any]] = [
        {"name": name, "inputs": [], "unit": None, "text": fact.text(lang), "clause": None, "source": None}
        for name, fact in book.vocabulary.derived.items()
    ] + [
        {"name": name, "inputs": list(expr.facts), "unit": expr.unit, "text": c.text(lang)}
        | {"clause": c.id, "source": c.source}
        for c in book.clauses.values()
        for name, expr in calculables(c)
        if everything or ((expr.facts or not expr.member) and not c.incorporated)
    ]
    if options.as_json:
        print_json(entries)
        return
    last: object = ""
    for entry in entries:
        if (source := entry["source"]) != last:
            known = book.vocabulary.sources.get(str(source))
            heading(f"{known.label()(lang)} ({known.standing})" if known else _DERIVED(lang))
            last = source
        inputs = f"({', '.join(entry['inputs'])})" if entry["inputs"] else ""
        say(f"{entry['name']}{inputs}" + (f" → {entry['unit']}" if entry["unit"] else ""), 2, "• ")
