"""The table of moves for small or dense graphs, worked on 64 vertices at a time.

`counts` holds for each color a row with every vertex's number of neighbors of that color. Its top
bit marks a cell as *closed*: tabu, or the vertex's own color. Each conflicting vertex has a *seat*,
one lane in a *block* of 64, with a copy of its counts, so that only those are searched. A vertex
that leaves conflict keeps its seat until another needs it.
"""

from typing import Any, NamedTuple

import numpy as np

from gcplab.kernels.arrays import Array, Coloring, Indices, signed
from gcplab.kernels.bare import bare_inline
from gcplab.kernels.lanes import (
    LANES,
    above,
    bit_and,
    bit_or,
    count_bits,
    equal,
    first_bit,
    least,
    load,
    minimum,
    minus,
    plus,
    plus_saturating,
    store,
    top_bit,
    where,
)
from gcplab.kernels.tabu.ledger import NO_MOVE, NONE, ease_of

MAX_VERTICES = 2**14
"""Counts of 16 bits cannot overflow up to here."""

_SLACK = 4
"""A block is given up once the others have this many seats to spare, lest it return at once."""

_STATUS = np.dtype(
    [(name, np.int64) for name in ("conflicting", "overflow", "blocks", "hand")], align=True
)


class DenseTable(NamedTuple):
    """All arrays are flat. A set of vertices is a row of `words` masks."""

    n: int
    k: int
    words: int
    status: Any
    adjacent: Array
    """[vertex]: the set of its neighbors."""
    members: Array
    """[color]: the set of its vertices."""
    counts: Array
    """[color, vertex]"""
    ease: Array
    seated: Array
    """The set of the vertices that have a seat."""
    seat_of: Array
    guest: Array
    """[seat]: its vertex, or NONE."""
    guest_color: Array
    own: Array
    """[seat]: its vertex's number of conflicts."""
    active: Array
    """[block]: the mask of the seats whose vertex is in conflict."""
    seat_count: Array
    """[block, color, lane]"""
    near: Array
    """[seat // 8, vertex]: a byte that tells which of 8 seats hold neighbors of the vertex."""
    found: Array
    """[block, color]: the mask of the best moves."""
    running: Array
    """[block, color]: how many best moves there are up to here."""
    waiting: Array
    """The set of the vertices that a move has left in conflict without a seat."""
    pending: Array
    """A list of the words of `waiting` that are not 0."""

    def cells(self) -> Array:
        """Return a view of the counts, with a row for each vertex."""
        return self.counts.reshape(self.k, -1).T


