import click

from wptreg.cli.options import Common, common, print_json
from wptreg.cli.terminal import heading, say
from wptreg.engine.compiled import Compiled
from wptreg.engine.export import clause_summary
from wptreg.graph.dependencies import build_graph, impact
from wptreg.model.terms import Text

_SHOWN = 12
_TOTAL = Text("A change to {name} reaches {count} clauses.", "{name}の変更は{count}件の条項に及ぶ。")
_DIRECT = Text("Directly", "直接")
_REMOVED = Text("In {steps} steps", "{steps}段階先")
_MORE = Text("and {count} more; --all lists them", "ほか{count}件（--all ですべて表示）")


@click.command("impact")
@click.argument("name")
@click.option("--all", "everything", is_flag=True, help="List every clause reached.")
@common
def command(options: Common, name: str, everything: bool) -> None:
    """List what a change to a clause, fact or band would reach."""
    book, lang = options.book, options.lang
    layers = _layers(book, name)
    if options.as_json:
        steps = [(number, book.clauses[id]) for number, layer in enumerate(layers, 1) for id in layer]
        print_json({"name": name, "impact": [{**clause_summary(book, c, lang), "steps": n} for n, c in steps]})
        return
    say(_TOTAL(lang, name=name, count=sum(map(len, layers))))
    for number, layer in enumerate(layers, 1):
        heading(_DIRECT(lang) if number == 1 else _REMOVED(lang, steps=number))
        for id in layer if everything else layer[:_SHOWN]:
            say(f"{id} [{book.citation(book.clauses[id], lang)}]", 2, "• ")
        if len(layer) > _SHOWN and not everything:
            say(_MORE(lang, count=len(layer) - _SHOWN), 2, style="dim")


def _layers(book: Compiled, name: str) -> list[list[str]]:
    known, graph = book.vocabulary, build_graph(book.clauses)
    if name in known.facts or name in known.bands or name in known.derived:
        readers = [clause.id for clause in book.clauses.values() if name in clause.names()]
        return [readers, *impact(graph, book.clauses, readers)] if readers else []
    id = book.clause(name).id
    return impact(graph, book.clauses, [other for other in book.clauses if f"{other}.".startswith(f"{id}.")])
