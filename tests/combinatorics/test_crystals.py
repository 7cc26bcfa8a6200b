"""Multipartitions, conventions and crystals, against Sage's own."""

from itertools import islice

import peers
import pytest
from sage.categories.highest_weight_crystals import HighestWeightCrystals
from sage.combinat.crystals.monomial_crystals import CrystalOfNakajimaMonomials
from sage.combinat.partition import Partition
from sage.combinat.partition_kleshchev import KleshchevPartitions
from sage.combinat.partition_tuple import PartitionTuple, PartitionTuples
from sage.combinat.tableau_tuple import StandardTableauTuples
from sage.misc.sage_unittest import TestSuite as Suite
from sage.rings.infinity import Infinity
from support import CONVENTIONS, KLESHCHEV, plain

from sage_ariki_koike import (
    FLOTWMultipartitions,
    HigherLevelFockSpace,
    MultipartitionCrystal,
    Multipartitions,
    decomposition_matrix,
)

CASES = [(2, (0, 1)), (3, (0,)), (3, (2, 0, 0)), (4, (1, 3))]


@pytest.mark.parametrize(
    ("e", "s"), [(2, (0,)), (3, (0, 0)), (4, (0, 2, 3)), (3, (5, 7)), (0, (0, 1, 1))]
)
def test_flotw_conditions_describe_the_crystal(e, s):
    for n in range(7):
        generated = FLOTWMultipartitions(e, s, n)
        filtered = {la for la in Multipartitions(e, s, n) if la.is_flotw()}
        assert set(generated) == filtered and generated.cardinality() == len(filtered)
        assert Multipartitions(e, s, n).cardinality() == PartitionTuples(len(s), n).cardinality()


@pytest.mark.parametrize("value", [[[3, 1]], [[2, 1], [], [1]]])
def test_elements_go_where_sage_partition_tuples_go(value):
    la, theirs = Multipartitions(3, range(len(value)))(value), PartitionTuple(value)
    assert la == theirs and theirs == la and {theirs: 1}[la] == 1
    assert isinstance(la, Partition | PartitionTuple) and la in PartitionTuples(len(value), 4)
    assert StandardTableauTuples(la).list() == StandardTableauTuples(theirs).list()
    for name in (
        "conjugate",
        "cells",
        "up_list",
        "down_list",
        "components",
        "initial_tableau",
        "level",
    ):
        assert getattr(la, name)() == getattr(theirs, name)()
    assert la.dominates(theirs) and theirs.dominates(la) and repr(la) == repr(theirs)


def test_the_counts_are_the_exponents_of_the_action():
    Fock = HigherLevelFockSpace(3, (0, 2))
    F, q = Fock.natural(), Fock.q()
    for la in Multipartitions(3, (0, 2), 4):
        for a, b, c in la.addable_nodes():
            mu, i = la.parent()._unsized()(la.add_cell(c, a - 1, b - 1)), la.node_residue((a, b, c))
            assert F[la].f(i)[mu] == q ** la.N_below((a, b, c))
            assert F[mu].e(i)[la] == q ** -mu.N_above((a, b, c))
            assert la.N(i) == la.N_above((a, b, c)) + la.N_below((a, b, c)) + 1


@pytest.mark.parametrize("convention", KLESHCHEV)
@pytest.mark.parametrize(("e", "s"), CASES)
def test_kleshchev_crystals_are_sages(e, s, convention):
    ours, theirs = (
        MultipartitionCrystal(e, s, None, convention),
        KleshchevPartitions(e, s, convention=convention),
    )
    for n in range(6):
        layer = MultipartitionCrystal(e, s, n, convention)
        assert set(map(plain, layer)) == set(map(plain, KleshchevPartitions(e, s, n, convention)))
    for la in islice(ours, 40):
        other = theirs(la.to_list())
        assert plain(la.mullineux_conjugate()) == plain(other.mullineux_conjugate())
        assert la.weight() == other.weight()
        for i in range(e):
            for name in "e", "f", "epsilon", "phi":
                assert getattr(la, name)(i) == getattr(other, name)(i)


@pytest.mark.parametrize("convention", CONVENTIONS)
@pytest.mark.parametrize(("e", "s"), [(2, (0, 1)), (3, (7, -1, 1))])
def test_isomorphic_to_nakajima_monomials(e, s, convention):
    C = HigherLevelFockSpace(e, s, convention).crystal()
    M = CrystalOfNakajimaMonomials(C.cartan_type(), C.highest_weight_vector().weight())
    assert C.digraph(depth=5).is_isomorphic(M.digraph(depth=5), edge_labels=True)
    psi = C.crystal_morphism(M.module_generators)
    assert all(psi(la).weight() == la.weight() for la in islice(C, 20))


