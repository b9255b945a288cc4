"""Where two colorings differ as partitions."""

import numpy as np

from gcplab.algorithms.partitions import best_pairing, overlaps
from gcplab.kernels.arrays import UNCOLORED, Array, Coloring


def disagreements(first: Coloring, second: Coloring) -> Array:
    """Return the vertices that `partition_distance` counts."""
    # The last entry pairs the uncolored with the uncolored.
    partners = np.append(best_pairing(overlaps(first, second)), UNCOLORED)
    return np.flatnonzero(partners[first] != second)
