"""The graph on which every operator is shown.

Its vertices stand in three rows of four, so a coloring is typed as it is seen. Three colors are
enough, but DSatur often misses that, which gives HSA-EA's swap something to repair.
"""

import numpy as np

from gcplab.graphs.graph import Drawing, from_edges

N, COLUMNS, K = 12, 4, 3

_ACROSS = [(v, v + 1) for v in range(N) if (v + 1) % COLUMNS]
_DOWN = [(v, v + COLUMNS) for v in range(N - COLUMNS)]
_DIAGONALS = [(1, 4), (3, 6), (4, 9), (7, 10)]
_POSITIONS = np.array([(1.15 * (v % COLUMNS), v // COLUMNS) for v in range(N)], np.float32)

GRAPH = from_edges(N, _ACROSS + _DOWN + _DIAGONALS, name="Example", drawing=Drawing(_POSITIONS))

# One search, for the operators that learn from it: it moved three vertices and left no conflict.
BEFORE = "0 1 0 0 / 2 1 1 2 / 0 1 0 2"
AFTER = "0 1 2 0 / 2 0 1 2 / 0 1 0 1"
CHANCES = "2: 0.03 0.95 0.02\n6: 0.2 0.7 0.1"
