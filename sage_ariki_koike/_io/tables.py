"""Tables for the terminal and the notebook."""

from __future__ import annotations

from collections.abc import Iterator
from html import escape
from itertools import accumulate
from typing import Any

from .._combinatorics import labels
from .._modules.matrix import DecompositionMatrix
from . import cells

MAX_ROWS, MAX_COLUMNS, MAX_WIDTH, MAX_LABEL = 60, 24, 120, 32


def _names(D: DecompositionMatrix, rows: Any, whole: bool) -> list[str]:
    names = [labels.write(D._packed.label(row)) for row in rows]
    return [
        n if whole or len(n) <= MAX_LABEL else f"{n[: MAX_LABEL - 14]}...{n[-11:]}" for n in names
    ]


def _corner(D: DecompositionMatrix) -> tuple[range, range]:
    return range(min(D.nrows(), MAX_ROWS)), range(min(D.ncols(), MAX_COLUMNS))


def _footnote(D: DecompositionMatrix, rows: int, columns: int) -> str | None:
    if (rows, columns) == D._packed.shape():
        return None
    return f"(showing {rows} of {D.nrows()} rows and {columns} of {D.ncols()} columns; .pp() prints all)"


def lines(D: DecompositionMatrix, whole: bool) -> Iterator[str]:
    rows, columns = (range(D.nrows()), range(D.ncols())) if whole else _corner(D)
    part = cells.Cells(D, cells.TIGHT, columns, None if whole else rows)
    row_names, heads = (
        _names(D, rows, whole),
        _names(D, D._packed.column_rows()[: len(columns)], whole),
    )
    margin = max(map(len, row_names), default=0)
    widths = list(map(max, map(len, heads), part.widths()))
    if not whole:
        ends = accumulate(width + 1 for width in widths)
        widths = widths[: max(1, sum(margin + 2 + end <= MAX_WIDTH for end in ends))]
    yield cells.title(D)
    yield f"{'':{margin}} | " + " ".join(map(str.rjust, heads, widths))
    yield "-" * (margin + 1) + "+" + "-" * (sum(widths) + len(widths))
    for name, row in zip(row_names, part.rows("."), strict=True):
        yield f"{name:{margin}} | " + " ".join(map(str.rjust, row, widths))
    if note := _footnote(D, len(rows), len(widths)):
        yield note


def html(D: DecompositionMatrix) -> str:
    rows, columns = _corner(D)

    def line(tag: str, first: str, rest: list[str]) -> str:
        others = "".join(f'<{tag} style="text-align:center">{cell}</{tag}>' for cell in rest)
        return f'<tr><th style="text-align:left">{first}</th>{others}</tr>'

    head = line("th", "", _names(D, D._packed.column_rows()[: len(columns)], False))
    entries = cells.Cells(D, cells.HTML, columns, rows).rows("&middot;")
    body = "\n".join(
        line("td", *pair) for pair in zip(_names(D, rows, False), entries, strict=True)
    )
    note = _footnote(D, len(rows), len(columns))
    return (
        f'<div style="overflow-x:auto"><p>{escape(cells.title(D))}</p>\n'
        f'<table style="white-space:nowrap;table-layout:auto">\n<thead>{head}</thead>\n<tbody>\n{body}\n</tbody></table>'
        + (f"<p>{note}</p>" if note else "")
        + "</div>"
    )


def rich(D: DecompositionMatrix, display_manager: Any) -> Any:
    """Sage's kernel asks here. HTML also stands in for LaTeX, as MathJax has no longtable."""
    output = display_manager.types.OutputHtml
    if output in display_manager.supported_output() and display_manager.preferences.text in (
        None,
        "latex",
    ):
        return output(html(D))
    return None
