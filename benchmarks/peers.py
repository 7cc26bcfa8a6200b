"""Run the peers: arikidec and SPECHT under GAP 3, and Sage's FockSpace.

A matrix here is ``{column label: {row label: {exponent: coefficient}}}``, with labels as tuples
of tuples. The tests use this module too.
"""

import json
import subprocess
import sysconfig
import time
from pathlib import Path

GAP3 = Path(sysconfig.get_path("platlib")) / "sage_wheels" / "bin" / "gap3"

# Terms gives an entry as [lowest exponent, coefficients]; Plain spells out GAP's ranges.
PRELUDE = """
Terms := function(p)
  if IsInt(p) then return [0, [p]]; fi;
  return [p.valuation, p.coefficients];
end;;
Plain := function(x)
  local y, z;
  if not IsList(x) then return x; fi;
  y := []; for z in x do Add(y, Plain(z)); od;
  return y;
end;;
"""
# SPECHT installs its matrix methods only when one of its matrix functions is first used.
SPECHT = 'RequirePackage("specht");; IsDecompositionMatrix(0);;\n'


def gap(setup, result):
    """Run GAP statements, and return the value of ``result``, a nested list of integers."""
    script = f'{PRELUDE}{setup}\nPrint("\\nBEGIN", {result}, "END\\n");\n'
    done = subprocess.run([GAP3, "-q"], input=script, capture_output=True, text=True, check=True)
    output = done.stdout.replace("\\\n", "")
    if "BEGIN" not in output or "Error" in output + done.stderr:
        raise RuntimeError(f"GAP failed: {output[-500:]}{done.stderr[-500:]}")
    return json.loads(output.split("BEGIN")[1].split("END")[0])


def label(components):
    return tuple(tuple(map(int, partition)) for partition in components)


def _matrix(rows, labels, columns):
    def polynomial(lowest, coefficients):
        return {lowest + t: c for t, c in enumerate(coefficients) if c}

    return {
        label(mu): {label(rows[r - 1]): polynomial(*p) for r, p in column if any(p[1])}
        for mu, column in zip(labels, columns, strict=True)
    }


def arikidec(e, multicharge, size):
    """The graded matrix, the a-values as (numerator, denominator), and the seconds taken."""
    rows, a_values, labels, columns, milliseconds = gap(
        'ReadChv("contr/arikidec");; t := Runtime();;'
        f"r := Crystal({list(multicharge)}, {e}, {len(multicharge)}, {size});; t := Runtime() - t;;",
        "Plain([r[1], List(r[2], a -> [Numerator(a), Denominator(a)]), r[3], List(r[4], c -> "
        "List(Filtered([1..Length(c)], i -> c[i] <> 0), i -> [i, Terms(c[i])])), t])",
    )
    a_values = dict(zip(map(label, rows), map(tuple, a_values), strict=True))
    return _matrix(rows, labels, columns), a_values, milliseconds / 1000


def specht(e, size, schur=False, p=0):
    """The graded matrix, or the q-Schur matrix at q = 1, and the seconds taken."""
    call = "DecompositionMatrix(Schur" if schur else "CrystalizedDecompositionMatrix(Specht"
    if p:  # from its library
        call, e = "DecompositionMatrix(Specht", f"{e}, {p}"
    rows, labels, columns, milliseconds = gap(
        f"{SPECHT}t := Runtime();; d := {call}({e}), {size});;t := Runtime() - t;;",
        "Plain([List(d.rows, x -> [x]), List(d.cols, x -> [x]), List(d.d, c -> "
        "List([1..Length(c.parts)], i -> [c.parts[i], Terms(c.coeffs[i])])), t])",
    )
    return _matrix(rows, labels, columns), milliseconds / 1000


def sage_fock(e, multicharge, labels):
    """The given columns from Sage's FockSpace, and the seconds taken."""
    from sage.algebras.quantum_groups.fock_space import FockSpace

    start = time.perf_counter()
    fock = FockSpace(e, list(multicharge))
    F, G = fock.natural(), fock.G()
    vectors = [F(G[list(map(list, mu)) if len(mu) > 1 else list(mu[0])]) for mu in labels]
    seconds = time.perf_counter() - start
    assert all(c.denominator() == 1 for vector in vectors for _, c in vector)
    columns = [{label(la.components()): c.numerator().dict() for la, c in v} for v in vectors]
    return dict(zip(labels, columns, strict=True)), seconds


def ours(D):
    """One of our matrices in the same form; an ungraded entry has exponent 0."""
    rows = [label(la.components()) for la in D.row_labels()]
    columns = {label(mu.components()): {} for mu in D.column_labels()}
    found, known = list(columns.values()), {}
    for (r, j), c in D.matrix().dict().items():
        if id(c) not in known:
            known[id(c)] = c, (c.dict() if D.is_graded() else {0: c})
        found[j][rows[r]] = known[id(c)][1]
    return columns


def character_table_library(p, size):
    """The columns for a symmetric group modulo p from GAP 4, which has no labels for them."""
    script = (
        f'LoadPackage("ctbllib");; t := CharacterTable("S{size}");;'
        f'if t = fail then t := CharacterTable("Sym({size})"); fi;;'
        'SetPrintFormattingStatus("*stdout*", false);'
        "Print(JoinStringsWithSeparator([List(CharacterParameters(t), x -> x[2]),"
        f'TransposedMat(DecompositionMatrix(t mod {p}))], ","));'
    )
    done = subprocess.run(
        ["gap", "-q", "-A"], input=script, capture_output=True, text=True, check=True
    )
    rows, columns = json.loads(f"[{done.stdout}]")
    return {
        frozenset((label([la]), d) for la, d in zip(rows, c, strict=True) if d) for c in columns
    }


def unlabelled(D):
    """One of our ungraded matrices in that form."""
    return {frozenset((la, d[0]) for la, d in column.items()) for column in ours(D).values()}
