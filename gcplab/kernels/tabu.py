"""TabuCol's moves."""

from gcplab.kernels.arrays import Array, Coloring, Indices
from gcplab.kernels.jit import kernel
from gcplab.kernels.rng import Rng, below

NOW, CONFLICTS, BEST, BEST_AT, EQUALS, PLATEAU, VERTEX, OLD = range(8)


@kernel
def restart(
    indptr: Indices, indices: Indices, color: Coloring, count: Array, status: Array, rng: Rng
) -> None:
    n, k = count.shape
    for v in range(n):
        if color[v] >= 0:
            for i in range(indptr[v], indptr[v + 1]):
                count[indices[i], color[v]] += 1
    for v in range(n):
        if color[v] < 0:
            least, ties = n, 0
            for c in range(k):
                if count[v, c] < least:
                    least, ties = count[v, c], 0
                if count[v, c] == least:
                    ties += 1
                    if below(rng, ties) == 0:
                        color[v] = c
            for i in range(indptr[v], indptr[v + 1]):
                count[indices[i], color[v]] += 1
    ends = 0
    for v in range(n):
        ends += count[v, color[v]]
    status[CONFLICTS] = status[BEST] = ends // 2
    status[EQUALS] = 1


@kernel
def advance(
    indptr: Indices,
    indices: Indices,
    color: Coloring,
    count: Array,
    until: Array,
    tied: Array,
    best: Coloring,
    drawn: Coloring,
    status: Array,
    rules: tuple,
    rng: Rng,
    moves: int,
    patience: int,
) -> None:
    per_vertex, per_edge, base, spread, plateau, aspiration, _, draw_best = rules
    n, k = count.shape
    for _ in range(moves):
        now, conflicts = status[NOW], status[CONFLICTS]
        if conflicts == 0 or now - status[BEST_AT] >= patience:
            break
        status[NOW] += 1
        least, ties, conflicting = n, 0, 0
        for v in range(n):
            own = count[v, color[v]]
            if own == 0:
                continue
            conflicting += 1
            for c in range(k):
                delta = count[v, c] - own
                if delta > least or c == color[v]:
                    continue
                if until[v, c] > now and not (aspiration and conflicts + delta < status[BEST]):
                    continue
                if delta < least:
                    least, ties = delta, 0
                tied[ties] = v * k + c
                ties += 1
        status[VERTEX] = -1
        if ties == 0:
            continue
        v, new = divmod(tied[below(rng, ties)], k)
        old = color[v]
        color[v] = new
        status[VERTEX], status[OLD] = v, old
        status[PLATEAU] = status[PLATEAU] + 1 if least == 0 else 0
        tenure = int(per_vertex * conflicting + per_edge * conflicts) + base + below(rng, spread)
        until[v, old] = now + 1 + tenure + (status[PLATEAU] // plateau if plateau else 0)
        for i in range(indptr[v], indptr[v + 1]):
            count[indices[i], old] -= 1
            count[indices[i], new] += 1
        status[CONFLICTS] += least
        if status[CONFLICTS] < status[BEST]:
            status[BEST], status[BEST_AT], status[EQUALS] = status[CONFLICTS], now + 1, 0
            for u in range(n):
                best[u] = color[u]
        if draw_best and status[CONFLICTS] == status[BEST]:
            status[EQUALS] += 1
            if below(rng, status[EQUALS]) == 0:
                for u in range(n):
                    drawn[u] = color[u]
