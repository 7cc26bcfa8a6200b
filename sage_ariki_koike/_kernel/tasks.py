"""What an executor's workers run for the forms. They need no Sage."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

import numpy

from . import grams
from .arrays import Integers
from .spec import Form
from .watch import Watch


class Algebra(NamedTuple):
    """Whose forms are meant, in 'left restricted'."""

    e: int
    multicharge: tuple[int, ...]
    size: int  # the largest
    p: int


_last: dict[Algebra, grams.Forms] = {}  # with its summand, which the next task may need too


@contextmanager
def _borrow(algebra: Algebra) -> Iterator[grams.Forms]:
    forms = _last.pop(algebra, None) or grams.Forms(*algebra)
    yield forms
    _last.clear()
    _last[algebra] = forms


def compute_forms(
    algebra: Algebra, batch: Sequence[Form], piece: tuple[int, int], threads: int, token: str
) -> Integers:
    """The ranks of some forms; or, modulo p, a share of the columns of the Gram matrix of one."""
    with Watch() as watch, _borrow(algebra) as forms:
        if piece[1] == 1:
            return numpy.array([forms.ranks([form], threads, watch)[0] for form in batch])
        gram = forms.gram(batch[0], *piece, threads, watch)
        return (gram % algebra.p).astype(numpy.min_scalar_type(algebra.p - 1))
