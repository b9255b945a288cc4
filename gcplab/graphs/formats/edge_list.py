"""Tables with two names to a row: the ends of an edge, or a member and what it belongs to."""

import re
import unicodedata
from array import array
from collections.abc import Iterator
from itertools import chain

import numpy as np

from gcplab.errors import GraphError
from gcplab.graphs.draft import Draft, counted
from gcplab.graphs.formats.heading import ITEMS, MEMBERS, Heading, find_heading
from gcplab.graphs.formats.sheet import Sheet, number_in
from gcplab.graphs.limits import MAX_LISTED_EDGES, MAX_VERTICES, check_size
from gcplab.graphs.table import SPACES, Row, names_start_with_hash
from gcplab.graphs.text import line_at, quoted
from gcplab.kernels.arrays import Array

_TOTALS = ("total", "totals", "sum", "grand total")
_HASHED_ROW = re.compile(r"^[^#\n].*\n(#[^\s#].*)", re.MULTILINE)


def read_edges(sheet: Sheet, *, guessed: bool = False) -> Draft:
    """`guessed` says that nobody chose this format, so rows that fit it badly are refused."""
    heading, notices = find_heading(sheet), list[str]()
    index: dict[str, int] = {}
    if declared := _declared_vertices(sheet, heading):
        heading = Heading([], sheet.head[0], (0, 1))
        notices.append(f"Line {sheet.head[0].line} was read as the counts of vertices and edges.")
    ends = array("i")
    for u, v in _name_pairs(sheet, heading, notices, guessed):
        ends.append(index.setdefault(u, len(index)))
        ends.append(index.setdefault(v, len(index)))
        if len(index) > MAX_VERTICES:
            check_size(len(index))
    pairs = np.asarray(ends).reshape(-1, 2)
    if declared:
        first = 0 if "0" in index else 1
        for vertex in range(first, declared + first):
            index.setdefault(str(vertex), len(index))
    if heading.names_one_of(0, MEMBERS - {"name"}) and heading.names_one_of(1, ITEMS):
        notices.append("The header suggests memberships. For a timetable, choose that format.")
    elif heading.header is None and sheet.header is None:
        notices += _doubts(sheet.head[heading.rows], pairs, list(index))
    labels, vertex_of = _vertices(list(index), notices)
    return Draft(labels, vertex_of[pairs], notices, directed=sheet.arrows)


def read_memberships(sheet: Sheet) -> Draft:
    """Join the items that share a member, as exams that share a student."""
    from scipy import sparse

    heading, notices = find_heading(sheet), list[str]()
    members: dict[str, int] = {}
    items: dict[str, int] = {}
    rows, columns = array("i"), array("i")
    for member, item in _name_pairs(sheet, heading, notices, guessed=False):
        rows.append(members.setdefault(member, len(members)))
        columns.append(items.setdefault(item, len(items)))
    check_size(len(items))
    if heading.header is None and sheet.header is None:
        first = sheet.head[heading.rows]
        if rows.count(0) == columns.count(0) == 1 and len(rows) > 2 and _has_words(first):
            notices.append(_maybe_header(first))
    labels, item_of = _vertices(list(items), notices)
    member_of = _vertices(list(members), notices)[1]
    belongs = sparse.csr_array((np.ones(len(rows), bool), (member_of[rows], item_of[columns])))
    sizes = np.diff(belongs.indptr).astype(np.int64)
    clashes = min(int((sizes * (sizes - 1)).sum()), len(labels) * (len(labels) - 1)) // 2
    check_size(edges=clashes, most_edges=MAX_LISTED_EDGES)
    if repeats := len(rows) - belongs.nnz:
        notices.append(f"{counted(repeats, 'repeated row')} merged.")
    return Draft(labels, np.column_stack(sparse.triu(belongs.T @ belongs, 1).nonzero()), notices)


