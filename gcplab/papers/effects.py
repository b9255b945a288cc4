"""How large an effect is, with its 95% interval, here and in a paper."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
import scipy  # It loads scipy.special at first use.

from gcplab.kernels.arrays import Array
from gcplab.papers.figures import rounded
from gcplab.studies.analysis.measures import wilson

if TYPE_CHECKING:
    import pandas as pd

_TAIL = 0.025
_RESAMPLES = 1000


class Effect(NamedTuple):
    size: float
    """Orders the cases of one claim."""
    measured: str
    published: str = ""

    def __str__(self) -> str:
        return f"{self.measured}; paper: {self.published}" if self.published else self.measured


class Effort(NamedTuple):
    """Successes, and all that was spent on them, by failures too."""

    solved: int
    spent: float

    @property
    def expected(self) -> float:
        return self.spent / self.solved if self.solved else math.inf


def effort_of(runs: pd.DataFrame, cost: str = "iterations") -> Effort:
    return Effort(int(runs.solved.sum()), float(runs[cost].sum()))


def published_effort(
    solved: int, runs: int, mean: float, seconds: float, time_limit: float
) -> Effort:
    """A success took `mean` in `seconds`. A failure went on at that pace until the time limit."""
    return Effort(solved, solved * mean + (runs - solved) * time_limit * mean / max(seconds, 1e-9))


def chance_of_lead(first: Effort, second: Effort) -> float:
    """Return how often the first would have so many of the successes, if both were as fast.

    This takes times to be exponential. The papers' tables need it on import, when SciPy would
    delay the page, so it is summed here, over the few successes of a paper's side.
    """
    if not first.solved:
        return 1.0
    share, total = first.spent / (first.spent + second.spent), first.solved + second.solved
    fewer = sum(
        math.comb(total, own) * share**own * (1 - share) ** (total - own)
        for own in range(first.solved)
    )
    return max(0.0, 1 - fewer)


def shows_lead(first: Effort, second: Effort) -> bool:
    return chance_of_lead(first, second) < _TAIL


def rate_effect(hits: float, trials: float, what: str, published: str) -> Effect:
    low, high = wilson(np.array(rate := hits / trials), np.array(trials))
    measured = f"{_percent(rate)} {what} ({_percent(float(low))} to {_percent(float(high))})"
    return Effect(rate, measured, published)


def moves_effect(ours: Effort, published: float) -> Effect:
    """Compare the moves for each success with a paper's figure."""
    low = ours.spent / scipy.special.gammainccinv(ours.solved + 1, _TAIL) / published
    high = ours.spent / scipy.special.gammaincinv(ours.solved or 1, _TAIL) / published
    size = ours.expected / published
    return Effect(size, _factor(size, low, high if ours.solved else math.inf, "the paper's moves"))


def lead_effect(
    first: pd.DataFrame, second: pd.DataFrame, cost: str, published: float | None
) -> Effect | None:
    """How many times less the first spends on a success.

    The interval spans both that for exponential times and the bootstrap's, as stalls widen it.
    """
    one, other = effort_of(first, cost), effort_of(second, cost)
    if not (one.solved or other.solved) or not (one.spent and other.spent):
        return None
    size, scale = other.expected / one.expected, other.spent / one.spent
    quantile = scipy.special.betaincinv
    least = quantile(one.solved, other.solved + 1, _TAIL) if one.solved else 0.0
    most = quantile(one.solved + 1, other.solved, 1 - _TAIL) if other.solved else 1.0
    rng = np.random.default_rng(0)
    with np.errstate(divide="ignore", invalid="ignore"):
        ends = scale * np.array([least, most]) / (1 - np.array([least, most]))
        drawn = _resampled(second, cost, rng) / _resampled(first, cost, rng)
    low, high = np.nanquantile(drawn, [_TAIL, 1 - _TAIL], method="nearest")
    measured = _factor(size, min(low, ends[0]), max(high, ends[1]), "as fast")
    if published is None:
        return Effect(size, measured)
    return Effect(
        size, measured, _times(published) if published < math.inf else "the rival always fails"
    )


def _resampled(runs: pd.DataFrame, cost: str, rng: np.random.Generator) -> Array:
    picks = rng.integers(len(runs), size=(_RESAMPLES, len(runs)))
    return runs[cost].to_numpy()[picks].sum(1) / runs.solved.to_numpy()[picks].sum(1)


def _factor(size: float, low: float, high: float, what: str) -> str:
    if size == math.inf:
        return f"at least {_times(low)} {what}"
    if size == 0:
        return f"at most {_times(high)} {what}"
    return f"{_times(size)} {what} ({_times(low)[:-1]} to {_times(high)[:-1]})"


def _times(factor: float) -> str:
    if factor == math.inf:
        return "∞×"
    return f"{rounded(factor)}×" if factor >= 10 else f"{float(f'{factor:.2g}'):g}×"


def _percent(rate: float) -> str:
    return f"{100 * rate:.1g}%" if 0 < rate < 0.01 else f"{rate:.0%}"
