"""Compare with files of reference values: python benchmarks/references.py FILE...

A file has a list of ``cases``. Those with ``columns`` are decomposition matrices of symmetric
groups in James's labels, and those with ``entries`` are the graded entries off the diagonal of an
adjustment matrix in 'left restricted'. tests/data/positive-characteristic.json shows both.
"""

import json
import sys
from pathlib import Path

import peers

import sage_ariki_koike as ak


def agrees(case):
    if "columns" in case:
        D = ak.decomposition_matrix(case["p"], (0,), case["size"], characteristic=case["p"])
        return peers.ours(D) == {
            peers.label([mu]): {peers.label([la]): {0: d} for la, d in column}
            for mu, column in case["columns"]
        }
    arguments = case["e"], case["multicharge"], case["size"], case["p"]
    A = ak.adjustment_matrix(*arguments, graded=True, convention="left restricted")
    return {
        (peers.label(nu.components()), peers.label(mu.components())): a.dict()
        for (nu, mu), a in A.off_diagonal().items()
    } == {(peers.label(nu), peers.label(mu)): dict(a) for nu, mu, a in case["entries"]}


def main():
    cases = [case for name in sys.argv[1:] for case in json.loads(Path(name).read_text())["cases"]]
    failed = [case for case in cases if not agrees(case)]
    for case in failed:
        print("differs:", {key: x for key, x in case.items() if key not in ("columns", "entries")})
    print(f"{len(cases) - len(failed)} of {len(cases)} agree")
    return bool(failed or not cases)


if __name__ == "__main__":
    sys.exit(main())
