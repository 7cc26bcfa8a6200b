"""Files, pickles and exports."""

import csv
import io
import json
import pickle
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import numpy
import peers
import pytest
from sage.misc.latex import latex
from sage.misc.persist import load, save
from sage.typeset.ascii_art import ascii_art
from sage.typeset.unicode_art import unicode_art
from support import run

from sage_ariki_koike import (
    GrothendieckGroup,
    HigherLevelFockSpace,
    Multipartitions,
    decomposition_matrix,
    read_decomposition_matrix,
)
from sage_ariki_koike._io import json_format

DATA = Path(__file__).parent / "data"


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


def objects():
    """One object of every kind that can be pickled. The fixture holds this list: only append."""
    Fock, K = HigherLevelFockSpace(2, (0, 1)), GrothendieckGroup.from_parameters(-1, (1, 7))
    la, psi = Fock.crystal()([[2], [1]]), Fock.crystal_isomorphism("left regular")
    spaces = [
        Fock,
        Fock.natural(),
        Fock.A(),
        Fock.G(),
        K,
        K.S(),
        K.P(),
        K.D(),
        GrothendieckGroup(3, (0,)).D(),
    ]
    labels = [
        la,
        psi(la),
        Multipartitions(3, (0,), 4)([3, 1]),
        Fock.crystal(3),
        K.D().basis().keys(),
    ]
    vectors = [Fock.q() ** -2 * X[la] for X in spaces[1:4]] + [3 * X[[2], [1]] for X in spaces[5:8]]
    return [*spaces, *labels, *vectors, psi, K.blocks(3)[0], *matrices().values()]


@pytest.mark.parametrize("suffix", [".json", ".npz"])
@pytest.mark.parametrize("name", matrices())
def test_round_trip(tmp_path, name, suffix):
    D, path = matrices()[name], tmp_path / f"D{suffix}"
    D.write(path)
    back = read_decomposition_matrix(str(path))
    assert back == D and back.parameters() == D.parameters() and back.blocks() == D.blocks()
    assert peers.ours(back) == peers.ours(D) and repr(back) == repr(D)
    assert back.simple_dimensions() == D.simple_dimensions()


def test_equality_sees_one_entry():
    D = matrices()["graded"]
    arrays = D._packed.select(range(6), None, True, print)
    values = arrays.values.copy()
    values[1] = values[3]
    changed = D._packed.assemble(
        2,
        4,
        D._packed.flat_labels(),
        D._packed.column_rows(),
        arrays._replace(values=values),
        print,
    )
    assert type(D)(D._header, changed) != D != D.ungraded()


@pytest.mark.parametrize("suffix", [".json", ".npz"])
def test_fixtures_of_version_one(suffix):
    assert (
        peers.ours(read_decomposition_matrix(DATA / f"v1{suffix}"))
        == peers.arikidec(2, (0, 1), 4)[0]
    )
    assert read_decomposition_matrix(DATA / f"v1-orbits{suffix}") == matrices()["orbits"]


@pytest.mark.parametrize("suffix", [".csv", ".tex", ".g"])
def test_exports_keep_their_form(tmp_path, suffix):
    matrices()["graded"].write(tmp_path / f"D{suffix}")
    assert (tmp_path / f"D{suffix}").read_bytes() == (DATA / f"v1{suffix}").read_bytes()


def test_pickles(tmp_path):
    save(objects(), str(tmp_path / "all.sobj"))
    for path in tmp_path / "all.sobj", DATA / "v1.sobj":
        for found, expected in zip(load(str(path)), objects(), strict=False):
            assert found == expected and type(found) is type(expected)
    assert set(re.findall(rb"sage_ariki_koike[\w.]*", pickle.dumps(objects(), 0))) == {
        b"sage_ariki_koike._pickles"
    }
    assert (
        run(
            f"from sage_ariki_koike import _sage; from sage.misc.persist import load; print(len(load({str(DATA / 'v1.sobj')!r})))"
        ).stdout
        == "28\n"
    )


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_json_saved_again(tmp_path, encoding):
    text = json.dumps(json.loads((DATA / "v1.json").read_text()), indent=3, sort_keys=True)
    (tmp_path / "D.json").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert read_decomposition_matrix(tmp_path / "D.json") == matrices()["graded"]


def refusal(tmp_path, data, suffix):
    (tmp_path / f"bad{suffix}").write_bytes(data)
    with pytest.raises(ValueError) as caught:
        read_decomposition_matrix(tmp_path / f"bad{suffix}")
    return str(caught.value).split("' is ", 1)[1]


def archive(**changes):
    fields = dict(numpy.load(DATA / "v1.npz"))
    header = json.loads(fields["header"].tobytes()) | changes.pop("header", {})
    stream = io.BytesIO()
    numpy.savez(
        stream, **fields | changes | {"header": numpy.frombuffer(json.dumps(header).encode(), "u1")}
    )
    return stream.getvalue()


