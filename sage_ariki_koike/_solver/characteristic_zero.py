"""The canonical basis of one Fock space in one size: on threads or an executor, with or without a checkpoint."""

from __future__ import annotations

import time
from collections import Counter
from concurrent.futures import Executor
from contextlib import closing
from itertools import chain

from .._combinatorics import counting
from .._combinatorics.order import NodeOrder
from .._kernel import engines, resources
from .._kernel.core import Engine
from .._kernel.watch import Watch
from .._results.request import SCHUR, Request
from .._results.result import Result
from .._types import OrbitContent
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
        engine: Engine,
        watch: Watch,
        checkpoint: Checkpoint | None,
    ) -> None:
        self.order, self.request, self.engine = order, request, engine
        self.watch, self.checkpoint = watch, checkpoint
        self.packed = engine.frame(request.size, request.block, request.kind == SCHUR, watch)
        self.height, self.width = self.packed.shape()
        watch.count(" columns", self.width)

    def missing(self) -> list[tuple[OrbitContent, list[int]]]:
        blocks = self.engine.missing(self.packed, self.watch)
        self.watch.done = self.width - sum(len(columns) for _, columns in blocks)
        return blocks

    def resume(self, checkpoint: Checkpoint) -> None:
        engine, packed, watch = self.engine, self.packed, self.watch
        checkpoint.load(
            self.height,
            packed.column_rows(),
            lambda parcel: engine.unpack(parcel, self.request.size, watch),
            lambda columns, arrays: engine.adopt(packed, columns, arrays, watch),
        )

    def compute_in_batches(self, checkpoint: Checkpoint, threads: int) -> None:
        """Each batch is saved with the smaller columns that it needed."""
        # One block after another, the largest first: their smaller columns serve the others.
        blocks = sorted((columns for _, columns in self.missing()), key=len)
        waiting, count = list(chain.from_iterable(blocks)), threads
        self.engine.journal(True)
        while waiting:
            start, waiting, columns = time.monotonic(), waiting[:-count], waiting[-count:]
            self.engine.fill(self.packed, columns, threads, self.watch)
            self.watch.done += len(columns)
            if len(parcel := self.engine.journal(bool(waiting))):
                checkpoint.save(parcel)
            quick = time.monotonic() - start < SAVE_SECONDS
            count = 2 * count if quick else max(2 * threads, count // 2)
        self.engine.journal(False)

    def compute_on(self, executor: Executor, threads: int) -> None:
        def cost(block: tuple[OrbitContent, list[int]]) -> tuple[int, int]:
            return counting.defect(self.order, Counter(dict(block[0]))), len(block[1])

        blocks = sorted(self.missing(), key=cost, reverse=True)
        square = self.request.kind == SCHUR
        tasks = [(self.order.spec, content, square, threads) for content, _ in blocks]
        with closing(executors.results(executor, engines.compute_block, tasks, self.watch)) as done:
            for number, parcel in done:
                self.engine.unpack(parcel, self.request.size, self.watch)
                self.watch.done += len(blocks[number][1])
                if self.checkpoint:
                    self.checkpoint.save(parcel)


def solve(order: NodeOrder, request: Request, options: Options) -> Result:
    with (
        Watch(options.progress) as watch,
        opened(options.checkpoint, request) as checkpoint,
        # A checkpoint must get all columns, also those that a cache would have.
        engines.borrow(order.spec, new=checkpoint is not None) as engine,
    ):
        run = _Run(order, request, engine, watch, checkpoint)
        threads = options.threads or (
            resources.default_threads() if run.height > ROWS_FOR_THREADS else 1
        )
        if checkpoint:
            run.resume(checkpoint)
        if options.executor is not None:
            run.compute_on(options.executor, options.threads or 1)
        elif checkpoint:
            run.compute_in_batches(checkpoint, threads)
        watch.done = 0  # the kernel counts those that it finds done
        engine.fill(run.packed, range(run.width), threads, watch)
        return Result(request, run.packed)
