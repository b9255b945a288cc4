"""What rerunning the five papers found: every claim on one screen, then each paper's summary."""

from collections import Counter

import streamlit as st

from gcplab.papers.claims import Judgment, Verdict
from gcplab.papers.field import FIELD
from gcplab.papers.paper import Paper
from gcplab.papers.registry import PAPERS
from gcplab.ui.papers.menu import OVERVIEW, badge, go_to, verdict_mark
from gcplab.ui.papers.sources import judgment_of
from gcplab.ui.shared.form import Form
from gcplab.ui.shared.scrolling import is_near
from gcplab.ui.shared.text import plain

_MEANINGS = {
    Verdict.REPRODUCED: "The cases that the paper shows went its way here, whatever the margin.",
    Verdict.NOT_REPRODUCED: "At least one case differs by more than luck, though most may hold.",
    Verdict.UNSHOWN: "Luck could explain the paper's own figures, such as 8 of 10 against 7.",
    Verdict.UNDECIDED: "The runs made so far are too few or too short to tell.",
}
_STYLE = """<style>
.st-key-paper-cards [data-testid=stVerticalBlock] { gap: 0.3rem; }
.st-key-paper-cards button, .st-key-paper-cards button > div, .st-key-paper-cards button span {
  justify-content: flex-start; text-align: left; }
.st-key-paper-cards button p { font-size: 0.875rem; line-height: 1.35; white-space: normal; }
[class*=st-key-paper-summary] { min-height: 27rem; }
</style>"""


def show_legend() -> None:
    for verdict, meaning in _MEANINGS.items():
        st.markdown(f"{badge(verdict)}  \n:small[{meaning}]")


def show_overview(form: Form) -> None:
    judged = {
        name: [judgment_of(paper, claim) for claim in paper.claims]
        for name, paper in PAPERS.items()
    }
    _headline(form, [judgment for each in judged.values() for judgment in each])
    st.html(_STYLE)
    with st.container(key="paper-cards"):
        columns = st.columns(len(PAPERS), border=True, gap="xsmall")
        for column, (name, paper) in zip(columns, PAPERS.items(), strict=True):
            with column:
                _card(form, paper, judged[name])
    _summaries(form, judged)


@st.fragment
def _summaries(form: Form, judged: dict[str, list[Judgment]]) -> None:
    # A press that comes at the moment of a scroll is sent with it, and reruns only this fragment.
    if form.start("paper", OVERVIEW, str) != OVERVIEW:
        st.rerun()
    for name, paper in PAPERS.items():
        st.subheader(paper.title, anchor=False)
        st.caption(plain(paper.idea))
        with st.container(key=f"paper-summary-{name}", gap=None):
            _summary(paper, judged[name])


def _headline(form: Form, judgments: list[Judgment]) -> None:
    held = sum(len(each.having(Verdict.REPRODUCED)) for each in judgments)
    failed = sum(len(each.having(Verdict.NOT_REPRODUCED)) for each in judgments)
    still_open = sum(len(each.findings) for each in judgments) - held - failed
    counts = Counter(each.verdict for each in judgments)
    with st.container(horizontal=True, vertical_alignment="center"):
        found = f"{held} cases hold, {failed} fail, and {still_open} are open"
        st.subheader(f"Five papers, rerun: {found}", anchor=False)
        st.button(
            "Which algorithm is best?",
            icon=":material/trophy:",
            type="primary",
            on_click=go_to,
            args=(form, FIELD.name),
        )
    parts = [badge(each, f"{counts[each]} {each.word}") for each in Verdict if counts[each]]
    st.markdown(
        f"A case is one published figure, and a claim is a table of them. Of {len(judgments)} "
        f"claims: {' '.join(parts)}  \n"
        "Each says how many of its cases hold. Press one for its evidence; effects are below."
    )


def _card(form: Form, paper: Paper, judgments: list[Judgment]) -> None:
    st.markdown(f"**{paper.title}**")
    for claim, judgment in zip(paper.claims, judgments, strict=True):
        st.button(
            f"{plain(claim.title)}  \n:gray[{judgment.score}] {verdict_mark(judgment)}",
            key=f"claim-{paper.name}-{claim.name}",
            type="tertiary",
            on_click=go_to,
            args=(form, paper.name, claim.name),
        )


def _summary(paper: Paper, judgments: list[Judgment]) -> None:
    # The claims above must wait neither for pandas here nor for Plotly in the browser.
    if is_near(f"{paper.name}-summary"):
        from gcplab.ui.papers.summary import show_summary

        show_summary(paper, judgments)
    else:
        st.skeleton(400)
