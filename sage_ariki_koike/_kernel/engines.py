"""The bounded cache of engines, one for each recently used Fock space."""

from __future__ import annotations

import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from .arrays import Integers
from .core import Engine
from .spec import Spec
from .watch import Watch

MAX_ENGINES = 8
MAX_BYTES = 256 << 20


_idle: dict[Spec, Engine] = {}  # least recently used first
_lock = threading.Lock()


@contextmanager
def borrow(spec: Spec, new: bool = False) -> Iterator[Engine]:
    """Lend an engine to one call. If the call fails, the engine is not trusted again."""
    with _lock:
        known = _idle.pop(spec, None)
    engine = Engine(spec) if new or known is None else known
    del known
    yield engine
    with _lock:
        if engine.usage()[1] <= MAX_BYTES:
            _idle[spec] = engine
        while len(_idle) > MAX_ENGINES or sum(x.usage()[1] for x in _idle.values()) > MAX_BYTES:
            del _idle[next(iter(_idle))]


def usage() -> list[tuple[int, int]]:
    with _lock:
        return [engine.usage() for engine in _idle.values()]


def clear() -> None:
    with _lock:
        _idle.clear()


def compute_block(
    spec: Spec, content: Sequence[tuple[int, int]], square: bool, threads: int, token: str
) -> Integers:
    """The task of an executor's worker: the columns of one block, as a parcel."""
    with Watch() as watch, borrow(spec) as engine:
        return engine.parcel(content, square, threads, watch)
