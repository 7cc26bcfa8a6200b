"""Sending tasks to an executor, and collecting what comes back."""

from __future__ import annotations

import secrets
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import FIRST_COMPLETED, CancelledError, Executor, wait
from typing import TypeVar

from .._kernel.watch import Watch

Answer = TypeVar("Answer")

POLL_SECONDS = 0.1


def results(
    executor: Executor,
    function: Callable[..., Answer],
    tasks: Sequence[tuple[object, ...]],
    watch: Watch,
    meanwhile: Callable[[], None] = lambda: None,
) -> Generator[tuple[int, Answer], None, None]:
    """The number and the answer of each task, as they end. Closing this cancels the rest.

    The caller's own share, ``meanwhile``, runs once all are sent.
    ``function`` gets a last argument that is new each time, since Dask takes equal calls for one
    task, and would replay an old failure instead of trying again.
    """
    pending = {}
    try:
        for number, task in enumerate(tasks):
            pending[executor.submit(function, *task, secrets.token_hex(16))] = number
        meanwhile()
        while pending:
            # `wait` misses a future that a shutdown cancels, so each is asked in turn.
            wait(pending, POLL_SECONDS, FIRST_COMPLETED)
            for future in [future for future in pending if future.done()]:
                if future.cancelled():
                    raise CancelledError(
                        "the executor cancelled a task, as it does when shut down; call again "
                        "with a running one"
                    )
                yield pending.pop(future), future.result()
            watch()
    finally:
        for future in pending:
            future.cancel()
