"""The canonical basis of one Fock space in one size: on threads or an executor, with or without a checkpoint."""

from __future__ import annotations

import time
from collections import Counter, defaultdict
from concurrent.futures import Executor
from contextlib import closing

from .._combinatorics import counting
from .._combinatorics.order import NodeOrder
from .._kernel import engines, resources
from .._kernel.core import Engine
from .._kernel.watch import Watch
from .._results.request import SCHUR, Request
from .._results.result import Result
from . import executors
from .checkpoint import Checkpoint, opened
from .options import Options

SAVE_SECONDS = 2.0
ROWS_FOR_THREADS = 1000  # below this, starting a thread costs more than it saves


class _Run:
    def __init__(
        self,
        order: NodeOrder,
        request: Request,
        options: Options,
        engine: Engine,
        watch: Watch,
        checkpoint: Checkpoint | None,
    ) -> None:
        self.order, self.request, self.options, self.engine, self.watch = (
            order,
            request,
            options,
            engine,
            watch,
        )
        self.checkpoint = checkpoint
        self.packed = engine.frame(request.size, request.block, request.kind == SCHUR, watch)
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
            (self.order.spec, content, self.request.kind == SCHUR, self.options.threads or 1)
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


def solve(order: NodeOrder, request: Request, options: Options) -> Result:
    with (
        Watch(options.progress) as watch,
        engines.borrow(order.spec) as engine,
        opened(options.checkpoint, request) as checkpoint,
    ):
        run = _Run(order, request, options, engine, watch, checkpoint)
        run.resume()
        if options.executor is None:
            run.compute_here()
        else:
            run.compute_on(options.executor)
        return Result(request, run.packed)
