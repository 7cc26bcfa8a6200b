#!/usr/bin/env bash
# Install from a wheel, an sdist and a git URL, each into a new environment, and use the result
# outside the checkout. The git URL sees only what is committed.
set -euo pipefail
cd "$(dirname "$0")/.."
checkout=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
python -m build --outdir "$work/dist" . > "$work/build.log" 2>&1 || { cat "$work/build.log"; exit 1; }
cd "$work"

for source in "$work"/dist/*.whl "$work"/dist/*.tar.gz "$checkout"; do
    url="file://$source"
    # An older pip wants a host in a git URL.
    if [ -d "$source" ]; then url="git+file://localhost$source"; fi
    echo "Installing from $url"
    python -m venv --clear env
    env/bin/pip install --quiet --disable-pip-version-check "sage-ariki-koike[passagemath] @ $url"
    env/bin/ariki-koike -e 2 -s 0,1 -n 14 --graded -o matrix.npz
    env/bin/python - <<'PYTHON'
import sys

import sage_ariki_koike as ak

assert ak.__file__.startswith(sys.prefix)
assert ak.read_decomposition_matrix("matrix.npz").number_of_nonzero_entries() == 51358

# The extra alone must serve cyclotomic fields and Littlewood-Richardson coefficients.
from sage.rings.number_field.number_field import CyclotomicField

w = CyclotomicField(3).gen()
for v, u, rank in (w, (1, w), 22), (1, (1, 1), 6):
    D = ak.GrothendieckGroup.from_parameters(v, u).decomposition_matrix(3)
    assert sum(d**2 for d in D.simple_dimensions().values()) == rank
PYTHON
    rm matrix.npz
done
