"""The mathematics of a decomposition matrix: Cartan matrices and dimensions."""

from __future__ import annotations

from sage.structure.element import Element, Matrix

from .._combinatorics.by_label import ByLabel
from .._results.request import DECOMPOSITION, SCHUR
from . import dimensions, entries
from .labelled import LabelledMatrix


class DecompositionMatrix(LabelledMatrix):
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

    _kinds = (DECOMPOSITION, SCHUR)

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
        if self._result.parameters.truncated:
            raise ValueError(
                f"{what} needs all rows, but this matrix is truncated; leave out truncated"
            )

    def cartan_matrix(self, graded: bool | None = None) -> Matrix:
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
        result = self._as_asked(graded)
        return entries.sage_matrix(result.gram(), result.width, result.graded, symmetric=True)

    def specht_dimensions(self, graded: bool | None = None) -> ByLabel[Element]:
        r"""
        Return the dimensions of the Specht modules by row label; by default graded if ``D`` is.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 2, graded=True)
            sage: list(D.specht_dimensions().values())
            [1, 1, 2*q, q^2, q^2]
        """
        result = self._as_asked(graded)
        values = dimensions.of_spechts(result.parameters, result.row_labels(), result.graded)
        return self._by_label(range(result.height), values, False)

    def simple_dimensions(self, graded: bool | None = None) -> ByLabel[Element]:
        r"""
        Return the dimensions of the simple modules by column label; by default graded if ``D`` is.

        In a Schur matrix, the columns outside the crystal get 0: the Schur functor kills them.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: D = decomposition_matrix(2, (0, 1), 4)
            sage: list(D.simple_dimensions().values())
            [1, 1, 2, 2, 8, 8]
        """
        values = dimensions.of_simples(self._as_asked(graded))
        return self._by_label(self._result.column_rows, values, True)

    def projective_dimensions(self, graded: bool | None = None) -> ByLabel[Element]:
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
        return self._by_label(self._result.column_rows, values, True)
