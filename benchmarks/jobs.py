"""The computations that are timed, and summaries of their results."""

from __future__ import annotations

from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from time import perf_counter, process_time
from typing import Any

import peers

import sage_ariki_koike as ak

Case = tuple[int, tuple[int, ...], int]  # e, multicharge, size


def matrix(case: Case, threads: int = 1, **options: Any) -> Any:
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


def blocks(case: Case) -> list[Any]:
    return [(B.defect(), B.dimensions()) for B in ak.ariki_koike_blocks(*case)]


def by_block(case: Case) -> float:
    """The processor time of all blocks if no block knows another, as on separate workers."""
    total = 0.0
    for block in ak.ariki_koike_blocks(*case):
        ak.clear_fock_cache()
        start = process_time()
        matrix(case, block=block)
        total += process_time() - start
    return total


def on_processes(case: Case, workers: int) -> Any:
    with ProcessPoolExecutor(workers, get_context("spawn")) as pool:
        return matrix(case, executor=pool)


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
