"""A claim's verdict, with the published and measured figures that it rests on."""

from dataclasses import replace

import pandas as pd
import streamlit as st

from gcplab.charts.claims import rank_figures, solved_charts, sweep_charts, with_titles
from gcplab.papers.claims import FINDING_HEADER, Claim, Judgment, Verdict
from gcplab.papers.paper import Paper
from gcplab.papers.shipping import pieces_for
from gcplab.studies.results import Results
from gcplab.ui.papers.menu import badge
from gcplab.ui.papers.rerun import describe_sources, note_runs_to_come
from gcplab.ui.papers.sources import Source, judgment_of, sources_of
from gcplab.ui.shared.studies.drawing import show_charts, show_figure
from gcplab.ui.shared.studies.panel import download_table
from gcplab.ui.shared.studies.visitor_study import VisitorStudy
from gcplab.ui.shared.text import plain

_OPEN_FIRST = (Verdict.NOT_REPRODUCED, Verdict.UNDECIDED, Verdict.UNSHOWN, Verdict.REPRODUCED)
_HEIGHT = 300
_CAUTION = (
    "With many cases, a failure counts only after Benjamini and Hochberg's correction. One that "
    "stands may show a detail that the paper left out, or a misreading in this program."
)


def show_evidence(study: VisitorStudy, _: Results, paper: Paper, claim: Claim) -> None:
    judgment, sources = judgment_of(paper, claim), sources_of(paper, claim)
    key, used = f"{paper.name}-{claim.name}", sorted({each.source for each in judgment.findings})
    st.markdown(
        f"{'So far: ' * study.busy}**Reproduced in {judgment.score}.** The claim as a whole is "
        f"{badge(judgment.verdict)} ({judgment.tally})."
    )
    if judgment.findings:
        _table(judgment, key, download=not study.busy)
    elif not study.busy:
        st.info("These results hold no run that bears on this claim.")
    if claim.note:
        st.markdown(plain(claim.note))
    for at in used:
        checks = [each.check for each in judgment.findings if each.source == at]
        _picture(sources[at], replace(claim, checks=checks), f"{key}-{at}")
    describe_sources(paper, claim.study, [sources[at] for at in used])
    note_runs_to_come(pieces_for(paper, claim))
    st.caption(f"**How a case is judged.** {plain(claim.rule)} {_CAUTION}")


def _picture(source: Source, claim: Claim, key: str) -> None:
    study, results, runs = source.study, source.results, source.results.frame()
    if claim.picture == "solved":
        show_charts(study, list(solved_charts(claim, results)), key, _HEIGHT)
    elif claim.picture == "sweep" and runs.get("p", pd.Series()).nunique() > 1:
        show_charts(study, list(sweep_charts(with_titles(runs, results))), key, _HEIGHT + 50)
    elif claim.picture == "ranks" and not study.busy:
        columns = st.columns(2)
        for at, (title, figure) in enumerate(rank_figures(claim, results)):
            with columns[at % 2]:
                show_figure(study, figure, title, f"{key}-{at}", _HEIGHT)


def _table(judgment: Judgment, name: str, download: bool) -> None:
    findings = list(judgment.findings)
    # While runs arrive, rows must keep their places.
    if download:
        findings.sort(key=lambda finding: _OPEN_FIRST.index(finding.verdict))
    rows = [
        [*map(plain, each.cells[:-1]), badge(each.verdict, each.verdict.word)] for each in findings
    ]
    st.table(pd.DataFrame(rows, columns=FINDING_HEADER), hide_index=True, border="horizontal")
    if download:
        download_table(FINDING_HEADER, [each.cells for each in findings], name)
