"""Is the difference real? Tests on a study's runs, each with a plain sentence."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from gcplab.studies.analysis import statistics
from gcplab.studies.analysis.measures import completed
from gcplab.studies.analysis.statistics import ALPHA
from gcplab.wording import counted

if TYPE_CHECKING:
    import pandas as pd

MEASURES = {
    "iterations": "iterations to a solution",
    "seconds": "seconds to a solution",
    "left": "conflicts and uncolored vertices left",
    "colors": "colors",
}
FEWEST_FOR_ANOVA = 5
FEWEST_BLOCKS = 6
MOST_COMPARED = 12


@dataclass(frozen=True)
class Significance:
    sentence: str
    significant: bool | None
    """None if there are too few runs to tell."""
    p: float = math.nan


@dataclass(frozen=True)
class Ranking:
    verdict: Significance
    ranks: dict[str, float]
    """Each label's mean rank, best first. Empty if there is too little to rank."""
    critical_difference: float = math.nan


def scores(runs: pd.DataFrame, measure: str) -> pd.Series:
    """Score each run; less is better. An unsolved run ranks behind every solved one."""
    if measure == "left":
        return runs.conflicts + runs.uncolored
    if measure == "unsolved":
        return 1.0 - runs.solved
    return runs[measure].where(runs.solved, np.inf)


def compare_pairs(runs: pd.DataFrame, measure: str) -> dict[tuple[str, str], Significance]:
    """Wilcoxon's rank-sum test for every two labels, corrected by Holm's method."""
    runs = completed(runs).sort_values("setting")
    groups = {
        str(k): v.to_numpy() for k, v in scores(runs, measure).groupby(runs.label, sort=False)
    }
    labels, samples = list(groups), list(groups.values())
    verdicts = {}
    for pair in statistics.rank_sum_pairs(samples):
        a, b = labels[pair.first], labels[pair.second]
        better, worse = (a, b) if pair.wins >= 0.5 else (b, a)
        significant: bool | None = pair.corrected < ALPHA
        if not pair.decidable:
            significant = None
            sizes = f"{counted(len(groups[a]), 'run')} of {a} and {len(groups[b]):,} of {b}"
            sentence = f"Too few runs to tell: {sizes} can never show a difference."
        elif np.isinf(groups[a]).all() and np.isinf(groups[b]).all():
            significant = None
            sentence = f"Neither {a} nor {b} solved anything, so this measure cannot part them."
        elif significant:
            sentence = (
                f"{better} beats {worse}: it wins {max(pair.wins, 1 - pair.wins):.0%} of the "
                f"pairings of their runs (a tie counts half), which luck hardly explains "
                f"({_p(pair.corrected)})."
            )
        else:
            sentence = (
                f"No difference is shown between {a} and {b} ({_p(pair.corrected)}). That does "
                "not make them equal: more runs might part them."
            )
        verdicts[a, b] = Significance(sentence, significant, pair.corrected)
    return verdicts


def parameter_effect(
    runs: pd.DataFrame, parameter: str, measure: str, tests: int = 1
) -> Significance:
    """One-way ANOVA of `measure` over the column `parameter`, as one of that many `tests`."""
    runs, note = completed(runs), ""
    if measure != "left" and not runs.solved.all():
        unsolved = counted(int((~runs.solved).sum()), "run")
        note = f" {unsolved} found no solution, so the test is on what each run left unsolved."
        measure = "left"
    groups = [group.to_numpy() for _, group in scores(runs, measure).groupby(runs[parameter])]
    if len(groups) < 2 or min(map(len, groups)) < FEWEST_FOR_ANOVA:
        needs = f"at least two values of {parameter}, with {FEWEST_FOR_ANOVA} runs each"
        return Significance(f"Too few runs to tell: the test needs {needs}.", None)
    if measure in ("iterations", "seconds"):
        # ANOVA assumes like spreads, and the spread of running times grows with their mean.
        groups = [np.log(np.maximum(g, 1 if measure == "iterations" else 1e-6)) for g in groups]
        note = " The test is on their logarithms."
    test = statistics.anova(groups)
    test = test._replace(p=min(test.p * tests, 1.0))
    figures = f"F = {test.f:,.2f}, {_p(test.p)}"
    if test.p < ALPHA:
        sentence = (
            f"{parameter} matters: it explains {test.explained:.0%} of the variation in "
            f"{MEASURES[measure]} ({figures})."
        )
    else:
        sentence = f"No effect of {parameter} on the {MEASURES[measure]} is shown ({figures})."
    return Significance(sentence + note, test.p < ALPHA, test.p)


def rank_all(runs: pd.DataFrame, measure: str, planned: bool = False) -> Ranking:
    """Friedman's test over the graphs, or over the seeds if there is one graph.

    The critical difference is smaller if the algorithm to compare with the rest was `planned`.
    """
    table, block = _blocks(completed(runs), measure)
    if table.shape[1] < 3:
        return Ranking(Significance("Friedman's test needs three or more algorithms.", None), {})
    if len(table) < FEWEST_BLOCKS:
        needs = f"{FEWEST_BLOCKS} {block}s that all have tried, and has {len(table)}"
        return Ranking(Significance(f"Too few runs to tell: the test needs {needs}.", None), {})
    test = statistics.friedman(table.to_numpy())
    ranks = dict(sorted(zip(table.columns, test.ranks.tolist(), strict=True), key=lambda x: x[1]))
    best = next(iter(ranks))
    needed = test.critical_difference if planned else test.any_pair_difference
    behind = [name for name in ranks if ranks[name] - ranks[best] > needed]
    over = f"Over {counted(len(table), block)}{' on this one graph' if block == 'seed' else ''}"
    if test.p >= ALPHA:
        sentence = f"{over}, the ranks differ no more than chance allows ({_p(test.p)})."
    else:
        sentence = f"{over}, the ranks really differ ({_p(test.p)}). {best} ranks best, "
        sentence += (
            f"and leads {', '.join(behind)} by more than the critical difference."
            if behind
            else "but leads no rival by the critical difference."
        )
    return Ranking(Significance(sentence, test.p < ALPHA, test.p), ranks, needed)


def _blocks(runs: pd.DataFrame, measure: str) -> tuple[pd.DataFrame, str]:
    """Return a score for each label in each block that all have tried, and what a block is."""
    graph = runs.groupby(["point", "graph_seed"], dropna=False).ngroup()
    name, block = ("graph", graph) if graph.nunique() > 1 else ("seed", runs.seed)
    keys = [block, runs.label]
    if measure in ("iterations", "seconds"):
        successes = runs.solved.groupby(keys).sum()
        score = (runs[measure].groupby(keys).sum() / successes).mask(successes == 0, np.inf)
    else:
        score = scores(runs, measure).groupby(keys).mean()
    return score.unstack().dropna(), name


def _p(p: float) -> str:
    return "p < 0.001" if p < 0.001 else f"p = {p:.3f}"
