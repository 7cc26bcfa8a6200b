"""LaTeX tables, by block, cut to the width of a page and free to break across pages."""

from __future__ import annotations

import re
from collections.abc import Iterator

from sage.misc.latex import LatexExpr

from .._algebras.parameters import Orbit
from .._combinatorics import labels
from .._results import cells
from .._results.result import Result

PAGE_POINTS = 335  # within the text width of a plain article
ENTRY_POINTS = 110  # longer entries wrap
GAP_POINTS = 5  # on each side of a column


def _points(formula: str) -> float:
    """Roughly the width of a formula in \\small type."""
    raised = "".join(re.findall(r"\^\{(\d+)\}", formula))
    rest = re.sub(r"\^\{\d+\}", "", formula).replace(r"\emptyset ", "0")
    return 4.2 * len(raised) + sum(
        {"+": 11.3, ",": 4.2, "|": 2.7, "(": 3.7, ")": 3.7}.get(x, 4.7) for x in rest
    )


def _name(result: Result, row: int) -> str:
    return labels.write(result.label(row), "{}^{{{}}}", r"\emptyset ")


def _wrapped(formula: str, separator: str) -> tuple[str, float]:
    """A formula, stacked in lines if it is long, and its width."""
    lines = [""]
    for piece in re.findall(rf"[^{separator}]*[{separator}]|[^{separator}]+", formula):
        if lines[-1] and _points(lines[-1] + piece) > ENTRY_POINTS:
            lines.append("")
        lines[-1] += piece
    if len(lines) > 1:
        formula = r"\begin{array}[t]{@{}l@{}}" + r"{}\\".join(lines) + r"\end{array}"
    return f"${formula}$", max(map(_points, lines))


def _longtable(
    layout: str, caption: str, head: list[str], body: Iterator[list[str]]
) -> Iterator[str]:
    yield rf"\begin{{longtable}}{{{layout}}}"
    yield rf"\multicolumn{{{len(head)}}}{{c}}{{\makebox[0pt]{{{caption}}}}}\\[3pt]"
    yield " & ".join(head) + r"\\ \hline\endhead"
    yield from (" & ".join(row) + r"\\" for row in body)
    yield r"\end{longtable}"


def _block_tables(B: Result, caption: str, most: int | None) -> Iterator[str]:
    names = [_wrapped(_name(B, row), ",") for row in range(B.height)]
    heads = [names[row] for row in B.column_rows]
    formulas = list(cells.Cells(B, cells.TEX).rows(""))
    shown = {
        formula: _wrapped(formula or r"\cdot", "+") for row in formulas for formula in set(row)
    }
    room = PAGE_POINTS - max(width for _, width in names) - 2 * GAP_POINTS
    groups: list[list[int]] = []
    used = room
    for j, (_, head) in enumerate(heads):
        width = max(head, *(shown[row[j]][1] for row in formulas)) + 2 * GAP_POINTS
        if not groups or (len(groups[-1]) == most if most else used + width > room):
            groups.append([])
            used = 0
        groups[-1].append(j)
        used += width
    for number, group in enumerate(groups, 1):
        # A row that is zero throughout a part is left out of it.
        kept = (
            (name, row)
            for (name, _), row in zip(names, formulas, strict=True)
            if any(row[j] for j in group)
        )
        body = ([name, *(shown[row[j]][0] for j in group)] for name, row in kept)
        part = f", part {number} of {len(groups)}" if len(groups) > 1 else ""
        yield from _longtable(
            "l|" + "c" * len(group), caption + part, ["", *(heads[j][0] for j in group)], body
        )


def _sentence(result: Result) -> str:
    request = result.request

    def orbit(o: Orbit) -> str:
        e, s = o.order.e or r"\infty", ", ".join(map(str, o.order.multicharge))
        values = "$v=1$ and equal parameters" if o.degenerate else f"$e={e}$, multicharge $({s})$"
        return (
            values
            if request.parameters.order
            else f"{values} on components {', '.join(map(str, o.components))}"
        )

    rows, p = request.parameters.truncated, request.parameters.characteristic
    kind = f"{'graded ' * request.graded}{request.kind.name}"
    return (
        f"{kind[0].upper()}{kind[1:]} for $n={request.size}$, {'; '.join(map(orbit, request.parameters.orbits))}, "
        f"{f'in characteristic {p}, ' if p else ''}in the convention `{request.parameters.convention}'{f', on partitions with at most {rows} rows' if rows else ''}."
    )


def lines(result: Result, columns: int | None = None) -> Iterator[str]:
    yield r"% Needs \usepackage{longtable}, and goes in text mode."
    yield rf"\begingroup\small\tabcolsep={GAP_POINTS}pt\renewcommand{{\arraystretch}}{{1.15}}"
    yield rf"\noindent {_sentence(result)}\par\nopagebreak"
    simple = []
    for number, B in enumerate(result.blocks(), 1):
        if B.height == 1:
            simple.append("$" + _name(B, 0).replace(",", r",\allowbreak ") + "$")
            continue
        defect = (
            f", of defect {B.parameters.defect(B.contents()[0])}"
            if result.request.parameters.has_grading
            else ""
        )
        yield from _block_tables(B, f"Block {number}{defect}", columns)
    if simple:
        yield (
            r"{\raggedright Each alone in its block, with the entry $1$: "
            + ",\n".join(simple)
            + r".\par}"
        )
    yield r"\endgroup"


def tables(result: Result, columns: int | None = None) -> LatexExpr:
    return LatexExpr("\n".join(lines(result, columns)))
