"""The graph itself, and what it tells: cycles, the order of work, prerequisites and impact."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, TypeAlias

import networkx as nx

from wptreg.model.clauses import Clause, Link

if TYPE_CHECKING:
    Graph: TypeAlias = nx.MultiDiGraph[str]
    _Simple: TypeAlias = nx.DiGraph[str]

# `implements` and `differs-from` only remark on another clause, so they may point either way.
ORDERING = ("uses", "overrides", "needs", "same-as")


def build_graph(clauses: Mapping[str, Clause]) -> "Graph":
    """A frozen graph with a node for each clause. An edge runs from a clause to one that it rests on."""
    graph: Graph = nx.MultiDiGraph()
    for id, c in clauses.items():
        graph.add_node(id, kind=c.kind, source=c.source, standing=c.standing, pinpoint=c.pinpoint.ja, parent=c.parent)
    for id, clause in clauses.items():
        for link in clause.links:
            graph.add_edge(id, link.target, key=link.type, type=link.type)
    nx.freeze(graph)
    return graph


def _along(graph: "Graph", types: Iterable[str]) -> "_Simple":
    simple: _Simple = nx.DiGraph()
    simple.add_nodes_from(graph)
    simple.add_edges_from((start, end) for start, end, type in graph.edges(keys=True) if type in types)
    return simple


def find_cycle(clauses: Mapping[str, Clause]) -> tuple[list[str], Link] | None:
    """The clauses of one cycle, and a link that takes part in it: a written one, if there is any."""
    simple = _along(build_graph(clauses), ORDERING)
    if nx.is_directed_acyclic_graph(simple):
        return None
    edges = nx.find_cycle(simple)
    links = [k for start, end, *_ in edges for k in clauses[start].links if k.target == end and k.type in ORDERING]
    return [edge[0] for edge in edges], min(links, key=lambda link: link.type == "uses")


def evaluation_order(graph: "Graph", ids: Iterable[str] | None = None) -> list[str]:
    """The clauses in the order of the sources, except that what one rests on is brought forward to stand before it."""
    simple = _along(graph, ORDERING)
    wanted = dict.fromkeys(graph if ids is None else ids)
    simple.add_edges_from(("", id) for id in wanted)
    return [id for id in nx.dfs_postorder_nodes(simple, "") if id in wanted] if wanted else []


def prerequisites(graph: "Graph", ids: Iterable[str]) -> list[str]:
    """All that these clauses need, first things first. To need a clause is to need those inside it."""
    simple = _along(graph, ("needs",))
    simple.add_edges_from((data["parent"], id) for id, data in graph.nodes(data=True) if data["parent"])
    starts = [target for id in ids for _, target, type in graph.out_edges(id, keys=True) if type == "needs"]
    found = {id for layer in nx.bfs_layers(simple, list(dict.fromkeys(starts))) for id in layer}
    return evaluation_order(graph, (id for id in graph if id in found))


def impact(graph: "Graph", clauses: Mapping[str, Clause], ids: Iterable[str]) -> list[list[str]]:
    """What an amendment of these clauses reaches: directly, then at one remove, and so on."""
    starts = list(dict.fromkeys(ids))
    flow = _along(graph, ("uses", "overrides", "needs", "implements")).reverse()
    # A `same as` takes over a clause's own lines, and not the conditions under which that clause applies.
    copies = _along(graph, ("same-as",)).reverse()
    flow.add_edges_from(copies.out_edges(id for layer in nx.bfs_layers(copies, starts) for id in layer))
    for id, clause in clauses.items():
        # An exception moves its base's line; and whoever needs a clause needs those inside it.
        flow.add_edges_from((id, base) for base in clause.bases)
        parent = clause.parent
        while parent:
            needers = (start for start, _, type in graph.in_edges(parent, keys=True) if type == "needs")
            flow.add_edges_from((id, needer) for needer in needers)
            parent = clauses[parent].parent
    rank = {id: index for index, id in enumerate(graph)}
    return [sorted(layer, key=rank.__getitem__) for layer in nx.bfs_layers(flow, starts)][1:]
