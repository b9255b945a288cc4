"""Kempe chains: connected pieces in two colors, which can trade them without a new conflict."""

from dataclasses import dataclass

import numpy as np

from gcplab.graphs.graph import Graph
from gcplab.kernels.arrays import Array, Coloring


@dataclass(frozen=True, eq=False)
class Chain:
    vertices: Array
    colors: tuple[int, int]

    def swapped(self, coloring: Coloring) -> Coloring:
        result = coloring.copy()
        result[self.vertices] = sum(self.colors) - coloring[self.vertices]
        return result


def kempe_chain(graph: Graph, coloring: Coloring, vertex: int, other: int) -> Chain:
    """Return all that a colored vertex reaches through its own color and `other`."""
    own = int(coloring[vertex])
    if min(own, other) < 0:
        raise ValueError("A Kempe chain needs two colors.")
    unseen = (coloring == own) | (coloring == other)
    unseen[vertex] = False
    reached = [vertex]
    for member in reached:
        neighbors = graph.neighbors(member)
        new = neighbors[unseen[neighbors]]
        unseen[new] = False
        reached.extend(new.tolist())
    return Chain(np.sort(reached), (own, other))
