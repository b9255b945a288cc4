"""What luck alone would give: the runs dealt out anew among the groups that are compared.

Unsolved runs tie, often most of them, and the textbook approximations then promise too much.
"""

import math
from collections.abc import Callable

import numpy as np
import scipy  # It loads scipy.special at first use.

from gcplab.kernels.arrays import Array

_MOST_SHUFFLES = 1999
_ENOUGH_AS_LARGE = 100
_BATCH = 250
_MOST_ADDITIONS = 2e7

Shuffler = Callable[[np.random.Generator, int], Array]
"""Returns the statistic of that many shuffles."""


def shuffled_p(observed: float, shuffle: Shuffler) -> float:
    """Return how often a shuffle's statistic is as large, stopping once that is clear.

    This is Besag and Clifford's sequential test. The same runs always give the same p.
    """
    rng, as_large = np.random.default_rng(0), np.empty(0, bool)
    while len(as_large) < _MOST_SHUFFLES:
        drawn = shuffle(rng, min(_BATCH, _MOST_SHUFFLES - len(as_large)))
        as_large = np.append(as_large, drawn >= observed * (1 - 1e-9))
        if as_large.sum() >= _ENOUGH_AS_LARGE:
            return _ENOUGH_AS_LARGE / (int(np.flatnonzero(as_large)[_ENOUGH_AS_LARGE - 1]) + 1)
    return (int(as_large.sum()) + 1) / (_MOST_SHUFFLES + 1)


def rank_sum_tails(ranks: Array, size: int) -> tuple[float, float]:
    """Return the chances that a sample of `size` has at most, and at least, the first ones' sum."""
    distinct, counts = np.unique(ranks, return_counts=True)
    # Ties have half ranks. Counted from the commonest, that tie adds nothing to any sum.
    scores = np.rint(2 * (ranks - distinct[counts.argmax()])).astype(int)
    scores //= np.gcd.reduce(scores)
    others = np.sort(scores[scores != 0])
    most = min(size, len(others))
    low, high = others[:most].clip(max=0).sum(), others[-most:].clip(min=0).sum()
    if float(len(others)) * most * (high - low) > _MOST_ADDITIONS:
        return _normal_tails(scores, size)
    # ways[j, s] counts the sets of j of the other scores whose sum is low + s.
    ways = np.zeros((most + 1, high - low + 1))
    ways[0, -low] = 1
    for score in others:
        if score > 0:
            ways[1:, score:] += ways[:-1, :-score].copy()
        else:
            ways[1:, :score] += ways[:-1, -score:].copy()
    fillings = _log_choose(int(counts.max()), size - np.arange(most + 1))
    chances = np.exp(fillings - _log_choose(len(ranks), np.array(size))) @ ways
    at = scores[:size].sum() - low
    return float(chances[: at + 1].sum()), float(chances[at:].sum())


def _log_choose(n: int, k: Array) -> Array:
    gammaln = scipy.special.gammaln
    return gammaln(n + 1) - gammaln(k + 1) - gammaln(n - k + 1)


def _normal_tails(scores: Array, size: int) -> tuple[float, float]:
    """For large samples. Sums move in steps of up to the widest gap, so half of one is forgiven."""
    total, step = len(scores), np.diff(np.unique(scores)).max() / 2
    excess = scores[:size].sum() - size * scores.mean()
    spread = math.sqrt(scores.var() * size * (total - size) / (total - 1))
    at_most, at_least = scipy.special.ndtr(np.array([step + excess, step - excess]) / spread)
    return float(at_most), float(at_least)