def new_table(indptr: Indices, indices: Indices, k: int) -> DenseTable:
    n = len(indptr) - 1
    # An odd length keeps the rows from competing for the same few places in the cache.
    words = -(-n // LANES) | 1
    width = words * LANES
    return DenseTable(
        n=n,
        k=k,
        words=words,
        status=np.zeros(1, _STATUS)[0],
        adjacent=_neighbor_sets(indptr, indices, width),
        members=_zeros(k * words, np.int64),
        counts=_zeros(k * width, np.uint8),
        ease=ease_of(np.diff(indptr)),
        seated=_zeros(words, np.int64),
        seat_of=_zeros(width, np.int32),
        guest=_zeros(width, np.int32),
        guest_color=_zeros(width, np.int16),
        own=_zeros(width, np.uint8),
        active=_zeros(words, np.int64),
        seat_count=_zeros(k * width, np.uint8),
        near=_zeros(width * width // 8, np.uint8),
        found=_zeros(k * words, np.int64),
        running=_zeros(k * words + LANES, np.uint32),
        waiting=_zeros(words, np.int64),
        pending=_zeros(words + 1, np.int64),
    )


def _neighbor_sets(indptr: Indices, indices: Indices, width: int) -> Array:
    parts = []
    # A few rows at a time, since unpacked they take 8 times the memory.
    for first in range(0, len(indptr) - 1, 256):
        bounds = indptr[first : first + 257]
        rows = np.zeros((len(bounds) - 1, width), bool)
        owners = np.repeat(np.arange(len(rows)), np.diff(bounds).astype(np.intp))
        rows[owners, indices[bounds[0] : bounds[-1]]] = True
        parts.append(np.packbits(rows, bitorder="little").view("<i8"))
    return np.concatenate(parts)


def _zeros(size: int, dtype: type) -> Array:
    """Return an array that starts on a cache line, so that no vector straddles two."""
    length = size * np.dtype(dtype).itemsize
    memory = np.zeros(length + 64, np.uint8)
    return memory[-memory.ctypes.data % 64 :][:length].view(dtype)


def widened(table: DenseTable) -> DenseTable:
    """Return the same table with counts of 16 bits, for when one has reached 64."""

    def wide(narrow: Array) -> Array:
        result = _zeros(len(narrow), np.uint16)
        result[:] = narrow
        result += (result & 0x80) * 0xFF
        return result

    table.status["overflow"] = False
    return table._replace(
        counts=wide(table.counts), own=wide(table.own), seat_count=wide(table.seat_count)
    )


@bare_inline
def fill(table: DenseTable, color: Coloring) -> int:
    """Set the table up for a coloring, and return the number of conflicting edges."""
    words, width, closed = table.words, table.words * LANES, top_bit(table.counts)
    for row in range(table.k * words):
        table.members[row] = 0
        store(table.counts, row * LANES, 0)
    for word in range(words):
        table.seated[word] = table.active[word] = 0
        store(table.guest, word * LANES, NONE)
        store(table.guest_color, word * LANES, NONE)
        store(table.own, word * LANES, 0)
    table.status.blocks, table.status.conflicting, table.status.hand = 1, 0, 0
    seen = load(table.counts, 0)
    for vertex in range(table.n):
        row = color[vertex] * words
        table.members[row + (vertex >> 6)] |= 1 << (vertex & 63)
        for word in range(words):
            counts = load(table.counts, (row + word) * LANES)
            counts = where(table.adjacent[vertex * words + word], plus(counts, 1), counts)
            store(table.counts, (row + word) * LANES, counts)
            seen = bit_or(seen, counts)
    table.status.overflow = above(seen, closed // 2 - 1) != 0
    ends = 0
    for vertex in range(table.n):
        own = table.counts[color[vertex] * width + vertex]
        table.counts[color[vertex] * width + vertex] = own | closed
        ends += own
        if own:
            _seat(table, vertex, signed(color[vertex]))
    return ends // 2


@bare_inline
def _seat(table: DenseTable, vertex: int, color: int) -> None:
    """Give a vertex that has come into conflict a seat, in the first block with one to spare."""
    words, width = table.words, table.words * LANES
    block = 0
    while table.active[block] == -1:
        block += 1
    table.status.blocks = max(table.status.blocks, block + 1)
    # Going round the block spares the latest guests, who are the likeliest to be needed again.
    spare = ~table.active[block]
    ahead = spare & (-2 << table.status.hand)
    lane = table.status.hand = first_bit(ahead if ahead else spare)
    seat = block * LANES + lane
    former = table.guest[seat]
    if former != NONE:
        table.seated[former >> 6] &= ~(1 << (former & 63))
    table.seated[vertex >> 6] |= 1 << (vertex & 63)
    table.seat_of[vertex], table.guest[seat], table.guest_color[seat] = seat, vertex, color
    table.own[seat] = table.counts[color * width + vertex] & (top_bit(table.counts) - 1)
    table.active[block] |= 1 << lane
    table.status.conflicting += 1
    for other in range(table.k):
        start, count = (block * table.k + other) * LANES, table.counts[other * width + vertex]
        store(table.seat_count, start, where(1 << lane, count, load(table.seat_count, start)))
    bit = 1 << (seat & 7)
    for word in range(words):
        start = (seat >> 3) * width + word * LANES
        others = bit_and(load(table.near, start), ~bit)
        neighbors = table.adjacent[vertex * words + word]
        store(table.near, start, where(neighbors, bit_or(others, bit), others))


@bare_inline
def find_best(table: DenseTable, aspiration: int) -> tuple[int, int]:
    """Return the least delta of an allowed move, and how many moves have it."""
    k, closed = table.k, top_bit(table.counts)
    # Adding this to a delta makes it unsigned, and leaves it below `closed` if its cell is open.
    bias = closed // 2 - 1
    # No move removes more conflicts than its vertex has, which mostly rules aspiration out.
    hopeful = 0
    for block in range(table.status.blocks):
        hopeful |= above(load(table.own, block * LANES), min(-aspiration, bias))
    # First ignore the bans. If the best move then sets no record, none does: look again with them.
    heeded = closed - 1 if hopeful else -1
    while True:
        lowest = closed
        for block in range(table.status.blocks):
            counts = bit_and(load(table.seat_count, block * k * LANES), heeded)
            for row in range(block * k + 1, block * k + k):
                counts = minimum(counts, bit_and(load(table.seat_count, row * LANES), heeded))
            biased = plus_saturating(counts, minus(bias, load(table.own, block * LANES)))
            lowest = min(lowest, least(where(~table.active[block], closed, biased)))
        if heeded == -1 or lowest - bias < aspiration:
            break
        heeded = -1
    if lowest == closed:
        return NO_MOVE, 0
    ties = 0
    for block in range(table.status.blocks):
        active = table.active[block]
        wanted = plus(load(table.own, block * LANES), lowest - bias)
        # A count that wrapped below 0 must not match a closed cell.
        active &= ~above(wanted, bias)
        for row in range(block * k, block * k + k):
            found = equal(bit_and(load(table.seat_count, row * LANES), heeded), wanted) & active
            ties += count_bits(found)
            table.found[row], table.running[row] = found, ties
    return lowest - bias, ties


@bare_inline
def nth_best(table: DenseTable, colors: Coloring, index: int) -> tuple[int, int]:
    """Return the vertex and color of one of the moves that `find_best` has counted."""
    row = 0
    while not above(load(table.running, row), index):
        row += LANES
    row += first_bit(above(load(table.running, row), index))
    found = table.found[row]
    for _ in range(table.running[row] - 1 - index):
        found &= found - 1
    block = signed(np.uint32(row) // np.uint32(table.k))
    return signed(table.guest[block * LANES + first_bit(found)]), row - block * table.k


@bare_inline
def is_closed(table: DenseTable, vertex: int, color: int) -> bool:
    return table.counts[color * table.words * LANES + vertex] >= top_bit(table.counts)


@bare_inline
def ease_gained(table: DenseTable, colors: Coloring, vertex: int, new: int) -> int:
    """Return what a move adds to the ease of the ends of all conflicts."""
    words, old, total = table.words, colors[vertex], 0
    for word in range(words):
        either = table.members[old * words + word] | table.members[new * words + word]
        clashing = table.adjacent[vertex * words + word] & either
        while clashing:
            other = word * LANES + first_bit(clashing)
            total += (table.ease[vertex] + table.ease[other]) * (1 if colors[other] == new else -1)
            clashing &= clashing - 1
    return total


@bare_inline
def recolor(table: DenseTable, colors: Coloring, vertex: int, old: int, new: int) -> None:
    """Follow a move that `colors` already shows. The vertex's old cell stays closed."""
    k, words, width, closed = table.k, table.words, table.words * LANES, top_bit(table.counts)
    seat = table.seat_of[vertex]
    table.members[old * words + (vertex >> 6)] ^= 1 << (vertex & 63)
    table.members[new * words + (vertex >> 6)] ^= 1 << (vertex & 63)
    own = table.counts[new * width + vertex] & (closed - 1)
    conflicting = 0
    for block in range(table.status.blocks):
        near = 0
        for byte in range(8):
            near |= signed(table.near[(block * 8 + byte) * width + vertex]) << 8 * byte
        itself = signed(seat >> 6 == block) << (seat & 63)
        start = (block * k + old) * LANES
        counts = load(table.seat_count, start)
        store(table.seat_count, start, where(near, minus(counts, 1), counts))
        start = (block * k + new) * LANES
        counts = load(table.seat_count, start)
        counts = where(itself, own | closed, where(near, plus(counts, 1), counts))
        store(table.seat_count, start, counts)
        guest_colors, owns = load(table.guest_color, block * LANES), load(table.own, block * LANES)
        owns = where(near & equal(guest_colors, old), minus(owns, 1), owns)
        owns = where(near & equal(guest_colors, new), plus(owns, 1), owns)
        owns = where(itself, own, owns)
        store(table.own, block * LANES, owns)
        store(table.guest_color, block * LANES, where(itself, new, guest_colors))
        table.active[block] = above(owns, 0)
        conflicting += count_bits(table.active[block])
    table.status.conflicting = conflicting

    seen, pending = load(table.own, 0), 0  # Any vector free of high bits will do to begin.
    for word in range(words):
        neighbors = table.adjacent[vertex * words + word]
        counts = load(table.counts, old * width + word * LANES)
        store(table.counts, old * width + word * LANES, where(neighbors, minus(counts, 1), counts))
        counts = load(table.counts, new * width + word * LANES)
        counts = where(neighbors, plus(counts, 1), counts)
        store(table.counts, new * width + word * LANES, counts)
        seen = bit_or(seen, counts)
        joined = neighbors & table.members[new * words + word]
        table.waiting[word], table.pending[pending] = joined & ~table.seated[word], word
        pending += table.waiting[word] != 0
    table.counts[new * width + vertex] = own | closed
    table.status.overflow = above(bit_and(seen, closed // 2), 0) != 0
    if conflicting + _SLACK <= (table.status.blocks - 1) * LANES:
        pending = _clear_last_block(table, pending)
    for index in range(pending):
        word = table.pending[index]
        waiting = table.waiting[word]
        while waiting:
            other = word * LANES + first_bit(waiting)
            _seat(table, other, signed(colors[other]))
            waiting &= waiting - 1


@bare_inline
def _clear_last_block(table: DenseTable, pending: int) -> int:
    """Make the last block's conflicting guests wait, and return how many words are pending."""
    block = table.status.blocks = table.status.blocks - 1
    table.status.conflicting -= count_bits(table.active[block])
    table.active[block] = 0
    for seat in range(block * LANES, (block + 1) * LANES):
        vertex = table.guest[seat]
        if vertex != NONE:
            word, bit = vertex >> 6, 1 << (vertex & 63)
            table.seated[word] &= ~bit
            if table.own[seat]:
                table.pending[pending] = word
                pending += table.waiting[word] == 0
                table.waiting[word] |= bit
        table.guest[seat], table.guest_color[seat], table.own[seat] = NONE, NONE, 0
    return pending


@bare_inline
def reopen(table: DenseTable, colors: Coloring, vertex: int, color: int) -> None:
    """End a ban."""
    cell = color * table.words * LANES + vertex
    table.counts[cell] -= top_bit(table.counts)
    if table.seated[vertex >> 6] >> (vertex & 63) & 1:
        seat = table.seat_of[vertex]
        table.seat_count[((seat >> 6) * table.k + color) * LANES + (seat & 63)] = table.counts[cell]
