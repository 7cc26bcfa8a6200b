"""The functions that users call for a matrix, or for a list of blocks."""

from __future__ import annotations

from concurrent.futures import Executor

from sage.structure.parent import Parent

from .._algebras.sage_algebras import read_algebra
from .._types import FileName, IntegerLike, MultichargeLike
from .block import Block, BlockLike
from .block_lists import list_blocks
from .decomposition import DecompositionMatrix
from .requests import compute


def decomposition_matrix(
    e: IntegerLike | Parent,
    multicharge: MultichargeLike | None = None,
    size: IntegerLike | None = None,
    *,
    graded: bool = False,
    convention: str = "uglov",
    block: BlockLike | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    checkpoint: FileName | None = None,
    executor: Executor | None = None,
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
    - ``convention`` -- ``'uglov'`` (the default, with FLOTW labels), ``'left regular'``,
      ``'left restricted'``, ``'right regular'`` or ``'right restricted'``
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

    Integer non-zero parameters will do::

        sage: decomposition_matrix(algebras.ArikiKoike(2, 3, q=QQ(2), u=[QQ(1), QQ(3)])).is_semisimple()
        True
    """
    return compute(
        *read_algebra(e, multicharge, size, convention),
        graded,
        block,
        threads=threads,
        progress=progress,
        checkpoint=checkpoint,
        executor=executor,
    )


def ariki_koike_blocks(
    e: IntegerLike | Parent,
    multicharge: MultichargeLike | None = None,
    size: IntegerLike | None = None,
    *,
    convention: str = "uglov",
) -> list[Block]:
    r"""
    Return the blocks of an Ariki-Koike algebra, largest defect first.

    The arguments are those of :func:`decomposition_matrix`. The blocks come from cores and
    quotients, so they can be listed at sizes whose multipartitions cannot.

    EXAMPLES::

        sage: from sage_ariki_koike import *
        sage: ariki_koike_blocks(2, (0,), 5)
        [Block {0: 3, 1: 2} of defect 2, with 5 Specht and 2 simple modules,
         Block {0: 2, 1: 3} of defect 1, with 2 Specht and 1 simple modules]
    """
    return list_blocks(*read_algebra(e, multicharge, size, convention))
