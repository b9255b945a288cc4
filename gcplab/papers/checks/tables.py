"""Checks of one algorithm's runs against a figure in a paper's table."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

import scipy  # It loads scipy.stats at first use, which takes half a second.

from gcplab.papers.claims import Check, Reading, Verdict, decide
from gcplab.papers.effects import Effort, chance_of_lead, effort_of, moves_effect, rate_effect
from gcplab.papers.figures import rounded, solved_of
from gcplab.studies.analysis.measures import summarize
from gcplab.studies.analysis.statistics import ALPHA

if TYPE_CHECKING:
    import pandas as pd

FEWEST_RUNS = 5
_RATE_SLACK = 0.2
_PATIENCE = 5
"""A search that forgets its past ends within this many times its mean in 99 runs of 100."""
_MOVES_SLACK = 3
_ERROR_SLACK = 0.1


@dataclass(frozen=True)
class Successes(Check):
    rule = (
        "Reproduced if, in five runs or more, the success rate is at most 20 points below the "
        "paper's. Not reproduced if it is significantly lower (Fisher's exact test), counting only "
        "failures that had five times the paper's moves, or its whole time limit."
    )

    colors: int
    solved: int
    runs: int
    moves: float
    """The mean of the paper's successes, or a bound on it."""
    time_limit: float

    def judge(self, runs: pd.DataFrame) -> Reading:
        reached = runs.solved & (runs.colors <= self.colors)
        had_enough = (runs.iterations >= _PATIENCE * self.moves) | (runs.seconds >= self.time_limit)
        fair_failures = (~reached & had_enough).sum()
        # A run that was cut short might yet have succeeded, so it counts for the paper.
        table = [[len(runs) - fair_failures, fair_failures], [self.solved, self.runs - self.solved]]
        p = scipy.stats.fisher_exact(table, alternative="less").pvalue
        close = reached.mean() >= self.solved / self.runs - _RATE_SLACK - 1e-9
        measured = f"{reached.sum()} of {len(runs)}"
        if not reached.all():
            measured += f" within {rounded(runs.iterations[~reached].min())} moves"
        holds = bool(close and reached.any()) and len(runs) >= FEWEST_RUNS and p >= ALPHA
        effect = rate_effect(reached.sum(), len(runs), "solved", f"{self.solved / self.runs:.0%}")
        return Reading(measured, decide(holds, p < ALPHA), effect, p)


@dataclass(frozen=True)
class Moves(Check):
    rule = (
        "On both sides, the moves of all runs are divided by the successes. A run that the paper "
        "lost is charged its whole time limit. Reproduced if three successes or more need at most "
        "three times as many. Not reproduced if they need significantly more than that, taking "
        "times to be exponential, and allowing for luck in the paper's runs too."
    )

    expected: float
    solved: int = 10

    def judge(self, runs: pd.DataFrame) -> Reading:
        ours, allowed = effort_of(runs), _MOVES_SLACK * self.expected
        p = chance_of_lead(Effort(self.solved, self.solved * allowed), ours)
        measured = (
            f"{rounded(ours.expected)} ({solved_of(runs)})"
            if ours.solved
            else f"no success in {rounded(ours.spent)}"
        )
        verdict = decide(ours.solved >= 3 and ours.expected <= allowed, p < ALPHA)
        return Reading(measured, verdict, moves_effect(ours, self.expected), p)


@dataclass(frozen=True)
class FewestColors(Check):
    rule = (
        "The best of some runs is a draw. Reproduced if runs here reach the paper's colors often "
        "enough that its best could be one of them. Not reproduced if they do so too seldom for "
        "that (Fisher's exact test), which takes twenty times the paper's runs or more."
    )

    colors: int
    runs: int

    def judge(self, runs: pd.DataFrame) -> Reading:
        colors = runs.colors[runs.solved]
        if colors.empty:
            return Reading("no proper coloring", Verdict.UNDECIDED)
        fewest, hits = int(colors.min()), int((colors <= self.colors).sum())
        # Of all the runs on both sides, how often would the paper's hold one of those that hit?
        p = 1 - math.comb(len(runs), hits + 1) / math.comb(len(runs) + self.runs, hits + 1)
        measured = f"{fewest} ({(colors == fewest).sum():,} of {len(runs):,} runs)"
        effect = rate_effect(hits, len(runs), "reach it", f"1 or more of {self.runs}")
        # If even our own best is rare, the paper might have drawn it, and the case is a gamble.
        sure = hits > 0 and (colors > fewest).mean() ** self.runs < ALPHA
        return Reading(measured, decide(hits > 0 and p >= ALPHA, p < ALPHA), effect, p, sure)


@dataclass(frozen=True)
class SuccessRate(Check):
    rule = (
        "Reproduced if the 95% interval of the success rate lies within 10 points of the paper's "
        "figure. Not reproduced if all of it lies further off, and by more than luck in the "
        "paper's draw of graphs explains (Fisher's exact test)."
    )

    rate: float
    graphs: int = 630
    """How many the paper's figure rests on."""

    def judge(self, runs: pd.DataFrame) -> Reading:
        summary = summarize(runs, ["label"])
        [(rate, low, high, trials)] = summary[["rate", "low", "high", "trials"]].to_numpy()
        least, most = self.rate - _ERROR_SLACK, self.rate + _ERROR_SLACK
        sides = (rate, trials), (self.rate, self.graphs)
        p = scipy.stats.fisher_exact([[round(r * n), round((1 - r) * n)] for r, n in sides]).pvalue
        verdict = decide(least <= low and high <= most, (high < least or most < low) and p < ALPHA)
        effect = rate_effect(rate * trials, trials, "solved", self.published)
        return Reading(f"{rate:.0%} of {len(runs):,} runs", verdict, effect, p)
