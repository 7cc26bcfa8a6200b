import subprocess
import sys
import textwrap

from peers import label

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
