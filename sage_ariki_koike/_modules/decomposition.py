"""The entry point for decomposition matrices."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from sage.algebras.hecke_algebras.ariki_koike_algebra import ArikiKoikeAlgebra

from .. import _arguments as arguments
from .._combinatorics.order import NodeOrder
from .._kernel.core import Packed
from . import frames, runs
from .blocks import Block
from .checkpoint import opened
from .header import Header
from .matrix import DecompositionMatrix
from .orbits import reduce_parameters
from .parameters import Content, Parameters
from .products import product_matrix


def read_block(parameters: Parameters, size: int, block: Any) -> Content:
    if isinstance(block, Block):
        if block._parameters.with_convention(parameters.convention) != parameters:
            raise ValueError(
                f"block belongs to {block._parameters}, not to {parameters}; pass a member of it"
            )
        content = block._content
    elif isinstance(block, Mapping):
        content = parameters.read_content(block)
    else:
        try:
            content = parameters.content(parameters.label(block, "block"))
        except (TypeError, ValueError) as error:
            raise type(error)(
                f"{error} (a residue content is a dict, such as {{0: 2, 1: 2}})"
            ) from None
    if (found := sum(k for _, k in content)) != size:
        raise ValueError(f"block has size {found}, but size is {size}; make them agree")
    return content


def compute(
    parameters: Parameters,
    size: Any,
    graded: Any = False,
    block: Any = None,
    schur: bool = False,
    *,
    threads: Any = None,
    progress: Any = None,
    checkpoint: Any = None,
    executor: Any = None,
    convention: str | None = None,
) -> DecompositionMatrix:
    size = arguments.read_size(size)
    if convention is not None:
        parameters = parameters.with_convention(convention)
    content = None if block is None else read_block(parameters, size, block)
    header = Header(parameters, size, parameters.read_graded(graded), content, schur)
    options = runs.Options.read(threads, progress, checkpoint, executor)
    frames.refuse_if_too_large(header)
    if parameters.order:
        return DecompositionMatrix(header, runs.solve(parameters.order, header, options))
    folder = options.checkpoint

    def solve(number: int, share: frames.Share) -> Packed:
        order = parameters.orbits[number].order
        own = replace(
            options, checkpoint=folder / f"orbit-{number}-size-{share[0]}" if folder else None
        )
        return runs.solve(order, Header(Parameters.of(order), share[0], True, share[1]), own)

    with opened(folder, header):
        return DecompositionMatrix(header, product_matrix(header, solve))


def read_algebra(e: Any, multicharge: Any, size: Any, convention: Any) -> tuple[Parameters, Any]:
    """The parameters and the size, given as numbers or as one of Sage's algebras."""
    algebra = e.realization_of() if hasattr(e, "realization_of") else e
    if not isinstance(algebra, ArikiKoikeAlgebra):
        if multicharge is None or size is None:
            missing = "multicharge" if multicharge is None else "size"
            raise TypeError(
                f"{missing} is missing; give e, multicharge and size, or an algebras.ArikiKoike"
            )
        return Parameters.of(NodeOrder.read(e, multicharge, convention)), size
    if multicharge is not None or size is not None:
        raise TypeError("the algebra fixes multicharge and size; leave them out")
    if len(algebra.u()) != algebra._r:
        raise ValueError(
            f"the algebra has level {algebra._r} but {len(algebra.u())} parameters u; make them agree"
        )
    return reduce_parameters(algebra.q(), algebra.u(), convention), algebra._n


def decomposition_matrix(
    e: Any,
    multicharge: Any = None,
    size: Any = None,
    *,
    graded: bool = False,
    convention: str = "uglov",
    block: Any = None,
    threads: int | None = None,
    progress: bool | None = None,
    checkpoint: Any = None,
    executor: Any = None,
) -> DecompositionMatrix:
    r"""
    Return the decomposition matrix of an Ariki-Koike algebra in characteristic 0.

    The algebra has `v` of order ``e`` and `u_j = v^{s_j}`. Rows are Specht modules and columns are
    simple modules.

    INPUT:

    - ``e`` -- an integer at least 2, or 0 or ``Infinity``; or, alone, an ``algebras.ArikiKoike``
    - ``multicharge`` -- the integers `s_j`
    - ``size`` -- the rank `n` of the algebra
    - ``graded`` -- whether to keep `q`; the Brundan-Kleshchev numbers need a Kleshchev convention
    - ``convention`` -- ``'uglov'``, ``'left regular'``, ``'left restricted'``, ``'right regular'``
      or ``'right restricted'``
    - ``block`` -- only this block: a member, a residue content as a dict, or a block
    - ``threads`` -- (default: the cores, up to 8; on an executor, 1 a task) no effect on the result
    - ``progress`` -- (default: in a terminal or notebook) whether long work shows a bar
    - ``checkpoint`` -- a folder for finished columns, from which a killed run resumes
    - ``executor`` -- a ``concurrent.futures.Executor`` to send the blocks to

    EXAMPLES::

        sage: from sage_ariki_koike import *
        sage: decomposition_matrix(2, (0, 1), 2, graded=True)
        Graded 5 x 2 decomposition matrix of size 2 for e=2, multicharge=(0, 1), convention='uglov'
                | (2|-) (-|2)
        --------+------------
        (2|-)   |     1     .
        (-|2)   |     .     1
        (1|1)   |     q     q
        (1^2|-) |   q^2     .
        (-|1^2) |     .   q^2

    A block of small defect is cheap at any size::

        sage: staircase = list(range(30, 0, -1))
        sage: D = decomposition_matrix(2, (0,), 467, block=[32] + staircase[1:])
        sage: D.matrix()
        [1]
        [1]

    Any non-zero parameters will do::

        sage: decomposition_matrix(algebras.ArikiKoike(2, 3, q=QQ(2), u=[QQ(1), QQ(3)])).is_semisimple()
        True
    """
    parameters, size = read_algebra(e, multicharge, size, convention)
    return compute(
        parameters,
        size,
        graded,
        block,
        threads=threads,
        progress=progress,
        checkpoint=checkpoint,
        executor=executor,
    )
