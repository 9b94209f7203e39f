import click

from wptreg.cli.options import Common, common, print_json
from wptreg.cli.terminal import say
from wptreg.engine.export import clause_summary
from wptreg.engine.search import search
from wptreg.model.terms import Text

_SHOWN = 15
_NOTHING = Text("No clause matches.", "該当する条項はありません。")
_MORE = Text("and {count} more; --all lists them", "ほか{count}件（--all ですべて表示）")


@click.command("search")
@click.argument("words", nargs=-1, required=True)
@click.option("--all", "everything", is_flag=True, help="List every match, not only the best.")
@common
def command(options: Common, words: tuple[str, ...], everything: bool) -> None:
    """Find clauses by words in either language, id or pinpoint."""
    book, lang = options.book, options.lang
    found = search(book, " ".join(words))
    if options.as_json:
        print_json([clause_summary(book, clause, lang) for clause in found])
        return
    for clause in found if everything else found[:_SHOWN]:
        say(f"{clause.id} ({clause.standing})", style="bold")
        say(f"{clause.text(lang)} [{book.citation(clause, lang)}]", 2)
    if not found:
        say(_NOTHING(lang))
    elif len(found) > _SHOWN and not everything:
        say(_MORE(lang, count=len(found) - _SHOWN), style="dim")
