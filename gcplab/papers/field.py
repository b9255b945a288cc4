"""One field: the five papers' algorithms and three others, on common graphs, in the same time."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from gcplab.errors import InputError
from gcplab.papers.paper import FRESH_SEED, Document, LongStudy, Paper, Study, fresh
from gcplab.studies.analysis.measures import completed
from gcplab.studies.analysis.verdicts import Ranking, rank_all

if TYPE_CHECKING:
    import pandas as pd

ALGORITHMS = ("plscol", "dea-ppm", "evo-div", "hsa-ea", "mdde", "tabucol", "head", "auto")
QUICK_SECONDS, LONG_SECONDS = 1, 10


def _three_colorable(kind: str, n: int) -> Document:
    # At p = 7/n, where the HSA-EA paper finds them hardest.
    return {"generator": kind, "n": n, "k": 3, "p": 7 / n, "seed": FRESH_SEED, "minimize": True}


# The quick size has the first two of each.
_FAMILIES: Mapping[str, tuple[str | Document, ...]] = {
    "random": ("DSJC250.5", "DSJC500.1", "DSJC500.5"),
    "flat": ("flat300_26_0", "flat300_28_0", "flat1000_50_0"),
    "Leighton": ("le450_15c", "le450_25c", "le450_15d"),
    "geometric": ("DSJR500.5", "DSJR500.1c", "r125.5"),
    "queens": ("queen10_10", "queen13_13", "queen16_16"),
    "3-colorable": (
        _three_colorable("flat", 500),
        _three_colorable("equipartite", 700),
        _three_colorable("uniform", 1000),
    ),
}
_FAMILY_OF = {
    graph if isinstance(graph, str) else graph["generator"]: family
    for family, graphs in _FAMILIES.items()
    for graph in graphs
}


def _document(long: bool) -> Document:
    graphs = [
        {"catalog": graph} if isinstance(graph, str) else graph
        for family in _FAMILIES.values()
        for graph in (family if long else family[:2])
    ]
    # MDDE would stop after its paper's 100 generations, with time left.
    algorithms: list[Document] = [
        {"name": name, **({"generations": 100_000} if name == "mdde" else {})}
        for name in ALGORITHMS
    ]
    runs, seconds = (5, LONG_SECONDS) if long else (3, QUICK_SECONDS)
    return fresh(runs, graphs, algorithms, time_limit=seconds)


FIELD = Paper(
    name="field",
    title="One field",
    source="the five papers' algorithms with TabuCol, HEAD and auto, on common graphs",
    idea="No paper compares itself with all the others. Here each algorithm, at its defaults, "
    "looks for as few colors as it can on the same graphs, in the same processor time.",
    demonstration="",
    studies={"all": Study(_document, "Two graphs of each family, and three runs on each.")},
    claims=[],
    long_studies={
        "all": LongStudy([], 110, "Three graphs of each family, and five runs.", _document(True))
    },
)


@dataclass(frozen=True)
class Standings:
    cells: pd.DataFrame
    """For each point and label: graph, family, mean colors, their excess over the fewest that any
    run found on that graph, as a share, and the typical run's id."""
    ranking: Ranking

    @property
    def by_family(self) -> pd.DataFrame:
        """The mean excess: a row for each label, best first, and a column for each family."""
        table = self.cells.pivot_table("excess", "label", "family", sort=False)
        return table.loc[list(self.ranking.ranks)] if self.ranking.ranks else table

    @property
    def advice(self) -> list[str]:
        """Say which to use when, from these runs alone."""
        return [self._overall(), *(_best_on(*column) for column in self.by_family.items())]

    def _overall(self) -> str:
        ranks, needed = self.ranking.ranks, self.ranking.critical_difference
        if not self.ranking.verdict.significant:
            return "For a graph of unknown kind, these runs do not show which to take."
        best, *others = ranks
        level = [name for name in others if ranks[name] - ranks[best] <= needed]
        behind = [name for name in others if name not in level]
        sentence = f"For a graph of unknown kind, take {best}, which ranks best."
        if level:
            sentence += f" Luck could explain its lead over {_listed(level)}."
        return f"{sentence} It is clearly ahead of {_listed(behind)}." if behind else sentence


def _best_on(family: object, excess: pd.Series) -> str:
    leads = np.isclose(excess, excess.min())
    if leads.all():
        return f"On {family} graphs all are level."
    rest = excess[~leads]
    gap = (1 + rest.min()) / (1 + excess.min()) - 1
    best = _listed(list(excess.index[leads]), "or")
    return f"On {family} graphs, {best}. The next, {rest.idxmin()}, needs {gap:.1%} more colors."


def _listed(names: list[str], word: str = "and") -> str:
    return f"{', '.join(names[:-1])} {word} {names[-1]}" if len(names) > 1 else names[0]


def standings(runs: pd.DataFrame) -> Standings:
    """Compare the algorithms on the graphs that all of them have tried."""
    runs = completed(runs)
    runs = runs[runs.groupby("point").label.transform("nunique") == runs.label.nunique()]
    if runs.label.nunique() < 2 or runs.k.notna().any():
        raise InputError("The field needs several algorithms that minimize on the same graphs.")
    # A run with no proper coloring is as bad as a color for each vertex.
    runs = runs.assign(colors=runs.colors.where(runs.solved, runs.n), solved=True)
    groups = runs.sort_values("colors", kind="stable").groupby(["point", "setting", "label"])
    cells = groups.agg(graph=("graph", "first"), colors=("colors", "mean"))
    cells["typical"] = groups.colors.agg(lambda own: own.index[(len(own) - 1) // 2]).astype(int)
    cells = cells.reset_index()
    cells["excess"] = cells.colors / cells.point.map(runs.groupby("point").colors.min()) - 1
    cells["family"] = [_FAMILY_OF.get(graph, "other") for graph in cells.graph]
    cells["graph"] = cells.graph.mask(cells.family == "3-colorable", cells.graph + ", k = 3")
    return Standings(cells, rank_all(runs, "colors"))
