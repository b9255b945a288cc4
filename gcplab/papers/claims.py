"""A claim is a table of cases, each of which is checked against runs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum
from typing import TYPE_CHECKING, ClassVar, Literal, NamedTuple

import numpy as np
import scipy  # It loads scipy.stats at first use, which takes half a second.

from gcplab.papers.effects import Effect
from gcplab.studies.analysis.measures import completed
from gcplab.studies.analysis.statistics import ALPHA
from gcplab.wording import counted

if TYPE_CHECKING:
    import pandas as pd

Where = Mapping[str, object]
"""Values that a run's columns must have. A tuple allows any of its members."""


class Verdict(Enum):
    REPRODUCED = "reproduced"
    NOT_REPRODUCED = "not reproduced"
    UNSHOWN = "not shown by the paper itself"
    """Its own figures are within luck, and the runs here do not settle the matter."""
    UNDECIDED = "undecided at this budget"

    @property
    def word(self) -> str:
        return self.value.partition(" at ")[0].removesuffix(" itself")


def decide(holds: bool, fails: bool) -> Verdict:
    return Verdict.REPRODUCED if holds else Verdict.NOT_REPRODUCED if fails else Verdict.UNDECIDED


def select(runs: pd.DataFrame, where: Where) -> pd.DataFrame:
    chosen = np.ones(len(runs), bool)
    for column, wanted in where.items():
        if column not in runs:
            return runs[:0]
        chosen &= runs[column].isin(wanted if isinstance(wanted, tuple) else [wanted]).to_numpy()
    return runs[chosen]


class Reading(NamedTuple):
    """What one check makes of its runs, before the claim's other cases are counted."""

    measured: str
    verdict: Verdict
    effect: Effect | None = None
    p: float = 1.0
    """Of the test that gave the verdict, if one did."""
    beyond_luck: bool = False
    """Whether no other seeds could have made the case fail."""


AWAITED = Reading("waiting for runs", Verdict.UNDECIDED)
"""A side of the comparison has no runs."""


@dataclass(frozen=True)
class Check:
    """One published figure, and the runs that bear on it."""

    rule: ClassVar[str]
    """How `judge` decides, for the reader."""

    subject: str
    published: str
    where: Where
    shown: bool = field(default=True, kw_only=True)
    """False if luck could explain the paper's own figures."""

    def judge(self, runs: pd.DataFrame) -> Reading:
        """There is at least one run."""
        raise NotImplementedError


class Finding(NamedTuple):
    check: Check
    measured: str
    effect: Effect | None
    verdict: Verdict
    source: int
    """Which of the tables of runs it rests on."""

    @property
    def cells(self) -> tuple[str, ...]:
        effect = str(self.effect or "")
        return self.check.subject, self.check.published, self.measured, effect, self.verdict.value


FINDING_HEADER = ("Case", "Published", "Measured", "Effect (95% interval)", "Verdict")


@dataclass(frozen=True)
class Judgment:
    findings: Sequence[Finding]
    """Of the cases that have runs."""
    checks: Sequence[Check]

    @property
    def verdict(self) -> Verdict:
        """One case that fails is enough, and every one that the paper shows must hold."""
        found = {finding.verdict for finding in self.findings} - {Verdict.UNSHOWN}
        if not found and not any(check.shown for check in self.checks):
            return Verdict.UNSHOWN
        return decide(found == {Verdict.REPRODUCED}, Verdict.NOT_REPRODUCED in found)

    def having(self, verdict: Verdict) -> list[Finding]:
        return [finding for finding in self.findings if finding.verdict is verdict]

    @property
    def score(self) -> str:
        return f"{len(self.having(Verdict.REPRODUCED))} of {counted(len(self.findings), 'case')}"

    @property
    def tally(self) -> str:
        counts = Counter(finding.verdict for finding in self.findings)
        parts = [f"{counts[each]} {each.word}" for each in Verdict if counts[each]]
        if left := len(self.checks) - len(self.findings):
            parts.append(f"{left} not run")
        return ", ".join(parts)

    @property
    def typical(self) -> Finding | None:
        """The case with the median effect."""
        sized = [(each.effect.size, at) for at, each in enumerate(self.findings) if each.effect]
        return self.findings[sorted(sized)[(len(sized) - 1) // 2][1]] if sized else None


@dataclass(frozen=True)
class Claim:
    name: str
    """Stable, since links hold it."""
    title: str
    statement: str
    study: str
    checks: Sequence[Check]
    picture: Literal["", "solved", "sweep", "ranks"] = ""
    note: str = ""
    """What else is known, for the reader of its page."""

    @property
    def rule(self) -> str:
        return " ".join(dict.fromkeys(check.rule for check in self.checks))

    def judge(self, *sources: pd.DataFrame) -> Judgment:
        """Judge each case by the first table of runs that has all its sides."""
        tables = list(map(completed, sources))
        read = [(check, *found) for check in self.checks if (found := _read(check, tables))]
        verdicts = _among_many([(check, reading) for check, reading, _ in read])
        findings = [
            Finding(check, reading.measured, reading.effect, verdict, source)
            for (check, reading, source), verdict in zip(read, verdicts, strict=True)
        ]
        return Judgment(findings, self.checks)


def _read(check: Check, tables: Sequence[pd.DataFrame]) -> tuple[Reading, int] | None:
    """Return a case's reading and which table gave it, or None if no table has a run for it."""
    awaited = None
    for source, runs in enumerate(tables):
        if len(own := select(runs, check.where)):
            if (reading := check.judge(own)) is not AWAITED:
                return reading, source
            awaited = reading, source
    return awaited


def _among_many(cases: Sequence[tuple[Check, Reading]]) -> list[Verdict]:
    """Take back the verdicts that luck would give one of so many cases.

    Failures are corrected by Benjamini and Hochberg's method, so that at most 5% of true claims
    have one. Successes need none, as all must succeed, but for those that the paper leaves open.
    """
    against = {
        at: reading.p if reading.verdict is Verdict.NOT_REPRODUCED else 1.0
        for at, (_, reading) in enumerate(cases)
        if not reading.beyond_luck
    }
    corrected = scipy.stats.false_discovery_control(list(against.values())) if against else []
    failed = {at for at, p in zip(against, corrected, strict=True) if p < ALPHA}
    left_open = sum(not check.shown for check, _ in cases)
    verdicts = []
    for at, (check, reading) in enumerate(cases):
        holds = reading.verdict is Verdict.REPRODUCED
        verdict = decide(holds and (check.shown or reading.p * left_open < ALPHA), at in failed)
        verdicts.append(verdict if check.shown or verdict != Verdict.UNDECIDED else Verdict.UNSHOWN)
    return verdicts
