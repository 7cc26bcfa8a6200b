"""What the two lossless formats share: the header, and the checks on what is read."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy

from .._arguments import MAX_SIZE
from .._combinatorics import counting
from .._kernel.arrays import Arrays, naturals
from .._kernel.core import Packed
from .._kernel.watch import Watch
from .._modules import frames
from .._modules.header import Header
from .._modules.matrix import DecompositionMatrix
from .._storage import BadFile

FORMAT, VERSION = "sage-ariki-koike decomposition matrix", 1


def record(D: DecompositionMatrix) -> dict[str, Any]:
    return {"format": FORMAT, "version": VERSION, **D._header.record()}


@contextmanager
def corruption() -> Iterator[None]:
    """Once a file is known to be ours, whatever is wrong in it is corruption."""
    try:
        yield
    except BadFile:
        raise
    except KeyError as error:
        raise BadFile(f"corrupt: {error} is missing") from None
    except (TypeError, ValueError, IndexError, OverflowError, AttributeError) as error:
        raise BadFile(f"corrupt: {error}") from None


def rebuild(header: Header, flat: Any, column_rows: Any, arrays: Arrays) -> DecompositionMatrix:
    parameters = header.parameters
    flat = naturals(flat, "row_labels", MAX_SIZE + 1, numpy.intc)
    rows = int(numpy.count_nonzero(flat == 0)) // parameters.level
    if header.block is None:
        truncated = parameters.orbits[0].order.truncated
        if counting.multipartitions(parameters.level, header.size, truncated, cap=rows) != rows:
            raise ValueError(f"its {rows} rows are not those of the declared size {header.size}")
    elif sum(k for _, k in header.block) != header.size or rows > frames.most_rows(
        parameters.level, header.size
    ):
        raise ValueError(f"its block does not have the declared size {header.size}")
    labels = naturals(column_rows, "column_rows", rows, numpy.int64)
    if (numpy.diff(labels) <= 0).any():
        raise ValueError("the columns are out of order")
    arrays = arrays.checked(rows, len(labels))
    arrays.check_unitriangular(labels.tolist())
    with Watch() as watch:
        packed = Packed.assemble(
            parameters.level, header.size, flat.tolist(), labels.tolist(), arrays, watch
        )
    return DecompositionMatrix(header, packed)
