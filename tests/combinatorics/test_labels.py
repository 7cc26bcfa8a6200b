"""Labels as people write them."""

import pickle
import re
import unicodedata
import warnings

import numpy
import peers
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sage.combinat.partition import Partition, Partitions
from sage.combinat.partition_kleshchev import KleshchevPartitions
from sage.combinat.partition_tuple import PartitionTuple
from sage.combinat.permutation import Permutation
from sage.combinat.root_system.root_system import RootSystem
from sage.combinat.tableau import Tableau
from sage.modules.free_module_element import vector
from sage.rings.integer_ring import ZZ
from sage.typeset.ascii_art import ascii_art
from support import plain

from sage_ariki_koike import (
    FLOTWMultipartitions,
    GrothendieckGroup,
    HigherLevelFockSpace,
    MultipartitionCrystal,
    Multipartitions,
    decomposition_matrix,
)
from sage_ariki_koike._combinatorics import labels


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


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("(∅,∅)", [[], []]), ("(-,-)", [[], []]), ("(3,∅)", [[3], []]), ("(∅, 1^2)", [[], [1, 1]]),
        ("(2²,1|∅)", [[2, 2, 1], []]), ("(2²1│—)", [[2, 2, 1], []]), ("((2,1);(1))", [[2, 1], [1]]),
        ("(2,1;1)", [[2, 1], [1]]), (r"$(2,1\mid 1)$", [[2, 1], [1]]), ("(1¹⁰∣−)", [[1] * 10, []]),
        (r"\left( 2^{2}\,,\;1 \,\middle|\, \varnothing \right)", [[2, 2, 1], []]),
        (r"\(\bigl((3),\emptyset\bigr)\)", [[3], []]), ("(--|2)", [[], [2]]), ("-,(2,1)", [[], [2, 1]]),
        ("|[2, 1], []>", [[2, 1], []]), ("|[], [1]⟩", [[], [1]]), ("|3, 1>", [[3, 1]]), ("|>", [[]]),
        (r"\left|(2|1)\right\rangle", [[2], [1]]), ("（２，１｜１）", [[2, 1], [1]]),
    ],
    ids=str,
)  # fmt: skip
def test_labels_from_papers(text, expected):
    assert plain(Multipartitions(2, [0] * len(expected))(text)) == peers.label(expected)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("(2,1,∅)", "commas may separate parts or components"),
        ("(32²1|)", "ambiguous without commas"),
        ("(2,1|1", "brackets do not match"),
        ("(2,-1|1)", "the part -1 is negative"),
        ("(2;1|1)", "both by"),
        (r"(\lambda|1)", r"TeX command \\lambda"),
    ],
)
def test_what_stays_ambiguous_gets_its_cause(text, cause):
    with pytest.raises(ValueError, match=cause):
        Multipartitions(2, (0, 1))(text)


PARTITIONS = st.lists(st.integers(1, 12), max_size=5).map(lambda p: tuple(sorted(p)[::-1]))


@settings(max_examples=300)
@given(
    st.lists(PARTITIONS, min_size=1, max_size=3).map(tuple),
    st.sampled_from(["|", " ; ", r"\mid ", "∣", r"\,\vert\,"]),
    st.sampled_from(["-", "∅", "–", r"\emptyset "]),
    st.sampled_from(["{}^{}", "{}^{{{}}}", "{} ^ {}"]),
    st.sampled_from(["{}", "${}$", r"\left{}", "  {}\n"]),
)
def test_every_spelling_reads_back(label, bar, empty, power, frame):
    M = Multipartitions(2, [0] * len(label))
    assert plain(M(frame.format(labels.write(label, power, empty).replace("|", bar)))) == label
    ket = repr(HigherLevelFockSpace(2, [0] * len(label))[label])
    assert M(ket) == M(repr(M(label))) == M.from_chevie(M(label).to_chevie()) == M(label)


