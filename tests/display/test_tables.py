"""Text, LaTeX and pictures."""

import re
import shutil
import subprocess
import sys

import numpy
import pytest
from sage.misc.latex import latex
from sage.typeset.ascii_art import ascii_art
from sage.typeset.unicode_art import unicode_art
from support import matrices

from sage_ariki_koike import (
    GrothendieckGroup,
    HigherLevelFockSpace,
    decomposition_matrix,
)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_latex_compiles_and_fits_the_page(tmp_path):
    Fock = HigherLevelFockSpace(2, (0, 1))
    formulas = [
        Fock,
        Fock.natural()(Fock.G()[[1], []]),
        Fock.G()[[2, 1], []],
        GrothendieckGroup(2, (0, 1)).D()[[2], []],
    ]
    tables = [*matrices().values(), decomposition_matrix(2, (0, 1), 9, graded=True)]
    body = "\n\n".join([*map(latex, tables), *(f"${latex(x)}$" for x in formulas)])
    (tmp_path / "a.tex").write_text(
        rf"\documentclass{{article}}\usepackage{{longtable}}\begin{{document}}{body}"
        "\n\\end{document}"
    )
    for _ in range(2):
        log = subprocess.run(
            ["pdflatex", "-halt-on-error", "a.tex"],
            cwd=tmp_path,
            check=True,
            capture_output=True,
            text=True,
            input="",
        ).stdout
    assert "Overfull" not in log and int(re.search(r"\((\d+) pages", log)[1]) > 5


def test_large_tables_are_shortened():
    D = decomposition_matrix(2, (0, 1), 14, graded=True)
    lines = repr(D).splitlines()
    assert len(lines) < 70 and max(map(len, lines)) <= 120 and "of 2665 rows" in lines[-1]
    assert D._repr_html_().count("<tr>") == 61 and "q<sup>2</sup>" in D._repr_html_()


def test_art_shows_residues():
    x = HigherLevelFockSpace(12, (11, 0)).G()[[2], []]
    assert "G[ | 11 |  0 | , - ]" in str(ascii_art(x))
    assert "│ 11 │  0 │ , ∅" in str(unicode_art(x)) and r"\lr{11}&\lr{0}" in latex(x)


def test_plot(tmp_path):
    D = decomposition_matrix(2, (0, 1), 6)
    picture = D.plot()
    expected = numpy.array(D.blocks()[0].matrix().dense_matrix().rows(), int)
    shown = picture.axes[0].images[0].get_array().filled(0)
    assert (shown[: len(expected), : expected.shape[1]] == expected).all() and shown.sum() == sum(
        D.matrix().list()
    )
    picture.save(tmp_path / "D.png")
    assert (tmp_path / "D.png").read_bytes().startswith(b"\x89PNG")


def test_plot_without_matplotlib(monkeypatch):
    import sage_ariki_koike._display.pictures

    monkeypatch.delattr(sage_ariki_koike._display, "pictures")
    monkeypatch.delitem(sys.modules, "sage_ariki_koike._display.pictures")
    monkeypatch.setitem(sys.modules, "matplotlib.colors", None)
    with pytest.raises(ImportError, match="pip install matplotlib"):
        matrices()["graded"].plot()
