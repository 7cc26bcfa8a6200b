"""LaTeX tables, by block, cut to the width of a page and free to break across pages."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from sage.misc.latex import LatexExpr

from .._results.labelled import Labelled
from .._types import Key
from . import captions
from .layout import DOT, TYPES, Cell, Table, choose_type

# In a formula the tables go into a box. Where longtable is missing, or could not break anyway,
# a tabular stands in. It counts itself as longtable does, and each count is then taken back.
_OPENING = r"""\relax\ifmmode\expandafter\vbox\fi{\par% Tables break across pages with \usepackage{longtable}.
\ifnum0\ifdefined\endlongtable\else1\fi\ifinner1\fi\csname if@twocolumn\endcsname1\fi>0
\def\longtable{\stepcounter{table}\center\tabular}\def\endlongtable{\endtabular\endcenter}\let\endhead\relax\fi"""

_ALONE = "Each alone in its block, with the entry $1$"
_KEYS = {
    "numbers": "A numbered column belongs to the row with that number.",
    "diagonal": "Each column belongs to the row of its bold entry.",
}


@dataclass(frozen=True)
class Style:
    columns: int | None = None
    heads: str = "auto"
    #: The head of one more column, and its formula for each row label.
    extra: tuple[str, Mapping[Key, str]] | None = None
    caption: str | None = None
    label: str | None = None
    sentence: bool = True
    tabular: bool = False


def _line(row: Iterable[Cell]) -> str:
    return " & ".join(x.code for x in row) + r"\\"


def _part(table: Table, heads: str, group: list[int], title: str, tabular: bool) -> Iterator[str]:
    margin, all_heads = table.margin(heads), table.heads(heads)
    shape = "l" + "r" * (len(margin) - 1) + "|" + "c" * len(group)
    environment = "tabular" if tabular else "longtable"
    yield r"\begin{center}" * tabular + rf"\begin{{{environment}}}{{{shape}}}"
    boxed = rf"\makebox[0pt]{{\parbox[b]{{\linewidth}}{{\centering {title}}}}}"
    yield rf"\multicolumn{{{len(margin) + len(group)}}}{{c}}{{{boxed}}}\\[3pt]"
    head = [*(column[0] for column in margin), *(all_heads[j] for j in group)]
    yield _line(head) * any(x.code for x in head) + r" \hline" + r"\endhead" * (not tabular)
    own = table.block.column_of_row
    for r, row in enumerate(table.entries):
        if any(row[j] is not DOT for j in group):  # a row that is zero throughout is left out
            bold = own.get(r) if heads == "diagonal" else None
            entries = (Cell(r"$\mathbf{1}$", 0) if j == bold else row[j] for j in group)
            yield _line([*(column[r + 1] for column in margin), *entries])
    yield rf"\end{{{environment}}}" + (r"\end{center}" if tabular else r"\addtocounter{table}{-1}")


def lines(result: Labelled, style: Style | None = None) -> Iterator[str]:
    style = style or Style()
    tables = []
    aside: dict[str, list[Key]] = {_ALONE: [], "Zero rows": [], "Zero columns": []}
    for block in result.blocks():
        extra = style.extra and (style.extra[0], [style.extra[1][la] for la in block.row_labels()])
        if not block.number_of_entries():
            aside["Zero rows"] += block.row_labels()
            aside["Zero columns"] += block.column_labels()
        elif block.height == 1 and block.column_rows and not extra:
            aside[_ALONE].append(block.label(0))
        else:
            tables.append(Table(block, extra))
    type = choose_type(tables, style.heads, style.columns)
    heads = [table.style(style.heads, style.columns) for table in tables]
    yield "{" if style.tabular else _OPENING
    if style.caption is not None:
        label = "" if style.label is None else rf"\label{{{style.label}}}"
        yield rf"\expandafter\def\csname @captype\endcsname{{table}}\caption{{{style.caption}}}{label}\nopagebreak"
    stretch = 1.15 if type == TYPES[0] else 1
    yield rf"{type.command}\tabcolsep={type.gap}pt\renewcommand{{\arraystretch}}{{{stretch}}}"
    if style.sentence:
        notes = (text for name, text in _KEYS.items() if name in heads)
        yield rf"\noindent {' '.join([captions.sentence(result), *notes])}\par\nopagebreak"
    for table, own in zip(tables, heads, strict=True):
        groups, title = table.parts(own, type, style.columns), captions.of_block(table.block)
        for number, group in enumerate(groups, 1):
            part = f", part {number} of {len(groups)}" if len(groups) > 1 else ""
            yield from _part(table, own, group, title + part, style.tabular)
    for what, keys in aside.items():
        if names := [result.spell(la, tex=True).replace(",", r",\allowbreak ") for la in keys]:
            yield rf"{{\raggedright {what}: $" + "$,\n$".join(names) + r"$.\par}"
    yield r"\par}"


def tables(result: Labelled, style: Style | None = None) -> LatexExpr:
    return LatexExpr("\n".join(lines(result, style)))
