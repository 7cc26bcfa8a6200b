"""Time us and the peers side by side, and check that the answers agree.

The output is Markdown tables. A disagreement ends the run with an error; a missed target is
marked. The method is in docs/performance.md.
"""

from __future__ import annotations

import argparse
import statistics
from collections.abc import Iterator
from functools import partial
from typing import Any

import jobs
import peers
from jobs import Case
from measure import import_everything, measure, seconds_to_stop

import sage_ariki_koike as ak

Table = Iterator[tuple[Any, ...]]  # the head, then the rows

# Columns, entries and terms, from a separate implementation of the recursion.
COUNTS = {
    (2, (0, 1), 20): (440, 1_638_810, 2_961_052),
    (2, (0, 1), 24): (996, 13_365_368, 28_648_226),
    (2, (0, 1), 28): (2_128, 95_948_374, 241_663_208),
    (3, (0, 1, 2), 20): (9_972, 92_591_673, 164_301_189),
}


def name(case: Case) -> str:
    return f"{case[0]}; {','.join(map(str, case[1]))}; {case[2]}"


def duration(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 0.9995 else f"{1000 * seconds:.3g} ms"


def target(text: str, met: bool) -> str:
    return f"{text}: {'met' if met else 'MISSED'}"


def factor(ratio: float, least: int) -> tuple[str, str]:
    return f"{ratio:,.0f}", target(f"{least:,}", ratio >= least)


def agree(ours: Any, theirs: Any, case: Any) -> None:
    if ours != theirs:
        raise SystemExit(f"the answers differ for {case}")


def against_peers() -> Table:
    yield "case", "peer", "its time", "ours", "factor", "target"
    ratios = []
    for case in (2, (0, 1), 14), (4, (0, 2), 16), (3, (0, 1, 2), 11), (2, (0, 0, 1, 1), 8):
        ours = measure(partial(jobs.matrix, case), peers.ours)
        theirs, _, seconds = peers.arikidec(*case)
        agree(ours.summary, theirs, case)
        ratios.append(seconds / ours.seconds)
        times = duration(seconds), duration(ours.seconds)
        yield name(case), "arikidec", *times, *factor(ratios[-1], 1500)
    yield "geometric mean", "arikidec", "", "", *factor(statistics.geometric_mean(ratios), 3000)
    for case in (2, (0,), 34), (3, (0,), 30):
        ours = measure(partial(jobs.matrix, case), peers.ours)
        theirs, seconds = peers.specht(case[0], case[2])
        agree(ours.summary, theirs, case)
        times = duration(seconds), duration(ours.seconds)
        yield name(case), "SPECHT", *times, *factor(seconds / ours.seconds, 300)
    case = 2, (0, 1), 14
    ours = measure(partial(jobs.sage_matrix, case), peers.ours)
    theirs, seconds = peers.sage_fock(*case[:2], list(ours.summary))
    agree(ours.summary, theirs, case)
    times = duration(seconds), duration(ours.seconds)
    yield f"{name(case)}, with `D.matrix()`", "Sage", *times, *factor(seconds / ours.seconds, 1000)


def reach() -> Table:
    yield "case", "threads", "entries", "time", "per term", "peak", "targets"
    found = {}
    for case, threads in *((case, 1) for case in COUNTS), ((2, (0, 1), 28), 2):
        ours = measure(partial(jobs.matrix, case, threads), jobs.counts, runs=3)
        agree(ours.summary, COUNTS[case], case)
        _, entries, terms = ours.summary
        per_term = found[name(case), threads] = ours.seconds / terms
        targets = []
        if most := {24: 1, 28: 2}.get(case[2]):
            targets.append(target(f"{most} GiB", ours.peak_mib <= 1024 * most))
        if case[2] == 28 and threads == 1:
            growth = per_term / found["2; 0,1; 20", 1]
            targets.append(target(f"per term {growth:.2f} of size 20, at most 1.5", growth <= 1.5))
        if threads == 2:
            gain = found[name(case), 1] / per_term
            targets.append(target(f"{gain:.2f} times one thread, at least 1.6", gain >= 1.6))
        costs = duration(ours.seconds), f"{1e9 * per_term:.0f} ns", f"{ours.peak_mib:,.0f} MiB"
        yield name(case), threads, f"{entries:,}", *costs, "; ".join(targets)


def largest() -> Table:
    yield "case", "threads", "entries", "time", "peak", "target"
    case = 2, (0, 1), 32
    ours = measure(partial(jobs.matrix, case, 2), jobs.counts, runs=1)
    agree(ours.summary[0], ak.FLOTWMultipartitions(*case).cardinality(), case)
    costs = duration(ours.seconds), f"{ours.peak_mib:,.0f} MiB"
    yield name(case), 2, f"{ours.summary[1]:,}", *costs, target("16 GiB", ours.peak_mib <= 16384)


def far_member(e: int, multicharge: tuple[int, ...], size: int) -> Any:
    """A simple module of defect 4 and at least this size, by the action of the Weyl group."""
    crystal = ak.FLOTWMultipartitions(e, multicharge)
    candidates = crystal if len(multicharge) > 1 else [crystal([4 * e])]
    la = next(la for la in candidates if la.block_defect() == 4)
    while la.size() < size:
        i = max(range(e), key=la.N)
        la = la.f_string([i] * la.N(i))
    return peers.label(la.components())


def small_defect() -> Table:
    yield "case", "rows", "columns", "one column", "the block", "target"
    for e, s in (2, (0, 1)), (3, (0, 1, 2)), *((e, (0,)) for e in (2, 5, 8, 12, 16)):
        la = far_member(e, s, 400)
        case = e, s, sum(map(sum, la))
        column = measure(partial(jobs.column, e, s, la), runs=3)
        block = measure(partial(jobs.matrix, case, block=la), jobs.shape, runs=3)
        agree(block.summary[2], 4, case)
        times = duration(column.seconds), duration(block.seconds)
        yield name(case), *block.summary[:2], *times, target("1 s", block.seconds < 1)


def modules() -> Table:
    yield "case", "job", "time", "times the matrix"
    case = 2, (0, 1), 20
    ours = measure(partial(jobs.matrix, case), jobs.dimension_seconds)
    names = "the matrix", "`simple_dimensions(graded=False)`", "`simple_dimensions(graded=True)`"
    for job, seconds in zip(names, [ours.seconds, *ours.summary], strict=True):
        yield name(case), job, duration(seconds), f"{seconds / ours.seconds:.2f}"
    case = 2, (0, 1), 100
    ours = measure(partial(jobs.blocks, case), len)
    yield name(case), f"the defects and shapes of {ours.summary} blocks", duration(ours.seconds), ""


def whole_space() -> Table:
    yield "case", "job", "time", "peak", "target"
    case = 2, (0, 1), 8
    plain = measure(partial(jobs.plain_schur, case), jobs.same, runs=1)
    ours = measure(partial(jobs.schur, case), peers.ours)
    agree(ours.summary, plain.summary, case)
    ratio = plain.seconds / ours.seconds
    yield name(case), "plain definition", duration(plain.seconds), f"{plain.peak_mib:,.0f} MiB", ""
    verdict = target(f"{ratio:.0f} times as fast, at least 100", ratio >= 100)
    yield name(case), "`'uglov'`", duration(ours.seconds), f"{ours.peak_mib:,.0f} MiB", verdict
    for case, convention in (
        ((2, (0, 1), 14), "uglov"),
        ((2, (0, 1), 14), "left regular"),
        ((2, (0,), 26), "uglov"),
    ):
        ours = measure(partial(jobs.schur, case, convention), jobs.counts, runs=3)
        agree(ours.summary[0], ak.Multipartitions(*case).cardinality(), case)
        verdict = target("10 min and 4 GiB", ours.seconds <= 600 and ours.peak_mib <= 4096)
        costs = duration(ours.seconds), f"{ours.peak_mib:,.0f} MiB"
        yield name(case), f"`{convention!r}`", *costs, verdict
    ours = measure(partial(jobs.column, 3, (0, 1), [[6], [5, 5, 1]], "left regular"), len)
    agree(ours.summary, 261, "the tuple of regular partitions")
    costs = duration(ours.seconds), f"{ours.peak_mib:,.0f} MiB"
    yield "3; 0,1; 17", "`G[[6], [5, 5, 1]]`, `'left regular'`", *costs, ""


def executors() -> Table:
    yield "case", "one thread", "two threads", "two processes", "work with a worker for each block"
    for case in (2, (0, 1), 24), (3, (0, 1, 2), 18), (5, (0, 2), 28):
        runs = [
            measure(job, jobs.counts, runs=3)
            for job in (
                partial(jobs.matrix, case),
                partial(jobs.matrix, case, 2),
                partial(jobs.on_processes, case, 2),
            )
        ]
        agree([run.summary for run in runs], [runs[0].summary] * 3, case)
        apart = measure(partial(jobs.by_block, case), jobs.same, runs=1).summary
        times = (duration(run.seconds) for run in runs)
        yield name(case), *times, f"{apart / runs[0].seconds:.1f} times one thread"


def interrupts() -> Table:
    yield "job", "slowest stop", "target"
    for title, job in (
        ("2; 0,1; 34 on two threads", partial(jobs.matrix, (2, (0, 1), 34), 2)),
        ("2; 0,1; 22, whole Fock space", partial(jobs.schur, (2, (0, 1), 22))),
    ):
        worst = max(
            measure(partial(seconds_to_stop, job, after), jobs.same, runs=1).summary
            for after in (0.1, 1, 5, 30)
        )
        yield title, duration(worst), target("1 s", worst < 1)


USUAL = against_peers, reach, small_defect, modules, whole_space, executors, interrupts
SUITES = {suite.__name__: suite for suite in (*USUAL, largest)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "suites", nargs="*", help=f"of {', '.join(SUITES)}; default: all but largest"
    )
    names = parser.parse_args().suites
    if unknown := set(names) - set(SUITES):
        parser.error(f"no suite is called {min(unknown)}; choose from {', '.join(SUITES)}")
    import_everything()  # Sage cannot start in the thread that unpickles results
    for suite in [SUITES[name] for name in names] or USUAL:
        print(f"\n## {suite.__name__}\n")
        for number, row in enumerate(suite()):
            print("|", " | ".join(map(str, row)), "|", flush=True)
            if not number:
                print("| --- " * len(row) + "|")


if __name__ == "__main__":
    main()
