"""Edges by name, for comparing graphs."""


def named_edges(graph):
    return {frozenset(str(graph.labels[v]) for v in edge) for edge in graph.edges.tolist()}


def pairs(text):
    return {frozenset(pair.split("-")) for pair in text.split()}
