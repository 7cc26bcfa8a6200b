"""Uglov's basis of the whole Fock space."""

import json

import peers
import pytest
from sage.algebras.quantum_groups.fock_space import FockSpace
from sage.combinat.partition import Partitions
from sage.combinat.partition_tuple import PartitionTuples
from support import CONVENTIONS, DATA, plain, terms

from sage_ariki_koike import HigherLevelFockSpace, Multipartitions
from sage_ariki_koike._fock.wedge import Straightening

REFERENCE = json.loads((DATA / "whole-fock-space.json").read_text())


def schur(e, s, n, convention="uglov", graded=True):
    return peers.ours(HigherLevelFockSpace(e, s, convention).schur_decomposition_matrix(n, graded))


@pytest.mark.parametrize("case", REFERENCE["cases"], ids=lambda c: str(list(c.values())[:3]))
def test_reference_values(case):
    assert schur(case["e"], case["multicharge"], case["size"]) == {
        peers.label(column["label"]): {peers.label(la): dict(p) for la, p in column["entries"]}
        for column in case["columns"]
    }


@pytest.mark.parametrize("convention", CONVENTIONS)
@pytest.mark.parametrize(
    ("e", "s", "n"),
    [(2, (1,), 8), (3, (0,), 7), (2, (0, 1), 4), (2, (9, -4), 4), (3, (4, 0), 4), (7, (0, 8), 3),
     (5, (9, 0, 4), 2), (2, (0, 3, 0), 3), (0, (0, 1), 4), (0, (1, 0, 1), 2)],
)  # fmt: skip
def test_kernel_equals_the_definition(e, s, n, convention):
    Fock = HigherLevelFockSpace(e, s, convention)
    reference, F = Straightening(Fock._node_order, n), Fock.natural()
    ours = schur(e, s, n, convention)
    assert set(ours) == set(map(plain, Multipartitions(e, s, n)))
    for la, column in ours.items():
        assert column == {mu: c.dict() for mu, c in reference.G(la).items()}
        assert F[la].bar()._vector() == reference.bar(la)


@pytest.mark.parametrize(
    ("e", "s", "n"),
    [
        (4, (0, 2), 5),
        (3, (-1, 0, 1), 4),
        (2, (0, 2, 1, 3), 3),
        (4, (1, 0, 3, 2), 3),
        (6, (0, 2, 4), 3),
    ],
)
def test_multicharges_that_a_turn_of_the_components_keeps(e, s, n):
    Fock = HigherLevelFockSpace(e, s)
    reference = Straightening(Fock._node_order, n)
    for la, column in schur(e, s, n).items():
        expected = {mu: c.dict() for mu, c in reference.G(la).items()}
        assert column == expected == terms(Fock.natural()(Fock.G()[la]))


@pytest.mark.parametrize(("e", "n"), [(2, 10), (2, 7), (3, 10), (4, 11), (5, 11)])
def test_level_one_equals_the_q_schur_matrices_of_specht(e, n):
    assert schur(e, (0,), n, graded=False) == peers.specht(e, n, schur=True)[0]


@pytest.mark.parametrize(("e", "s", "n"), [(2, (0, 1), 6), (3, (0, 0), 5), (2, (1, 0, 0), 4)])
def test_regular_tuples_equal_sage(e, s, n):
    regular = list(map(plain, PartitionTuples(len(s), n, regular=e)))
    ours = schur(e, s, n, "left regular")
    assert {la: ours[la] for la in regular} == peers.sage_fock(e, s, regular)[0]


def test_a_regular_tuple_that_is_not_kleshchev():
    Fock, la = HigherLevelFockSpace(3, (0, 1), "left regular"), ((6,), (5, 5, 1))
    vector = terms(Fock.natural()(Fock.G()[la]))
    assert la not in Fock.crystal() and len(vector) == 261
    assert vector == peers.sage_fock(3, (0, 1), [la])[0][la]


def test_kleshchev_conventions_are_wide_multicharges():
    assert schur(3, (0, 1), 7, "left regular") == schur(3, (9, 1), 7) == schur(3, (3 * 10**8, 1), 7)
    assert schur(2, (0, 1, 1), 5, "right regular") == schur(2, (0, 11, 21), 5)


def test_a_large_e_needs_few_beads():
    e = 10**6
    assert schur(e, (0, e - 1, 2 * e), 3) == schur(9, (0, 8, 18), 3)


def test_columns_of_the_crystal_are_the_earlier_ones():
    Fock = HigherLevelFockSpace(3, (0, 2))
    whole, small = Fock.schur_decomposition_matrix(7, True), Fock.decomposition_matrix(7, True)
    assert whole.row_labels() == whole.column_labels() == small.row_labels()
    assert all(whole.column(mu) == small.column(mu) for mu in small.column_labels())
    assert {mu: d for mu, d in whole.simple_dimensions().items() if d} == small.simple_dimensions()
    for B in whole.blocks():
        assert Fock.schur_decomposition_matrix(7, True, block=B.row_labels()[-1]) == B


@pytest.mark.parametrize(("e", "k", "n"), [(2, 3, 10), (3, 2, 12), (4, 3, 12)])
def test_truncation(e, k, n):
    Fock, theirs = HigherLevelFockSpace(e, (0,), truncated=k), FockSpace(e, truncated=k)
    assert peers.ours(Fock.schur_decomposition_matrix(n, True)) == {
        mu: {la: c for la, c in column.items() if len(la[0]) <= k}
        for mu, column in schur(e, (0,), n).items()
        if len(mu[0]) <= k
    }
    regular = [la for la in Partitions(n, max_length=k) if la.is_regular(e)]
    assert sorted(Fock.decomposition_matrix(n).column_labels()) == sorted(regular)
    for la in regular:
        assert Fock.G()[la].to_sage() == theirs.natural()(theirs.G()[la])
        assert Fock.llt_reduction(la) == Fock.G()[la]
