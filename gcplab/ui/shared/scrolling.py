"""Putting off a costly part of a page until its reader scrolls near it."""

from functools import cache
from pathlib import Path

import streamlit as st


def is_near(key: str) -> bool:
    """Whether the reader has been near the current container since it came onto the page.

    Put all of a page's calls in one fragment. A rerun of the whole page would drop a click just
    before it, and of two fragments that came near at once, Streamlit would rerun only one.
    """
    watch = st.components.v2.component("gcplab_scrolling", js=_script())
    return bool(watch(key=key, default={"near": False}, on_near_change=lambda: None).near)


@cache
def _script() -> str:
    return Path(__file__).with_name("scrolling.js").read_text(encoding="utf-8")
