"""Checks that certain modules have multiplicities that are natural numbers."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import count

import numpy
from sage.matrix.constructor import matrix
from sage.matrix.special import diagonal_matrix
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import Element, Matrix

from .._algebras.parameters import Parameters
from .._characters import symmetric_groups
from .._combinatorics import flotw, labels
from .._combinatorics.order import ADDABLE, REMOVABLE
from .._combinatorics.vectors import Vector, collect
from .._results.request import DECOMPOSITION
from .._results.result import Result
from .._types import Content, Label, Residue
from .report import Failure, NotRun
from .table import Table, in_flint

Tables = Mapping[Content, Table]
Letters = tuple[tuple[Residue, int], ...]

# Each is about ten seconds: cells of the vectors of words, and products in FLINT.
WORD_CELLS, PRODUCTS = 10**6, 10**10
MOST_CELLS, MOST_TENSOR_COLUMNS = 5 * 10**6, 1500


def _refuse_negative(
    multiplicities: Matrix, simples: Sequence[Label], names: Sequence[str]
) -> None:
    if min(multiplicities.list(), default=0) < 0:
        j, t = min(place for place, m in multiplicities.dict().items() if m < 0)
        raise Failure(
            f"{names[t]} has the multiplicity {multiplicities[j, t]} at {labels.write(simples[j])}"
        )


def _small_tables(tables: Tables) -> Tables:
    """The smallest blocks, as far as the budget goes."""
    small, cells = {}, 0
    for content, table in sorted(tables.items(), key=lambda item: item[1].numbers.size):
        cells += table.numbers.size
        if cells <= MOST_CELLS:
            small[content] = table
    if not small:
        raise NotRun("every block is too large for it")
    return small


class _Words:
    """The dimensions of weight spaces of Specht modules, at one value of q."""

    def __init__(self, parameters: Parameters) -> None:
        self._parameters = parameters
        self._branch = cache(lambda la, i, k: list(parameters.branch(la, i, k, ADDABLE)))
        self.vector = cache(self._vector)

    def of(self, mu: Label) -> Letters:
        """The path of a simple module. Its projective occurs once in that word."""
        return tuple(
            (self._parameters.tag(number, i), k)
            for number, orbit in enumerate(self._parameters.orbits)
            for i, k in flotw.vertex_path(orbit.order, orbit.part(mu))
        )

    def _vector(self, word: Letters, q: Element) -> Vector:
        if not word:
            return {((),) * self._parameters.level: q**0}
        power = cache(q.__pow__)
        return collect(
            (nu, c * power(exponent))
            for la, c in self.vector(word[:-1], q).items()
            for nu, exponent in self._branch(la, *word[-1])
        )

    def columns(self, table: Table, simples: Sequence[Label], q: Element) -> Matrix:
        vectors = matrix(QQ, len(table.rows), len(simples))
        for t, word in enumerate(map(self.of, simples)):
            for length in range(len(word)):  # from the short ones up, to spare the stack
                self.vector(word[:length], q)
            for la, c in self.vector(word, q).items():
                vectors[table.place(la), t] = c
        return vectors


def characters(result: Result, tables: Tables) -> str:
    """A weight space of each Specht module is a sum of those of its composition factors."""
    parameters = result.parameters
    if not parameters.has_grading:
        raise NotRun("there are no weight spaces for v = 1 with equal parameters")
    words, tables, done = _Words(parameters), _small_tables(tables), 0
    values = [QQ(1), QQ(2), QQ(1) / 2] if result.graded else [QQ(1)]
    cells = sum(table.numbers.size for table in tables.values()) * max(1, result.request.size // 25)
    for table in tables.values():
        simples = [mu for mu in table.columns if parameters.is_simple(mu)][
            :: 1 + cells // WORD_CELLS
        ]
        names = [f"the weight of the path to {labels.write(mu)}" for mu in simples]
        plain, *graded = (
            table.in_columns(table.at(q), words.columns(table, simples, q), names) for q in values
        )
        _refuse_negative(plain, table.columns, names)
        for t, mu in enumerate(simples):
            if plain[table.column_of[mu], t] != 1:
                raise Failure(f"{names[t]} does not occur once in that module")
        if graded and graded[0] != graded[1]:
            j, t = min((graded[0] - graded[1]).nonzero_positions())
            raise Failure(f"{names[t]} is not self-dual in {labels.write(table.columns[j])}")
        done += len(simples)
    at = ", ".join(map(str, values))
    width = sum(len(table.columns) for table in tables.values())
    return f"{done:,} weight spaces, in {width:,} simple modules, at q = {at}"


def _restrictions(
    parameters: Parameters, table: Table
) -> Iterator[tuple[Residue, int, list[list[int]]]]:
    """For each divided power, the sets of rows that restrict to one multipartition."""
    for i in sorted({i for la in table.rows for i in parameters.residues(la, REMOVABLE)}):
        for k in count(1) if parameters.has_grading else [1]:
            above = defaultdict(list)
            for r, la in enumerate(table.rows):
                for nu, _ in parameters.branch(la, i, k, REMOVABLE):
                    above[nu].append(r)
            if not above:
                break
            yield i, k, list(above.values())


def induction(result: Result, tables: Tables) -> str:
    """Restricting and inducing a projective module gives a projective module."""
    parameters = result.parameters
    if parameters.truncated:
        raise NotRun("it needs all rows")
    functors = width = 0
    for table in _small_tables(tables).values():
        ours = in_flint(table.at_one)
        for i, k, linked in _restrictions(parameters, table):
            image = numpy.zeros(table.numbers.shape, numpy.int64)
            for rows in linked:
                image[rows] += table.at_one[rows].sum(axis=0, dtype=numpy.int64)
            names = [
                f"f_{i}^({k}) e_{i}^({k}) of column {labels.write(mu)}" for mu in table.columns
            ]
            _refuse_negative(table.in_columns(ours, in_flint(image), names), table.columns, names)
            functors += 1
        width += len(table.columns)
    return f"{width:,} columns, under {functors:,} divided powers of their blocks, at q = 1"


def tensor_products(result: Result, tables: Tables) -> str:
    parameters, width = result.parameters, result.width
    if not symmetric_groups.is_group(parameters) or result.kind != DECOMPOSITION:
        raise NotRun("it needs a symmetric group")
    if result.request.block is not None or parameters.truncated:
        raise NotRun("it needs all blocks, and all rows")
    if width > MOST_TENSOR_COLUMNS:
        raise NotRun(f"it costs too much for over {MOST_TENSOR_COLUMNS:,} columns")
    simples, table = result.column_labels(), symmetric_groups.brauer_table(result)[1]
    if table.nrows() != table.ncols():
        raise Failure("the simple modules are not as many as the regular classes")
    inverse = table.inverse()
    denominator = inverse.denominator()
    inverse = (denominator * inverse).change_ring(ZZ)
    smallest = sorted(range(width), key=lambda j: table[j, 0])[: max(3, PRODUCTS // (8 * width**3))]
    for j in smallest:
        products = table * diagonal_matrix(ZZ, table.row(j), sparse=False) * inverse
        names = [f"{labels.write(simples[j])} times {labels.write(mu)}" for mu in simples]
        _refuse_negative(products.transpose() / denominator, simples, names)
    return f"the {len(smallest):,} smallest simple modules, each with all {width:,}"
