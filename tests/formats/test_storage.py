"""Writing whole or not at all."""

import os
import signal
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest
from support import command

from sage_ariki_koike import decomposition_matrix, read_decomposition_matrix

D = decomposition_matrix(2, (0, 1), 4)


def test_a_long_name_counts_bytes(tmp_path):
    path = tmp_path / ("分" * 83 + ".json")
    D.write(path)
    assert read_decomposition_matrix(path) == D and list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize("name", ["pipe.json", "pipe.npz"])
def test_a_pipe_is_written_into(tmp_path, name):
    os.mkfifo(tmp_path / name)
    with ThreadPoolExecutor(1) as pool:
        back = pool.submit(read_decomposition_matrix, tmp_path / name)
        D.write(tmp_path / name)
        assert back.result() == D and (tmp_path / name).is_fifo()


@pytest.mark.parametrize("setup", ["pass", "del os.O_TMPFILE"])
def test_sigterm_leaves_nothing(tmp_path, setup):
    script = f"""
        import os, signal
        from sage_ariki_koike._formats import json_format
        {setup}
        json_format.columns = lambda result: signal.raise_signal(signal.SIGTERM)
        decomposition_matrix(2, (0,), 3).write("D.json")
    """
    assert subprocess.run(command(script), cwd=tmp_path).returncode == -signal.SIGTERM
    assert not list(tmp_path.iterdir())
