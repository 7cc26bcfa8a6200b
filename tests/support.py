import subprocess
import sys
import textwrap
from pathlib import Path

from peers import label

from sage_ariki_koike import GrothendieckGroup, HigherLevelFockSpace, decomposition_matrix

DATA = Path(__file__).parent / "data"

KLESHCHEV = ["left regular", "left restricted", "right regular", "right restricted"]
CONVENTIONS = ["uglov", *KLESHCHEV]


def plain(la):
    return label(la.components())


def terms(vector):
    """A Fock vector in the form of a peer's column."""
    return {plain(la): c.dict() for la, c in vector}


def command(script):
    return [sys.executable, "-c", "from sage_ariki_koike import *\n" + textwrap.dedent(script)]


def run(script, **options):
    """Run a script in a fresh Python, and return the finished process."""
    done = subprocess.run(command(script), capture_output=True, text=True, timeout=600, **options)
    assert done.returncode == 0, done.stderr
    return done


def matrices():
    return {
        "graded": decomposition_matrix(2, (0, 1), 4, graded=True),
        "block": decomposition_matrix(3, (-1, 4), 5, convention="left restricted", block="(5|)"),
        "empty size": decomposition_matrix(0, (0,), 0),
        "schur": HigherLevelFockSpace(2, (0,), truncated=3).schur_decomposition_matrix(6, True),
        "orbits": GrothendieckGroup.from_parameters(-1, (1, 7, -1))
        .decomposition_matrix(4, True)
        .blocks()[0],
        "v=1": GrothendieckGroup.from_parameters(1, (1, 1)).decomposition_matrix(3),
    }


GROUPS = [
    GrothendieckGroup(2, (0, 1)),
    GrothendieckGroup(3, (4, 0, 0), "right restricted"),
    GrothendieckGroup(0, (0, 1), "left regular"),
    GrothendieckGroup.from_parameters(-1, (1, 7, -1)),
    GrothendieckGroup.from_parameters(1, (2, 3, 2)),
    GrothendieckGroup.from_parameters(1, (2, 2), "left restricted"),
]
