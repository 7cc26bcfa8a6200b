"""From a request to its result, or to one column."""

from __future__ import annotations

from dataclasses import replace
from itertools import product
from math import prod

from .._algebras.parameters import Parameters
from .._combinatorics import labels
from .._combinatorics.vectors import Vector
from .._kernel import engines
from .._kernel.watch import Watch
from .._results.request import Request
from .._results.result import Result
from .._sage import laurent
from .._types import Label
from . import characteristic_zero, frames
from .checkpoint import opened
from .options import Options
from .products import product_matrix


def solve(request: Request, options: Options | None = None) -> Result:
    options = options or Options()
    parameters, folder = request.parameters, options.checkpoint
    frames.refuse_if_too_large(request)
    if parameters.order:
        return characteristic_zero.solve(parameters.order, request, options)

    def factor(number: int, share: frames.Share) -> Result:
        own = folder / f"orbit-{number}-size-{share[0]}" if folder else None
        part = Request(Parameters.of(parameters.orbits[number].order), share[0], True, share[1])
        return solve(part, replace(options, checkpoint=own))

    with opened(folder, request):
        return product_matrix(request, factor)


def solve_block(parameters: Parameters, member: Label) -> Result:
    """The matrix of the block of a multipartition, graded where there is a grading."""
    content = parameters.content(member)
    return solve(Request(parameters, labels.size(member), parameters.has_grading, content))


def as_vector(result: Result, j: int) -> Vector:
    arrays = result.select([j])
    (entries,) = arrays.columns([laurent(*p) for p in arrays.polynomials()])
    return {result.label(row): c for row, c in entries}


def column(parameters: Parameters, mu: Label) -> Vector:
    """One graded column, which costs only what it needs."""
    if order := parameters.order:
        with Watch(progress=None) as watch, engines.borrow(order.spec) as engine:
            packed = engine.single(mu, watch)
        return as_vector(Result(Request(parameters, labels.size(mu), True), packed), 0)
    if not parameters.has_grading:
        result = solve_block(parameters, mu)
        return as_vector(result, result.column_labels().index(mu))
    factors = (column(Parameters.of(o.order), o.part(mu)).items() for o in parameters.orbits)
    return {
        parameters.join([la for la, _ in terms]): prod(c for _, c in terms)
        for terms in product(*factors)
    }
