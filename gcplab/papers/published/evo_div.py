"""What Porumbel, Hao and Kuntz report of Evo-Div."""

from gcplab.papers.checks.comparisons import Faster, as_published
from gcplab.papers.checks.tables import Moves, Successes
from gcplab.papers.claims import Check, Claim
from gcplab.papers.effects import Effort, published_effort
from gcplab.papers.figures import rounded
from gcplab.papers.paper import (
    FRESH_SEED,
    Document,
    KeyFigure,
    LongStudy,
    Paper,
    Study,
    fresh,
    on_catalog,
    timed,
)

RUNS, TIME_LIMIT = 10, 5 * 3600
_POPULATION, _TABU_MOVES = 20, 100_000

# Table 3: k, successes and mean crossovers. The catalog lacks r1000.1c, C2000.5 and C4000.5.
TABLE = {
    "DSJC500.1": (12, 10, 428), "DSJC500.5": (48, 10, 373), "DSJC500.9": (126, 8, 2157),
    "DSJC1000.1": (20, 10, 2454), "DSJC1000.5": (83, 9, 2439), "DSJC1000.9": (223, 2, 3296),
    "DSJR500.1c": (85, 9, 4156), "DSJR500.5": (122, 8, 2230), "r250.5": (65, 9, 6423),
    "r1000.5": (238, 9, 1785), "le450_25c": (25, 10, 14648), "le450_25d": (25, 10, 7115),
    "flat300_28_0": (31, 10, 50), "flat1000_76_0": (82, 10, 1884), "latin_square_10": (100, 1, 973),
}  # fmt: skip
# The mean minutes of the successes, in the rows that have failures.
_MINUTES = {
    "DSJC500.9": 63, "DSJC1000.5": 136, "DSJC1000.9": 245, "DSJR500.1c": 93, "DSJR500.5": 36,
    "r250.5": 48, "r1000.5": 99, "latin_square_10": 42,
}  # fmt: skip
VARIANTS = ("evo-div", "no-div", "uninf-cross", "r-5", "r-20", "no-f-eval")
# Table 5: successes and mean minutes, in the order of VARIANTS.
ABLATIONS = {
    "DSJC1000.1": ((10, 29), (0, 0), (4, 211), (9, 37), (10, 31), (10, 26)),
    "DSJC1000.5": ((9, 136), (0, 0), (6, 246), (8, 80), (10, 132), (9, 99)),
    "DSJC1000.9": ((2, 245), (1, 110), (2, 220), (2, 183), (0, 0), (0, 0)),
    "DSJR500.1c": ((9, 93), (0, 0), (10, 55), (0, 0), (10, 21), (3, 76)),
    "DSJR500.5": ((8, 36), (1, 4), (10, 25), (1, 4), (7, 65), (2, 108)),
    "r1000.5": ((9, 99), (1, 19), (1, 250), (2, 27), (6, 76), (0, 0)),
    "le450_25c": ((10, 90), (0, 0), (0, 0), (2, 107), (10, 62), (9, 89)),
    "le450_25d": ((10, 45), (1, 42), (0, 0), (1, 16), (10, 86), (10, 87)),
    "flat1000_76_0": ((10, 110), (2, 90), (7, 236), (8, 99), (7, 159), (7, 84)),
    "latin_square_10": ((1, 42), (0, 0), (0, 0), (0, 0), (0, 0), (1, 211)),
}

_QUICK_TABLE = ("DSJC500.1", "DSJC500.5", "flat300_28_0")
_ON_A_RANDOM_GRAPH = ("no-div", "uninf-cross", "r-5")


def _graphs(names: list[str]) -> list[Document]:
    return on_catalog({name: TABLE[name][0] for name in names})


def _table_study(full: bool) -> Document:
    size = {"runs": 5, "max_iterations": 100_000_000}
    return {
        **({"runs": RUNS, **timed(TIME_LIMIT)} if full else size),
        "graphs": _graphs(list(TABLE if full else _QUICK_TABLE)),
        "algorithms": [{"name": "evo-div"}],
    }