@pytest.mark.parametrize("suffix", [".json", ".npz"])
def test_truncated_files(tmp_path, suffix):
    data = (DATA / f"v1{suffix}").read_bytes().rstrip(b"\n")
    for length in [*range(0, len(data), 37), len(data) - 1]:
        assert refusal(tmp_path, data[:length], suffix).startswith("truncated")


@pytest.mark.parametrize("suffix", [".json", ".npz"])
def test_a_flipped_bit_is_never_misread(tmp_path, suffix):
    data, path, refused = (DATA / f"v1{suffix}").read_bytes(), tmp_path / f"D{suffix}", 0
    expected = matrices()["graded"]
    for at in range(len(data)):
        path.write_bytes(data[:at] + bytes([data[at] ^ 1 << at % 8]) + data[at + 1 :])
        try:
            assert read_decomposition_matrix(path) == expected
        except ValueError as error:
            assert re.search("is (corrupt|truncated|foreign|newer)", str(error))
            refused += 1
    assert refused > len(data) / 2


def test_foreign_newer_and_absurd_files(tmp_path):
    text, stream = (DATA / "v1.json").read_bytes(), io.BytesIO()
    numpy.savez(stream, x=[1])
    for data, suffix, expected in [
        (b'{"rows": []}', ".json", "foreign"),
        (b"[" * 10**5, ".json", "foreign"),
        (pickle.dumps(print), ".npz", "foreign"),
        (stream.getvalue(), ".npz", "foreign"),
        ((DATA / "v1.csv").read_bytes(), ".csv", "foreign"),
        (text.replace(b'"version": 1', b'"version": 2'), ".json", "newer"),
        (text.replace(b'"e": 2', b'"e": 3'), ".json", "corrupt.*checksum"),
        (text.replace(b'"size": 4', b'"size": 1000000000'), ".json", "corrupt.*size"),
        (archive(header={"version": 2}), ".npz", "newer"),
        (archive(header={"size": 9000}), ".npz", "corrupt.*declared size"),
        (archive(rows=numpy.array([print], object)), ".npz", "corrupt.*integers"),
        (archive(rows=numpy.load(DATA / "v1.npz")["rows"] + 1), ".npz", "corrupt.*out of range"),
        (archive(starts=numpy.arange(7)), ".npz", "corrupt.*starts"),
        (archive(row_labels=numpy.tile([4, 0, 0], 20)), ".npz", "corrupt.*repeated"),
    ]:
        assert re.match(expected, refusal(tmp_path, data, suffix))
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as huge, huge.open("header.npy", "w") as member:
        numpy.lib.format.write_array_header_1_0(
            member, {"descr": "|u1", "fortran_order": False, "shape": (10**14,)}
        )
    assert "declares 100000000000000 bytes" in refusal(tmp_path, stream.getvalue(), ".npz")


def test_writes_are_atomic(tmp_path, monkeypatch):
    def failing(D):
        raise KeyboardInterrupt

    path = shutil.copy(DATA / "v1.json", tmp_path)
    monkeypatch.setattr(json_format, "columns", failing)
    with pytest.raises(KeyboardInterrupt):
        matrices()["block"].write(path)
    with pytest.raises(ValueError, match="suffix"):
        matrices()["block"].write(tmp_path / "D.txt")
    assert [p.read_bytes() for p in tmp_path.iterdir()] == [(DATA / "v1.json").read_bytes()]


def test_csv_labels_stay_text(tmp_path):
    D = decomposition_matrix(2, (0,), 6, graded=True)
    D.write(tmp_path / "D.csv")
    head, *rows = csv.reader((tmp_path / "D.csv").read_text().splitlines())
    assert all(name.startswith("[[") for name in head[1:] + [row[0] for row in rows])
    assert [row[1:] for row in rows] == [[str(D[row[0], mu]) for mu in head[1:]] for row in rows]


@pytest.mark.parametrize("name", ["graded", "orbits"])
def test_gap_reads_the_export(tmp_path, name):
    D = matrices()[name]
    D.write(tmp_path / "D.g")
    rows, columns = peers.gap(
        f'Read("{tmp_path / "D.g"}"); M := ArikiKoikeMatrix;;',
        "Plain([M.rows, List(M.columns, c -> [c.label, c.entries])])",
    )
    found = {
        peers.label(mu): {peers.label(rows[r - 1]): dict(p) for r, p in column}
        for mu, column in columns
    }
    assert found == peers.ours(D)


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
    import sage_ariki_koike._io.pictures

    monkeypatch.delattr(sage_ariki_koike._io, "pictures")
    monkeypatch.delitem(sys.modules, "sage_ariki_koike._io.pictures")
    monkeypatch.setitem(sys.modules, "matplotlib.colors", None)
    with pytest.raises(ImportError, match="pip install matplotlib"):
        matrices()["graded"].plot()
