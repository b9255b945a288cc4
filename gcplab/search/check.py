"""The independent recount of a coloring. It shares no code with any kernel."""

from typing import NamedTuple

import numpy as np

from gcplab.graphs.graph import Graph
from gcplab.kernels.arrays import Array, Coloring


class Count(NamedTuple):
    conflicts: int
    uncolored: int
    colors: int

    @property
    def cost(self) -> int:
        return self.conflicts + self.uncolored


def conflicting_edges(graph: Graph, coloring: Coloring) -> Array:
    """Return the edges whose two ends have the same color."""
    first, second = coloring[graph.edges[:, 0]], coloring[graph.edges[:, 1]]
    return graph.edges[(first == second) & (first >= 0)]


def count_colors(coloring: Coloring) -> int:
    return int(np.count_nonzero(np.bincount(coloring[coloring >= 0])))


def recount(graph: Graph, coloring: Coloring) -> Count:
    uncolored = int(np.count_nonzero(coloring < 0))
    return Count(len(conflicting_edges(graph, coloring)), uncolored, count_colors(coloring))


def is_clique(graph: Graph, vertices: Array) -> bool:
    inside = np.zeros(graph.n, bool)
    inside[vertices] = True
    return all(inside[graph.neighbors(vertex)].sum() == len(vertices) - 1 for vertex in vertices)
