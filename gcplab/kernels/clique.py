"""A large clique, found greedily. No coloring can have fewer colors than it has vertices."""

import numpy as np

from gcplab.kernels.arrays import Array, Indices
from gcplab.kernels.jit import kernel


@kernel
def greedy_clique(indptr: Indices, indices: Indices, starts: Array, work: int, out: Array) -> int:
    """Grow a clique from each start until `work` edges are read; return the largest one's size.

    `starts` is by falling degree. The largest clique is left at the front of `out`.
    """
    n = len(indptr) - 1
    members = np.empty(n, np.int64)
    candidates = np.empty(n, np.int64)
    marked_at = np.zeros(n, np.int64)
    largest = stamp = 0
    for start in starts:
        count = np.int64(indptr[start + 1]) - np.int64(indptr[start])
        if count < largest or work < 0:
            break
        for i in range(count):
            candidates[i] = indices[indptr[start] + i]
        members[0], size = start, 1
        while count > 0 and size + count > largest:
            pick, most = 0, -1
            for i in range(count):
                degree = np.int64(indptr[candidates[i] + 1]) - np.int64(indptr[candidates[i]])
                if degree > most:
                    pick, most = candidates[i], int(degree)
            members[size] = pick
            size += 1
            stamp += 1
            work -= most + int(count)
            for edge in range(indptr[pick], indptr[pick + 1]):
                marked_at[indices[edge]] = stamp
            kept = np.int64(0)
            for i in range(count):
                candidates[kept] = candidates[i]
                kept += marked_at[candidates[i]] == stamp
            count = kept
        if size > largest:
            largest = size
            for i in range(size):
                out[i] = members[i]
    return largest
