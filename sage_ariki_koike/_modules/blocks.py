"""Blocks, and their lists. Nothing here needs a canonical basis."""

from __future__ import annotations

from collections import Counter
from functools import cache
from itertools import accumulate, islice, product
from math import prod
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.structure.sage_object import SageObject

from .. import _arguments as arguments
from .._combinatorics import counting, labels
from .._combinatorics.labels import Label
from .._kernel import resources
from .._pickles import reduction
from . import frames
from .header import Header, content_from_record, content_record
from .parameters import Content, Parameters


class Block(SageObject):
    r"""
    A block of an Ariki-Koike algebra: the multipartitions with one residue content.

    EXAMPLES::

        sage: from sage_ariki_koike import *
        sage: B = ariki_koike_blocks(2, (0,), 4)[0]
        sage: B
        Block {0: 2, 1: 2} of defect 2, with 5 Specht and 2 simple modules
        sage: [3, 1] in B, loads(dumps(B)) == B
        (True, True)
    """

    def __init__(self, parameters: Parameters, content: Content, rows: int | None = None) -> None:
        self._parameters, self._content, self._rows = parameters, content, rows
        self._parts = list(zip(parameters.orbits, parameters.split_content(content), strict=True))

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction("block", self._parameters.record(), content_record(self._content))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Block) and (self._parameters, self._content) == (
            other._parameters,
            other._content,
        )

    def __hash__(self) -> int:
        return hash((self._parameters, self._content))

    def __contains__(self, value: Any) -> bool:
        try:
            return self._parameters.content(self._parameters.label(value)) == self._content
        except (TypeError, ValueError):
            return False

    def _repr_(self) -> str:
        defect = f" of defect {self.defect()}" if self._parameters.has_grading else ""
        return "Block {}{}, with {} Specht and {} simple modules".format(
            dict(self._content), defect, *self.dimensions()
        )

    def _orbit_labels(self) -> list[tuple[list[Label], list[int]]]:
        frames.refuse_if_too_large(Header(self._parameters, int(self.size()), False, self._content))
        return [
            frames.orbit_labels(orbit, (c.total(), counting.frozen(c))) for orbit, c in self._parts
        ]

    def _members(self) -> list[Label]:
        return frames.joined(self._parameters, [rows for rows, _ in self._orbit_labels()])

    def size(self) -> Any:
        r"""
        Return the number of nodes of each member.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: B = ariki_koike_blocks(2, (0,), 4)[0]
            sage: B.size()
            4
        """
        return ZZ(sum(k for _, k in self._content))

    def residue_content(self) -> dict[Any, Any]:
        r"""
        Return the number of nodes of each residue. With several orbits, a residue is a pair
        (orbit, residue).

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: B = ariki_koike_blocks(2, (0,), 4)[0]
            sage: B.residue_content()
            {0: 2, 1: 2}
        """
        return {i: ZZ(k) for i, k in self._content}

    def defect(self) -> Any:
        r"""
        Return the defect, or weight: the top degree in each column of the graded matrix.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: B = ariki_koike_blocks(2, (0,), 4)[0]
            sage: B.defect()
            2
        """
        if not self._parameters.has_grading:
            raise ValueError(
                "for v = 1 with equal parameters there is no grading, and so no defect"
            )
        return ZZ(sum(counting.defect(orbit.order, content) for orbit, content in self._parts))

    def members(self) -> list[Any]:
        r"""
        Return the labels of the Specht modules, in the order of the rows.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: B = ariki_koike_blocks(2, (0,), 4)[0]
            sage: B.members()
            [[4], [3, 1], [2, 2], [2, 1, 1], [1, 1, 1, 1]]
        """
        return self._parameters.elements(self._members())

    def simple_labels(self) -> list[Any]:
        r"""
        Return the labels of the simple modules, in the order of the columns.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: B = ariki_koike_blocks(2, (0,), 4)[0]
            sage: B.simple_labels()
            [[4], [3, 1]]
        """
        parts = [[rows[r] for r in columns] for rows, columns in self._orbit_labels()]
        return self._parameters.elements(frames.joined(self._parameters, parts))

    def dimensions(self) -> tuple[Any, Any]:
        r"""
        Return the numbers of Specht and of simple modules: the shape of the block's matrix.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: ariki_koike_blocks(2, (0,), 100)[0].dimensions()
            (103679156, 204226)
            sage: PartitionTuples(2, 50).cardinality(), Partitions(50).cardinality()
            (103679156, 204226)
        """
        if self._parameters.orbits[0].order.truncated:
            ((rows, simples),) = self._orbit_labels()
            return ZZ(len(rows)), ZZ(len(simples))
        if self._rows is None:
            self._rows = prod(len(rows) for rows, _ in self._orbit_labels())
        columns = prod(
            counting.multipartitions(1, c.total())
            if orbit.degenerate
            else counting.vertices_in_block(orbit.order, c)
            for orbit, c in self._parts
        )
        return ZZ(self._rows), ZZ(columns)

    def dimension(self) -> Any:
        r"""
        Return the dimension of the block as an algebra.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: B = ariki_koike_blocks(2, (0,), 4)[0]
            sage: B.dimension()
            24
        """
        return ZZ(sum(labels.number_of_tableaux(la) ** 2 for la in self._members()))

    def decomposition_matrix(self, graded: bool = False, **options: Any) -> Any:
        r"""
        Return the matrix of this block; the options are those of :func:`decomposition_matrix`.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: B = ariki_koike_blocks(2, (0,), 4)[0]
            sage: B.decomposition_matrix().matrix().columns()
            [(1, 1, 0, 1, 1), (0, 1, 1, 1, 0)]
        """
        from .decomposition import compute

        return compute(self._parameters, self.size(), graded, self, **options)


def from_record(parameters: dict[str, Any], content: Any) -> Block:
    restored = Parameters.from_record(parameters)
    return Block(restored, content_from_record(restored, content))


def by_defect(blocks: list[Block]) -> list[Block]:
    """The order of all lists of blocks: the largest defect first, then by residue content."""
    return sorted(
        blocks, key=lambda B: (-B.defect() if B._parameters.has_grading else 0, B._content)
    )


def list_blocks(parameters: Parameters, size: Any) -> list[Block]:
    size = arguments.read_size(size)
    for orbit in parameters.orbits:
        if orbit.order.truncated:
            raise ValueError(
                "blocks are listed for whole Fock spaces; leave out truncated, or use D.blocks()"
            )
        totals = accumulate(islice(counting.multicores(orbit.order), size + 1))
        if not orbit.degenerate and any(total > resources.total_memory() // 16 for total in totals):
            raise ValueError(
                f"size {size} has too many cores to list its blocks; use a smaller size"
            )

    @cache
    def orbit_blocks(number: int, n: int) -> list[tuple[counting.Content, int]]:
        orbit = parameters.orbits[number]
        if orbit.degenerate:
            return [(counting.frozen({0: n}), counting.multipartitions(orbit.order.level, n))]
        return list(counting.blocks(orbit.order, n).items())

    return by_defect(
        [
            Block(
                parameters,
                parameters.join_contents([Counter(dict(c)) for c, _ in choice]),
                prod(k for _, k in choice),
            )
            for sizes in labels.compositions(size, len(parameters.orbits))
            for choice in product(*(orbit_blocks(*pair) for pair in enumerate(sizes)))
        ]
    )


def ariki_koike_blocks(
    e: Any, multicharge: Any = None, size: Any = None, *, convention: str = "uglov"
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
    from .decomposition import read_algebra

    return list_blocks(*read_algebra(e, multicharge, size, convention))
