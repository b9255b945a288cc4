"""The table of moves for large sparse graphs, in which a move costs what its neighborhood costs.

`counts` holds for each vertex a row with its number of neighbors of each color. Its top bit marks
a cell as *closed*: tabu, or the vertex's own color. Two tournament trees over the vertices keep
the least delta below each node and how many moves have it: one of the moves that are not tabu,
and one of all that remove conflicts, among which are those that aspire.
"""

from typing import Any, NamedTuple

import numpy as np

from gcplab.kernels.arrays import Array, Coloring, Indices, signed
from gcplab.kernels.bare import bare_inline
from gcplab.kernels.tabu.ledger import NO_MOVE, ease_of

_CLOSED = 2**31
_COUNT = _CLOSED - 1
_FAN = 8
_FREE, _IMPROVING = 0, 1
_STATUS = np.dtype([(name, np.int64) for name in ("conflicting", "overflow", "tree")], align=True)


class SparseTable(NamedTuple):
    n: int
    k: int
    first_leaf: int
    status: Any
    """`tree` is the one that holds the best moves. Nothing overflows here."""
    indptr: Indices
    indices: Indices
    counts: Array
    """[vertex, color]"""
    ease: Array
    least: Array
    """[tree, node]. The children of node i are 8i + 1 to 8i + 8."""
    ties: Array
    """[tree, node]"""

    def cells(self) -> Array:
        """Return a view of the counts, with a row for each vertex."""
        return self.counts


def new_table(indptr: Indices, indices: Indices, k: int) -> SparseTable:
    n = len(indptr) - 1
    inner = n // (_FAN - 1) + 1
    return SparseTable(
        n=n,
        k=k,
        first_leaf=inner,
        status=np.zeros(1, _STATUS)[0],
        indptr=indptr,
        indices=indices,
        counts=np.zeros((n, k), np.uint32),
        ease=ease_of(np.diff(indptr)),
        least=np.zeros((2, inner * _FAN + 1), np.int32),
        ties=np.zeros((2, inner * _FAN + 1), np.int32),
    )


@bare_inline
def fill(table: SparseTable, colors: Coloring) -> int:
    """Set the table up for a coloring, and return the number of conflicting edges."""
    for tree in range(2):
        for node in range(table.least.shape[1]):
            table.least[tree, node], table.ties[tree, node] = NO_MOVE, 0
    ends = table.status.conflicting = 0
    for vertex in range(table.n):
        for color in range(table.k):
            table.counts[vertex, color] = 0
        for arc in range(table.indptr[vertex], table.indptr[vertex + 1]):
            table.counts[vertex, np.uint32(colors[table.indices[arc]])] += 1
        own = table.counts[vertex, colors[vertex]]
        table.counts[vertex, colors[vertex]] = own | _CLOSED
        ends += own
        table.status.conflicting += own > 0
        _refresh(table, colors, vertex)
    return ends // 2


@bare_inline
def _refresh(table: SparseTable, colors: Coloring, vertex: int) -> None:
    """Work out a vertex's two leaves from its row."""
    own = table.counts[vertex, colors[vertex]] & _COUNT
    for tree in range(2):
        heeded, bound = (_COUNT, own) if tree == _IMPROVING else (-1, _CLOSED)
        lowest, ties = bound, 0
        if own:
            for color in range(table.k):
                lowest = min(lowest, table.counts[vertex, color] & heeded)
        if lowest < bound:
            for color in range(table.k):
                ties += table.counts[vertex, color] & heeded == lowest
        _set_leaf(table, tree, table.first_leaf + vertex, lowest - own if ties else NO_MOVE, ties)


