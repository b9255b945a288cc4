"""The pictures of a paper's claim."""

from collections.abc import Iterator
from dataclasses import replace

import pandas as pd
import plotly.graph_objects as go

from gcplab.charts import sweeps
from gcplab.charts.model import Axis, Chart, look
from gcplab.charts.seeds import box_figure, ranking_figure, share_solved_chart
from gcplab.charts.still import figure
from gcplab.papers.checks.comparisons import Faster
from gcplab.papers.claims import Claim, select
from gcplab.papers.figures import solved_of
from gcplab.papers.paper import KeyFigure
from gcplab.studies.analysis.measures import completed, summarize
from gcplab.studies.analysis.verdicts import rank_all
from gcplab.studies.results import Results


def key_figure(key: KeyFigure, results: Results) -> go.Figure:
    runs = with_titles(select(results.frame(), key.where), results)
    if key.by == "p":
        return figure(next(sweep_charts(runs)))
    runs = runs.assign(setting=runs.groupby(key.by, sort=False).ngroup(), label=runs[key.by])
    if runs.k.notna().all():
        return box_figure(runs, "iterations").update_xaxes(hoverformat=",.0f")
    names = [
        f"{name}: best {own.min():g}" for name, own in runs.colors.groupby(runs.label, sort=False)
    ]
    # Only the first runs get dots, and a rare best must be among them.
    is_best = runs.index.isin(runs.groupby("setting").colors.idxmin())
    runs = pd.concat([runs[is_best], runs[~is_best]])
    return box_figure(runs, "colors").update_xaxes(dtick=1).update_yaxes(ticktext=names[::-1])


def solved_charts(claim: Claim, results: Results) -> Iterator[Chart]:
    """Yield for each graph how soon the settings that the claim compares succeed."""
    cost = getattr(claim.checks[0], "cost", "iterations")
    runs = with_titles(_bearing_on(claim, results.frame()), results)
    for graph, own in runs.groupby("graph", sort=False):
        labels = {
            int(each.setting.iloc[0]): f"{each.label.iloc[0]} ({solved_of(each)})"
            for _, each in own.groupby("setting")
        }
        yield share_solved_chart(f"{graph}: higher is better", labels, own, cost)


def sweep_charts(runs: pd.DataFrame) -> Iterator[Chart]:
    """Yield the success rate over the density, for each kind and size of graph."""
    if "p" not in runs:
        return
    runs = completed(runs)
    if "variability" in runs and runs.variability.nunique() > 1:
        runs = runs.assign(graph=[f"Δ = {each:g}" for each in runs.variability])
    for (n, kind), own in runs.groupby(["n", "graph"], sort=False):
        table = summarize(own, ["setting", "label", "p"])
        table = table.assign(x=table.p, place=[f"p {p:g}" for p in table.p])
        series = [
            sweeps.rate_series(
                sweeps.Curve(each.label.iloc[0], look(each.setting.iloc[0]), each, own)
            )
            for _, each in table.groupby("setting")
        ]
        # Six bands would hide the curves. Each point's tooltip has its counts.
        series = [replace(each, band=None) for each in series]
        y = Axis("Runs that found a coloring", percent=True)
        yield Chart(f"{kind}, n = {n}", Axis("Edge probability p"), y, series)


def rank_figures(claim: Claim, results: Results) -> Iterator[tuple[str, go.Figure]]:
    """Yield a title and a critical-difference diagram for each set of graphs that is ranked."""
    places = {f"{c.where['graph']}, n = {c.where['n']}": c.where for c in claim.checks}
    for title, where in places.items():
        own = with_titles(select(results.frame(), where), results)
        if len(own) and (ranking := rank_all(own, "unsolved", True)).ranks:
            yield f"{title}: bars that do not overlap differ", ranking_figure(ranking)


def with_titles(runs: pd.DataFrame, results: Results) -> pd.DataFrame:
    """Claims choose runs by their stored labels, so the controls' words come afterward."""
    return runs.assign(label=[results.titled.settings[at].label for at in runs.setting])


def _bearing_on(claim: Claim, runs: pd.DataFrame) -> pd.DataFrame:
    wheres = []
    for check in claim.checks:
        if isinstance(check, Faster):
            wheres += [{**check.where, **side} for side in (check.first, check.second)]
        else:
            # The settings beside the one that is judged are there to be seen with it.
            wheres.append({key: value for key, value in check.where.items() if key != "label"})
    chosen = {run for where in wheres for run in select(runs, where).index}
    return completed(runs.loc[sorted(chosen)])
