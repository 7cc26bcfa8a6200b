"""The matrix as a picture."""

from __future__ import annotations

import textwrap
from collections.abc import Sequence
from io import BytesIO
from typing import ClassVar

import numpy
from numpy.typing import NDArray

from .._results.result import Result
from .._types import DisplayManager, FileName

try:
    from matplotlib import colormaps
    from matplotlib.colors import LogNorm, Normalize
    from matplotlib.figure import Figure
    from matplotlib.patches import Rectangle
except ImportError as error:
    raise ImportError(
        'plot needs Matplotlib; run `pip install matplotlib`, or install our extra ".[plot]"'
    ) from error

from .._combinatorics import labels

PIXELS = 600  # fewer than the axes have, so that no entry is lost in drawing
MAX_LABELS, MAX_OUTLINES = 40, 200
MAX_COLOURS = 12  # past this, the scale is continuous and logarithmic


class Picture(Figure):
    r"""
    A Matplotlib figure that displays itself at the Sage prompt and in Jupyter.
    """

    # Sage's plot() passes its display options through these. It has given them to D.plot already.
    _extra_kwds: ClassVar[dict[str, object]] = {}

    def _set_extra_kwds(self, options: dict[str, object]) -> None:
        pass

    def _repr_png_(self) -> bytes:
        stream = BytesIO()
        self.savefig(stream, format="png")
        return stream.getvalue()

    def _rich_repr_(self, display_manager: DisplayManager, **options: object) -> object:
        output = display_manager.types.OutputImagePng
        return output(self._repr_png_()) if output in display_manager.supported_output() else None

    def show(self, warn: bool = True) -> None:
        r"""
        Display the picture now.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 4)
            sage: D.plot().show()  # not tested
        """
        from sage.repl.rich_output import get_display_manager

        get_display_manager().display_immediately(self)

    def save(self, path: FileName, **options: object) -> None:
        r"""
        Save the picture in the format of the suffix, such as ``.png``, ``.pdf`` or ``.svg``.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 4)
            sage: from importlib.util import find_spec
            sage: if find_spec('matplotlib'):
            ....:     D.plot().save(tmp_filename(ext='.png'))
        """
        self.savefig(path, **options)  # type: ignore[arg-type]


def _pixels(blocks: list[Result], height: int, width: int) -> NDArray[numpy.float64]:
    image = numpy.zeros((min(height, PIXELS), min(width, PIXELS)))
    top = left = 0
    for B in blocks:
        for columns, arrays in B.ungraded().chunks():
            y = (arrays.rows.astype(numpy.int64) + top) * image.shape[0] // height
            x = (arrays.column_numbers() + left + columns.start) * image.shape[1] // width
            numpy.maximum.at(
                image.ravel(),
                y * image.shape[1] + x,
                arrays.coefficients.astype(float)[arrays.values],
            )
        top, left = top + B.height, left + B.width
    return numpy.ma.masked_equal(image, 0)


def _inches(figsize: float | Sequence[float] | None) -> tuple[float, float]:
    if figsize is None:
        return 8, 7
    if hasattr(figsize, "__getitem__") and hasattr(figsize, "__len__"):
        return float(figsize[0]), float(figsize[1])
    return float(figsize), float(figsize) * 7 / 8


def plot(result: Result, cmap: str, figsize: float | Sequence[float] | None) -> Picture:
    blocks, (height, width) = result.blocks(), (result.height, result.width)
    if not blocks:
        raise ValueError("this matrix is empty, so there is nothing to plot; raise truncated")
    image = _pixels(blocks, height, width)
    picture = Picture(
        figsize=_inches(figsize),
        dpi=120,
        layout="constrained",
    )
    axes = picture.add_subplot()
    largest = float(image.max())
    is_discrete = largest <= MAX_COLOURS
    colours = colormaps.get_cmap(cmap).resampled(int(largest)) if is_discrete else cmap
    norm = Normalize(0.5, largest + 0.5) if is_discrete else LogNorm(1, largest)
    drawn = axes.imshow(
        image,
        cmap=colours,
        norm=norm,
        aspect="auto",
        interpolation="nearest",
        extent=(0, width, height, 0),
    )
    ticks = range(1, int(largest) + 1) if is_discrete else None
    picture.colorbar(drawn, label="entry at q = 1", ticks=ticks, shrink=0.7)
    top = left = 0
    for B in blocks[:MAX_OUTLINES]:
        rows, columns = (B.height, B.width)
        axes.add_patch(
            Rectangle((left, top), columns, rows, fill=False, edgecolor="0.55", linewidth=0.6)
        )
        top, left = top + rows, left + columns
    for axis, count, title in (
        (axes.yaxis, height, result.request.kind.rows),
        (axes.xaxis, width, result.request.kind.columns),
    ):
        axis.set_label_text(f"{title}, by block")
        if count <= MAX_LABELS and result.request.size <= MAX_LABELS:
            names = [
                labels.write(B.label(row))
                for B in blocks
                for row in (range(B.height) if axis is axes.yaxis else B.column_rows)
            ]
            axis.set_ticks(
                numpy.arange(count) + 0.5,
                names,
                fontsize=8,
                rotation=0 if axis is axes.yaxis else 90,
            )
    axes.set_title(textwrap.fill(result.ungraded().title, 90), fontsize=9)
    return picture
