"""Completing a coloring for a search to start from."""

from gcplab.kernels.arrays import UNCOLORED, Array, Coloring, Indices
from gcplab.kernels.bare import bare_kernel
from gcplab.kernels.rng import Rng, below


@bare_kernel
def place_uncolored(
    indptr: Indices, indices: Indices, colors: Coloring, tally: Array, rng: Rng
) -> None:
    """Give each UNCOLORED vertex in turn a random one of the colors that clash least."""
    for vertex in range(len(colors)):
        if colors[vertex] != UNCOLORED:
            continue
        for color in range(len(tally)):
            tally[color] = 0
        for arc in range(indptr[vertex], indptr[vertex + 1]):
            if colors[indices[arc]] != UNCOLORED:
                tally[colors[indices[arc]]] += 1
        fewest, ties = len(colors), 0
        for color in range(len(tally)):
            if tally[color] < fewest:
                fewest, ties = tally[color], 0
            if tally[color] == fewest:
                ties += 1
                if below(rng, ties) == 0:
                    colors[vertex] = color
