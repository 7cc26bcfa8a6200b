"""How much memory and how many cores this process may use."""

from __future__ import annotations

import os
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

MAX_THREADS = 1024
UNLIMITED = 1 << 62  # version 1 of control groups writes "no limit" as a number past this
PROC, CGROUPS = Path("/proc"), Path("/sys/fs/cgroup")


def default_threads() -> int:
    """All usable cores up to eight, so that a shared server stays usable."""
    affinity = getattr(os, "sched_getaffinity", None)
    return min(8, len(affinity(0)) if affinity else os.cpu_count() or 1)


def _words(path: str) -> list[str]:
    """A kernel status file. Paths and text streams would cost several times the reading."""
    try:
        with open(path, "rb", buffering=0) as stream:
            return stream.read().decode(errors="replace").split()
    except OSError:
        return []


def _number(words: list[str], key: str | None = None) -> int | None:
    """The number after ``key``, or the first one."""
    try:
        return int(words[words.index(key) + 1 if key else 0])
    except (ValueError, IndexError):
        return None


class _Layout(NamedTuple):
    """The files of one version of control groups."""

    folder: str
    limits: tuple[str, ...]
    usage: str
    reclaimable: tuple[str, ...]  # keys of memory.stat, like the next
    held: tuple[str, ...]


# The file lists hold the page cache without shmem, which can go nowhere but to swap. Past
# memory.high a process is throttled to a crawl, so that is a limit too.
_LAYOUTS = {
    "": _Layout(
        "",
        ("memory.max", "memory.high"),
        "memory.current",
        ("active_file", "inactive_file", "slab_reclaimable"),
        ("anon", "shmem"),
    ),
    "memory": _Layout(
        "memory",
        ("memory.limit_in_bytes",),
        "memory.usage_in_bytes",
        ("total_active_file", "total_inactive_file"),
        ("total_rss", "total_shmem"),
    ),
}


def _room(folder: str, layout: _Layout) -> list[int]:
    found = (_number(_words(f"{folder}/{name}")) for name in layout.limits)
    if not (limits := [x for x in found if x is not None and x < UNLIMITED]):
        return []
    statistics = _words(f"{folder}/memory.stat")

    def total(keys: tuple[str, ...]) -> int:
        return sum(_number(statistics, key) or 0 for key in keys)

    charged = (_number(_words(f"{folder}/{layout.usage}")) or 0) - total(layout.reclaimable)
    return [min(limits) - max(charged, total(layout.held))]


def _cgroup_room() -> list[int]:
    """What each control group around us still allows: containers and batch jobs set these."""
    try:
        lines = (PROC / "self/cgroup").read_text().splitlines()
    except OSError:
        return []
    room = []
    for _, controllers, name in (line.split(":", 2) for line in lines):
        for layout in filter(None, map(_LAYOUTS.get, controllers.split(","))):
            for folder in accumulate(f"/{part}" for part in name.rstrip("/").split("/")):
                room += _room(f"{CGROUPS}/{layout.folder}{folder}", layout)
    return room


def total_memory() -> int:
    return os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")


def free_memory() -> int:
    """Bytes left before the system would kill a process; only Linux tells."""
    available = _number(_words(f"{PROC}/meminfo"), "MemAvailable:")
    return min([total_memory() if available is None else 1024 * available, *_cgroup_room()])
