"""How soon the Papers page opens in real Chromium, from the request until it can be read."""

import argparse
import statistics
import sys
import time
from collections.abc import Sequence
from typing import Any

from benchmarks.common import table, target
from tests.support.browser import chromium, new_page, serve

MOST_SECONDS = 2
_SERVERS = 5
_IDLE_SECONDS = 5
"""From the server's start until its first visitor."""
_LAST_CARD, _TABLE, _CHART = ".st-key-claim-mdde-table button", "td", ".js-plotly-plot .point"

# Playwright's own waiting looks only twice a second.
_SEEN_AT = """async (selector) => {
    while (!document.querySelector(selector)) await new Promise((done) => setTimeout(done, 10));
    return performance.now() / 1000;
}"""


def visit(browser: Any, url: str) -> list[float]:
    """Return when a browser with an empty cache has the claims, the first table and a chart."""
    page = new_page(browser)
    page.goto(url, wait_until="commit")
    seconds = [page.evaluate(_SEEN_AT, selector) for selector in (_LAST_CARD, _TABLE, _CHART)]
    page.context.close()
    return seconds


def two_visits(browser: Any) -> list[list[float]]:
    with serve() as server:
        time.sleep(_IDLE_SECONDS)
        return [visit(browser, f"{server.url}/papers") for _ in range(2)]


def main(argv: Sequence[str] | None = None) -> bool:
    argparse.ArgumentParser(description=__doc__).parse_args(argv)
    with chromium() as browser:
        servers = [two_visits(browser) for _ in range(_SERVERS)]
    medians = {
        visitor: [statistics.median(each) for each in zip(*visits, strict=True)]
        for visitor, visits in zip(("first", "second"), zip(*servers, strict=True), strict=True)
    }
    table(
        ("A server's visitor", "Every claim (s)", "First table (s)", "First chart (s)"),
        ((visitor, *(f"{each:.1f}" for each in own)) for visitor, own in medians.items()),
    )
    slowest = max(own[0] for own in medians.values())
    return target(
        f"the page opens within {MOST_SECONDS} s", f"{slowest:.1f} s", slowest <= MOST_SECONDS
    )


if __name__ == "__main__":
    sys.exit(not main())
