"""What a tabu search remembers whatever its table of moves: colors, bans and the best so far."""

from typing import Any, NamedTuple

import numpy as np

from gcplab.kernels.arrays import Array, Coloring
from gcplab.kernels.bare import bare_inline

NONE = -1
NO_MOVE = 2**30
"""The least delta of a set that holds no move."""

_COUNTERS = ["now", "conflicts", "best", "best_at", "visits", "drawn_at", "plateau"]
_LAST_MOVE = ["vertex", "old", "delta", "ties", "aspired", "tenure"]
_STATUS = np.dtype([(name, np.int64) for name in _COUNTERS + _LAST_MOVE], align=True)
NOW, CONFLICTS, BEST = range(3)
"""Places in `counters`."""


class Ledger(NamedTuple):
    """A move's *cell* is vertex · k + color."""

    n: int
    k: int
    ring: int
    """The length of `trail` and `wheel`: a power of 2 above n."""
    status: Any
    """One record. `now` counts iterations, and `visits` those that ended at the cost `best`."""
    color: Coloring
    best: Coloring
    """The first coloring of the least cost, as it was at iteration `best_at`."""
    drawn: Coloring
    """A random one of them, as it was at iteration `drawn_at`."""
    trail: Array
    """A ring of the vertices moved last."""
    until: Array
    """For a banned cell, the iteration at which it is free again."""
    wheel: Array
    """A timing wheel: spoke i starts the list of the bans that end at i, modulo its length."""
    link: Array
    """For a banned cell, the next in its list."""


def counters(ledger: Ledger) -> memoryview:
    """Return the status as plain integers, which Python reads far faster than a record's fields."""
    return ledger.status.base.view(np.int64).data


def new_ledger(n: int, k: int) -> Ledger:
    # Tenures grow with n, so on a wheel of this size few bans are met before they end.
    ring = 1 << max(n, 256).bit_length()
    return Ledger(
        n=n,
        k=k,
        ring=ring,
        status=np.zeros(1, _STATUS)[0],
        color=np.zeros(n, np.int32),
        best=np.zeros(n, np.int32),
        drawn=np.zeros(n, np.int32),
        trail=np.zeros(ring, np.uint32),
        until=np.zeros(n * k, np.int64),
        wheel=np.zeros(ring, np.int32),
        link=np.zeros(n * k, np.int32),
    )


@bare_inline
def ban(ledger: Ledger, cell: int, until: int) -> None:
    spoke = until & (ledger.ring - 1)
    ledger.until[cell] = until
    ledger.link[cell] = ledger.wheel[spoke]
    ledger.wheel[spoke] = cell


@bare_inline
def pardon(ledger: Ledger, cell: int) -> None:
    """Take a ban off the wheel before its time."""
    spoke = ledger.until[cell] & (ledger.ring - 1)
    before = ledger.wheel[spoke]
    if before == cell:
        ledger.wheel[spoke] = ledger.link[cell]
        return
    while ledger.link[before] != cell:
        before = ledger.link[before]
    ledger.link[before] = ledger.link[cell]


@bare_inline
def catch_up(ledger: Ledger, copy: Coloring, since: int) -> None:
    """Make a copy of the coloring at iteration `since` current, in time that the moves paid for."""
    if ledger.status.now - since >= ledger.n:
        for vertex in range(ledger.n):
            copy[vertex] = ledger.color[vertex]
    else:
        for moment in range(since, ledger.status.now):
            vertex = ledger.trail[moment & (ledger.ring - 1)]
            copy[vertex] = ledger.color[vertex]


def ease_of(degrees: Array) -> Array:
    """Return 1 / degree in fixed point, so that sums are exact in any order."""
    return 2**40 // np.maximum(degrees, 1).astype(np.int64)
