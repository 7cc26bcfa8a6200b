import subprocess
import sys

import pytest

from sage_ariki_koike import HigherLevelFockSpace, decomposition_matrix, read_decomposition_matrix
from sage_ariki_koike._cli import EXAMPLES, main


def python(*arguments):
    return subprocess.run([sys.executable, *arguments], capture_output=True, text=True, timeout=120)


def test_the_table_goes_to_standard_output():
    done = python("-m", "sage_ariki_koike", *["-e", "2", "-s", "0,1", "-n", "4", "--graded"])
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout == f"{decomposition_matrix(2, (0, 1), 4, graded=True)}\n"


def test_help_does_not_start_sage():
    done = python("-X", "importtime", "-m", "sage_ariki_koike", "--help")
    assert EXAMPLES in done.stdout and "sage.all" not in done.stderr and "numpy" not in done.stderr


def test_without_sage_the_import_says_what_to_install():
    done = python("-c", "import sys; sys.modules['sage'] = None; import sage_ariki_koike")
    assert "ImportError" in done.stderr and "[passagemath]" in done.stderr


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        (
            "-e 3 -s -1,4 -n 3 --convention left-regular",
            lambda: decomposition_matrix(3, (-1, 4), 3, convention="left regular"),
        ),
        ("-e inf --multicharge=-1 --size 3 --threads 2", lambda: decomposition_matrix(0, (-1,), 3)),
        (
            "-e 2 -s 0,1 -n 4 --block -|4",
            lambda: decomposition_matrix(2, (0, 1), 4, block={0: 2, 1: 2}),
        ),
        (
            "-e 2 -s 0 -n 5 --schur --block 0:3,1:2",
            lambda: HigherLevelFockSpace(2, (0,)).schur_decomposition_matrix(5, block=[5]),
        ),
    ],
)
def test_options(tmp_path, capsys, words, expected):
    assert (
        main(
            [*words.split(), "-o", str(tmp_path / "D.json"), "--checkpoint", str(tmp_path / "work")]
        )
        == 0
    )
    assert read_decomposition_matrix(tmp_path / "D.json") == expected()
    assert capsys.readouterr().out == "" and list((tmp_path / "work").glob("*.npz"))


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("-e 1 -s 0 -n 3", "e must be"),
        ("-e 2 -s 0,x -n 3", "not a list of integers"),
        ("-e 2 -s 0", "required"),
        ("-e 2 -s 0 -n -3", "size must be"),
        ("-e 2 -s 0 -n 4 --block 3.1", "ambiguous"),
        ("-e 2 -s 0,1 -n 36 -o /no/such/folder/D.npz", "No such file"),
        ("-e 2 -s 0,1 -n 36 -o D.xlsx", "suffix"),
    ],
)
def test_errors_are_one_line(words, message):
    done = python("-m", "sage_ariki_koike", *words.split())
    assert (
        done.returncode
        and not done.stdout
        and done.stderr.count("\n") == 1
        and message in done.stderr
    )
