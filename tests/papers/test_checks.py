"""Each kind of check gives each of the three verdicts, on runs made up for the purpose."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import special

from gcplab.papers.checks.comparisons import Faster, Matters, RanksAhead, as_published
from gcplab.papers.checks.tables import FewestColors, Moves, Successes, SuccessRate
from gcplab.papers.claims import Claim, Verdict
from gcplab.papers.effects import (
    Effort,
    chance_of_lead,
    lead_effect,
    moves_effect,
    published_effort,
)
from gcplab.papers.registry import PAPERS

HOLDS, FAILS, OPEN = Verdict.REPRODUCED, Verdict.NOT_REPRODUCED, Verdict.UNDECIDED
CASE = "case", "figure", {}


def runs(iterations, budget=10**6, **columns):
    """A run on a graph of its own for each number. One that reaches the budget has failed."""
    iterations = np.minimum(iterations, budget)
    solved = iterations < budget
    return pd.DataFrame(
        {
            "iterations": iterations,
            "solved": solved,
            "outcome": np.where(solved, "solved", "not found in the budget"),
            "conflicts": 1 - solved,
            "graph_seed": range(len(solved)),
            **{"uncolored": 0, "colors": 5, "seconds": 1.0, "point": 0, "seed": 1, "label": "a"},
            **columns,
        }
    )


def together(*parts):
    return pd.concat(parts, ignore_index=True)


SPREAD = np.arange(1000, 1100, 10)
NEVER = [10**9] * 10


@pytest.mark.parametrize(
    ("made", "verdict"),
    [
        (runs(SPREAD), HOLDS),
        (runs([*SPREAD[:8], *NEVER[:2]]), HOLDS),
        (runs(SPREAD[:2]), OPEN),
        (runs([*SPREAD[:7], *NEVER[:3]]), OPEN),
        (runs(NEVER), FAILS),
        (runs(NEVER, budget=4000), OPEN),
        (runs(NEVER, budget=4000, seconds=60.0), FAILS),
        (runs(SPREAD * 10, colors=6), FAILS),
    ],
)
def test_failures_count_against_a_paper_only_if_they_had_its_budget(made, verdict):
    check = Successes(*CASE, colors=5, solved=10, runs=10, moves=1000, time_limit=60)
    assert check.judge(made)[1] is verdict


@pytest.mark.parametrize(
    ("made", "verdict"),
    [
        (runs(SPREAD), HOLDS),
        (runs(SPREAD * 4), OPEN),
        (runs(SPREAD * 10), FAILS),
        (runs(NEVER, budget=500), OPEN),
        (runs(NEVER, budget=5000), FAILS),
        (runs([*SPREAD[:5], *NEVER[:5]]), FAILS),
    ],
)
def test_moves_include_those_of_unsolved_runs(made, verdict):
    assert Moves(*CASE, expected=1000).judge(made)[1] is verdict


@pytest.mark.parametrize(
    ("hits", "misses", "verdict"),
    [(1, 1, HOLDS), (14, 386, HOLDS), (0, 50, OPEN), (0, 1000, FAILS), (1, 2499, FAILS)],
)
def test_a_best_of_fifty_is_a_draw(hits, misses, verdict):
    made = runs([1] * (hits + misses), colors=[5] * hits + [6] * misses)
    assert FewestColors(*CASE, colors=5, runs=50).judge(made)[1] is verdict


def test_fewer_colors_than_the_paper_s_are_no_failure():
    assert FewestColors(*CASE, colors=5, runs=3).judge(runs([1], colors=4))[1] is HOLDS


@pytest.mark.parametrize(
    ("solved", "unsolved", "verdict"), [(200, 200, HOLDS), (5, 5, OPEN), (95, 5, FAILS)]
)
def test_a_rate_needs_a_narrow_interval(solved, unsolved, verdict):
    made = runs([1] * solved + [10**9] * unsolved)
    assert SuccessRate(*CASE, rate=0.5).judge(made)[1] is verdict


@pytest.mark.parametrize(
    ("first", "second", "lead", "verdict"),
    [
        (SPREAD, SPREAD * 3, 2, HOLDS),
        (SPREAD, NEVER, 2, HOLDS),
        (SPREAD * 3, SPREAD, 1, FAILS),
        (SPREAD, SPREAD + 1, 2, FAILS),
        (SPREAD, SPREAD + 1, 1, OPEN),
        (NEVER, NEVER, 2, OPEN),
        (SPREAD[:2], SPREAD[:2] * 3, 2, OPEN),
        (SPREAD, [], 2, OPEN),
    ],
)
def test_a_lead_must_be_significant(first, second, lead, verdict):
    check = Faster(*CASE, {"label": "a"}, {"label": "b"}, lead)
    assert check.judge(together(runs(first), runs(second, label="b")))[1] is verdict


@pytest.mark.parametrize(
    ("low", "high", "verdict"),
    [(SPREAD, SPREAD * 3, HOLDS), (SPREAD, SPREAD + 1, FAILS), (NEVER, NEVER, OPEN)],
)
def test_a_parameter_matters_if_its_values_differ(low, high, verdict):
    made = together(runs(low, beta=0.1), runs(high, beta=0.2))
    assert Matters(*CASE, "beta").judge(made)[1] is verdict


@pytest.mark.parametrize(
    ("first", "second", "verdict"), [("a", "c", HOLDS), ("c", "a", FAILS), ("a", "b", OPEN)]
)
def test_ranks_must_differ_by_the_critical_difference(first, second, verdict):
    made = together(runs(SPREAD), runs(SPREAD, label="b"), runs(NEVER, label="c"))
    assert RanksAhead(*CASE, first, second).judge(made)[1] is verdict


@pytest.mark.parametrize(
    ("colors", "verdict", "tally"),
    [
        ({"a": [5], "b": [5]}, HOLDS, "2 reproduced, 1 not run"),
        ({"a": [5], "b": [6]}, OPEN, "1 reproduced, 1 undecided, 1 not run"),
        ({"a": [5], "b": [6], "c": [6] * 99}, FAILS, "1 reproduced, 1 not reproduced, 1 undecided"),
        ({"other": [5]}, OPEN, "3 not run"),
    ],
)
def test_a_claim_is_as_good_as_its_worst_case(colors, verdict, tally):
    checks = [FewestColors(name, "5", {"graph": name}, 5, 2) for name in "abc"]
    made = together(*(runs([1] * len(c), graph=name, colors=c) for name, c in colors.items()))
    judgment = Claim("name", "Title", "", "study", checks).judge(made)
    assert (judgment.verdict, judgment.tally) == (verdict, tally)


def test_a_failure_that_luck_would_give_one_of_many_cases_does_not_count():
    def verdict(cases):
        checks = [Successes(str(at), "", {"graph": at}, 5, 10, 10, 1000, 60) for at in range(cases)]
        poor = runs([*SPREAD[:6], *NEVER[:4]], graph=0)
        made = together(poor, *(runs(SPREAD, graph=at) for at in range(1, cases)))
        return Claim("name", "Title", "", "study", checks).judge(made).verdict

    assert (verdict(1), verdict(13)) == (FAILS, OPEN)


def test_a_run_that_a_paper_lost_is_charged_its_whole_time_limit():
    moves = PAPERS["plscol"].claim("moves").checks
    [case] = [check for check in moves if check.subject.startswith("DSJC500.1,")]
    assert case.expected == pytest.approx(7.5e6 + 3 / 7 * 5 * 3600 * 7.5e6 / 43)
    assert published_effort(10, 10, 400, 4, 3600) == (10, 4000)


@pytest.mark.parametrize(
    ("theirs", "ours", "verdict"),
    [
        (Effort(7, 1355), SPREAD + 1, Verdict.UNSHOWN),
        (Effort(7, 1355), SPREAD * 3, HOLDS),
        (Effort(7, 1355), SPREAD / 3, FAILS),
        (Effort(1, 2704), SPREAD[:1], OPEN),
    ],
)
def test_eight_of_ten_against_seven_shows_nothing_unless_our_runs_do(theirs, ours, verdict):
    check = Faster(*CASE, {"label": "a"}, {"label": "b"}, **as_published(Effort(8, 888), theirs))
    made = together(runs(SPREAD), runs(ours, label="b"))
    assert Claim("name", "Title", "", "study", [check]).judge(made).verdict is verdict


def test_many_runs_on_few_random_graphs_count_as_few():
    sides = runs([*SPREAD, *SPREAD]), runs([*SPREAD * 3, *SPREAD * 3], label="b")
    made = together(*(side.assign(graph_seed=side.index // 10, seed=side.index) for side in sides))
    assert Faster(*CASE, {"label": "a"}, {"label": "b"}).judge(made)[1] is OPEN


def test_a_study_without_a_case_s_rival_leaves_that_case_to_the_next_study():
    checks = [Faster(*CASE, {"label": "a"}, {"label": rival}) for rival in "bc"]
    long = together(runs(SPREAD * 3), runs(SPREAD, label="b"))
    quick = together(runs(SPREAD), runs(SPREAD * 3, label="b"), runs(SPREAD * 3, label="c"))
    claim = Claim("name", "title", "statement", "study", checks)
    found = [(each.verdict, each.source) for each in claim.judge(long, quick).findings]
    assert found == [(FAILS, 0), (HOLDS, 1)]
    assert claim.judge(long).findings[1].measured == "waiting for runs"


def test_a_lead_s_interval_holds_the_true_lead_nineteen_times_in_twenty():
    rng, covered = np.random.default_rng(1), 0
    for _ in range(100):
        sides = [runs(rng.exponential(mean, 15), budget=3000) for mean in (1000, 2000)]
        told = lead_effect(*sides, "iterations", 28)
        low, high = map(float, told.measured.rstrip(")").partition("(")[2].split(" to "))
        covered += low <= 2 <= high and high / low < 12
    assert covered >= 90
    assert str(told).endswith("; paper: 28×")


@given(st.integers(1, 50), st.integers(0, 200_000), st.floats(1, 1e9), st.floats(0, 1e13))
def test_the_chance_of_a_lead_is_the_beta_distribution_s(solved, others, spent, their_spent):
    chance = chance_of_lead(Effort(solved, spent), Effort(others, their_spent))
    share = spent / (spent + their_spent)
    assert 0 <= chance == pytest.approx(special.betainc(solved, others + 1, share), abs=1e-9)


def test_the_moves_are_told_as_a_multiple_of_the_paper_s():
    assert str(moves_effect(Effort(10, 20_000), 1000)) == "2× the paper's moves (1.1 to 4.2)"
    assert str(moves_effect(Effort(0, 37_000), 1000)) == "at least 10× the paper's moves"
