"""Names for the arrays that kernels pass around."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

Indices = NDArray[np.uint32]
"""Either half of a CSR adjacency. Unsigned, which spares numba a test for negative indices."""

Coloring = NDArray[np.int32]
"""A color from 0 for each vertex, or UNCOLORED."""

UNCOLORED = -1

signed: Any = np.int64
"""Convert to int64 in a kernel. `int` would keep a narrow or unsigned type as it is."""
