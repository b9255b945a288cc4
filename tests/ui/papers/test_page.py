import json
import subprocess
import sys

import pytest
from playwright.sync_api import expect
from streamlit.testing.v1 import AppTest

from gcplab.folders import site_folder
from gcplab.papers.published.evo_div import VARIANTS
from gcplab.papers.registry import PAPERS
from gcplab.papers.reruns import Piece
from gcplab.studies.plan.spec import make_plan
from gcplab.studies.results import Results
from gcplab.studies.store import open_store
from gcplab.ui.shared.studies import workers
from tests.graphs.mirror import ENTRY, TRIANGLE, serve_mirror
from tests.support.browser import Player, choose
from tests.support.small_paper import shelve_small_paper
from tests.support.studying import inline_pool
from tests.support.visiting import again, visit

STORED_LABELS = {*PAPERS, *VARIANTS}


def _traces(chart):
    return json.loads(chart.proto.spec)["data"]


@pytest.mark.parametrize("paper", PAPERS.values(), ids=PAPERS)
def test_every_claim_shows_its_shipped_figures_at_once(paper):
    app = visit("papers", paper=paper.name)
    for claim in paper.claims:
        app.sidebar.radio[0].set_value(claim.name)
        table = again(app).table[0].value
        assert list(table.columns) == [
            "Case",
            "Published",
            "Measured",
            "Effect (95% interval)",
            "Verdict",
        ]
        assert len(table) and not app.warning
        assert bool(app.get("plotly_chart")) == bool(claim.picture)
        for chart in app.get("plotly_chart"):
            names = {trace.get("name", "").split(" (")[0] for trace in _traces(chart)}
            assert not any("_" in name for name in names) and not names & STORED_LABELS


def test_the_page_opens_on_every_claim_and_a_press_leads_to_its_evidence(monkeypatch):
    monkeypatch.setattr("gcplab.ui.papers.overview.is_near", lambda key: True)
    app = visit("papers")
    assert "cases hold" in app.subheader[0].value
    for table, paper in zip(app.table, PAPERS.values(), strict=True):
        assert (~table.value.Claim.str.contains("a case that fails")).sum() == len(paper.claims)
    # The median case of PLSCOL's successes holds, and must not hide the one that fails.
    assert "a case that fails" in app.table[0].value.Claim[1]
    figures = map(_traces, app.get("plotly_chart"))
    assert [any("customdata" in trace for trace in each) for each in figures] == [True] * 5
    assert "11 of 13 cases" in app.button(key="claim-plscol-successes").label
    for paper, claim in (("evo-div", "r-20"), ("evo-div", "r-5"), ("mdde", "table")):
        app.button(key=f"claim-{paper}-{claim}").click()
        assert again(app).subheader[0].value.replace("\\", "") == PAPERS[paper].claim(claim).title
        next(button for button in app.sidebar.button if button.label == "All five").click()
        again(app)


def test_the_claims_are_shown_without_loading_pandas_or_scipy_s_functions():
    code = (
        "import sys; from tests.support.visiting import visit; "
        "print(visit('papers').button(key='claim-mdde-table').label, *sys.modules)"
    )
    said = subprocess.check_output([sys.executable, "-c", code], text=True, cwd=site_folder())
    assert "of 63 cases" in said
    assert not {"pandas", "scipy.special", "scipy.stats"} & set(said.split())


def test_the_overview_shows_a_rerun_that_has_no_run_yet(monkeypatch):
    monkeypatch.setattr("gcplab.ui.papers.overview.is_near", lambda key: key == "hsa-ea-summary")
    app = visit("papers")
    plan = make_plan(Piece(PAPERS["hsa-ea"], "hybrid").document)
    app.session_state["visitor-studies"]["hsa-ea-hybrid"].show(Results(open_store(plan)))
    assert list(again(app).table[0].value.iloc[-1])[1:] == ["waiting for runs", ""]


def test_a_link_that_names_only_a_claim_still_means_the_first_paper():
    assert visit("papers", claim="matching").subheader[0].value == "Matching helps"


def test_the_field_states_its_time_and_has_a_row_for_each_algorithm():
    app = visit("papers", paper="field")
    assert any("s of processor time a run" in each.value for each in app.markdown)
    assert app.table[0].value.shape == (8, 6)
    assert len(app.get("plotly_chart")) == 3


