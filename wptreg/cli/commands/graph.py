import click
import networkx as nx

from wptreg.cli.options import Common, common
from wptreg.graph.dependencies import build_graph
from wptreg.graph.formats import FORMATS


@click.command("graph")
@click.argument("clause", required=False)
@click.option("--format", "format", type=click.Choice(list(FORMATS)), default="dot", show_default=True)
@click.option("--depth", type=click.IntRange(0), default=1, show_default=True, help="How far from CLAUSE to go.")
@common
def command(options: Common, clause: str | None, format: str, depth: int) -> None:
    """Print the graph of the clauses.

    With CLAUSE (a clause or a source), only what lies inside and around it.
    """
    book = options.book
    graph = build_graph(book.clauses)
    if clause:
        id = clause if clause in book.vocabulary.sources else book.clause(clause).id
        inside = [other for other in graph if f"{other}.".startswith(f"{id}.")]
        layers = list(nx.bfs_layers(graph.to_undirected(as_view=True), inside))[: depth + 1]
        near = {other for layer in layers for other in layer}
        graph = graph.copy()
        graph.remove_nodes_from([other for other in book.clauses if other not in near])
    click.echo(FORMATS["json" if options.as_json else format](graph))
