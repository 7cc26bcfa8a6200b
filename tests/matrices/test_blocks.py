"""Blocks, against the matrices and against Sage."""

from collections import Counter
from math import factorial

import pytest
from sage.rings.finite_rings.integer_mod_ring import Zmod
from support import CONVENTIONS, GROUPS

from sage_ariki_koike import (
    GrothendieckGroup,
    Multipartitions,
    ariki_koike_blocks,
    decomposition_matrix,
)


@pytest.mark.parametrize(
    "K", [*GROUPS, *(GrothendieckGroup(4, (1, -2), c) for c in CONVENTIONS)], ids=str
)
def test_blocks(K):
    D, blocks = K.decomposition_matrix(6), K.blocks(6)
    assert sum(B.dimension() for B in blocks) == K._parameters.level**6 * factorial(6)
    for B, M in zip(blocks, D.blocks(), strict=True):
        assert M == B.decomposition_matrix() == K.decomposition_matrix(6, block=B.residue_content())
        assert B.dimensions() == (M.nrows(), M.ncols()) == K.block(B.members()[-1]).dimensions()
        assert (B.members(), B.simple_labels()) == (M.row_labels(), M.column_labels())
        assert all(M[la, mu] == c for mu in M.column_labels() for la, c in D.column(mu).items())


def test_blocks_match_sages():
    expected = Counter(
        (
            frozenset((int(r), k) for r, k in la.block(3, (0, 1)).items()),
            la.defect(3, tuple(map(Zmod(3), (0, 1)))),
        )
        for la in Multipartitions(3, (0, 1), 8)
    )
    found = ariki_koike_blocks(3, (0, 1), 8)
    assert {
        (frozenset(B.residue_content().items()), B.defect()): B.dimensions()[0] for B in found
    } == expected


def test_the_options_of_a_block_are_those_of_the_function():
    B, K = ariki_koike_blocks(2, (0, 1), 4)[0], GrothendieckGroup(2, (0, 1))
    expected = decomposition_matrix(2, (0, 1), 4, block=B, convention="left regular")
    assert B.decomposition_matrix(convention="left regular") == expected
    assert K.decomposition_matrix(4, block=B, convention="left regular") == expected
    with pytest.raises(TypeError, match="thread is not an option here"):
        B.decomposition_matrix(thread=2)
