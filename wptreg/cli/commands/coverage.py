import click

from wptreg.cli.options import Common, common, print_json
from wptreg.cli.terminal import heading, say, table
from wptreg.engine.coverage import STATUSES, outline, tally
from wptreg.engine.export import clause_summary
from wptreg.engine.situation import one_of
from wptreg.model.terms import Text

_WORDS = {
    "encoded": Text("encoded", "収録"),
    "left-out": Text("left out", "対象外"),
    "not-held": Text("not held", "未保有"),
}
_MARKS = {"encoded": ("✓ ", "green"), "left-out": ("– ", "yellow"), "not-held": ("? ", "red"), "heading": ("§ ", None)}
_SOURCE = Text("source", "資料")


@click.command("coverage")
@click.argument("sources", nargs=-1)
@click.option("--summary", is_flag=True, help="Print only the counts.")
@common
def command(options: Common, sources: tuple[str, ...], summary: bool) -> None:
    """Outline each source: what is encoded, what is left out and why."""
    book, lang = options.book, options.lang
    known = book.vocabulary.sources
    chosen = [known[one_of("source", name, known)] for name in sources or known]
    if options.as_json:
        data = [
            {"id": s.name, "title": s.text(lang), "standing": s.standing, "counts": tally(book, s.name)}
            | {
                "items": [
                    {**clause_summary(book, entry.clause, lang), "depth": entry.depth, "status": entry.status}
                    for entry in (() if summary else outline(book, s.name))
                ]
            }
            for s in chosen
        ]
        print_json({"sources": data})
        return
    for source in () if summary else chosen:
        heading(f"{source.name}: {source.text(lang)} ({source.standing})")
        for entry in outline(book, source.name):
            clause = entry.clause
            text = clause.id.rpartition(".")[2] if entry.status == "encoded" else clause.text(lang)
            status = f"({_WORDS[entry.status](lang)}) " if entry.status in ("left-out", "not-held") else ""
            say(f"{clause.pinpoint(lang)}  {status}{text}", 2 * entry.depth, *_MARKS[entry.status])
    say()
    head = [_SOURCE(lang), *(_WORDS[status](lang) for status in STATUSES)]
    table([head, *([source.name, *map(str, tally(book, source.name).values())] for source in chosen)], 0)
