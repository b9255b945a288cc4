"""Do the five papers' claims hold? The published figures beside measured ones."""

from functools import partial

import streamlit as st

from gcplab.ui.papers.evidence import show_evidence
from gcplab.ui.papers.menu import choose_claim, introduce
from gcplab.ui.papers.rerun import bench_for, is_shipped, rerun_bar
from gcplab.ui.shell import enter_page
from gcplab.ui.studies.form import Form
from gcplab.ui.studies.panel import study_results
from gcplab.ui.text import plain

enter_page()
form = Form("papers")
with st.sidebar:
    paper, claim = choose_claim(form)
    st.caption(
        "A verdict is about this program at this budget. A claim that fails may show a detail "
        "that the paper left out, luck in its few runs, or a misreading here."
    )
form.publish()

introduce(paper)
st.markdown(f"**Claim: {plain(claim.title)}.** {plain(claim.statement)}")
rerun_bar(paper, claim.study)
study_results(
    bench_for(paper, claim.study),
    None,
    partial(show_evidence, paper=paper, claim=claim),
    with_progress=not is_shipped(paper, claim.study),
)
