"""Do the five papers' claims hold? The published figures beside measured ones."""

from functools import partial

import streamlit as st

from gcplab.ui.papers.menu import choose_claim, choose_paper, source_and_demonstration
from gcplab.ui.papers.overview import show_legend, show_overview
from gcplab.ui.server.shell import enter_page
from gcplab.ui.shared.form import Form
from gcplab.ui.shared.text import plain

enter_page()
form, claim = Form("papers"), None
with st.sidebar:
    paper = choose_paper(form)
    if paper is None:
        show_legend()
    elif paper.claims:
        source_and_demonstration(paper)
        claim = choose_claim(form, paper)
form.publish()

if paper is None:
    show_overview(form)
else:
    # These load pandas, which the overview does without at first.
    from gcplab.ui.papers.evidence import show_evidence
    from gcplab.ui.papers.field import STUDY, show_field
    from gcplab.ui.papers.rerun import show_study

    st.markdown(f"**{paper.title}.** {plain(paper.idea)}")
    if claim is None:
        show_study(paper, STUDY, show_field)
    else:
        st.subheader(plain(claim.title), anchor=False)
        st.markdown(plain(claim.statement))
        show_study(paper, claim.study, partial(show_evidence, paper=paper, claim=claim))
