"""Graphs from networkx."""

from typing import Any

from gcplab.graphs.graph import Graph, from_edges


def as_graph(graph: Any) -> Graph:
    if isinstance(graph, Graph):
        return graph
    index = {label: i for i, label in enumerate(graph)}
    return from_edges(len(index), [(index[u], index[v]) for u, v in graph.edges()], tuple(index))