@settings(max_examples=1500)
@given(
    st.text("0123456789,,||;()[]{}^-∅²$\\ >.", max_size=14) | st.text(max_size=8), st.integers(1, 3)
)
def test_any_text_is_read_or_refused(text, level):
    try:
        label = labels.read(text, level)
    except ValueError:
        return
    # Every part must stand in the text.
    digits = "".join(str(unicodedata.decimal(x, x)) for x in text)
    assert len(label) == level and all(str(part) in digits for p in label for part in p)


def test_chevie_labels_are_chevies():
    M = Multipartitions(2, (0, 1), 11)
    codes = peers.gap(
        "",
        f"Plain(List({[la.to_list() for la in M]}, la -> "
        'List(PartitionTupleToString(la), x -> Position("0123456789.,()", x))))',
    )
    names = ["".join("0123456789.,()"[k - 1] for k in name) for name in codes]
    assert names == [la.to_chevie() for la in M] and list(map(M.from_chevie, names)) == list(M)


def test_objects_that_merely_iterate_are_no_labels():
    alpha = RootSystem(["A", 2, 1]).root_lattice().simple_roots()
    for value in alpha[1] + alpha[2], Permutation([2, 1]), ZZ["x"]([2, 1]), Tableau([[1], [2]]):
        for level in (0,), (0, 1):
            with pytest.raises(TypeError, match="must be a multipartition"):
                Multipartitions(3, level)(value)
        with pytest.raises(TypeError, match="multicharge must be a list"):
            Multipartitions(3, value)
    assert Multipartitions(3, vector([0, 1])) is Multipartitions(3, (0, 1))


def test_dictionaries_by_label():
    D = decomposition_matrix(2, (0, 1), 4)
    simple = D.simple_dimensions()
    assert simple["(2,1|1)"] == simple[[2, 1], [1]] == simple.copy().get("((2,1);(1))") == 8
    assert "(2|2)" not in simple and D.specht_dimensions()["(2|2)"] == 6
    assert D.column("(4|)")["(4|-)"] == D.row("(4|)")["(4|-)"] == 1
    assert pickle.loads(pickle.dumps(simple)) == simple
    with pytest.raises(KeyError, match="cannot be read"):
        simple["(4|"]


@pytest.mark.parametrize(
    "mu",
    [
        KleshchevPartitions(3, [0, 1], 4)([[2], [2]]),
        MultipartitionCrystal(3, (0, 1), 4, "left restricted")([[2], [2]]),
    ],
)
def test_a_label_of_another_convention_warns(mu):
    Fock, K = HigherLevelFockSpace(3, (0, 1)), GrothendieckGroup(3, (0, 1))
    D = Fock.decomposition_matrix(4)
    for take in (
        D.column, lambda mu: D["(2|2)", mu], D.simple_dimensions().get, Fock.G().monomial,
        Fock.A().monomial, Fock.crystal(), Fock.llt_reduction, Fock.straightening_reduction,
        K.D().monomial, K.P().monomial, Fock.crystal_isomorphism("left regular"),
    ):  # fmt: skip
        with pytest.warns(UserWarning, match="translate it with") as caught:
            assert take(mu) == take(mu.to_list())
    call = re.search(r"translate it with (.*)\(label\), or", str(caught[0].message))[1]
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert len(D.column(eval(call)(mu))) == 3 and len(D.column([[2], [2]])) == 5
        assert D.row(mu) == D.row([[2], [2]]) and K.S()[mu] == K.S()[[2], [2]]


def test_french_diagrams():
    Partitions.options.convention = "French"
    try:
        lines = str(ascii_art(Multipartitions(3, (0, 1))("2,1|"))).splitlines()
    finally:
        Partitions.options._reset()
    assert lines == ["+---+", "| 2 |", "+---+---+", "| 0 | 1 | , -", "+---+---+"]


def test_enumerations_take_any_form_of_a_label():
    C = FLOTWMultipartitions(2, (0, 1))
    assert C.rank("(-|1)") == 2 and C.next("(1|-)") == [[], [1]]
    with pytest.raises(ValueError, match="not a FLOTW"):
        C.rank("(1|1)")
    with pytest.raises(ValueError, match="no lowest weight"):
        C("(1|-)").to_lowest_weight()
