"""A block. Only its matrix needs a canonical basis."""

from __future__ import annotations

from collections.abc import Mapping
from math import prod

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.structure.sage_object import SageObject

from .. import _arguments as arguments
from .._algebras import label_sets
from .._algebras.parameters import Parameters
from .._algebras.records import (
    content_record,
    pickled,
    read_content,
    read_parameters,
)
from .._combinatorics import counting, labels
from .._combinatorics.shapes import Shape
from .._results.request import DECOMPOSITION, SCHUR, Request
from .._solver import frames
from .._types import Content, IntegerLike, Label, LabelLike, Recipe, Record, Residue
from .kinds import MatrixOfResult
from .requests import BlockOfAlgebra, compute


class Block(BlockOfAlgebra, SageObject):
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
        super().__init__(parameters, content)
        self._rows = rows
        self._parts = list(zip(parameters.orbits, parameters.split_content(content), strict=True))

    def __reduce__(self) -> Recipe:
        return pickled("block", self._parameters, content_record(self._content))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Block) and (self._parameters, self._content) == (
            other._parameters,
            other._content,
        )

    def __hash__(self) -> int:
        return hash((self._parameters, self._content))

    def __contains__(self, value: object) -> bool:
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
        frames.refuse_if_too_large(
            Request(self._parameters, int(self.size()), False, self._content)
        )
        return [
            frames.orbit_labels(orbit, (c.total(), counting.frozen(c))) for orbit, c in self._parts
        ]

    def _members(self) -> list[Label]:
        return frames.joined(self._parameters, [rows for rows, _ in self._orbit_labels()])

    def size(self) -> Integer:
        r"""
        Return the number of nodes of each member.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: B = ariki_koike_blocks(2, (0,), 4)[0]
            sage: B.size()
            4
        """
        return ZZ(sum(k for _, k in self._content))

    def residue_content(self) -> dict[Residue, Integer]:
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

    def defect(self) -> Integer:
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
        return ZZ(self._parameters.defect(self._content))

    def members(self) -> list[Shape]:
        r"""
        Return the labels of the Specht modules, in the order of the rows.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: B = ariki_koike_blocks(2, (0,), 4)[0]
            sage: B.members()
            [[4], [3, 1], [2, 2], [2, 1, 1], [1, 1, 1, 1]]
        """
        return label_sets.elements(self._parameters, self._members())

    def simple_labels(self) -> list[Shape]:
        r"""
        Return the labels of the simple modules, in the order of the columns.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: B = ariki_koike_blocks(2, (0,), 4)[0]
            sage: B.simple_labels()
            [[4], [3, 1]]
        """
        parts = [[rows[r] for r in columns] for rows, columns in self._orbit_labels()]
        return label_sets.elements(self._parameters, frames.joined(self._parameters, parts))

    def dimensions(self) -> tuple[Integer, Integer]:
        r"""
        Return the numbers of Specht and of simple modules: the shape of the block's matrix.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: ariki_koike_blocks(2, (0,), 100)[0].dimensions()
            (103679156, 204226)
            sage: PartitionTuples(2, 50).cardinality(), Partitions(50).cardinality()
            (103679156, 204226)
        """
        if self._parameters.truncated:
            ((rows, simples),) = self._orbit_labels()
            return ZZ(len(rows)), ZZ(len(simples))
        if self._rows is None:
            self._rows = prod(len(rows) for rows, _ in self._orbit_labels())
        columns = prod(
            counting.vertices(orbit.symmetric, c.total())
            if orbit.degenerate
            else counting.vertices_in_block(orbit.order, c)
            for orbit, c in self._parts
        )
        return ZZ(self._rows), ZZ(columns)

    def dimension(self) -> Integer:
        r"""
        Return the dimension of the block as an algebra.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: B = ariki_koike_blocks(2, (0,), 4)[0]
            sage: B.dimension()
            24
        """
        return ZZ(sum(labels.number_of_tableaux(la) ** 2 for la in self._members()))

    def decomposition_matrix(self, graded: bool = False, **options: object) -> MatrixOfResult:
        r"""
        Return the matrix of this block; the options are those of :func:`decomposition_matrix`.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: B = ariki_koike_blocks(2, (0,), 4)[0]
            sage: B.decomposition_matrix().matrix().columns()
            [(1, 1, 0, 1, 1), (0, 1, 1, 1, 0)]
        """
        kind = SCHUR if arguments.flag(options.pop("schur", False), "schur") else DECOMPOSITION
        return compute(self._parameters, self.size(), graded, self, kind, **options)


#: A member, a residue content or a block.
BlockLike = LabelLike | Mapping[Residue, IntegerLike] | Block


def from_record(parameters: Record, content: object) -> Block:
    restored = read_parameters(parameters)
    return Block(restored, read_content(restored, content))
