"""Modules of Ariki-Koike algebras, checked without the Fock space."""

from collections import Counter

import peers
import pytest
from sage.combinat.tableau_tuple import StandardTableauTuples
from sage.misc.sage_unittest import TestSuite as Suite
from support import GROUPS, plain

from sage_ariki_koike import (
    GrothendieckGroup,
    decomposition_matrix,
)
from sage_ariki_koike._sage import bar, q


@pytest.mark.parametrize(("e", "s"), [(2, (0,)), (2, (0, 1)), (3, (0, 2, 0))])
def test_graded_specht_modules_match_sages_tableaux(e, s):
    S = GrothendieckGroup(e, s, "left restricted").S()
    for la, dimension in (
        decomposition_matrix(e, s, 4, graded=True, convention="left restricted")
        .specht_dimensions()
        .items()
    ):
        character = Counter()
        for tableau in StandardTableauTuples(la):
            character[tuple(map(int, tableau.residue_sequence(e, s).residues()))] += (
                q ** tableau.degree(e, s)
            )
        assert S[la].character() == dict(character)
        assert S[la].dimension(graded=True) == dimension == sum(character.values())


def test_dimensions_past_64_bits():
    staircase = list(range(10, 0, -1))
    S = GrothendieckGroup(2, (0,)).S()[staircase]
    dimension = S.dimension(graded=True)
    assert dimension == bar(dimension) and max(dimension.coefficients()) > 2**96
    assert dimension(1) == S.leading_support().dimension() and S.is_simple()


@pytest.mark.parametrize(("e", "n"), [(2, 9), (3, 8)])
def test_level_one_equals_specht(e, n):
    K, D = GrothendieckGroup(e, (0,)), decomposition_matrix(e, (0,), n)
    found = peers.gap(
        f"{peers.SPECHT}H := Specht({e});; d := DecompositionMatrix(H, {n});;"
        f"DecompositionMatrix(H, {n + 1});; DecompositionMatrix(H, {n - 1});; Pairs := x -> [x.parts, x.coeffs];;"
        "all := [];; for mu in d.cols do branches := [];"
        f"for i in [0..{e - 1}] do both := []; for x in [H.S(mu), H.P(mu), H.D(mu)] do "
        "Add(both, [Pairs(InducedModule(x, i)), Pairs(RestrictedModule(x, i))]); od;"
        "Add(branches, both); od; Add(all, [mu, SimpleDimension(d, mu), branches]); od;",
        "Plain(all)",
    )
    assert {(tuple(mu),): d for mu, d, _ in found} == {
        plain(mu): d for mu, d in D.simple_dimensions().items()
    }
    for mu, _, branches in found:
        for residue, by_basis in enumerate(branches):
            for X, pairs in zip((K.S(), K.P(), K.D()), by_basis, strict=True):
                up, down = (X.sum_of_terms(zip(*pair, strict=True)) for pair in pairs)
                assert (X[mu].induce(residue), X[mu].restrict(residue)) == (up, down)


@pytest.mark.parametrize("K", GROUPS, ids=str)
def test_branching_and_conversions(K):
    S, P, D, level = K.S(), K.P(), K.D(), K._parameters.level
    small, large = (K.decomposition_matrix(n).column_labels()[::2] for n in (2, 3))
    for mu in large:
        assert D(S(D[mu])) == D[mu] and P(S(P[mu])) == P[mu] == P(D(P[mu]))
        for X in S, P, D:
            assert X[mu].induce().dimension() == 4 * level * X[mu].dimension()
            assert X[mu].restrict().dimension() == X[mu].dimension()
        for nu in small:  # Frobenius reciprocity
            assert P[nu].induce().pairing(D[mu]) == P[nu].pairing(D[mu].restrict())
    for parent in K, S, P, D, D.basis().keys():
        Suite(parent).run(raise_on_failure=True, max_runs=50)


def test_divided_powers_and_refusals():
    K = GrothendieckGroup(2, (0, 1))
    x = K.D()[[1], []]
    assert x.induce(1).induce(1) == 2 * x.induce(1, 2) != 0
    with pytest.raises(ValueError, match="not the Specht filtration"):
        K.P()(K.S()[[2], []])
    with pytest.raises(ValueError, match="no grading"):
        GROUPS[-1].decomposition_matrix(2, graded=True)
    with pytest.raises(TypeError, match="pair"):
        GROUPS[3].S()[[], [], []].induce(0)
    assert GROUPS[3].S()[[], [], []].induce((0, 1)) == GROUPS[3].S()[[], [], [1]]
