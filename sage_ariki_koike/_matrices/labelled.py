"""What every matrix can do: labels, entries, blocks, printing and files."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

from sage.misc.html import HtmlFragment
from sage.misc.latex import LatexExpr
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.structure.element import Element, Matrix
from sage.structure.parent import Parent

from .. import _arguments as arguments
from .._algebras import label_sets
from .._algebras.records import version_of
from .._arguments import shown
from .._combinatorics import labels
from .._combinatorics.by_label import ByLabel
from .._combinatorics.shapes import Shape
from .._display import tables, tex
from .._pickles import reduction
from .._results.result import Result
from .._types import DisplayManager, FileName, Label, LabelLike, Recipe, Record
from . import entries, files, relabelling
from .block import Block, BlockLike, block_of
from .kinds import MatrixOfResult
from .tex_options import read_style

if TYPE_CHECKING:
    from .._display.pictures import Picture


class LabelledMatrix(MatrixOfResult):
    """A matrix of Laurent polynomials, with multipartitions as labels. It delegates the work."""

    def __reduce__(self) -> Recipe:
        return reduction(
            "matrix", files.to_bytes(self._result), version=version_of(self.parameters())
        )

    def __eq__(self, other: object) -> bool:
        return isinstance(other, LabelledMatrix) and self._result == other._result

    def __hash__(self) -> int:
        return hash(self._result)

    def _repr_(self) -> str:
        return "\n".join(tables.lines(self._result, whole=False))

    def _repr_html_(self) -> str:
        return tables.html(self._result)

    def _html_(self) -> HtmlFragment:
        return HtmlFragment(self._repr_html_())

    def _rich_repr_(self, display_manager: DisplayManager, **options: object) -> object:
        return tables.rich(self._result, display_manager)

    def _latex_(self) -> str:
        return tex.tables(self._result)

    def _matrix_(self, ring: Parent | None = None) -> Matrix:
        return self.matrix() if ring is None else self.matrix().change_ring(ring)

    def _find(self, label: Label, name: str) -> int:
        size = self._result.request.size
        if labels.size(label) != size:
            raise ValueError(
                f"{name} {labels.write(label)} has size {labels.size(label)}; use a label of size {size}"
            )
        row = self._result.find(label)
        if row is None:
            raise ValueError(
                f"{name} {labels.write(label)} lies outside this block; use the whole matrix"
            )
        return row

    def _row(self, value: object) -> int:
        parameters = self._result.parameters
        if self._result.request.kind.simple_rows:
            return self._find(parameters.simple_label(value, "nu"), "nu")
        return self._find(parameters.label(value, "la"), "la")

    def _column(self, value: object) -> int:
        result = self._result
        label = result.parameters.canonical_label(value, "mu")
        if result.request.kind.simple_rows or self._find(label, "mu") not in result.column_of_row:
            result.parameters.simple_label(label, "mu")  # raises, with the reason
        return result.column_of_row[self._find(label, "mu")]

    def _by_label(
        self, rows: Iterable[int], values: Iterable[Element], of_columns: bool
    ) -> ByLabel[Element]:
        result = self._result
        of_columns = of_columns or result.request.kind.simple_rows
        return label_sets.by_label(result.parameters, map(result.label, rows), values, of_columns)

    def _as_asked(self, graded: bool | None) -> Result:
        if graded is None:
            return self._result
        if arguments.flag(graded, "graded") and not self._result.graded:
            raise ValueError(
                "graded is True, but this matrix is ungraded; compute it with graded=True"
            )
        return self._result if graded else self._result.ungraded()

    def __getitem__(self, key: tuple[LabelLike, LabelLike]) -> Element:
        if (
            not isinstance(key, tuple)
            or len(key) != 2
            or any(hasattr(x, "denominator") for x in key)
        ):
            raise TypeError(
                "the index must be two labels, as in D[la, mu]; for positions use D.matrix()"
            )
        polynomial = self._result.entry(self._row(key[0]), self._column(key[1]))
        return entries.value(polynomial, self._result.graded)

    def parameters(self) -> Record:
        r"""
        Return all that defines this matrix, under the names that the files use.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 4)
            sage: sorted(D.parameters().items())
            [('block', None), ('convention', 'uglov'), ('e', 2), ('graded', False),
             ('multicharge', [0, 1]), ('schur', False), ('size', 4), ('truncated', None)]
        """
        return self._result.request.record()

    def characteristic(self) -> Integer:
        r"""
        Return the characteristic of the field.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: decomposition_matrix(2, (0,), 4, characteristic=3).characteristic()
            3
        """
        return ZZ(self._result.parameters.characteristic)

    def is_graded(self) -> bool:
        r"""
        Return whether the entries are polynomials in `q`.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 4)
            sage: D.is_graded()
            False
        """
        return self._result.graded

    def nrows(self) -> Integer:
        r"""
        Return the number of rows: in a decomposition matrix, of Specht modules.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 4)
            sage: D.nrows()
            20
        """
        return ZZ(self._result.height)

    def ncols(self) -> Integer:
        r"""
        Return the number of simple modules.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 4)
            sage: D.ncols()
            6
        """
        return ZZ(self._result.width)

    def number_of_nonzero_entries(self) -> Integer:
        r"""
        Return the number of non-zero entries.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: decomposition_matrix(2, (0, 1), 14).number_of_nonzero_entries()
            51358
        """
        return ZZ(self._result.number_of_entries())

    def row_labels(self) -> list[Shape]:
        r"""
        Return the labels of the rows: in a decomposition matrix, of the Specht modules.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 2, graded=True)
            sage: D.row_labels()
            [([2], []), ([], [2]), ([1], [1]), ([1, 1], []), ([], [1, 1])]
        """
        return label_sets.elements(self._result.parameters, self._result.row_labels())

    def column_labels(self) -> list[Shape]:
        r"""
        Return the labels of the simple modules.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 2, graded=True)
            sage: D.column_labels()
            [([2], []), ([], [2])]
        """
        return label_sets.elements(self._result.parameters, self._result.column_labels())

    def column(self, mu: LabelLike) -> ByLabel[Element]:
        r"""
        Return the non-zero entries of a column, by row label: the projective module of ``mu``.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 2, graded=True)
            sage: list(D.column('(2|-)').items())
            [(([2], []), 1), (([1], [1]), q), (([1, 1], []), q^2)]
        """
        arrays = self._result.select([self._column(mu)])
        table = entries.table(arrays, self._result.graded)
        return self._by_label(arrays.rows.tolist(), map(table.__getitem__, arrays.values), False)

    def row(self, la: LabelLike) -> ByLabel[Element]:
        r"""
        Return the non-zero entries of a row, by column label: the composition factors of ``la``.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 2, graded=True)
            sage: list(D.row('(1|1)').items())
            [(([2], []), q), (([], [2]), q)]
        """
        row, result = self._row(la), self._result
        found = {r: p for j, r in enumerate(result.column_rows) if (p := result.entry(row, j))[1]}
        return self._by_label(
            found, (entries.value(p, result.graded) for p in found.values()), True
        )

    def matrix(self) -> Matrix:
        r"""
        Return the entries as a sparse Sage matrix over `\ZZ`, or `\ZZ[q, q^{-1}]` if graded.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 2, graded=True)
            sage: D.matrix().transpose()
            [  1   0   q q^2   0]
            [  0   1   q   0 q^2]
        """
        return entries.sage_matrix(self._result.select(), self._result.height, self._result.graded)

    def ungraded(self) -> LabelledMatrix:
        r"""
        Return the matrix at `q = 1`.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 2, graded=True)
            sage: D.ungraded() == decomposition_matrix(2, (0, 1), 2)
            True
        """
        return type(self)(self._result.ungraded())

    def relabel(self, convention: str) -> LabelledMatrix:
        r"""
        Return the matrix with the labels of simple modules, and the order, of another convention.

        A decomposition matrix must be ungraded for this; an adjustment matrix need not be.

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
        return type(self)(relabelling.relabel(self._result, convention))

    def blocks(self) -> list[LabelledMatrix]:
        r"""
        Return the matrices of the blocks, largest defect first.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 4)
            sage: [(B.nrows(), B.ncols()) for B in D.blocks()]
            [(18, 4), (1, 1), (1, 1)]
        """
        return list(map(type(self), self._result.blocks()))

    def block(self, member: BlockLike | None = None) -> Block:
        r"""
        Return the block of a multipartition; without one, that of a matrix with just one block.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 4)
            sage: D.blocks()[0].block()
            Block {0: 2, 1: 2} of defect 4, with 18 Specht and 4 simple modules
            sage: D.block('(4|-)') == _
            True
        """
        result = self._result
        if member is not None:
            block = block_of(result.parameters, member)
            if block._content not in result.contents():
                raise ValueError(
                    f"member {shown(member)} lies in no block of this matrix; GrothendieckGroup(...).block takes any"
                )
            return block
        if len(contents := result.contents()) != 1:
            raise ValueError(
                "this matrix has several blocks; give a member, or take one of D.blocks()"
            )
        rows = None if result.request.kind.simple_rows else result.height
        return Block(result.parameters, contents[0], rows)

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
        for line in tables.lines(self._result, whole=True):
            print(line)

    def latex(
        self,
        columns: int | None = None,
        *,
        heads: str = "auto",
        extra: str | Mapping[LabelLike, object] | None = None,
        caption: str | None = None,
        label: str | None = None,
        sentence: bool = True,
        tabular: bool = False,
    ) -> LatexExpr:
        r"""
        Return ``latex(D)``, a table for each block, with a choice of its form.

        INPUT:

        - ``columns`` -- (default: what fits a page) the most columns in one table
        - ``heads`` -- how columns are named: ``'flat'`` or ``'rotated'`` labels (the latter need
          ``graphicx``), ``'numbers'`` that stand beside their rows too, or ``'diagonal'``, by a
          bold 1 in their own row; by default flat where that fits, and else numbers
        - ``extra`` -- a column of ``'dimensions'``, of ``'a-values'``, or from a dict by row label
        - ``caption``, ``label`` -- LaTeX for ``\caption`` and ``\label``; only a caption advances
          the table counter
        - ``sentence`` -- whether to name the algebra above the tables
        - ``tabular`` -- whether to use a plain ``tabular``, which cannot break across pages

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 4)
            sage: D.latex(columns=2).count(r'\begin{longtable}')
            2
            sage: r'$(2|2)$ & $6$ &' in D.latex(extra='dimensions', tabular=True)
            True
        """
        style = read_style(self._result, columns, heads, extra, caption, label, sentence, tabular)
        return tex.tables(self._result, style)

    def plot(
        self, cmap: str = "viridis", figsize: float | Sequence[float] | None = None
    ) -> Picture:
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
        from .._display import pictures  # Matplotlib is optional, and slow to import

        return pictures.plot(self._result, cmap, figsize)

    def write(self, path: FileName) -> None:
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
        files.write(self._result, path)
