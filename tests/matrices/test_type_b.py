"""Canonical basic sets, against the Schur elements of CHEVIE."""

import peers
import pytest
from sage.rings.number_field.number_field import CyclotomicField
from support import plain

from sage_ariki_koike import decomposition_matrix


@pytest.mark.parametrize(
    ("order", "a", "b"),
    [(4, 1, 5), (4, 1, 1), (2, 1, 0), (6, 2, 3), (6, 1, 2), (3, 1, 1), (8, 2, 1)],
)
def test_a_values_are_valuations_of_schur_elements(order, a, b):
    t = CyclotomicField(order).gen()
    D = decomposition_matrix(v=t**a, u=(t**b, -1), size=4)
    found = peers.gap(
        f'W := CoxeterGroup("B", 4);; t := X(Cyclotomics);; H := Hecke(W, [t^{b}, t^{a}, t^{a}, t^{a}]);;',
        "Plain([List(CharParams(W), x -> x[1]), List(SchurElements(H), s -> -Valuation(s))])",
    )
    expected = {peers.label(la): value for la, value in zip(*found, strict=True)}
    assert {plain(la): x for la, x in D.a_values(a, b).items()} == expected
    assert all(la.a_value(a, b) == expected[plain(la)] for la in D.row_labels())
    for mu, (la, value) in D.canonical_basic_set(a, b, a_values=True).items():
        assert D[la, mu] == 1 and D.canonical_basic_set(a, b)[mu] == la
        assert all(expected[plain(nu)] > value for nu in D.column(mu) if nu != la)


def test_a_large_b_gives_kleshchev_labels():
    i = CyclotomicField(4).gen()
    D = decomposition_matrix(v=i, u=(i**9, -1), size=5, convention="left regular")
    assert all(mu == la for mu, la in D.canonical_basic_set(1, 9).items())
    assert any(mu != la for mu, la in D.canonical_basic_set(1, 1).items())
    with pytest.raises(ValueError, match="do not fit"):
        D.canonical_basic_set(1, 2)
    with pytest.warns(UserWarning, match=r"call a_value\(a, b\)"):
        D.row_labels()[1].a_value()


def test_labels_of_several_orbits_know_their_blocks():
    D = decomposition_matrix(v=-1, u=(5, -1), size=3)
    for la in D.row_labels():
        assert (la.residue_content(), la.defect()) == (
            D.block(la).residue_content(),
            D.block(la).defect(),
        )
