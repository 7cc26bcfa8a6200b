"""Labels as people write them, and bad input."""

import re

import numpy
import pytest
from sage.combinat.partition import Partition
from sage.combinat.partition_kleshchev import KleshchevPartitions
from sage.combinat.partition_tuple import PartitionTuple
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_ariki_koike import (
    FLOTWMultipartitions,
    GrothendieckGroup,
    HigherLevelFockSpace,
    Multipartitions,
    ariki_koike_blocks,
    decomposition_matrix,
)


@pytest.mark.parametrize(
    "value",
    [
        ((2, 2, 1, 0), (0,)),
        [numpy.array([2, 2, 1]), []],
        numpy.array([[2, 2, 1], [0, 0, 0]]),
        [Partition([2, 2, 1]), Partition([])],
        PartitionTuple([[2, 2, 1], []]),
        KleshchevPartitions(3, [0, 1], convention="left regular")([[2, 2, 1], []]),
        *["[[2,2,1],[]]", "([2, 2, 1], [])", "((2,2,1),())", "((2^2,1), ∅)", "(2,2,1),(-)"],
        *["(2^2,1|∅)", "(2^2,1|-)", "(2^2,1|)", "2^{2},1|", " ( 2 ^ 2 , 1 | - ) ", "(2 2 1 |)"],
        *["[2,2,1] | []", "[ [2, 2, 1] , [ ] ]", "(2^2,\u00a01|\t)"],
    ],
    ids=repr,
)
def test_label_forms(value):
    assert Multipartitions(3, (0, 1))(value) == [[2, 2, 1], []]


@pytest.mark.parametrize(
    "value", [[3, 1], [[3, 1]], (3, 1, 0), Partition([3, 1]), "3,1", "[[3,1]]", "(3, 1)"], ids=repr
)
def test_level_one_label_forms(value):
    assert Multipartitions(2, (0,))(value) == [3, 1]
    assert decomposition_matrix(2, (0,), 4)[value, [4]] == 1


def test_integers_of_all_kinds():
    expected = decomposition_matrix(3, (0, 2), 3)
    assert decomposition_matrix(numpy.int8(3), numpy.array([0, 2]), numpy.uint64(3)) == expected
    assert decomposition_matrix(ZZ(3), [Zmod(3)(0), Zmod(3)(2)], ZZ(3)) == expected


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ((1, (0,), 2), ValueError, "e must be at least 2"),
        ((-2, (0,), 2), ValueError, "e must be at least 2"),
        ((2.5, (0,), 2), TypeError, "e must be an integer"),
        ((QQ(5) / 2, (0,), 2), TypeError, "e must be an integer"),
        ((True, (0,), 2), TypeError, "e must be an integer"),
        ((10**7, (0,), 2), ValueError, "e is 10000000, past the limit"),
        ((2, (), 2), ValueError, "multicharge is empty"),
        ((2, (0, 0.5), 2), TypeError, "multicharge[1] must be an integer"),
        ((2, {0, 1}, 2), TypeError, "multicharge must be a list"),
        ((2, "01", 2), TypeError, "multicharge must be a list"),
        ((2, 0, 2), TypeError, "multicharge must be a list"),
        ((2, [Zmod(3)(1)], 2), TypeError, "residue modulo 3"),
        ((2, (10**10,), 2), ValueError, "multicharge is past the limit"),
        ((2, (0,) * 257, 1), ValueError, "level can be at most 256"),
        ((2, (0,), -1), ValueError, "size must be at least 0"),
        ((2, (0,), 2.0), TypeError, "size must be an integer"),
        ((2, (0,)), TypeError, "size is missing"),
        ((2, (0,), 10**9), ValueError, "size is 1000000000, past the limit"),
        ((2, (0, 1), 9999), ValueError, "cannot fit in memory"),
    ],
    ids=repr,
)
def test_bad_parameters(arguments, error, message):
    with pytest.raises(error, match=re.escape(message)):
        decomposition_matrix(*arguments)


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"convention": "kleshchev"}, ValueError, "convention must be one of"),
        ({"graded": "no"}, TypeError, "graded must be True or False"),
        ({"threads": 0}, ValueError, "threads must be at least 1"),
        ({"executor": 4}, TypeError, "executor must be"),
        ({"checkpoint": 4}, TypeError, "checkpoint must be"),
        ({"block": [[2], [1]]}, ValueError, "block has size 3, but size is 4"),
        ({"block": {0: 4}}, ValueError, "not the residue content of a multipartition"),
        ({"block": {2: 4}}, ValueError, "not a residue"),
        ({"block": [2, 2]}, ValueError, "a residue content is a dict"),
    ],
    ids=repr,
)
def test_bad_options(options, error, message):
    with pytest.raises(error, match=message):
        decomposition_matrix(2, (0, 1), 4, **options)


