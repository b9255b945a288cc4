"""A lesson's text on the page, with a definition under each term."""

from html import escape
from pathlib import Path

import streamlit as st

from gcplab.lessons.prose import Prose, Span


def add_styles() -> None:
    st.html(Path(__file__).with_name("lessons.css"))


def show_prose(prose: Prose, kind: str) -> None:
    paragraphs = "".join(f"<p>{''.join(map(_html, paragraph))}</p>" for paragraph in prose)
    st.html(f'<div class="lesson-text {kind}">{paragraphs}</div>')


def _html(span: Span) -> str:
    text = escape(span.text)
    if span.definition:
        # Unlike hovering, focus also comes by keyboard and by touch.
        text = (
            f'<span class="term" tabindex="0">{text}'
            f'<span role="tooltip">{escape(span.definition)}</span></span>'
        )
    return f"<b>{text}</b>" if span.bold else text
