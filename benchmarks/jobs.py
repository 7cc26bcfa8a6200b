"""The computations that are timed, and summaries of their results."""

from __future__ import annotations

from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from time import perf_counter, sleep
from typing import Any

import peers
from report import Case, satisfies_jantzen

import sage_ariki_koike as ak


def matrix(case: Case, threads: int | None = 1, **options: Any) -> Any:
    return ak.decomposition_matrix(*case, graded=True, threads=threads, progress=False, **options)


def sage_matrix(case: Case) -> Any:
    D = matrix(case, convention="left regular")
    D.matrix()
    return D


def schur(case: Case, convention: str = "uglov") -> Any:
    Fock = ak.HigherLevelFockSpace(*case[:2], convention)
    return Fock.schur_decomposition_matrix(case[2], True, threads=1, progress=False)


def plain_schur(case: Case) -> dict[Any, Any]:
    from sage_ariki_koike._fock.wedge import Straightening

    reference = Straightening(ak.HigherLevelFockSpace(*case[:2])._node_order, case[2])
    labels = [peers.label(la.components()) for la in ak.Multipartitions(*case)]
    return {la: {mu: c.dict() for mu, c in reference.G(la).items()} for la in labels}


def column(e: int, multicharge: tuple[int, ...], la: Any, convention: str = "uglov") -> Any:
    Fock = ak.HigherLevelFockSpace(e, multicharge, convention)
    return Fock.natural()(Fock.G()[la])


def evaluate(code: str) -> object:
    return eval(code, {name: getattr(ak, name) for name in ak.__all__})


def _warm(_: int) -> None:
    import sage_ariki_koike._kernel.engines  # noqa: F401

    sleep(0.5)  # so that each worker gets one


def on_processes(case: Case) -> tuple[float, tuple[int, int, int]]:
    with ProcessPoolExecutor(2, get_context("spawn")) as pool:
        list(pool.map(_warm, range(2)))
        start = perf_counter()
        D = matrix(case, None, executor=pool)
        return perf_counter() - start, counts(D)


def checked_counts(D: ak.DecompositionMatrix) -> tuple[tuple[int, int, int], bool]:
    return counts(D), satisfies_jantzen(D)


def counts(D: Any) -> tuple[int, int, int]:
    return int(D.ncols()), int(D.number_of_nonzero_entries()), D._result.number_of_terms()


def shape(D: Any) -> tuple[int, int, int]:
    return int(D.nrows()), int(D.ncols()), int(D.block().defect())


def dimension_seconds(D: Any) -> list[float]:
    found = []
    for graded in False, True:
        start = perf_counter()
        D.simple_dimensions(graded)
        found.append(perf_counter() - start)
    return found


def same(value: Any) -> Any:
    return value
