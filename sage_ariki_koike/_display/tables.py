"""Tables for the terminal and the notebook."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from html import escape
from itertools import accumulate

from .._results import cells
from .._results.labelled import Labelled
from .._types import DisplayManager, Key

MAX_ROWS, MAX_COLUMNS, MAX_WIDTH, MAX_LABEL = 60, 24, 120, 32


def _names(result: Labelled, keys: Iterable[Key], whole: bool) -> list[str]:
    names = list(map(result.spell, keys))
    return [
        n if whole or len(n) <= MAX_LABEL else f"{n[: MAX_LABEL - 14]}...{n[-11:]}" for n in names
    ]


def _corner(result: Labelled) -> tuple[range, range]:
    return range(min(result.height, MAX_ROWS)), range(min(result.width, MAX_COLUMNS))


def _footnote(result: Labelled, rows: int, columns: int) -> str | None:
    if (rows, columns) == (result.height, result.width):
        return None
    return f"(showing {rows} of {result.height} rows and {columns} of {result.width} columns; .pp() prints all)"


def lines(result: Labelled, whole: bool) -> Iterator[str]:
    rows, columns = (range(result.height), range(result.width)) if whole else _corner(result)
    part = cells.Cells(result, cells.TIGHT, columns, None if whole else rows)
    row_names, heads = (
        _names(result, map(result.label, rows), whole),
        _names(result, map(result.column_label, columns), whole),
    )
    margin = max(map(len, row_names), default=0)
    widths = list(map(max, map(len, heads), part.widths()))
    if not whole:
        ends = accumulate(width + 1 for width in widths)
        widths = widths[: max(1, sum(margin + 2 + end <= MAX_WIDTH for end in ends))]
    yield result.title
    yield f"{'':{margin}} | " + " ".join(map(str.rjust, heads, widths))
    yield "-" * (margin + 1) + "+" + "-" * (sum(widths) + len(widths))
    for name, row in zip(row_names, part.rows("."), strict=True):
        yield f"{name:{margin}} | " + " ".join(map(str.rjust, row, widths))
    if note := _footnote(result, len(rows), len(widths)):
        yield note


def html(result: Labelled) -> str:
    rows, columns = _corner(result)

    def line(tag: str, first: str, rest: Iterable[str]) -> str:
        others = "".join(f'<{tag} style="text-align:center">{cell}</{tag}>' for cell in rest)
        return f'<tr><th style="text-align:left">{escape(first)}</th>{others}</tr>'

    head = line("th", "", map(escape, _names(result, map(result.column_label, columns), False)))
    entries = cells.Cells(result, cells.HTML, columns, rows).rows("&middot;")
    body = "\n".join(
        line("td", *pair)
        for pair in zip(_names(result, map(result.label, rows), False), entries, strict=True)
    )
    note = _footnote(result, len(rows), len(columns))
    return (
        f'<div style="overflow-x:auto"><p>{escape(result.title)}</p>\n'
        f'<table style="white-space:nowrap;table-layout:auto">\n<thead>{head}</thead>\n<tbody>\n{body}\n</tbody></table>'
        + (f"<p>{note}</p>" if note else "")
        + "</div>"
    )


def rich(result: Labelled, display_manager: DisplayManager) -> object:
    """Sage's kernel asks here. HTML also stands in for LaTeX, as MathJax has no longtable."""
    output = display_manager.types.OutputHtml
    if output in display_manager.supported_output() and display_manager.preferences.text in (
        None,
        "latex",
    ):
        return output(html(result))
    return None
