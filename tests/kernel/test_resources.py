"""The memory guard, on made-up control groups."""

import pytest

from sage_ariki_koike import GrothendieckGroup, decomposition_matrix
from sage_ariki_koike._kernel import resources

V2 = "anon 100\nfile 500\nshmem 300\nactive_file 150\ninactive_file 50\nslab_reclaimable 10"
V1 = "total_rss 100\ntotal_shmem 300\ntotal_active_file 150\ntotal_inactive_file 50"


@pytest.mark.parametrize(
    ("line", "files", "free"),
    [
        ("0::/a", {"a/memory.max": 1000, "a/memory.current": 630, "a/memory.stat": V2}, 580),
        ("0::/a", {"a/memory.max": "max", "a/memory.high": 700, "a/memory.stat": V2}, 300),
        ("0::/a/b", {"a/b/memory.max": 900, "a/memory.max": 800, "a/memory.current": 750}, 50),
        ("0::/a", {"a/memory.max": "max"}, 2048),
        (
            "4:cpu,memory:/a",
            {
                "memory/a/memory.limit_in_bytes": 1000,
                "memory/a/memory.usage_in_bytes": 650,
                "memory/a/memory.stat": V1,
            },
            550,
        ),
    ],
)
def test_control_groups(tmp_path, monkeypatch, line, files, free):
    for name, text in {**files, "self/cgroup": line, "meminfo": "MemAvailable: 2 kB"}.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(f"{text}\n")
    monkeypatch.setattr(resources, "PROC", tmp_path)
    monkeypatch.setattr(resources, "CGROUPS", tmp_path)
    assert resources.free_memory() == free


def test_small_jobs_run_in_little_memory(monkeypatch):
    monkeypatch.setattr(resources, "free_memory", lambda: 250 << 20)
    assert GrothendieckGroup.from_parameters(-1, (1, 7)).decomposition_matrix(1).nrows() == 2
    assert decomposition_matrix(2, (0, 1), 20).number_of_nonzero_entries() == 1638810