def _name_pairs(
    sheet: Sheet, heading: Heading, notices: list[str], guessed: bool
) -> Iterator[tuple[str, str]]:
    body = sheet.head[heading.rows :]
    if not body:
        raise GraphError(f"Line {sheet.head[-1].line} is a header with no rows below it.")
    if heading.titles:
        first = quoted(" ".join(heading.titles[0].cells).strip())
        notices.append(f"{counted(len(heading.titles), 'line')} above the table skipped: {first}.")
    header = heading.header.cells if heading.header else None
    width, (left, right) = len(body[0].cells), heading.columns
    if header and sheet.delimiter != SPACES:
        width = len(header)
    unnamed = guessed and sheet.delimiter == SPACES and len(header or "") != width
    extras = 0
    for count, (line, cells) in enumerate(chain(body, sheet.rest())):
        if cells == header:
            continue
        if len(cells) <= max(left, right) or not (cells[left] and cells[right]):
            if cells[0].lower().rstrip(":") in _TOTALS:
                notices.append(f"Line {line}, a total, was skipped.")
                continue
            raise GraphError(
                f"Line {line} has only {quoted(' '.join(cells).strip())}, but an edge needs two "
                "vertices. The file may be cut off, or not a graph."
            )
        if len(cells) > 2 or width > 2:
            others = [c for i, c in enumerate(cells) if c and c != "{}" and i not in (left, right)]
            extras += bool(others)
            if guessed:
                _check_shape(Row(line, cells), width, others if unnamed else [], sheet.delimiter)
        if count > MAX_LISTED_EDGES:
            check_size(edges=count)
        yield cells[left], cells[right]
    if extras:
        which = "The third column" if (left + right, width) == (1, 3) else "Further columns"
        notices.append(f"{which} (weights or other data) ignored on {counted(extras, 'row')}.")
    hashed = "#" in sheet.text and _HASHED_ROW.search(sheet.text)
    if hashed and not names_start_with_hash(sheet.text, sheet.delimiter):
        notices.append(
            f"Line {line_at(sheet.text, hashed.start(1))} was skipped as a comment. "
            "A name that starts with # needs quotes."
        )


def _check_shape(row: Row, width: int, others: list[str], delimiter: str) -> None:
    line, cells = row
    if any(number_in(cell) is None and cell[0] != "{" for cell in others) or cells[0].endswith(":"):
        raise GraphError(
            f"Line {line} is not two names and perhaps a weight: {quoted(' '.join(cells))}. If this "
            "is an edge list, put commas between the names, or choose the format edges."
        )
    if any(cells[width:]) or (len(cells) < width and (delimiter == SPACES or width > 3)):
        raise GraphError(
            f"Line {line} has {len(cells)} cells where the first row has {width}. It may be cut off, "
            "list neighbors, or lack quotes around a name. To take two from each row, choose the "
            "format edges."
        )


def _declared_vertices(sheet: Sheet, heading: Heading) -> int:
    """Return n if the first row can only be "n m", as in programming contests, and else 0."""
    first, *others = sheet.head
    if sheet.header is False or heading.titles or not others or not _are_counts(first.cells):
        return 0
    n, m = map(int, first.cells)
    if not all(_are_counts(row.cells[:2]) and max(map(int, row.cells[:2])) <= n for row in others):
        return 0
    if m <= n + 1 and len(others[0].cells) == 2 and not sheet.header:
        return 0
    if m != len(others) + sum(1 for _ in sheet.rest()):
        return 0
    check_size(n)
    return n


def _are_counts(cells: list[str]) -> bool:
    return len(cells) == 2 and all(map(_is_whole, cells))


def _is_whole(name: str) -> bool:
    return name.isdecimal() and len(name) < 19


def _has_words(row: Row) -> bool:
    return all(len(cell) > 2 and number_in(cell) is None for cell in row.cells if cell)


def _doubts(first: Row, pairs: Array, names: list[str]) -> list[str]:
    """Say so if the first row, which was kept as an edge, could be something else."""
    alone = (np.bincount(pairs.ravel(), minlength=2)[pairs] == 1).all(axis=1)
    if len(pairs) > 2 and alone[0] and alone.sum() == 1 and _has_words(first):
        return [_maybe_header(first)]
    if _are_counts(first.cells) and len(pairs) > 2 and all(map(_is_whole, names)):
        n, m = map(int, first.cells)
        if m == len(pairs) - 1 and n >= max(int(names[v]) for v in np.unique(pairs[1:])):
            return [f"Line {first.line} was read as an edge. If it counts n and m, remove it."]
    return []


def _maybe_header(row: Row) -> str:
    return (
        f"Line {row.line}, {quoted(', '.join(row.cells))}, was read as data, though its names "
        "never come again. If it is a header, say so or remove it."
    )


def _vertices(names: list[str], notices: list[str]) -> tuple[tuple[str, ...], Array]:
    """Return the labels, and each name's vertex. Numbers are sorted; words keep their order."""
    ordered = sorted(names, key=int) if all(map(_is_whole, names)) else names
    # An accent may be stored with its letter or after it, and looks the same either way.
    spellings: dict[str, str] = {}
    same = {
        name: spellings.setdefault(unicodedata.normalize("NFC", name), name) for name in ordered
    }
    vertex = {label: v for v, label in enumerate(spellings.values())}
    folded: dict[str, str] = {}
    for label in vertex:
        twin = folded.setdefault(" ".join(label.casefold().split()).removesuffix(".0"), label)
        if twin != label and len(label) > 1:
            notices.append(f"{quoted(twin)} and {quoted(label)} were kept as different names.")
            break
    return tuple(vertex), np.array([vertex[same[name]] for name in names], np.int64)
