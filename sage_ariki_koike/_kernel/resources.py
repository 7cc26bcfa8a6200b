"""How much memory and how many cores this process may use."""

from __future__ import annotations

import os
from pathlib import Path

MAX_THREADS = 1024


def default_threads() -> int:
    """All usable cores up to eight, so that a shared server stays usable."""
    affinity = getattr(os, "sched_getaffinity", None)
    return min(8, len(affinity(0)) if affinity else os.cpu_count() or 1)


def _read(path: Path, key: str | None = None) -> int | None:
    """The number after ``key`` in a kernel status file, or its first one."""
    try:
        words = path.read_text().split()
        return int(words[words.index(key) + 1 if key else 0])
    except (OSError, ValueError, IndexError):
        return None


def _cgroup_room() -> list[int]:
    """What each control group around us still allows: containers and batch jobs set these."""
    try:
        lines = Path("/proc/self/cgroup").read_text().splitlines()
    except OSError:
        return []
    layouts = {
        "": ("/sys/fs/cgroup", "memory.max", "anon"),
        "memory": ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", "total_rss"),
    }
    room = []
    for _, controller, name in (line.split(":", 2) for line in lines):
        if controller in layouts:
            root, limit_file, used_key = layouts[controller]
            group = Path(name.lstrip("/"))
            for folder in (group, *group.parents):
                limit = _read(root / folder / limit_file)
                if limit is not None:
                    room.append(limit - (_read(root / folder / "memory.stat", used_key) or 0))
    return room


def total_memory() -> int:
    return os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")


def free_memory() -> int:
    """Bytes left before the system would kill a process; only Linux tells."""
    available = _read(Path("/proc/meminfo"), "MemAvailable:")
    return min([total_memory() if available is None else 1024 * available, *_cgroup_room()])
