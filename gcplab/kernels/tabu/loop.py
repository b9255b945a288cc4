"""TabuCol's loop, written once and compiled for each kind of table."""

import sys
from typing import Any

import numpy as np
from numba.extending import overload

from gcplab.kernels.arrays import Coloring, signed
from gcplab.kernels.bare import INLINE_OPTIONS, bare_inline, bare_kernel, pointers
from gcplab.kernels.rng import Rng, below, uniform
from gcplab.kernels.tabu.dense import DenseTable
from gcplab.kernels.tabu.ledger import NO_MOVE, NONE, Ledger, ban, catch_up, pardon
from gcplab.kernels.tabu.sparse import SparseTable

Table = DenseTable | SparseTable

RULES = np.dtype(
    [("per_vertex", np.float64), ("per_edge", np.float64)]
    + [(name, np.int64) for name in ("base", "spread", "plateau")]
    + [(name, np.bool_) for name in ("aspiration", "degree_ties", "draw_best")],
    align=True,
)


def _of_table(name: str) -> Any:
    """Stand for the function `name` in the module of whichever table is its first argument."""

    def stand_in(*_: Any) -> None:
        raise TypeError(f"Only a kernel can call {name}.")

    @overload(stand_in, jit_options={**INLINE_OPTIONS, "error_model": "numpy"}, strict=False)
    def _(table: Any, *_: Any) -> Any:
        return getattr(sys.modules[table.instance_class.__module__], name).py_func

    return stand_in


fill = _of_table("fill")
find_best = _of_table("find_best")
nth_best = _of_table("nth_best")
is_closed = _of_table("is_closed")
ease_gained = _of_table("ease_gained")
recolor = _of_table("recolor")
reopen = _of_table("reopen")


@bare_kernel
def restart(table_arrays: Table, ledger_arrays: Ledger) -> bool:
    """Begin anew from `ledger.color`, and return whether the search is ready.

    It is not if something there is no color, or if the table needs wider counts.
    """
    table, ledger = pointers(table_arrays), pointers(ledger_arrays)
    status, valid = ledger.status, True
    for vertex in range(ledger.n):
        color = ledger.best[vertex] = ledger.drawn[vertex] = ledger.color[vertex]
        valid &= np.uint32(color) < ledger.k
    if valid:
        for spoke in range(ledger.ring):
            ledger.wheel[spoke] = NONE
        status.conflicts = status.best = fill(table, ledger.color)
        status.now = status.best_at = status.drawn_at = status.plateau = 0
        status.visits, status.vertex = 1, NONE
    return valid and not table.status.overflow


@bare_kernel
def advance(
    table_arrays: Table, ledger_arrays: Ledger, rules: Any, rng: Rng, end: int, patience: int
) -> bool:
    """Search until iteration `end`, or until it is solved or out of patience.

    Return True if it has stopped because the table needs wider counts.
    """
    table, ledger = pointers(table_arrays), pointers(ledger_arrays)
    status, colors, k = ledger.status, ledger.color, ledger.k
    while status.now < end and status.now - status.best_at < patience:
        if status.conflicts == 0 or table.status.overflow:
            break
        aspiration = status.best - status.conflicts if rules.aspiration else -NO_MOVE
        delta, ties = find_best(table, aspiration)
        status.vertex = NONE
        if ties:
            vertex, new = _draw(table, colors, ties, rules.degree_ties, rng)
            old = signed(colors[vertex])
            status.plateau = (status.plateau + 1) * (delta == 0)
            scaled = rules.per_vertex * table.status.conflicting + rules.per_edge * status.conflicts
            tenure = int(scaled) + rules.base + below(rng, rules.spread)
            if rules.plateau:
                tenure += status.plateau // rules.plateau
            status.aspired = delta < aspiration and is_closed(table, vertex, new)
            if status.aspired:
                pardon(ledger, vertex * k + new)
            ban(ledger, vertex * k + old, status.now + 1 + tenure)
            colors[vertex] = new
            recolor(table, colors, vertex, old, new)
            ledger.trail[status.now & (ledger.ring - 1)] = vertex
            status.conflicts += delta
            status.vertex, status.old, status.delta = vertex, old, delta
            status.ties, status.tenure = ties, tenure
        status.now += 1
        _end_bans(table, ledger)
        if status.conflicts < status.best:
            catch_up(ledger, ledger.best, status.best_at)
            status.best, status.best_at, status.visits = status.conflicts, status.now, 0
        if rules.draw_best and ties and status.conflicts == status.best:
            status.visits += 1
            if uniform(rng) * status.visits < 1:
                catch_up(ledger, ledger.drawn, status.drawn_at)
                status.drawn_at = status.now
    return table.status.overflow != 0


@bare_inline
def _draw(table: Table, colors: Coloring, ties: int, by_degree: bool, rng: Rng) -> tuple[int, int]:
    """Draw one of the best moves, or the one of two that leaves conflicts at lower degrees."""
    draws = 2 if by_degree and ties > 1 else 1
    chosen, most = (0, 0), 0
    for draw in range(draws):
        vertex, color = nth_best(table, colors, below(rng, ties))
        gain = ease_gained(table, colors, vertex, color) if draws > 1 else 0
        if draw == 0 or gain > most:
            chosen, most = (vertex, color), gain
    return chosen


@bare_inline
def _end_bans(table: Table, ledger: Ledger) -> None:
    now = ledger.status.now
    spoke = now & (ledger.ring - 1)
    cell = signed(ledger.wheel[spoke])
    ledger.wheel[spoke] = NONE
    while cell != NONE:
        following = ledger.link[cell]
        if ledger.until[cell] > now:
            ban(ledger, cell, ledger.until[cell])
        else:
            vertex = signed(np.uint32(cell) // np.uint32(ledger.k))
            reopen(table, ledger.color, vertex, cell - vertex * ledger.k)
        cell = following
