"""The forms from summands against two other methods, as far as those reach."""

from __future__ import annotations

from collections import Counter
from functools import partial
from unittest.mock import patch

from measure import measure
from report import Case, Table, agree, duration, name

import sage_ariki_koike as ak

TOWER_ROWS = 4  # so many take the tower under a minute, at the sizes of the records


def agrees_with_the_tower(A: ak.AdjustmentMatrix) -> bool:
    """For a symmetric group: whether D_0 A has the tower's entries, on the shapes with few rows."""
    p, size = A.characteristic(), A.parameters()["size"]
    Fock = ak.HigherLevelFockSpace(p, (0,), truncated=TOWER_ROWS)
    ordinary = Fock.decomposition_matrix(size, True)
    tower = Fock.schur_decomposition_matrix(size, True, characteristic=p)
    simples = set(ordinary.column_labels())
    for mu in simples:
        expected: Counter[object] = Counter()
        for nu, a in A.column(mu).items():
            if nu in simples:
                expected.update({la: a * d for la, d in ordinary.column(nu).items()})
        if dict(expected) != tower.column(mu):
            return False
    return True


def entries(A: ak.AdjustmentMatrix) -> dict[str, str]:
    return {str(key): str(a) for key, a in A.off_diagonal().items()}


def _with_cut(case: Case, p: int, cut: int | None) -> ak.AdjustmentMatrix:
    from sage_ariki_koike._solver.options import Options

    with patch.object(Options, "read", return_value=Options(2, cut=cut)):
        return ak.adjustment_matrix(*case, p, graded=True)


def weight_spaces() -> Table:
    yield "case", "p", "whole weight spaces", "from summands"
    for case, p in (
        ((2, (0,), 22), 2), ((3, (0,), 29), 3), ((5, (0,), 44), 5),
        ((2, (0, 1), 18), 2), ((2, (0, 0), 17), 3), ((3, (0, 1), 22), 2),
    ):  # fmt: skip
        runs = [measure(partial(_with_cut, case, p, cut), entries, 1) for cut in (0, None)]
        agree(runs[0].summary, runs[1].summary, case)
        yield name(case), p, *(duration(run.seconds) for run in runs)
