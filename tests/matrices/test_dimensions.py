"""Products of orbits, Cartan matrices and dimensions."""

from math import factorial

import pytest
from support import GROUPS

from sage_ariki_koike import (
    GrothendieckGroup,
    decomposition_matrix,
)
from sage_ariki_koike._sage import bar


def test_components_keep_the_order_of_u():
    D = GrothendieckGroup.from_parameters(-1, (1, 7, -1)).decomposition_matrix(5, graded=True)
    outer = [decomposition_matrix(2, (0, 1), n, graded=True) for n in range(6)]
    inner = [decomposition_matrix(2, (0,), n, graded=True) for n in range(6)]
    for mu in D.column_labels():
        n = mu[1].size()
        assert {tuple(la): c for la, c in D.column(mu).items()} == {
            (a, b, c): x * y
            for (a, c), x in outer[5 - n].column([mu[0], mu[2]]).items()
            for b, y in inner[n].column(mu[1]).items()
        }


@pytest.mark.parametrize("K", GROUPS, ids=str)
def test_dimensions_and_cartan_matrices(K):
    n, graded = 5, K._parameters.has_grading
    D = K.decomposition_matrix(n, graded)
    simple, projective = D.simple_dimensions(False), D.projective_dimensions(False)
    assert sum(simple[mu] * projective[mu] for mu in simple) == K._parameters.level**n * factorial(
        n
    )
    assert D.cartan_matrix() == D.matrix().transpose() * D.matrix()
    other = K._of(K._parameters.with_convention("right regular"))
    assert D.ungraded().relabel("right regular") == other.decomposition_matrix(n)
    simple, projective = D.simple_dimensions(), D.projective_dimensions()
    for la, dimension in D.specht_dimensions().items():
        assert dimension == sum(c * simple[mu] for mu, c in D.row(la).items())
    for mu in D.column_labels()[::3]:
        assert (
            K.D()[mu].dimension(graded) == simple[mu] == sum(K.D()[mu].character(graded).values())
        )
        assert K.P()[mu].dimension(graded) == projective[mu]
        if graded:
            assert all(
                c == bar(c) and min(c.coefficients()) > 0 for c in K.D()[mu].character().values()
            )