def test_a_rerun_takes_the_place_of_the_shipped_results(tmp_path, monkeypatch):
    shelve_small_paper(monkeypatch, tmp_path)
    monkeypatch.setenv("GCPLAB_GRAPHS", str(tmp_path))
    with inline_pool() as pool:
        monkeypatch.setattr(workers, "_pool", pool)
        app = visit("papers", paper="mdde")
        assert "of 50 runs" in app.table[0].value.Measured[0]
        app.button(key="papers-run").click()
        assert again(app).session_state["visitor-studies"]["mdde-table"].job.wait(120)
    assert "of 2 runs" in again(app).table[0].value.Measured[0]
    next(button for button in app.button if "shipped" in button.label).click()
    assert "of 50 runs" in again(app).table[0].value.Measured[0]


def _open_a_benchmarks_run():
    from types import SimpleNamespace

    import streamlit as st

    from gcplab.ui.shared.studies.drawing import _graph
    from gcplab.ui.shared.studies.visitor_study import VisitorStudy

    run = SimpleNamespace(recipe="catalog:Tri3.1", point=SimpleNamespace(source=""))
    graph = _graph(VisitorStudy("dot"), run, "dot")
    st.text(graph and graph.recipe)


def test_a_dot_takes_its_benchmark_from_the_folder_or_offers_to_download_it(tmp_path, monkeypatch):
    (tmp_path / ENTRY.file).write_bytes(TRIANGLE)
    with serve_mirror(monkeypatch, tmp_path / "cache") as mirror:
        monkeypatch.setenv("GCPLAB_GRAPHS", str(tmp_path))
        app = AppTest.from_function(_open_a_benchmarks_run, default_timeout=120).run()
        assert app.text[0].value == "folder:Tri3.1.col"
        monkeypatch.delenv("GCPLAB_GRAPHS")
        assert (app.run().text[0].value, mirror.requests) == ("None", [])
        assert app.button[0].click().run().text[0].value == "catalog:Tri3.1"


@pytest.mark.browser
def test_a_reader_goes_from_a_claim_to_watching_its_algorithm(app, page):
    page.goto(f"{app.url}/papers?paper=plscol&claim=rls")
    expect(page.get_by_role("heading", name="It beats RLS")).to_be_visible()
    choose(page, "Paper", "MDDE")
    expect(page).to_have_url(f"{app.url}/papers?paper=mdde&claim=table")
    expect(page.get_by_role("cell", name="queen8_8")).to_be_visible()
    page.get_by_role("button", name="Watch MDDE").click()
    Player(page).wait_for_iterations(2)
    assert "algorithm=mdde" in page.url


@pytest.mark.browser
def test_a_figure_is_drawn_as_the_reader_comes_near_and_its_dots_open_their_runs(app, page):
    page.goto(f"{app.url}/papers")
    first, last = (page.locator(f".st-key-{name}-key .point") for name in ("plscol", "hsa-ea"))
    expect(first.first).to_be_attached()
    assert last.count() == 0
    # This brings MDDE's near too, at the same moment.
    page.get_by_role("heading", name="HSA-EA").evaluate("heading => heading.scrollIntoView()")
    expect(page.locator(".st-key-mdde-key .point").first).to_be_attached()
    last.first.click(force=True)
    Player(page).wait_for_iterations(1)
    assert "algorithm=" in page.url


# Streamlit sends as one all that happens before a timer of 0 ms fires, which is drawn out here.
_PRESS_AND_SCROLL = """async () => {
    const later = window.setTimeout.bind(window);
    window.setTimeout = (work, delay) => later(work, delay || 2000);
    document.querySelector(".st-key-paper-summary-mdde").scrollIntoView();
    await new Promise((done) => later(done, 1000));
    document.querySelector(".st-key-claim-plscol-matching button").click();
    window.setTimeout = later;
}"""


@pytest.mark.browser
def test_a_press_is_not_lost_to_a_scroll(app, page):
    page.goto(f"{app.url}/papers")
    expect(page.locator(".st-key-plscol-key .point").first).to_be_attached()
    page.evaluate(_PRESS_AND_SCROLL)
    expect(page.get_by_role("heading", name="Matching helps")).to_be_visible()
