"""One paper in the overview: the size of each effect, and its key figure."""

from functools import cache

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from gcplab.charts.claims import key_figure
from gcplab.papers.claims import AWAITED, Finding, Judgment, Verdict, select
from gcplab.papers.effects import Effect
from gcplab.papers.paper import KeyFigure, Paper
from gcplab.papers.registry import PAPERS
from gcplab.papers.shipping import shipped_for
from gcplab.studies.results import Results
from gcplab.ui.papers.menu import verdict_mark
from gcplab.ui.papers.sources import shipped_source
from gcplab.ui.shared.projector import is_projecting
from gcplab.ui.shared.studies.drawing import show_figure
from gcplab.ui.shared.text import plain
from gcplab.wording import counted


def show_summary(paper: Paper, judgments: list[Judgment]) -> None:
    left, right = st.columns([5, 4], gap="medium")
    with left:
        _effects(paper, judgments)
    if paper.figure:
        with right:
            _figure(paper, paper.figure)


def _effects(paper: Paper, judgments: list[Judgment]) -> None:
    rows = []
    for claim, judgment in zip(paper.claims, judgments, strict=True):
        told = f"{judgment.score} {verdict_mark(judgment, judgment.verdict.word)}"
        title = f"{plain(claim.title)}  \n{told}"
        if not judgment.findings:
            rows.append([title, AWAITED.measured, ""])
            continue
        typical = judgment.typical or judgment.findings[0]
        rows.append([title, *_effect_cells(typical)])
        failed = judgment.having(Verdict.NOT_REPRODUCED)
        if failed and typical.verdict is not Verdict.NOT_REPRODUCED:
            rows.append([":gray[↳ a case that fails]", *_effect_cells(failed[0])])
    columns = ["Claim", "Its median case here (95% interval)", "In the paper"]
    st.table(pd.DataFrame(rows, columns=columns), hide_index=True, border="horizontal")


def _effect_cells(case: Finding) -> list[str]:
    effect = case.effect or Effect(0, case.measured)
    measured = f"{plain(effect.measured)}  \n:gray[{plain(case.check.subject)}]"
    return [measured, plain(effect.published or case.check.published)]


def _figure(paper: Paper, figure: KeyFigure) -> None:
    for made in shipped_for(paper, paper.claim(figure.claim)):
        if len(runs := select(made.results.frame(), figure.where)):
            drawn = _drawn(paper.name, made.results, is_projecting())
            show_figure(shipped_source(made).study, drawn, figure.title, f"{paper.name}-key", 320)
            rings = " A ring ran out of moves." * (figure.by != "p" and not runs.solved.all())
            st.caption(
                f"**Click a dot to watch that run.**{rings}  \n"
                f"**The paper.** {plain(figure.caption)}  \n"
                f"**Here, {counted(len(runs), 'run')}.** {plain(made.piece.description)}"
            )
            return


@cache
def _drawn(paper: str, results: Results, _projecting: bool) -> go.Figure:
    """Visitors share it. A projector needs its own, since showing it there enlarges its text."""
    figure = PAPERS[paper].figure
    assert figure
    return key_figure(figure, results)