def _ablations_study(variants: tuple[str, ...], graph: str, runs: int) -> Study:
    """Two such studies share the five variants, so that each has a graph that bears on its own."""

    def document(full: bool) -> Document:
        size = {"runs": runs, "max_iterations": 60_000_000}
        common = {"name": "evo-div", "tabu_moves": _TABU_MOVES if full else _TABU_MOVES // 10}
        return {
            **({"runs": RUNS, **timed(TIME_LIMIT)} if full else size),
            "graphs": _graphs(list(ABLATIONS) if full else [graph]),
            "algorithms": [
                {**common, "label": "evo-div"},
                *({**common, "label": preset, "preset": preset} for preset in variants),
            ],
        }

    return Study(
        document,
        f"One graph, {runs} runs, and 60M moves a run in place of five hours. Each child gets a "
        "tenth of the paper's tabu moves, so that there are enough generations to compare: a "
        "verdict here is about that smaller Evo-Div.",
    )


def _long_ablation(
    variant: str,
    graph: str,
    runs: int,
    moves: int,
    minutes: int,
    smaller: bool = False,
    seed: int = FRESH_SEED,
    note: str = "",
) -> LongStudy:
    common = {"name": "evo-div", "tabu_moves": _TABU_MOVES // 10 if smaller else _TABU_MOVES}
    algorithms: list[Document] = [
        {**common, "label": "evo-div"},
        {**common, "label": variant, "preset": variant},
    ]
    settings = "with a tenth of the paper's tabu moves a child" if smaller else "as in the paper"
    size = f"{runs} runs a side on {graph}, of up to {rounded(moves)} moves, {settings}."
    document = fresh(runs, _graphs([graph]), algorithms, max_iterations=moves, seed=seed)
    return LongStudy([variant], minutes, f"{size} {note}".strip(), document)


def _subject(graph: str) -> str:
    return f"{graph}, k = {TABLE[graph][0]}"


def _mean_moves(graph: str) -> int:
    return (_POPULATION + TABLE[graph][2]) * _TABU_MOVES


def _successes(graph: str) -> Check:
    k, solved, _ = TABLE[graph]
    figures = k, solved, RUNS, _mean_moves(graph), TIME_LIMIT
    return Successes(_subject(graph), f"{solved} of {RUNS}", {"graph": graph}, *figures)


def _moves(graph: str) -> Check:
    solved, seconds = TABLE[graph][1], 60 * _MINUTES.get(graph, 1)
    expected = published_effort(solved, RUNS, _mean_moves(graph), seconds, TIME_LIMIT).expected
    return Moves(_subject(graph), f"{rounded(expected)} moves", {"graph": graph}, expected, solved)


def _minutes_spent(solved: int, minutes: int) -> Effort:
    return Effort(solved, solved * minutes + (RUNS - solved) * TIME_LIMIT / 60)


def _ablation(variant: str, title: str, statement: str) -> Claim:
    checks, sides = [], ({"label": "evo-div"}, {"label": variant})
    for graph, rows in ABLATIONS.items():
        own, other = _minutes_spent(*rows[0]), _minutes_spent(*rows[VARIANTS.index(variant)])
        if own.expected < other.expected and own.solved > other.solved:
            published = f"{own.solved} of {RUNS} against {other.solved} of {RUNS}"
            case = _subject(graph), published, {"graph": graph}
            checks.append(Faster(*case, *sides, **as_published(own, other)))
    statement += " The cases are the graphs of Table 5 on which the variant succeeds less often."
    study = "ablations" if variant in _ON_A_RANDOM_GRAPH else "geometric"
    return Claim(variant, title, statement, study, checks, "solved")


PAPER = Paper(
    name="evo-div",
    title="Evo-Div",
    source="Porumbel, Hao and Kuntz, An evolutionary approach with diversity guarantee and "
    "well-informed grouping recombination for graph coloring (2010)",
    idea="A small population of colorings soon fills with near copies of its best member, and then "
    "finds nothing new. Evo-Div measures how far apart colorings are, and admits a child only if "
    "it differs from every member in more than a tenth of the vertices. Its crossover picks the "
    "parents' best classes by conflicts, size and degrees.",
    demonstration="graph=sample:queen8_8&algorithm=evo-div&k=8&p.population=10&p.tabu_moves=200"
    "&p.max_rejects=10",
    studies={
        "table": Study(
            _table_study,
            "Three graphs, 5 runs in place of 10, and 100M moves a run in place of five hours.",
        ),
        "ablations": _ablations_study(_ON_A_RANDOM_GRAPH, "DSJC1000.1", 10),
        "geometric": _ablations_study(("r-20", "no-f-eval"), "DSJR500.5", 5),
    },
    claims=[
        Claim(
            "successes",
            "Its results: successes",
            "Evo-Div colors each graph with k colors in this many runs (Table 3).",
            "table",
            [_successes(graph) for graph in TABLE],
        ),
        Claim(
            "moves",
            "Its results: moves",
            "Evo-Div needs this many tabu moves for each success: 100,000 for each first member "
            "and for each crossover of Table 3.",
            "table",
            [_moves(graph) for graph in TABLE],
        ),
        _ablation(
            "no-div",
            "Spacing helps",
            "Evo-Div does better than No-Div, in which every child replaces the worst member.",
        ),
        _ablation(
            "uninf-cross",
            "An informed crossover helps",
            "Evo-Div does better than UnInf-Cross, which takes two parents' classes by size.",
        ),
        _ablation(
            "r-5",
            "A spacing of 5% is too little",
            "Evo-Div does better with R at 10% of the vertices than at 5%.",
        ),
        _ablation(
            "r-20",
            "A spacing of 20% is too much",
            "Evo-Div does better with R at 10% of the vertices than at 20%.",
        ),
        _ablation(
            "no-f-eval",
            "Ties by degree help",
            "Evo-Div does better if its tabu search breaks ties by the degrees of the conflicts.",
        ),
    ],
    long_studies={
        "r-5-smaller": _long_ablation("r-5", "DSJC1000.1", 30, 60_000_000, 19, smaller=True),
        "r-5": _long_ablation("r-5", "DSJR500.1c", 10, 500_000_000, 45),
        "no-f-eval-larger": _long_ablation(
            "no-f-eval",
            "DSJR500.5",
            24,
            500_000_000,
            155,
            seed=FRESH_SEED + 15,
            note="This is a second try, with new seeds: the first left it open, at 4 successes of "
            "15 against none.",
        ),
        "no-f-eval": _long_ablation("no-f-eval", "DSJR500.5", 15, 500_000_000, 120),
    },
    figure=KeyFigure(
        "What does each part add on DSJC1000.1?",
        "no-div",
        {"graph": "DSJC1000.1"},
        "label",
        "Its Table 5 has 10 successes in 10 for Evo-Div, 0 without spacing, 4 with an uninformed "
        "crossover and 9 with half the spacing.",
    ),
)
