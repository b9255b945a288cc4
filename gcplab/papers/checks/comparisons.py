"""Checks of what a paper says about one setting against another."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

import scipy  # It loads scipy.stats at first use, which takes half a second.

from gcplab.kernels.arrays import Array
from gcplab.papers.claims import AWAITED, Check, Reading, Where, decide, select
from gcplab.papers.effects import Effect, Effort, effort_of, lead_effect, shows_lead
from gcplab.papers.figures import rounded, solved_of
from gcplab.studies.analysis.statistics import ALPHA, kruskal, rank_sum
from gcplab.studies.analysis.verdicts import FEWEST_FOR_ANOVA, rank_all, scores

if TYPE_CHECKING:
    import pandas as pd

CLEAR_LEAD = 2
"""Where a paper shows this many times less work or better, ruling that out refutes it."""


@dataclass(frozen=True)
class Faster(Check):
    rule = (
        "“9 of 10 in 4M” is nine successes, after 4 million iterations on average. "
        "Wilcoxon's rank-sum test is on the work to a solution, with unsolved runs last. "
        "Reproduced if the first is significantly faster. Not reproduced if it is significantly "
        "slower, or if the paper shows a twofold lead or more and the runs rule that out. Where "
        "luck could explain the paper's own figures, an open case says so."
    )

    first: Where
    second: Where
    lead: float = 1
    """The least lead that the paper's figures amount to."""
    cost: Literal["iterations", "seconds"] = "iterations"
    published_lead: float | None = None

    def judge(self, runs: pd.DataFrame) -> Reading:
        sides = select(runs, self.first), select(runs, self.second)
        if not all(map(len, sides)):
            return AWAITED
        first, second = (_independent_scores(side, self.cost) for side in sides)
        ahead = _p_less(first, second)
        behind = min(_p_less(second, first), _p_less(second, first * self.lead))
        return Reading(
            " against ".join(_effort(side, self.cost) for side in sides),
            decide(ahead < ALPHA, behind < ALPHA),
            lead_effect(*sides, self.cost, self.published_lead),
            ahead if ahead < ALPHA else behind,
        )


def as_published(first: Effort, second: Effort) -> dict[str, Any]:
    """Return the fields of a `Faster` that follow from the paper's figures for its two sides."""
    lead, shown = second.expected / first.expected, shows_lead(first, second)
    least = CLEAR_LEAD if shown and lead >= CLEAR_LEAD else 1
    return {"lead": least, "published_lead": lead, "shown": shown}


@dataclass(frozen=True)
class Matters(Check):
    rule = (
        "The Kruskal-Wallis test on the moves to a solution, with unsolved runs last. Reproduced "
        "if the values differ significantly. Not reproduced if every value, given twice its moves, "
        "is significantly slower than every other."
    )

    parameter: str
    published_lead: float | None = None

    def judge(self, runs: pd.DataFrame) -> Reading:
        groups = dict(list(runs.groupby(self.parameter)))
        if len(groups) < 2 or min(map(len, groups.values())) < FEWEST_FOR_ANOVA:
            return AWAITED
        samples = [scores(group, "iterations").to_numpy() for group in groups.values()]
        differ = kruskal(samples)
        alike = max(_p_less(a, b * CLEAR_LEAD) for a in samples for b in samples if a is not b)
        best, *_, worst = sorted(groups.values(), key=lambda own: effort_of(own).expected)
        return Reading(
            "; ".join(f"{value!s}: {_effort(group)}" for value, group in groups.items()),
            decide(differ < ALPHA, alike < ALPHA),
            lead_effect(best, worst, "iterations", self.published_lead),
            differ if differ < ALPHA else alike,
        )


@dataclass(frozen=True)
class RanksAhead(Check):
    rule = (
        "The algorithms are ranked on each graph by their success rate. Reproduced if Friedman's "
        "test is significant and the first leads by the Bonferroni-Dunn critical difference; not "
        "reproduced if it trails by as much."
    )

    first: str
    second: str

    def judge(self, runs: pd.DataFrame) -> Reading:
        ranking = rank_all(runs, "unsolved", planned=True)
        if not {self.first, self.second} <= ranking.ranks.keys():
            return AWAITED
        first, second = ranking.ranks[self.first], ranking.ranks[self.second]
        needed = ranking.critical_difference
        parted = bool(ranking.verdict.significant) and abs(first - second) > needed
        measured = f"rank {first:.2f} against {second:.2f}, and a gap of {needed:.2f} counts"
        gap, tests = second - first, 2 * (len(ranking.ranks) - 1)
        p = tests * scipy.stats.norm.sf(abs(gap) / needed * scipy.stats.norm.isf(ALPHA / tests))
        effect = Effect(gap, f"{gap:+.2f} ranks ahead ({gap - needed:+.2f} to {gap + needed:+.2f})")
        return Reading(measured, decide(parted and gap > 0, parted), effect, min(p, 1.0))


def _independent_scores(runs: pd.DataFrame, cost: str) -> Array:
    """Runs on one of several random graphs share its luck, so each graph gives its median."""
    own = scores(runs, cost)
    if runs.graph_seed.nunique() > 1 and runs.seed.nunique() > 1:
        own = own.groupby([runs.point, runs.graph_seed]).quantile(0.5, interpolation="lower")
    return own.to_numpy()


def _p_less(first: Array, second: Array) -> float:
    p, wins = rank_sum(first, second)
    return p if wins > 0.5 else 1.0


def _effort(runs: pd.DataFrame, cost: str = "iterations") -> str:
    if not runs.solved.any():
        return solved_of(runs)
    mean = runs[cost][runs.solved].mean()
    return f"{solved_of(runs)} in {f'{mean:.1f} s' if cost == 'seconds' else rounded(mean)}"
