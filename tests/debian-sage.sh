#!/usr/bin/env bash
# The doctests under Debian's SageMath, with the package installed as the README says.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export PATH=/usr/bin:/bin
python3 -m venv --system-site-packages "$work/env"
"$work/env/bin/pip" install --quiet --disable-pip-version-check .
site=$("$work/env/bin/python" -c "import sysconfig; print(sysconfig.get_path('platlib'))")
cp -r doctests "$work"
cd "$work"
PYTHONPATH=$site sage -t -p 2 "$site/sage_ariki_koike" doctests
