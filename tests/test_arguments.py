"""Bad input."""

import re

import numpy
import pytest
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_ariki_koike import (
    FLOTWMultipartitions,
    HigherLevelFockSpace,
    Multipartitions,
    ariki_koike_blocks,
    decomposition_matrix,
)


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
