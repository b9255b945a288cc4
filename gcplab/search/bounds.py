"""Quick bounds on the number of colors that a graph needs."""

from weakref import WeakKeyDictionary

import numpy as np

from gcplab.graphs.graph import Graph
from gcplab.kernels.arrays import Array, Coloring
from gcplab.kernels.clique import greedy_clique
from gcplab.search.check import is_clique

_CLIQUE_WORK = 20_000_000
_cliques: WeakKeyDictionary[Graph, Array] = WeakKeyDictionary()


def clique(graph: Graph) -> Array:
    """Return the vertices of a large clique, whose size is a lower bound."""
    if graph not in _cliques:
        members = np.empty(graph.n, np.int64)
        starts = np.argsort(-graph.degrees, kind="stable")
        size = greedy_clique(graph.indptr, graph.indices, starts, _CLIQUE_WORK, members)
        # "Proved" rests on this clique, so it is checked like a coloring.
        if not is_clique(graph, members[:size]):
            raise RuntimeError("The clique kernel returned vertices that are not all joined.")
        _cliques[graph] = np.sort(members[:size])
    return _cliques[graph]


def greedy_coloring(graph: Graph) -> Coloring:
    """Return a proper coloring, whose number of colors is an upper bound."""
    coloring = np.full(graph.n, -1, np.int32)
    for vertex in np.argsort(-graph.degrees, kind="stable"):
        taken = set(coloring[graph.neighbors(vertex)].tolist())
        coloring[vertex] = next(color for color in range(graph.n) if color not in taken)
    return coloring