@bare_inline
def _set_leaf(table: SparseTable, tree: int, node: int, delta: int, ties: int) -> None:
    """Set a leaf, and its ancestors as far up as they change."""
    while True:
        former_delta, former_ties = table.least[tree, node], table.ties[tree, node]
        if delta == former_delta and ties == former_ties:
            return
        table.least[tree, node], table.ties[tree, node] = delta, ties
        if node == 0:
            return
        node = (node - 1) // _FAN
        lowest = table.least[tree, node]
        if delta < lowest:
            continue
        ties = ties * (delta == lowest) - former_ties * (former_delta == lowest)
        delta, ties = lowest, ties + table.ties[tree, node]
        if ties == 0:
            delta = NO_MOVE
            for child in range(node * _FAN + 1, node * _FAN + 1 + _FAN):
                delta = min(delta, table.least[tree, child])
            for child in range(node * _FAN + 1, node * _FAN + 1 + _FAN):
                ties += table.ties[tree, child] * (table.least[tree, child] == delta)


@bare_inline
def find_best(table: SparseTable, aspiration: int) -> tuple[int, int]:
    """Return the least delta of an allowed move, and how many moves have it."""
    tree = table.status.tree = _IMPROVING if table.least[_IMPROVING, 0] < aspiration else _FREE
    return signed(table.least[tree, 0]), signed(table.ties[tree, 0])


@bare_inline
def nth_best(table: SparseTable, colors: Coloring, index: int) -> tuple[int, int]:
    """Return the vertex and color of one of the moves that `find_best` has counted."""
    tree, node = table.status.tree, 0
    delta = table.least[tree, 0]
    while node < table.first_leaf:
        node = node * _FAN + 1
        while table.least[tree, node] != delta or index >= table.ties[tree, node]:
            index -= table.ties[tree, node] * (table.least[tree, node] == delta)
            node += 1
    vertex, color = node - table.first_leaf, -1
    wanted = (table.counts[vertex, colors[vertex]] & _COUNT) + delta
    heeded = _COUNT if tree == _IMPROVING else -1
    while index >= 0:
        color += 1
        index -= table.counts[vertex, color] & heeded == wanted
    return vertex, color


@bare_inline
def is_closed(table: SparseTable, vertex: int, color: int) -> bool:
    return table.counts[vertex, color] >= _CLOSED


@bare_inline
def ease_gained(table: SparseTable, colors: Coloring, vertex: int, new: int) -> int:
    """Return what a move adds to the ease of the ends of all conflicts."""
    total = 0
    for arc in range(table.indptr[vertex], table.indptr[vertex + 1]):
        other = table.indices[arc]
        sign = (colors[other] == new) - (colors[other] == colors[vertex])
        total += (table.ease[vertex] + table.ease[other]) * sign
    return total


@bare_inline
def recolor(table: SparseTable, colors: Coloring, vertex: int, old: int, new: int) -> None:
    """Follow a move that `colors` already shows. The vertex's old cell stays closed."""
    count, first, last = table.counts, table.indptr[vertex], table.indptr[vertex + 1]
    # With no branch in this loop, the processor waits for all the rows at once.
    for arc in range(first, last):
        count[table.indices[arc], np.uint32(old)] -= 1
        count[table.indices[arc], np.uint32(new)] += 1
    for arc in range(first, last):
        other = signed(table.indices[arc])
        color = colors[other]
        own = count[other, color] & _COUNT
        if (color == old) | (color == new):
            table.status.conflicting += (color == new and own == 1) - (own == 0)
        else:
            # Only a cell that is or was as low as the vertex's best can change its leaves.
            lower = min(count[other, old] & _COUNT, (count[other, new] & _COUNT) - 1)
            if own == 0 or lower - own > table.least[_FREE, table.first_leaf + other]:
                continue
        _refresh(table, colors, other)
    table.status.conflicting -= count[vertex, new] & _COUNT == 0
    count[vertex, new] |= _CLOSED
    _refresh(table, colors, vertex)


@bare_inline
def reopen(table: SparseTable, colors: Coloring, vertex: int, color: int) -> None:
    """End a ban."""
    table.counts[vertex, color] &= _COUNT
    _refresh(table, colors, vertex)