def test_tensor_products():
    C, D = FLOTWMultipartitions(3, (0,)), FLOTWMultipartitions(3, (1,))
    T = C.tensor(D)
    top = T(C.highest_weight_vector(), D.highest_weight_vector())
    assert C in HighestWeightCrystals()
    expected = FLOTWMultipartitions(3, (0, 1)).subcrystal(max_depth=4).digraph()
    assert top.subcrystal(max_depth=4).digraph().is_isomorphic(expected, edge_labels=True)


def test_infinite_e():
    assert HigherLevelFockSpace(Infinity, (0, 1)) is HigherLevelFockSpace(0, (0, 1))
    for convention in CONVENTIONS:
        small, large = (
            decomposition_matrix(e, (2, 0, 1), 5, graded=True, convention=convention)
            for e in (0, 20)
        )
        assert peers.ours(small) == peers.ours(large)
    C = FLOTWMultipartitions(0, (0, 1))
    assert C.subcrystal(max_depth=3).digraph().is_isomorphic(C.digraph(depth=3), edge_labels=True)
    assert C([[2], [1]]).to_highest_weight()[0] == C.highest_weight_vector()
    assert C([[1], []]).subcrystal(max_depth=1).cardinality() == 4
    psi = HigherLevelFockSpace(0, (0, 1)).crystal_isomorphism(KleshchevPartitions(0, [0, 1]))
    assert {psi(la) for la in FLOTWMultipartitions(0, (0, 1), 4)} == set(
        KleshchevPartitions(0, [0, 1], 4)
    )


@pytest.mark.parametrize("convention", CONVENTIONS)
@pytest.mark.parametrize(("e", "s"), [*CASES, (3, (8, -3)), (0, (1, 0))])
def test_all_conventions_give_one_matrix_at_one(e, s, convention):
    D, other = decomposition_matrix(e, s, 6), decomposition_matrix(e, s, 6, convention=convention)
    psi = HigherLevelFockSpace(e, s).crystal_isomorphism(convention)
    assert all(D.column(mu) == other.column(psi(mu)) for mu in D.column_labels())
    assert D.relabel(convention) == other and other.relabel("uglov") == D


def test_permuted_and_shifted_multicharges():
    one, two = HigherLevelFockSpace(3, (0, 1, 1)), HigherLevelFockSpace(3, (7, -3, 1))
    psi, D, other = (
        one.crystal_isomorphism(two),
        one.decomposition_matrix(5),
        two.decomposition_matrix(5),
    )
    for mu in D.column_labels():
        swapped = {(b, a, c): d for (a, b, c), d in D.column(mu).items()}
        assert swapped == {tuple(la): d for la, d in other.column(psi(mu)).items()}
        assert psi(mu).to_flotw() == mu


@pytest.mark.parametrize("convention", KLESHCHEV)
@pytest.mark.parametrize(("e", "s"), [(3, (0,)), (3, (0, 2))])
def test_to_and_from_sages_kleshchev_partitions(e, s, convention):
    theirs = KleshchevPartitions(e, s, convention=convention)
    psi = HigherLevelFockSpace(e, s).crystal_isomorphism(theirs)
    for la in FLOTWMultipartitions(e, s, 5):
        image = psi(la)
        assert image.parent() is theirs and image == la.to_kleshchev(convention)
        assert image == theirs.module_generators[0].f_string(la.residue_path())
        assert (~psi)(image) == la == la.parent().from_kleshchev(image)


def test_dual_specht_labels_exchange_regular_and_restricted():
    regular = peers.ours(decomposition_matrix(3, (0, 1), 5, graded=True, convention="left regular"))
    restricted = decomposition_matrix(3, (-1, 0), 5, graded=True, convention="left restricted")
    assert regular == {
        plain(mu.dual_specht_label()): {
            plain(la.dual_specht_label()): c.dict() for la, c in restricted.column(mu).items()
        }
        for mu in restricted.column_labels()
    }


@pytest.mark.parametrize(
    "parent",
    [
        Multipartitions(0, (0,)),
        Multipartitions(2, (0, 1), 0),
        Multipartitions(2, (0,), 5, truncated=2),
        FLOTWMultipartitions(4, (1,)),
        MultipartitionCrystal(3, (4, 0), 3),
    ],
    ids=str,
)
def test_suites(parent):
    Suite(parent).run(raise_on_failure=True, max_runs=100)
