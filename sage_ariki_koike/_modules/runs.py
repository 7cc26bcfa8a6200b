"""One run of the kernel over a matrix: on threads or an executor, with or without a checkpoint."""

from __future__ import annotations

import time
from collections import Counter, defaultdict
from concurrent.futures import Executor
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .. import _arguments as arguments
from .._combinatorics import counting
from .._combinatorics.order import NodeOrder
from .._fock.canonical import spec
from .._kernel import engines, resources
from .._kernel.core import Engine, Packed
from .._kernel.watch import Watch
from .._storage import read_path
from . import executors
from .checkpoint import Checkpoint, opened
from .header import Header

SAVE_SECONDS = 2.0
ROWS_FOR_THREADS = 1000  # below this, starting a thread costs more than it saves


@dataclass(frozen=True)
class Options:
    threads: int | None = None
    progress: bool | None = None
    checkpoint: Path | None = None
    executor: Executor | None = None

    @classmethod
    def read(cls, threads: Any, progress: Any, checkpoint: Any, executor: Any) -> Options:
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


class _Run:
    def __init__(
        self,
        order: NodeOrder,
        header: Header,
        options: Options,
        engine: Engine,
        watch: Watch,
        checkpoint: Checkpoint | None,
    ) -> None:
        self.order, self.header, self.options, self.engine, self.watch = (
            order,
            header,
            options,
            engine,
            watch,
        )
        self.checkpoint = checkpoint
        self.packed = engine.frame(header.size, header.block, header.schur, watch)
        self.height, watch.total = self.packed.shape()
        self.missing = set(range(watch.total))

    def finished(self, columns: list[int]) -> None:
        self.watch.done += len(self.missing.intersection(columns))
        self.missing.difference_update(columns)

    def resume(self) -> None:
        if self.checkpoint:
            for columns, arrays in self.checkpoint.load(self.height, self.packed.column_rows()):
                self.engine.adopt(self.packed, columns, arrays, self.watch)
                self.finished(columns)

    def compute_here(self) -> None:
        threads = self.options.threads or (
            resources.default_threads() if self.height > ROWS_FOR_THREADS else 1
        )
        count = 8 * threads if self.checkpoint else len(self.missing)
        while self.missing:
            start, columns = time.monotonic(), sorted(self.missing)[-count:]
            self.engine.fill(self.packed, columns, threads, self.watch)
            self.finished(columns)
            if self.checkpoint:
                self.checkpoint.save(columns, self.packed.select(columns, None, True, self.watch))
                quick = time.monotonic() - start < SAVE_SECONDS
                count = 2 * count if quick else max(2 * threads, count // 2)

    def compute_on(self, executor: Executor) -> None:
        blocks = defaultdict(list)
        for j, row in enumerate(self.packed.column_rows()):
            blocks[counting.frozen(self.order.residue_content(self.packed.label(row)))].append(j)
        wanted = [
            content for content, columns in blocks.items() if self.missing.intersection(columns)
        ]
        wanted.sort(
            key=lambda c: (len(blocks[c]), counting.defect(self.order, Counter(dict(c)))),
            reverse=True,
        )
        tasks = [
            (spec(self.order), content, self.header.schur, self.options.threads or 1)
            for content in wanted
        ]
        with closing(executors.results(executor, engines.compute_block, tasks, self.watch)) as done:
            for number, (flat, arrays) in done:
                columns = blocks[wanted[number]]
                arrays = arrays._replace(rows=self.packed.locate(flat, self.watch)[arrays.rows])
                self.engine.adopt(self.packed, columns, arrays, self.watch)
                self.finished(columns)
                if self.checkpoint:
                    self.checkpoint.save(columns, arrays)


def solve(order: NodeOrder, header: Header, options: Options) -> Packed:
    with (
        Watch(options.progress) as watch,
        engines.borrow(spec(order)) as engine,
        opened(options.checkpoint, header) as checkpoint,
    ):
        run = _Run(order, header, options, engine, watch, checkpoint)
        run.resume()
        if options.executor is None:
            run.compute_here()
        else:
            run.compute_on(options.executor)
        return run.packed
