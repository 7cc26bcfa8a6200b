"""The labelled decomposition matrix. It holds packed columns, and delegates the work."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy
from sage.rings.integer_ring import ZZ
from sage.structure.sage_object import SageObject

from .. import _arguments as arguments
from .._combinatorics import labels
from .._kernel.core import Packed
from .._kernel.watch import Watch
from .._pickles import reduction
from . import dimensions, entries, frames, relabelling
from .blocks import Block, by_defect
from .header import Header
from .parameters import Content


class DecompositionMatrix(SageObject):
    r"""
    A decomposition matrix with its labels, as :func:`decomposition_matrix` returns it.

    Under ``'uglov'``, rows and columns go by increasing `a`-value, and ties by decreasing
    lexicographic order. The Kleshchev conventions use a lexicographic order alone. Either way
    each column starts with a 1 in the row of its own label.

    EXAMPLES::

        sage: from sage_ariki_koike import *
        sage: D = decomposition_matrix(2, (0, 1), 4, graded=True)
        sage: D[[[2], [1, 1]], [[], [4]]], D['(2|2)', '(2,1|1)']
        (q^3, 0)
        sage: loads(dumps(D)) == D
        True

    ``latex(D)`` gives tables by block, which need the package ``longtable``::

        sage: r'\begin{longtable}' in latex(D)
        True
    """

    def __init__(self, header: Header, packed: Packed) -> None:
        self._header, self._packed = header, packed

    def __reduce__(self) -> tuple[Any, ...]:
        from .._io import npz

        return reduction("matrix", npz.to_bytes(self))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, DecompositionMatrix) or self._header != other._header:
            return False

        def data(D: DecompositionMatrix) -> tuple[Any, ...]:
            packed = D._packed
            return (
                packed.flat_labels(),
                packed.column_rows(),
                *entries.select(packed, D._header.graded),
            )

        return all(map(numpy.array_equal, data(self), data(other)))

    def __hash__(self) -> int:
        return hash(self._header)

    def _repr_(self) -> str:
        from .._io import tables

        return "\n".join(tables.lines(self, whole=False))

    def _repr_html_(self) -> str:
        from .._io import tables

        return tables.html(self)

    def _rich_repr_(self, display_manager: Any, **options: Any) -> Any:
        from .._io import tables

        return tables.rich(self, display_manager)

    def _latex_(self) -> str:
        from .._io import tex

        return tex.tables(self)

    def _matrix_(self, ring: Any = None) -> Any:
        return self.matrix() if ring is None else self.matrix().change_ring(ring)

    @cached_property
    def _columns(self) -> dict[int, int]:
        """The column of each row that labels one."""
        return {row: j for j, row in enumerate(self._packed.column_rows())}

    @cached_property
    def _block_columns(self) -> dict[Content, list[int]]:
        found = defaultdict(list)
        for row, j in self._columns.items():
            found[self._header.parameters.content(self._packed.label(row))].append(j)
        return dict(found)

    def _row(self, value: Any, name: str = "la") -> int:
        label, size = self._header.parameters.label(value, name), self._header.size
        if labels.size(label) != size:
            raise ValueError(
                f"{name} {labels.write(label)} has size {labels.size(label)}; use a label of size {size}"
            )
        row = self._packed.find(label)
        if row is None:
            raise ValueError(
                f"{name} {labels.write(label)} lies outside this block; use the whole matrix"
            )
        return row

    def _column(self, value: Any) -> int:
        row = self._row(value, "mu")
        if row not in self._columns:
            self._header.parameters.simple_label(value, "mu")  # raises, with the reason
        return self._columns[row]

    def _elements(self, rows: Any) -> list[Any]:
        return self._header.parameters.elements(list(map(self._packed.label, rows)))

    def _graded(self, graded: bool | None) -> bool:
        if graded is None:
            return self._header.graded
        if arguments.flag(graded, "graded") and not self._header.graded:
            raise ValueError(
                "graded is True, but this matrix is ungraded; compute it with graded=True"
            )
        return bool(graded)

    def __getitem__(self, key: Any) -> Any:
        if (
            not isinstance(key, tuple)
            or len(key) != 2
            or any(hasattr(x, "denominator") for x in key)
        ):
            raise TypeError(
                "the index must be two labels, as in D[la, mu]; for positions use D.matrix()"
            )
        return entries.value(
            self._packed.entry(self._row(key[0]), self._column(key[1])), self._header.graded
        )

    def parameters(self) -> dict[str, Any]:
        r"""
        Return all that defines this matrix, under the names that the files use.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 4)
            sage: sorted(D.parameters().items())
            [('block', None), ('convention', 'uglov'), ('e', 2), ('graded', False),
             ('multicharge', [0, 1]), ('schur', False), ('size', 4), ('truncated', None)]
        """
        return self._header.record()

    def is_graded(self) -> bool:
        r"""
        Return whether the entries are polynomials in `q`.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 4)
            sage: D.is_graded()
            False
        """
        return self._header.graded

    def nrows(self) -> Any:
        r"""
        Return the number of Specht modules.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 4)
            sage: D.nrows()
            20
        """
        return ZZ(self._packed.shape()[0])

    def ncols(self) -> Any:
        r"""
        Return the number of simple modules.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 4)
            sage: D.ncols()
            6
        """
        return ZZ(self._packed.shape()[1])

    def number_of_nonzero_entries(self) -> Any:
        r"""
        Return the number of non-zero entries.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: decomposition_matrix(2, (0, 1), 14).number_of_nonzero_entries()
            51358
        """
        return ZZ(self._packed.entries())

    def row_labels(self) -> list[Any]:
        r"""
        Return the labels of the Specht modules.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 2, graded=True)
            sage: D.row_labels()
            [([2], []), ([], [2]), ([1], [1]), ([1, 1], []), ([], [1, 1])]
        """
        return self._elements(range(self.nrows()))

    def column_labels(self) -> list[Any]:
        r"""
        Return the labels of the simple modules.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 2, graded=True)
            sage: D.column_labels()
            [([2], []), ([], [2])]
        """
        return self._elements(self._columns)

    def column(self, mu: Any) -> dict[Any, Any]:
        r"""
        Return the non-zero entries of a column, by row label: the projective module of ``mu``.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 2, graded=True)
            sage: list(D.column('(2|-)').items())
            [(([2], []), 1), (([1], [1]), q), (([1, 1], []), q^2)]
        """
        arrays = entries.select(self._packed, self._header.graded, [self._column(mu)])
        (column,) = arrays.columns(entries.table(arrays, self._header.graded))
        return dict(
            zip(self._elements(row for row, _ in column), (c for _, c in column), strict=True)
        )

    def row(self, la: Any) -> dict[Any, Any]:
        r"""
        Return the non-zero entries of a row, by column label: the composition factors of ``la``.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 2, graded=True)
            sage: list(D.row('(1|1)').items())
            [(([2], []), q), (([], [2]), q)]
        """
        row = self._row(la)
        found = {r: p for r, j in self._columns.items() if (p := self._packed.entry(row, j))[1]}
        values = (entries.value(p, self._header.graded) for p in found.values())
        return dict(zip(self._elements(found), values, strict=True))

    def matrix(self) -> Any:
        r"""
        Return the entries as a sparse Sage matrix over `\ZZ`, or `\ZZ[q, q^{-1}]` if graded.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 2, graded=True)
            sage: D.matrix().transpose()
            [  1   0   q q^2   0]
            [  0   1   q   0 q^2]
        """
        graded = self._header.graded
        return entries.sage_matrix(entries.select(self._packed, graded), self.nrows(), graded)

    def ungraded(self) -> DecompositionMatrix:
        r"""
        Return the matrix at `q = 1`.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 2, graded=True)
            sage: D.ungraded() == decomposition_matrix(2, (0, 1), 2)
            True
        """
        return DecompositionMatrix(replace(self._header, graded=False), self._packed)

    def relabel(self, convention: str) -> DecompositionMatrix:
        r"""
        Return an ungraded matrix with the column labels and the order of another convention.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 2, graded=True)
            sage: D.ungraded().relabel('left regular').column_labels()
            [([2], []), ([1], [1])]
            sage: D.relabel('left regular')
            Traceback (most recent call last):
            ...
            ValueError: a graded matrix cannot be relabelled: the conventions grade the Specht modules differently, ...
        """
        return DecompositionMatrix(*relabelling.relabel(self._header, self._packed, convention))

    def blocks(self) -> list[DecompositionMatrix]:
        r"""
        Return the matrices of the blocks, largest defect first.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 4)
            sage: [(B.nrows(), B.ncols()) for B in D.blocks()]
            [(18, 4), (1, 1), (1, 1)]
        """
        found = by_defect(
            [Block(self._header.parameters, content) for content in self._block_columns]
        )
        with Watch() as watch:
            return [
                DecompositionMatrix(
                    replace(self._header, block=B._content),
                    self._packed.restrict(self._block_columns[B._content], watch),
                )
                for B in found
            ]

    def block(self) -> Block:
        r"""
        Return the block of a matrix that has just one, with its residue content and defect.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 4)
            sage: D.blocks()[0].block()
            Block {0: 2, 1: 2} of defect 4, with 18 Specht and 4 simple modules
        """
        if len(self._block_columns) != 1:
            raise ValueError("this matrix has several blocks; take one of D.blocks()")
        return Block(
            self._header.parameters, next(iter(self._block_columns)), self._packed.shape()[0]
        )

    def is_semisimple(self) -> bool:
        r"""
        Return whether the algebra, or the block, is semisimple: whether this is an identity matrix.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: [decomposition_matrix(7, (0, 3), n).is_semisimple() for n in (3, 4)]
            [True, False]
        """
        self._require_all_rows("is_semisimple")
        return bool(self.number_of_nonzero_entries() == self.nrows() == self.ncols())

    def _require_all_rows(self, what: str) -> None:
        if self._header.parameters.orbits[0].order.truncated:
            raise ValueError(
                f"{what} needs all rows, but this matrix is truncated; leave out truncated"
            )

    def cartan_matrix(self, graded: bool | None = None) -> Any:
        r"""
        Return the Cartan matrix `D^T D`, in the order of the columns; by default graded if ``D`` is.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 2, graded=True)
            sage: D.cartan_matrix()
            [1 + q^2 + q^4           q^2]
            [          q^2 1 + q^2 + q^4]
            sage: D.cartan_matrix(graded=False)
            [3 1]
            [1 3]
        """
        self._require_all_rows("cartan_matrix")
        graded = self._graded(graded)
        with Watch() as watch:
            return entries.sage_matrix(
                self._packed.gram(graded, watch), self.ncols(), graded, symmetric=True
            )

    def specht_dimensions(self, graded: bool | None = None) -> dict[Any, Any]:
        r"""
        Return the dimensions of the Specht modules by row label; by default graded if ``D`` is.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 2, graded=True)
            sage: list(D.specht_dimensions().values())
            [1, 1, 2*q, q^2, q^2]
        """
        values = dimensions.of_spechts(
            self._header.parameters, frames.row_labels(self._packed), self._graded(graded)
        )
        return dict(zip(self.row_labels(), values, strict=True))

    def simple_dimensions(self, graded: bool | None = None) -> dict[Any, Any]:
        r"""
        Return the dimensions of the simple modules by column label; by default graded if ``D`` is.

        In a Schur matrix, the columns outside the crystal get 0: the Schur functor kills them.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 4)
            sage: list(D.simple_dimensions().values())
            [1, 1, 2, 2, 8, 8]
        """
        values = dimensions.of_simples(self._header.parameters, self._packed, self._graded(graded))
        return dict(zip(self.column_labels(), values, strict=True))

    def projective_dimensions(self, graded: bool | None = None) -> dict[Any, Any]:
        r"""
        Return the dimensions of the projective modules by column label; by default graded if ``D`` is.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 2, graded=True)
            sage: list(D.projective_dimensions().values())
            [1 + 2*q^2 + q^4, 1 + 2*q^2 + q^4]
        """
        simples = list(self.simple_dimensions(graded).values())
        values = [0 * dimension for dimension in simples]
        for (j, k), c in self.cartan_matrix(graded).dict().items():
            values[j] += c * simples[k]
        return dict(zip(self.column_labels(), values, strict=True))

    def pp(self) -> None:
        r"""
        Print the whole table, however large it is.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: decomposition_matrix(3, (0,), 3).pp()
            3 x 2 decomposition matrix of size 3 for e=3, multicharge=(0,), convention='uglov'
                  | (3) (2,1)
            ------+----------
            (3)   |   1     .
            (2,1) |   1     1
            (1^3) |   .     1
        """
        from .._io import tables

        for line in tables.lines(self, whole=True):
            print(line)

    def latex(self, columns: int | None = None) -> Any:
        r"""
        Return ``latex(D)``, with at most this many ``columns`` in a table; by default, what fits a page.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 4)
            sage: D.latex(columns=2).count(r'\begin{longtable}')
            2
        """
        from .._io import tex

        return tex.tables(
            self, None if columns is None else arguments.natural(columns, "columns", 1, 1000)
        )

    def plot(self, cmap: str = "viridis", figsize: Any = None) -> Any:
        r"""
        Return a picture of the matrix by block, coloured by the entries at `q = 1`.

        It is a Matplotlib figure that displays itself and has ``save``. Where a pixel covers
        several entries it shows the largest.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 4)
            sage: from importlib.util import find_spec
            sage: find_spec('matplotlib') is None or len(D.plot().axes) == 2
            True
        """
        from .._io import pictures

        return pictures.plot(self, cmap, figsize)

    def write(self, path: Any) -> None:
        r"""
        Write the matrix to a file, atomically, in the format of its suffix.

        :func:`read_decomposition_matrix` reads ``.json`` and ``.npz`` back; ``.csv``, ``.tex``
        and ``.g`` (GAP) are exports.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 2, graded=True)
            sage: path = tmp_filename(ext='.csv')
            sage: D.write(path)
            sage: open(path).read().splitlines()[3]
            '"[[1],[1]]",q,q'
        """
        from .._io import files

        files.write(self, path)
