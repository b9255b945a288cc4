"""A good next move for someone who colors by hand, with its reason."""

from typing import NamedTuple

import numpy as np

from gcplab.graphs.graph import Graph
from gcplab.kernels.arrays import Array, Coloring
from gcplab.wording import counted

_WAYS_OUT = "Recolor a neighbor, allow another color, or hand over to a search."


class Hint(NamedTuple):
    vertex: int
    color: int | None
    """None where no single move helps."""
    text: str


def next_hint(graph: Graph, coloring: Coloring, k: int) -> Hint | None:
    """Mend a conflict if there is one, else go on as DSatur would. None means all is done."""
    around = np.zeros((graph.n, k + 1), np.int32)
    sources = np.repeat(np.arange(graph.n), graph.degrees)
    # Uncolored neighbors, at −1, are counted in the last column.
    np.add.at(around, (sources, coloring[graph.indices]), 1)
    clashes = np.where(coloring >= 0, around[np.arange(graph.n), coloring], 0)
    if clashes.any():
        return _mend(graph, around[:, :k], clashes)
    if (coloring < 0).any():
        return _extend(graph, around[:, :k], around[:, k], np.flatnonzero(coloring < 0))
    return None


def _mend(graph: Graph, around: Array, clashes: Array) -> Hint:
    gains = np.maximum(clashes - around.min(axis=1), 0)
    vertex = int((gains if gains.any() else clashes).argmax())
    name, color = _name(graph, vertex), int(around[vertex].argmin())
    if not gains.any():
        stuck = f"{name} is in conflict, and no single change lowers the count: a local optimum."
        return Hint(vertex, None, f"{stuck} {_WAYS_OUT}")
    saved = counted(int(gains[vertex]), "conflict")
    return Hint(vertex, color, f"{name} is in conflict. Color {color} would save {saved}.")


def _extend(graph: Graph, around: Array, open_neighbors: Array, uncolored: Array) -> Hint:
    saturation = np.count_nonzero(around[uncolored], axis=1)
    vertex = int(uncolored[np.lexsort((-open_neighbors[uncolored], -saturation))[0]])
    name, free = _name(graph, vertex), np.flatnonzero(around[vertex] == 0)
    if len(free) == 0:
        return Hint(vertex, None, f"{name} has every color among its neighbors. {_WAYS_OUT}")
    reason = (
        f"has only {counted(len(free), 'color')} left, and no vertex has fewer"
        if saturation.any()
        else "has the most uncolored neighbors"
    )
    return Hint(vertex, int(free[0]), f"{name} {reason}. Give it color {free[0]}.")


def _name(graph: Graph, vertex: int) -> str:
    label = str(graph.labels[vertex])
    return f"Vertex {label}" if label.isdecimal() else label
