#!/usr/bin/env bash
# The doctests under Debian's SageMath, with the package installed as the README says.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export PATH=/usr/bin:/bin PYTHONUSERBASE="$work/user"
sage -pip install --quiet --no-warn-script-location --user --break-system-packages .
cp -r doctests "$work"
bash tests/markdown-examples.sh "$work/doctests"
cd "$work"
user/bin/ariki-koike -e 2 -s 0,1 -n 2 --graded
# What only a full Sage has.
sage -c 'from sage_ariki_koike import *; plot(decomposition_matrix(2, (0, 1), 4), figsize=5).save("D.png")'
sage -t -p 2 "$(sage -python -m site --user-site)/sage_ariki_koike" doctests
