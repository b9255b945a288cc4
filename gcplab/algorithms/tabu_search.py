"""TabuCol as an engine, which the algorithms that are built on it restart again and again."""

from collections.abc import Callable, Generator, Mapping, Sequence
from functools import partial
from typing import NamedTuple, TypeVar

import numpy as np

from gcplab.algorithms.tabu_moves import OpenMoves, explain_move, summarize
from gcplab.graphs.graph import Graph
from gcplab.kernels import tabu
from gcplab.kernels.arrays import Array, Coloring
from gcplab.kernels.rng import Rng
from gcplab.search.sights.moves import MAX_ROWS, Move, MoveTable
from gcplab.search.step import Best, Context, Scene, Step

T = TypeVar("T")
Live = T | Callable[[], T]
"""A value, or a function that is asked for it before each slice."""

ENDLESS = 2**62


class TabuRules(NamedTuple):
    """How moves are chosen and forbidden. The defaults are Galinier and Hao's.

    The tenure is ⌊per_vertex · conflicting vertices + per_edge · conflicting edges⌋, both counted
    before the move, plus `base`, plus a draw from 0 to `spread` − 1, plus the plateau term.
    """

    per_vertex: float = 0.6
    per_edge: float = 0.0
    base: int = 0
    spread: int = 10
    plateau: int = 0
    """The tenure grows by 1 for each so many moves in a row that change no cost. 0: never."""
    aspiration: bool = True
    """Whether a tabu move is allowed if it beats the best coloring since the restart."""
    degree_ties: bool = False
    """Draw two of the best moves, and make the one that leaves conflicts at lower degrees."""
    draw_best: bool = False
    """Return a random one of the visits to the least cost, and not the first."""


PLAIN = TabuRules()


class TabuSearch:
    """The tables for one graph and one k ≥ 2. They are allocated once."""

    def __init__(self, graph: Graph, k: int) -> None:
        self.graph, self.k = graph, k
        self.coloring: Coloring = np.zeros(graph.n, np.int32)
        """The present coloring, which the search changes in place."""
        self._best, self._drawn = self.coloring.copy(), self.coloring.copy()
        self._count = np.zeros((graph.n, k), np.int32)
        self._until = np.zeros((graph.n, k), np.int64)
        self._tied = np.zeros(graph.n * k, np.int64)
        self._status = np.zeros(8, np.int64)

    @property
    def conflicts(self) -> int:
        return self._status.item(tabu.CONFLICTS)

    @property
    def moves(self) -> int:
        """Iterations since the restart."""
        return self._status.item(tabu.NOW)

    @property
    def best(self) -> Best:
        """The best since the restart. The search overwrites its coloring."""
        return Best(self._status.item(tabu.BEST), self._best)

    @property
    def last_move(self) -> Move | None:
        """None after a restart, and after an iteration in which every move was tabu."""
        vertex = self._status.item(tabu.VERTEX)
        if vertex < 0:
            return None
        return Move(vertex, self._status.item(tabu.OLD), self.coloring.item(vertex))

    def restart(self, start: Coloring, rng: Rng) -> None:
        """Forget everything and go to `start`. UNCOLORED vertices are placed greedily."""
        self.coloring[:] = start
        self._count[:] = self._until[:] = self._status[:] = 0
        self._status[tabu.VERTEX] = -1
        graph = self.graph
        tabu.restart(graph.indptr, graph.indices, self.coloring, self._count, self._status, rng)
        self._best[:] = self._drawn[:] = self.coloring

    def advance(
        self, moves: int, rng: Rng, rules: TabuRules = PLAIN, patience: int = ENDLESS
    ) -> int:
        """Make up to `moves` iterations, and return how many were made."""
        before = self.moves
        typed = (float(rules[0]), float(rules[1]), *map(int, rules[2:]))
        tabu.advance(
            self.graph.indptr,
            self.graph.indices,
            self.coloring,
            self._count,
            self._until,
            self._tied,
            self._best,
            self._drawn,
            self._status,
            typed,
            rng,
            moves,
            patience,
        )
        return self.moves - before

    def open_moves(self, aspiration: bool = True, limit: int | None = None) -> OpenMoves:
        """List the moves of the conflicting vertices, or of the first `limit` of them."""
        own = self._count[np.arange(self.graph.n), self.coloring]
        conflicting = np.flatnonzero(own)
        vertices = conflicting[:limit]
        return OpenMoves(
            vertices=vertices,
            candidates=len(conflicting),
            colors=self.coloring[vertices],
            deltas=self._count[vertices] - own[vertices, None],
            tabu=np.maximum(self._until[vertices] - self.moves, 0),
            aspiration=self.best.cost - self.conflicts if aspiration else None,
        )

    def tabu_left(self, vertex: int, color: int) -> int:
        """Return for how many more iterations `vertex` may not take `color`."""
        return max(self._until.item(vertex, color) - self.moves, 0)

    def improve(
        self,
        start: Coloring,
        context: Context,
        line: str = "improve",
        *,
        moves: Live[int] = ENDLESS,
        patience: Live[int] = ENDLESS,
        rules: Live[TabuRules] = PLAIN,
        sights: Live[Sequence[object]] = (),
        measures: Live[Mapping[str, Mapping[str, float]]] | None = None,
        k: int | None = None,
        expand: Callable[[Coloring], Coloring] | None = None,
        originals: Array | None = None,
    ) -> Generator[Step, None, Best]:
        """Search from `start`, yielding at least one step, and return a copy of the best.

        It ends with no conflict, after `moves` iterations, or after `patience` iterations without
        a new best. `sights` and `measures` join each scene, and `k` each step. For a search on
        part of a graph, `expand` makes a coloring of the whole with the same cost, and
        `originals` holds each vertex's number in the whole, in rising order.
        """

        def scene(made: int, cost_before: int, before: OpenMoves | None) -> Scene:
            move = self.last_move
            table = self.open_moves(_now(rules).aspiration, MAX_ROWS).table(originals)
            shown = move
            if move and originals is not None:
                shown = Move(int(originals[move.vertex]), move.old, move.new)
            if before is not None and made == 1:
                tenure = self.tabu_left(move.vertex, move.old) if move else 0
                text = explain_move(before, move, shown.vertex if shown else 0, tenure)
            else:
                text = summarize(made, cost_before, self.conflicts, self.best.cost)
            own: list[Move | MoveTable] = [shown, table] if shown else [table]
            return Scene(text, [*own, *_now(sights)], _now(measures or {}))

        self.restart(start, context.rng)
        best = None
        while True:
            present, cost = _now(rules), self.conflicts
            stride = min(context.stride, _now(moves) - self.moves)
            explained = context.watched and stride == 1
            before = self.open_moves(present.aspiration) if explained else None
            made = self.advance(stride, context.rng, present, _now(patience))
            if best is not None and not made:
                break
            if best is None or self.best.cost < best.cost:
                best = Best(self.best.cost, expand(self._best)) if expand else self.best
            coloring = expand(self.coloring) if expand else self.coloring
            show = partial(scene, made, cost, before)
            yield Step(line, coloring, made, self.conflicts, best, show, k)
        return Best(best.cost, (self._drawn if present.draw_best else self._best).copy())


def _now(value: Live[T]) -> T:
    return value() if callable(value) else value
