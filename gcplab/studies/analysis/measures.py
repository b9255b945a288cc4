"""What a set of runs amounts to. A run that ran out of budget is never counted as a success."""

from __future__ import annotations

from collections.abc import Sequence
from statistics import NormalDist
from typing import TYPE_CHECKING

import numpy as np

from gcplab.kernels.arrays import Array
from gcplab.search.result import Outcome
from gcplab.studies.results import Results
from gcplab.studies.workers.single_run import FAILED

if TYPE_CHECKING:
    import pandas as pd

_Z = NormalDist().inv_cdf(0.975)
_MOST_TRACES = 2000
_CURVE_POINTS = 60


def wilson(rate: Array, trials: Array) -> tuple[Array, Array]:
    """Return the ends of Wilson's 95% interval for a proportion."""
    pull = _Z**2 / trials
    center = (rate + pull / 2) / (1 + pull)
    half = np.sqrt(pull * rate * (1 - rate) + pull**2 / 4) / (1 + pull)
    return np.clip(center - half, 0, rate), np.clip(center + half, rate, 1)


def completed(runs: pd.DataFrame) -> pd.DataFrame:
    """Leave out the runs that raised an error, which say nothing of graph or algorithm."""
    return runs[runs.outcome != FAILED]


def summarize(runs: pd.DataFrame, by: Sequence[str], cost: str = "iterations") -> pd.DataFrame:
    """Return a row for each group of runs. `cost` is "iterations" or "seconds".

    runs, solved, impossible, unfinished (out of budget), failed (an error; not among `runs`);
    rate with its 95% interval low and high; mean (of the solved runs: AES); spent (mean of all);
    expected (all that was spent for each success, infinite if none); left (mean conflicts plus
    uncolored vertices); colors and fewest (of the solved runs); trials (what the interval takes
    for independent runs); typical (the id of the run with the median iterations).
    """
    import pandas as pd

    ok = runs.outcome != FAILED
    colors = runs.colors.where(runs.solved)
    counts = {
        "runs": ok,
        "solved": runs.solved,
        "impossible": runs.outcome == Outcome.IMPOSSIBLE.value,
        "unfinished": runs.outcome == Outcome.NOT_FOUND.value,
        "failed": ~ok,
    }
    means = {
        "mean": runs[cost].where(runs.solved),
        "spent": runs[cost],
        "left": runs.conflicts + runs.uncolored,
        "colors": colors,
    }
    keys = [runs[key] for key in by]
    groups = pd.DataFrame(counts | means).groupby(keys, dropna=False)
    table = pd.concat([groups[list(counts)].sum(), groups[list(means)].mean()], axis=1)
    table["fewest"] = groups["colors"].min()
    table["rate"] = table.solved / table.runs
    table["expected"] = (table.spent / table.rate).mask(table.rate == 0, np.inf)
    table["trials"] = _independent_trials(runs[ok], by, table)
    table["low"], table["high"] = wilson(table.rate.to_numpy(), table.trials.to_numpy())
    ordered = runs.iterations.sort_values(kind="stable").groupby(keys, dropna=False)
    table["typical"] = ordered.agg(lambda group: group.index[(len(group) - 1) // 2]).astype(int)
    return table.reset_index()


def _independent_trials(runs: pd.DataFrame, by: Sequence[str], table: pd.DataFrame) -> Array:
    """Count runs on one graph for less than runs on many, as far as they agree (Kish).

    With a single graph, the question is about that graph, and every run counts.
    """
    keys = list(dict.fromkeys([*by, "point", "graph_seed"]))
    rates = runs.solved.groupby([runs[key] for key in keys], dropna=False).mean()
    spread = rates.groupby(level=list(by), dropna=False).agg(["size", "var"]).reindex(table.index)
    graphs = spread["size"]
    effective = (table.rate * (1 - table.rate) * graphs / spread["var"]).fillna(graphs)
    trials = effective.clip(graphs, table.runs).where(graphs > 1, table.runs)
    return trials.where(trials > 0).to_numpy(float)


def convergence(results: Results, point: int, cost: str = "iterations") -> pd.DataFrame:
    """Return each setting's quartiles (low, median, high) of the best so far, at each x.

    A run that has ended keeps its last value, so that no run drops out of the curve.
    """
    import pandas as pd

    column = ("iterations", "seconds").index(cost)
    traces: dict[int, list[Array]] = {}
    for setting, trace in results.traces(point, _MOST_TRACES):
        traces.setdefault(setting, []).append(trace)
    curves = []
    for setting, group in sorted(traces.items()):
        # Every run has a value by the time that the slowest has its first.
        known = [trace[~np.isnan(trace[:, 2])] for trace in group]
        if not all(map(len, known)):
            continue
        xs = np.unique(np.concatenate([trace[:, column] for trace in known]))
        xs = xs[(xs >= max(trace[0, column] for trace in known)) & (xs > 0)]
        if len(xs) > _CURVE_POINTS:
            wanted = np.geomspace(xs[0], xs[-1], _CURVE_POINTS)
            xs = xs[np.unique(np.searchsorted(xs, wanted).clip(max=len(xs) - 1))]
        values = [t[np.searchsorted(t[:, column], xs, side="right") - 1, 2] for t in known]
        low, median, high = np.quantile(values, [0.25, 0.5, 0.75], axis=0)
        quartiles = {"low": low, "median": median, "high": high}
        curves.append(pd.DataFrame({"setting": setting, "x": xs, **quartiles}))
    empty = pd.DataFrame(columns=["setting", "x", "low", "median", "high"])
    return pd.concat(curves, ignore_index=True) if curves else empty


def solved_within(runs: pd.DataFrame, cost: str = "iterations") -> pd.DataFrame:
    """Return for each setting the share of all its runs that were solved within x."""
    import pandas as pd

    curves, start = [], 0.8 * runs[cost].min()
    for setting, group in completed(runs).groupby("setting"):
        times = np.sort(group[cost][group.solved].to_numpy())
        picks = np.linspace(0, len(times) - 1, min(len(times), 200)).round().astype(int)
        xs = np.unique([start, *times[picks], group[cost].max()])
        shares = np.searchsorted(times, xs, side="right") / len(group)
        curves.append(pd.DataFrame({"setting": setting, "x": xs, "share": shares}))
    empty = pd.DataFrame(columns=["setting", "x", "share"])
    return pd.concat(curves, ignore_index=True) if curves else empty
