"""Random numbers whose whole state is one small array, so that a kernel can stop and resume.

The generator is SplitMix64 (Steele, Lea and Flood, 2014).
"""

import numpy as np
from numpy.typing import NDArray

from gcplab.kernels.arrays import Array
from gcplab.kernels.jit import inline, kernel

Rng = NDArray[np.uint64]


def seeded(seed: int) -> Rng:
    return np.random.SeedSequence(seed).generate_state(1, np.uint64).astype(np.uint64)


@inline
def random_bits(rng: Rng) -> np.uint64:
    rng[0] += np.uint64(0x9E3779B97F4A7C15)
    bits = rng[0]
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return bits ^ (bits >> np.uint64(31))


@inline
def below(rng: Rng, bound: int) -> int:
    """Return an integer from 0 to bound − 1, for a bound under 2³¹."""
    return (int(np.int64(random_bits(rng) >> np.uint64(32))) * int(bound)) >> 32


@inline
def uniform(rng: Rng) -> float:
    """Return a number in [0, 1)."""
    return float(random_bits(rng) >> np.uint64(11)) * 2.0**-53


@kernel
def shuffle(rng: Rng, items: Array) -> None:
    for last in range(len(items) - 1, 0, -1):
        other = below(rng, last + 1)
        items[last], items[other] = items[other], items[last]
