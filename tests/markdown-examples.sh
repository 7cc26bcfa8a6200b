#!/usr/bin/env bash
# Usage: markdown-examples.sh FOLDER. Copies the Sage examples of the docs into files for `sage -t`.
set -euo pipefail
cd "$(dirname "$0")/.."
mkdir -p "$1"
for page in $(grep -l '^```sage' README.md docs/*.md); do
    awk 'BEGIN { print "::" }
         /^```/ { inside = $0 == "```sage"; print ""; next }
         inside { print "    " $0 }' "$page" > "$1/$(basename "$page" .md).rst"
done
