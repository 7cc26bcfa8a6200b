"""Reading the options of ``D.latex``."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from sage.misc.latex import latex

from .. import _arguments as arguments
from .._combinatorics import labels
from .._display.layout import HEADS
from .._display.tex import Style
from .._results.request import DECOMPOSITION
from .._results.result import Result
from .._solver.solve import solve
from .._types import Label
from . import dimensions

MAX_COLUMNS = 1000


def _extra(result: Result, extra: object) -> tuple[str, dict[Label, str]]:
    rows, order = result.row_labels(), result.parameters.order
    if isinstance(extra, Mapping):
        given = {
            result.parameters.label(la, "a key of extra"): str(latex(x)) for la, x in extra.items()
        }
        return "", {la: given.get(la, "") for la in rows}
    if extra == "dimensions":
        values: list[object] = list(map(labels.number_of_tableaux, rows))
        if result.request.kind.simple_rows:  # those of characteristic 0
            parameters = replace(result.parameters, characteristic=0)
            ordinary = replace(
                result.request, parameters=parameters, graded=False, kind=DECOMPOSITION
            )
            values = list(dimensions.of_simples(solve(ordinary)))
        return r"\dim", dict(zip(rows, map(str, values), strict=True))
    if extra == "a-values" and order:
        return "a", {la: str(order.a_value(la)) for la in rows}
    raise ValueError(
        "extra must be 'dimensions', 'a-values' (for one orbit of parameters) or a dict by row "
        f"label, not {arguments.shown(extra)}"
    )


def read_style(
    result: Result,
    columns: object,
    heads: str,
    extra: object,
    caption: str | None,
    label: str | None,
    sentence: object,
    tabular: object,
) -> Style:
    if heads not in HEADS:
        raise ValueError(
            f"heads must be one of {', '.join(map(repr, HEADS))}, not {arguments.shown(heads)}"
        )
    for name, text in ("caption", caption), ("label", label):
        if not isinstance(text, str | None):
            raise TypeError(f"{name} must be a string of LaTeX, not {arguments.shown(text)}")
    if label is not None and caption is None:
        raise ValueError("label needs a caption, which gives the table its number; pass caption=")
    return Style(
        None if columns is None else arguments.natural(columns, "columns", 1, MAX_COLUMNS),
        heads,
        None if extra is None else _extra(result, extra),
        caption,
        label,
        arguments.flag(sentence, "sentence"),
        arguments.flag(tabular, "tabular"),
    )
