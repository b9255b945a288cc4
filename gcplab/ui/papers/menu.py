"""Choosing the overview, the field, or a paper and one of its claims."""

from urllib.parse import parse_qsl

import streamlit as st

from gcplab.papers.claims import Claim, Judgment, Verdict
from gcplab.papers.field import FIELD
from gcplab.papers.paper import Paper
from gcplab.papers.registry import PAPERS, find_paper
from gcplab.ui.papers.sources import judgment_of, own_study
from gcplab.ui.shared.form import Form
from gcplab.ui.shared.graph_choice import load_recipe
from gcplab.ui.shared.links import recipe_of
from gcplab.ui.shared.text import plain
from gcplab.ui.solve.current_run import open_run

OVERVIEW = "all"
# Red is kept for conflicts.
_BADGES = {
    Verdict.REPRODUCED: ("green", "check"),
    Verdict.NOT_REPRODUCED: ("orange", "close"),
    Verdict.UNSHOWN: ("violet", "casino"),
    Verdict.UNDECIDED: ("gray", "question_mark"),
}


def badge(verdict: Verdict, text: str | None = None) -> str:
    color, icon = _BADGES[verdict]
    return f":{color}-badge[:material/{icon}: {verdict.value if text is None else text}]"


def verdict_mark(judgment: Judgment, otherwise: str = "") -> str:
    failed = len(judgment.having(Verdict.NOT_REPRODUCED))
    return badge(judgment.verdict, f"{failed} fail{'s' * (failed == 1)}" if failed else otherwise)


def go_to(form: Form, paper: str, claim: str | None = None) -> None:
    """For a button's callback."""
    form.adopt_all("", {"paper": paper})
    if claim:
        form.adopt("claim", claim)


def choose_paper(form: Form) -> Paper | None:
    """Return None for the overview."""
    titles = {name: paper.title for name, paper in {**PAPERS, FIELD.name: FIELD}.items()}
    # A link that names only a claim means the first paper's.
    default = next(iter(PAPERS)) if form.start("claim", "", str) else OVERVIEW
    name = form.select("paper", "Paper", {OVERVIEW: "All five", **titles}, default)
    if name != OVERVIEW:
        st.button("All five", icon=":material/arrow_back:", on_click=go_to, args=(form, OVERVIEW))
    return None if name == OVERVIEW else find_paper(name)


def choose_claim(form: Form, paper: Paper) -> Claim:
    form.depend("claim", paper.name)
    captions = []
    for claim in paper.claims:
        if own_study(paper, claim.study).busy:
            captions.append("running…")
        else:
            judgment = judgment_of(paper, claim)
            captions.append(f"{judgment.score} {badge(judgment.verdict, judgment.verdict.word)}")
    titles = {claim.name: claim.title for claim in paper.claims}
    return paper.claim(form.radio("claim", "Its claims", titles, captions=captions))


def source_and_demonstration(paper: Paper) -> None:
    st.caption(plain(paper.source))
    if st.button(f"Watch {paper.title} run", icon=":material/visibility:", width="stretch"):
        query = dict(parse_qsl(paper.demonstration))
        open_run(load_recipe(query["graph"]), recipe_of(query, 0), play=True)
