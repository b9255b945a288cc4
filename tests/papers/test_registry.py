import tomllib
from dataclasses import replace
from urllib.parse import parse_qsl

import pytest

from gcplab.algorithms.registry import find_algorithm
from gcplab.errors import GraphError
from gcplab.graphs.files.writing import write_graph
from gcplab.graphs.sources.catalog import find_entry
from gcplab.graphs.sources.recipes import graph_from_recipe
from gcplab.graphs.sources.samples import load_sample
from gcplab.papers.benchmark_files import BenchmarkFiles
from gcplab.papers.claims import select
from gcplab.papers.field import FIELD
from gcplab.papers.paper import FRESH_SEED
from gcplab.papers.registry import PAPERS
from gcplab.papers.reruns import pieces_of
from gcplab.papers.shipping import SHIPPED, is_shipped, judge_shipped, kept_judgment, shipped
from gcplab.runs.recipe import Recipe
from gcplab.runs.run import Run
from gcplab.studies.plan.spec import make_plan
from gcplab.studies.results import Results
from gcplab.studies.store import open_store
from gcplab.studies.workers.single_run import RunRow
from gcplab.ui.shared.links import recipe_of

each_paper = pytest.mark.parametrize("paper", PAPERS.values(), ids=PAPERS)


def stand_in(name):
    return replace(load_sample("petersen"), name=find_entry(name).name)


@each_paper
def test_the_full_size_has_runs_for_every_published_figure(paper):
    frames = {}
    for name, study in paper.studies.items():
        plan = make_plan({**study.document(True), "runs": 1}, open_catalog=stand_in)
        store = open_store(plan)
        store.add([RunRow(*task, "solved", True, 0, 0, 3, 1, 1.0) for task in plan.tasks()])
        frames[name] = Results(store).frame()
    for claim in paper.claims:
        assert claim.checks
        for check in claim.checks:
            own = select(frames[claim.study], check.where)
            sides = [getattr(check, side, {}) for side in ("first", "second")]
            sides = [{"label": side} if isinstance(side, str) else side for side in sides]
            assert all(len(select(own, side)) for side in sides), check.subject


@pytest.mark.parametrize("paper", [*PAPERS.values(), FIELD], ids=[*PAPERS, "field"])
def test_the_shipped_results_are_whole_and_of_the_studies_as_they_stand(paper):
    frames = {}
    for piece in [*filter(is_shipped, pieces_of(paper, "long")), *pieces_of(paper, "quick")]:
        _, results, origin = shipped(piece)
        assert origin.command in (piece.command, f"gcplab reproduce {paper.name}")
        assert tomllib.loads(results.toml) == {"version": 1, **piece.document}
        frames[piece.study] = results.frame()
        assert (len(results.frame()), results.store.failures()[0]) == (results.size, 0)
    assert all(claim.judge(frames[claim.study]).findings for claim in paper.claims)


@each_paper
def test_the_findings_kept_for_the_page_are_those_of_the_shipped_runs(paper):
    """If a rule changes, renew them with `shipping.keep_findings`."""
    for claim in paper.claims:
        kept, judged = kept_judgment(paper, claim), judge_shipped(paper, claim)
        assert [each.cells for each in kept.findings] == [each.cells for each in judged.findings]
        assert [each.source for each in kept.findings] == [each.source for each in judged.findings]
        assert kept_judgment(paper, replace(claim, checks=claim.checks[1:])) is None


@pytest.mark.parametrize("size", ["quick", "long", "full"])
def test_every_time_limit_is_in_processor_time(size):
    documents = [p.document for paper in (*PAPERS.values(), FIELD) for p in pieces_of(paper, size)]
    assert {each.get("clock") for each in documents if "time_limit" in each} == {"processor"}


def test_the_shipped_results_stay_under_10_mb():
    assert sum(path.stat().st_size for path in SHIPPED.iterdir()) < 10**7


@pytest.mark.parametrize("paper", [*PAPERS.values(), FIELD], ids=[*PAPERS, "field"])
def test_each_long_study_has_fresh_seeds_and_runs_for_its_claims(paper):
    for name, study in paper.long_studies.items():
        # A second try on the same graph begins where the first one's seeds end.
        used = paper.long_studies["no-f-eval"].document["runs"] if name == "no-f-eval-larger" else 0
        assert study.document["seed"] == FRESH_SEED + used
        plan = make_plan({**study.document, "runs": 1}, open_catalog=stand_in)
        store = open_store(plan)
        store.add([RunRow(*task, "solved", True, 0, 0, 3, 1, 1.0) for task in plan.tasks()])
        runs = Results(store).frame()
        for claim in map(paper.claim, study.claims):
            assert any(len(select(runs, check.where)) for check in claim.checks)


@each_paper
def test_shipped_runs_repeat_exactly(paper, request):
    """If an algorithm's path changes, rerun its paper and ship the new results."""
    results = shipped(pieces_of(paper, "quick")[0]).results
    runs = results.frame().query("1000 < iterations < 100_000_000").nsmallest(2, "iterations")
    assert len(runs) == 2
    for number, row in runs.iterrows():
        replay = results.replay(number)
        if replay.recipe.startswith("catalog:"):
            folder = request.getfixturevalue("shared") / "dimacs"
            graph = BenchmarkFiles(folder.iterdir()).open(row.graph)
        else:
            graph = graph_from_recipe(replay.recipe)
        setting = replay.setting
        algorithm, budget = find_algorithm(setting.algorithm), setting.max_iterations
        run = Run(
            graph,
            Recipe(algorithm, replay.point.k, replay.seed, setting.params, max_iterations=budget),
        )
        run.advance_to(budget)
        assert (run.iterations, run.result().outcome.value) == (replay.iterations, replay.outcome)


@each_paper
def test_a_demonstration_is_a_link_to_the_papers_algorithm_on_a_sample(paper):
    query = dict(parse_qsl(paper.demonstration))
    assert graph_from_recipe(query["graph"]).recipe.startswith("sample:")
    assert recipe_of(query, 0).algorithm.name == paper.name


def test_a_file_stands_for_a_benchmark_only_if_it_has_its_edges(tmp_path, monkeypatch):
    monkeypatch.setenv("GCPLAB_CACHE", str(tmp_path / "cache"))
    write_graph(load_sample("myciel4"), tmp_path / "MYCIEL4.col.gz")
    write_graph(load_sample("myciel4"), tmp_path / "myciel5.col")
    files = BenchmarkFiles(tmp_path.iterdir())
    assert files.open("myciel4").recipe == "catalog:myciel4"
    assert files.missing({"graphs": [{"catalog": "myciel4"}, {"catalog": "anna"}]}) == ["anna"]
    with pytest.raises(GraphError, match=r"myciel5\.col is not the benchmark"):
        files.open("myciel5")