@pytest.mark.parametrize(
    ("value", "error", "message"),
    [
        ([[1, 2], []], ValueError, "weakly decreasing"),
        ([[2, 0, 1], []], ValueError, "weakly decreasing"),
        ([[-1], []], ValueError, "non-negative"),
        ([[1.5], []], TypeError, "must be an integer"),
        ([[1], 1], TypeError, "not a multipartition"),
        (None, TypeError, "must be a multipartition"),
        ([3, 1], ValueError, "has level 1"),
        ("(1|1|1)", ValueError, "has level 3"),
        ("3.1", ValueError, "dot separates parts in Jacon's paper, but components in GAP"),
        ("(2,,1|1)", ValueError, "cannot be read"),
        ("(2,1|1", ValueError, "cannot be read"),
        ("[[2,1][1]]", ValueError, "cannot be read"),
        ("(1^999999999|)", ValueError, "more than 10000 parts"),
        ([[10**9], []], ValueError, "past the limit"),
    ],
    ids=repr,
)
def test_bad_labels(value, error, message):
    Fock = HigherLevelFockSpace(2, (0, 1))
    for take in Multipartitions(2, (0, 1)), Fock.G().monomial, Fock.llt_reduction:
        with pytest.raises(error, match=message):
            take(value)
    assert value not in Multipartitions(2, (0, 1))


def test_a_label_of_no_simple_module_says_why_and_what_fits():
    Fock = HigherLevelFockSpace(2, (0, 1))
    for take in (
        Fock.crystal(),
        Fock.A().monomial,
        Fock.llt_reduction,
        Fock.decomposition_matrix(2).column,
    ):
        with pytest.raises(
            ValueError, match=r"condition 2 fails.*fits the convention 'left regular'"
        ):
            take([[1], [1]])
        with pytest.raises(ValueError, match=r"condition 1 fails"):
            take([[], [1, 1]])
    with pytest.raises(ValueError, match=r"not a Kleshchev.*fits the convention 'uglov' \(FLOTW\)"):
        GrothendieckGroup(2, (0, 1), "left regular").D()[[], [2]]


def test_outside_the_range_of_the_paper():
    Fock, la = HigherLevelFockSpace(3, (4, 0)), Multipartitions(3, (4, 0))([[1], []])
    for call in (
        Fock.A,
        la.a_sequence,
        la.is_flotw,
        lambda: Fock.llt_reduction(la),
        lambda: FLOTWMultipartitions(3, (4, 0)),
    ):
        with pytest.raises(ValueError, match=r"outside the paper's range.*; use .*\(0, 1\)"):
            call()
    with pytest.raises(ValueError, match="use G"):
        HigherLevelFockSpace(3, (0, 1), "left regular").A()


def test_other_refusals():
    Fock, D = (
        HigherLevelFockSpace(2, (0, 1)),
        decomposition_matrix(2, (0, 1), 4, block={0: 2, 1: 2}),
    )
    for call, error, message in [
        (lambda: Fock.highest_weight_vector().f(2), ValueError, "not a residue"),
        (lambda: Fock.highest_weight_vector().f((0, -1)), ValueError, "k must be at least 0"),
        (
            lambda: Fock.G()(HigherLevelFockSpace(2, (0, 3))[[1], []]),
            TypeError,
            "crystal_isomorphism",
        ),
        (lambda: Fock.crystal_isomorphism(HigherLevelFockSpace(2, (0, 0))), ValueError, "modulo e"),
        (lambda: Fock.highest_weight_vector().to_sage(), ValueError, "left regular"),
        (lambda: HigherLevelFockSpace(2, (0, 1), truncated=2), ValueError, "level 1"),
        (
            lambda: HigherLevelFockSpace(2, (0,), truncated=2).G()[1, 1, 1],
            ValueError,
            "more than 2 rows",
        ),
        (lambda: D[0, 0], TypeError, "D.matrix"),
        (lambda: D["(2,1|1)", "(4|)"], ValueError, "outside this block"),
        (lambda: D["(2|1)", "(4|)"], ValueError, "has size 3"),
        (lambda: decomposition_matrix(2, (0,), 600, block=[600]), ValueError, "cannot fit"),
        (lambda: ariki_koike_blocks(0, (0, 1), 600), ValueError, "too many"),
    ]:
        with pytest.raises(error, match=message):
            call()
