"""How to run: nothing here changes a result."""

from __future__ import annotations

from concurrent.futures import Executor
from dataclasses import dataclass
from pathlib import Path

from .. import _arguments as arguments
from .._formats.storage import read_path
from .._kernel import resources


@dataclass(frozen=True)
class Options:
    threads: int | None = None
    progress: bool | None = None
    checkpoint: Path | None = None
    executor: Executor | None = None
    # For tests and benchmarks: whether bounds may spare forms, and where a summand cuts a word.
    shortcuts: bool = True
    cut: int | None = None

    @classmethod
    def read(
        cls,
        threads: object = None,
        progress: object = None,
        checkpoint: object = None,
        executor: object = None,
    ) -> Options:
        if executor is not None and not isinstance(executor, Executor):
            raise TypeError(
                f"executor must be a concurrent.futures.Executor, not {arguments.shown(executor)}; "
                "for Dask, pass client.get_executor()"
            )
        return cls(
            None
            if threads is None
            else arguments.natural(threads, "threads", 1, resources.MAX_THREADS),
            None if progress is None else arguments.flag(progress, "progress"),
            None if checkpoint is None else read_path(checkpoint, "checkpoint"),
            executor,
        )
