"""The graph as DOT, GraphML, Mermaid or JSON."""

import json
from collections.abc import Callable
from typing import TYPE_CHECKING

import networkx as nx

if TYPE_CHECKING:
    from wptreg.graph.dependencies import Graph


def _dot(graph: "Graph") -> str:
    def quote(text: str) -> str:
        return json.dumps(text, ensure_ascii=False)

    nodes = [f"  {quote(id)} [tooltip={quote(data['pinpoint'])}];" for id, data in graph.nodes(data=True)]
    edges = [f"  {quote(a)} -> {quote(b)} [label={quote(type)}];" for a, b, type in graph.edges(keys=True)]
    return "\n".join(["digraph rules {", "  rankdir=LR;", "  node [shape=box];", *nodes, *edges, "}"])


def _graphml(graph: "Graph") -> str:
    # GraphML wants each edge id to be unique in the whole document, and networkx would use the keys.
    numbered: Graph = nx.MultiDiGraph()
    numbered.add_nodes_from(graph.nodes(data=True))
    for number, (start, end, data) in enumerate(graph.edges(data=True)):
        numbered.add_edge(start, end, key=number, **data)
    return "\n".join(nx.generate_graphml(numbered))


def _mermaid(graph: "Graph") -> str:
    names = {id: f"n{index}" for index, id in enumerate(graph)}
    nodes = [f'  {name}["{id}"]' for id, name in names.items()]
    edges = [f"  {names[a]} -->|{type}| {names[b]}" for a, b, type in graph.edges(keys=True)]
    return "\n".join(["flowchart LR", *nodes, *edges])


def _json(graph: "Graph") -> str:
    nodes = [{"id": id, **data} for id, data in graph.nodes(data=True)]
    edges = [{"source": a, "target": b, "type": type} for a, b, type in graph.edges(keys=True)]
    return json.dumps({"directed": True, "multigraph": True, "nodes": nodes, "edges": edges}, ensure_ascii=False)


FORMATS: dict[str, Callable[["Graph"], str]] = {"dot": _dot, "graphml": _graphml, "mermaid": _mermaid, "json": _json}
