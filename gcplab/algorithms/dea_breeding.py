"""DEA-PPM's operators on colorings (Xu, Cheng, Xu, Chen and Xie, section 4.5.2)."""

from collections.abc import Sequence

import numpy as np

from gcplab.algorithms.crossover import Offspring, gpx
from gcplab.kernels.arrays import Coloring
from gcplab.search.step import Context


def choose_parents(first: int, candidates: int, random: np.random.Generator) -> list[int]:
    """Return `first` and two different others."""
    others = random.permutation(candidates - 1)[:2].tolist()
    return [first, *(other + (other >= first) for other in others)]


def mgpx(parents: Sequence[Coloring], k: int, share: float, context: Context) -> Offspring:
    """Cross three parents (algorithm 7).

    Each class comes from the first with probability `share`, else from either of the others.
    Leftover vertices keep the colors that they have in the third.
    """
    draws = context.random.random(k)
    donors = (draws >= share).astype(np.int32) + (draws >= (1 + share) / 2)
    return gpx(parents, k, context.rng, donors, leftovers_from=2)
