"""Modules of Ariki-Koike algebras, checked without the Fock space."""

from collections import Counter
from fractions import Fraction
from math import factorial

import peers
import pytest
from sage.algebras.hecke_algebras.ariki_koike_algebra import ArikiKoikeAlgebra
from sage.combinat.tableau_tuple import StandardTableauTuples
from sage.matrix.constructor import matrix
from sage.misc.sage_unittest import TestSuite as Suite
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import CyclotomicField, QuadraticField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RR
from support import CONVENTIONS, plain

from sage_ariki_koike import (
    GrothendieckGroup,
    Multipartitions,
    ariki_koike_blocks,
    decomposition_matrix,
)
from sage_ariki_koike._sage import bar, q

w, i = CyclotomicField(3).gen(), CyclotomicField(4).gen()
t = PolynomialRing(QQ, "t").fraction_field().gen()
GROUPS = [
    GrothendieckGroup(2, (0, 1)),
    GrothendieckGroup(3, (4, 0, 0), "right restricted"),
    GrothendieckGroup(0, (0, 1), "left regular"),
    GrothendieckGroup.from_parameters(-1, (1, 7, -1)),
    GrothendieckGroup.from_parameters(1, (2, 3, 2)),
    GrothendieckGroup.from_parameters(1, (2, 2), "left restricted"),
]


def trace_form_rank(H):
    """The dimension of the algebra modulo its radical."""
    T = H.LT()
    keys = list(T.basis().keys())
    basis = [T.monomial(key) for key in keys]
    products = [[x * y for y in basis] for x in basis]
    traces = {
        a: sum(p[b] for p, b in zip(row, keys, strict=True))
        for a, row in zip(keys, products, strict=True)
    }
    form = [[sum(c * traces[a] for a, c in p) for p in row] for row in products]
    return matrix(T.base_ring(), form, sparse=True).rank()


@pytest.mark.parametrize(
    ("n", "v", "u"),
    [
        (3, -1, (1, -1)), (3, -1, (1, 1)), (3, w, (1, w)), (2, w, (1, 1, w)), (3, 2, (1, 2)),
        (3, -1, (1, 5)), (2, -1, (1, 7, -1)), (3, 1, (1, 1)), (3, 1, (1, -1)), (2, 1, (3, 1, 3)),
        (4, -1, (1,)), (4, w, (5,)), (2, t, (t**2, t)), (2, t, (1, -1)), (3, i, (-i, -1)),
        (2, 2, (3, 5, QQ(3) / 2)), (3, 3, (9, -1)),
    ],
    ids=str,
)  # fmt: skip
def test_dimensions_of_simples_give_the_rank_of_the_trace_form(n, v, u):
    field = (v + QQ(0)).parent()
    H = ArikiKoikeAlgebra(len(u), n, q=field(v), u=list(map(field, u)))
    D, rank = decomposition_matrix(H), trace_form_rank(H)
    assert sum(d**2 for d in D.simple_dimensions().values()) == rank
    semisimple = rank == len(u) ** n * factorial(n)
    assert (
        D.is_semisimple() == GrothendieckGroup.from_parameters(v, u).is_semisimple(n) == semisimple
    )


def test_orbits_are_found_exactly():
    def orbits(v, u):
        found = GrothendieckGroup.from_parameters(v, u)._parameters.orbits
        return [(o.components, o.order.e, o.order.multicharge) for o in found]

    root = QuadraticField(5).gen()
    unit, circle, ratio = (1 + root) / 2, (3 + 4 * i) / 5, (t + 1) * (t + 4) / (t + 2) ** 2
    for v in QQ(2) / 3, Fraction(-1001, 1000), unit, circle, t, ratio, 2 * t**0:
        assert orbits(v, (v**40, 7, 7 * v**-33, -(v**2), 1)) == [
            ((0, 4), 0, (40, 0)), ((1, 2), 0, (0, -33)), ((3,), 0, (0,))
        ]  # fmt: skip
    x = PolynomialRing(w.parent(), "x").gen()
    assert orbits(-w, (x, -x, w)) == [((0, 1), 6, (0, 3)), ((2,), 6, (4,))]
    assert decomposition_matrix(ArikiKoikeAlgebra(3, 3)).matrix().is_one()
    assert decomposition_matrix(
        ArikiKoikeAlgebra(2, 2, u=[ZZ(1), ZZ(1)]).T()
    ) == decomposition_matrix(0, (0, 0), 2)


@pytest.mark.parametrize(
    ("v", "u", "error", "message"),
    [
        (GF(7)(2), (1, 2), ValueError, "characteristic 7"),
        (2, (1, GF(7)(2)), ValueError, r"u\[1\] lies in characteristic 7"),
        (PolynomialRing(GF(2), "x").gen(), (1,), ValueError, "characteristic 2"),
        (0, (1,), ValueError, "v is zero"),
        (2, (1, 0), ValueError, r"u\[1\] is zero"),
        (-1.0, (1,), ValueError, "floating-point"),
        (1j, (1,), ValueError, "floating-point"),
        (2, (RR(1),), ValueError, "floating-point"),
        (PolynomialRing(RR, "x").gen(), (1,), ValueError, "floating-point"),
        ("q", (1,), TypeError, "v must be"),
        (2, (), ValueError, "u has 0 entries"),
        (2, 1, TypeError, "u must be a list"),
    ],
    ids=str,
)
def test_refused_parameters(v, u, error, message):
    with pytest.raises(error, match=message):
        GrothendieckGroup.from_parameters(v, u)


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
