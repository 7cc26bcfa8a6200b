#!/usr/bin/env bash
# The kernel's tests under the address and undefined-behaviour sanitizers, with GCC.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
flags="-g -fno-omit-frame-pointer -fsanitize=address,undefined -fno-sanitize-recover=all"
flags+=" -fno-wrapv -D_GLIBCXX_ASSERTIONS"

check() {
    local folder="$work/$1" extra=$2
    shift 2
    bash tests/build-variant.sh "$folder" "$flags $extra"
    grep -q __asan_report "$folder"/sage_ariki_koike/_kernel/*.so
    cp -r tests benchmarks "$folder"
    (
        cd "$folder"
        # Python is not instrumented, so the runtimes load first; and it never frees everything.
        export LD_PRELOAD="$(g++ -print-file-name=libasan.so) $(g++ -print-file-name=libstdc++.so)"
        export ASAN_OPTIONS=detect_leaks=0 PYTHONPATH="$folder"
        python -c "from sage_ariki_koike._kernel import core; assert core.__file__.startswith('$folder')"
        # The peers are not ours to check, and are slow here.
        python -m pytest -q --capture=sys -k "not (arikidec or specht or sage or gap or latex)" "$@"
    )
}

check usual "" tests/test_{kernel,small_defect,whole_space,files}.py
# The code for processors without SSE2, and the retry in wider integers.
check portable "-DAK_PORTABLE -DAK_SMALL=u8" tests/test_kernel.py
