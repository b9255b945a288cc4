"""Someone's own coloring of a graph that they may also edit, with undo."""

from collections import deque
from typing import NamedTuple

import numpy as np

from gcplab.graphs import edits
from gcplab.graphs.graph import Graph
from gcplab.kernels.arrays import UNCOLORED, Coloring

_UNDO_STEPS = 500


class State(NamedTuple):
    graph: Graph
    coloring: Coloring
    k: int
    """How many colors are on offer."""


class Attempt:
    def __init__(self, graph: Graph, k: int) -> None:
        self.now = State(graph, np.full(graph.n, UNCOLORED, np.int32), max(k, 1))
        self.earlier: deque[State] = deque(maxlen=_UNDO_STEPS)

    def paint(self, vertex: int, color: int) -> None:
        if UNCOLORED <= color < self.now.k:
            coloring = self.now.coloring.copy()
            coloring[vertex] = color
            self._go(self.now._replace(coloring=coloring))

    def clear(self) -> None:
        self._go(self.now._replace(coloring=np.full_like(self.now.coloring, UNCOLORED)))

    def allow(self, k: int) -> None:
        """Offer k colors. Vertices lose a color that is withdrawn."""
        graph, coloring, _ = self.now
        if k >= 1:
            self._go(State(graph, np.where(coloring < k, coloring, np.int32(UNCOLORED)), k))

    def add_vertex(self, at: tuple[float, float] | None = None) -> None:
        graph, coloring, k = self.now
        self._go(State(edits.add_vertex(graph, at), np.append(coloring, np.int32(UNCOLORED)), k))

    def remove_vertex(self, vertex: int) -> None:
        graph, coloring, k = self.now
        self._go(State(edits.remove_vertex(graph, vertex), np.delete(coloring, vertex), k))

    def toggle_edge(self, first: int, second: int) -> None:
        if first != second:
            self._go(self.now._replace(graph=edits.toggle_edge(self.now.graph, first, second)))

    def undo(self) -> None:
        if self.earlier:
            self.now = self.earlier.pop()

    def _go(self, state: State) -> None:
        now = self.now
        if (state.graph, state.k) != (now.graph, now.k) or (state.coloring != now.coloring).any():
            self.earlier.append(now)
            self.now = state
