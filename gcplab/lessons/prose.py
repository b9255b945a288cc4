"""A lesson's text. Its only marks are blank lines, **bold**, [[term]] and [[words|term]]."""

import re
import tomllib
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

from gcplab.errors import InputError, unknown_name

_MARK = re.compile(r"\*\*(?P<bold>.+?)\*\*|\[\[(?P<words>[^][|]+)(?:\|(?P<term>[^][|]+))?\]\]")


class Span(NamedTuple):
    """Plain text, never markup."""

    text: str
    bold: bool = False
    definition: str = ""


Prose = tuple[tuple[Span, ...], ...]
"""Paragraphs."""


@cache
def glossary() -> Mapping[str, str]:
    return tomllib.loads(Path(__file__).with_name("glossary.toml").read_text(encoding="utf-8"))


def parse_prose(text: str, terms: Mapping[str, str]) -> Prose:
    paragraphs = [one_line(each) for each in re.split(r"\n\s*\n", text)]
    return tuple(_spans(each, terms) for each in paragraphs if each)


def words_of(prose: Prose) -> str:
    return " ".join("".join(span.text for span in paragraph) for paragraph in prose)


def one_line(text: str) -> str:
    return " ".join(text.split())


def _spans(paragraph: str, terms: Mapping[str, str]) -> tuple[Span, ...]:
    spans, done = [], 0
    for mark in _MARK.finditer(paragraph):
        spans.append(Span(paragraph[done : mark.start()]))
        if mark["bold"]:
            spans += [span._replace(bold=True) for span in _spans(mark["bold"], terms)]
        else:
            definition = _define(mark["term"] or mark["words"], terms)
            spans.append(Span(mark["words"], definition=definition))
        done = mark.end()
    spans.append(Span(paragraph[done:]))
    return tuple(span for span in spans if span.text)


def _define(term: str, terms: Mapping[str, str]) -> str:
    key = term.strip().lower()
    if definition := terms.get(key) or terms.get(key.removesuffix("s")):
        return definition
    raise InputError(f"{unknown_name('term', term, terms)} Define your own under [terms].")
