#!/usr/bin/env bash
# Install what `make wheel` built, and a git URL, each into a new environment, and use the result
# outside the checkout. The wheel gets no compiler. The git URL sees only what is committed.
set -euo pipefail
cd "$(dirname "$0")/.."
checkout=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

for source in "$checkout"/dist/*manylinux*.whl "$checkout"/dist/*.tar.gz "$checkout"; do
    url="file://$source"
    # An older pip wants a host in a git URL.
    if [ -d "$source" ]; then url="git+file://localhost$source"; fi
    echo "Installing from $url"
    python -m venv --clear env
    if [[ $source == *.whl ]]; then only=(env PATH="$work/env/bin"); else only=(env); fi
    "${only[@]}" env/bin/pip install --quiet --disable-pip-version-check "sage-ariki-koike[passagemath] @ $url"
    "${only[@]}" env/bin/ariki-koike -e 2 -s 0,1 -n 14 --graded -o matrix.npz
    "${only[@]}" env/bin/ariki-koike -e 2 -s 0 -n 19 -p 2 --adjustment -o adjustment.json
    "${only[@]}" env/bin/python - <<'PYTHON'
import sys

import sage_ariki_koike as ak

assert ak.__file__.startswith(sys.prefix)
assert ak.read_decomposition_matrix("matrix.npz").number_of_nonzero_entries() == 51358
assert len(ak.read_decomposition_matrix("adjustment.json").off_diagonal()) == 154

# The extra alone must serve cyclotomic fields and Littlewood-Richardson coefficients.
from sage.rings.number_field.number_field import CyclotomicField

w = CyclotomicField(3).gen()
for v, u, rank in (w, (1, w), 22), (1, (1, 1), 6):
    D = ak.GrothendieckGroup.from_parameters(v, u).decomposition_matrix(3)
    assert sum(d**2 for d in D.simple_dimensions().values()) == rank
PYTHON
    rm matrix.npz adjustment.json
done
