"""Columns and blocks at sizes that could never be enumerated."""

import pytest
from support import CONVENTIONS, plain

from sage_ariki_koike import (
    GrothendieckGroup,
    HigherLevelFockSpace,
    Multipartitions,
    decomposition_matrix,
)
from sage_ariki_koike._sage import q


def reflect(order, la, i):
    """The Weyl group on a multipartition with no removable i-node: add all addable ones."""
    nodes = order.i_nodes(la, i)
    assert all(sign == 1 for _, sign in nodes)
    return next(order.divided_power(la, i, len(nodes), 1))[0]


@pytest.mark.parametrize("convention", CONVENTIONS)
def test_scopes_equivalent_blocks_have_one_matrix(convention):
    Fock = HigherLevelFockSpace(2, (0,), convention)
    order, G, F = Fock._node_order, Fock.G(), Fock.natural()
    small = Fock.decomposition_matrix(18, True, block=[12, 3, 2, 1])
    rows = list(map(plain, small.row_labels()))
    for i in range(30):
        rows = [reflect(order, la, i % 2) for la in rows]
    large = Fock.decomposition_matrix(sum(rows[0][0]), True, block=rows[0])
    assert sum(rows[0][0]) > 600 and large.block().defect() == 4
    image = dict(zip(small.row_labels(), rows, strict=True))
    for mu in small.column_labels():
        expected = {image[la]: c for la, c in small.column(mu).items()}
        assert {plain(la): c for la, c in large.column(image[mu]).items()} == expected
        assert F(G[image[mu]]) == F.sum_of_terms(expected.items())


def test_parts_and_lengths_over_255():
    # A block of defect 1 is a Brauer tree: here the hooks, in a line.
    e = 300
    D = decomposition_matrix(e, (0,), e, graded=True, block=[e])
    assert D.row_labels() == [[e - k] + [1] * k for k in range(e)]
    assert D.matrix().dict() == {(j + t, j): q**t for j in range(e - 1) for t in (0, 1)}


@pytest.mark.parametrize(("e", "s", "la"), [(150, (0,), [[600]]), (280, (0, 1), [[560], []])])
def test_long_rows_agree_with_the_paper(e, s, la):
    Fock = HigherLevelFockSpace(e, s)
    assert Multipartitions(e, s)(la).block_defect() == 4
    vector = Fock.natural()(Fock.G()[la])
    assert vector == Fock.llt_reduction(la)
    assert max(c.degree() for _, c in vector) == 4


def test_one_decomposition_number():
    S = GrothendieckGroup(2, (0,)).S()
    top, bottom = [32, *range(29, 0, -1)], [*range(30, 0, -1), 1, 1]
    assert S[bottom].composition_factors(graded=True) == {1: S.realization_of().D()[top]}
