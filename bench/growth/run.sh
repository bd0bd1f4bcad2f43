#!/bin/sh
# Measures every algorithm from n = 2^8 up. Prints the tables of docs/growth.md, and leaves
# growth.csv, growth.md and growth.svg in the build directory. Needs python3 and gnuplot.
# Usage: [BUILD=directory] bench/growth/run.sh [FAMILY [LARGEST_LG_N]]
set -eu
here=$(cd "$(dirname "$0")" && pwd)
build=${BUILD:-$here/../../build/growth}
command -v gnuplot >/dev/null || { echo "gnuplot is missing (Debian: gnuplot-nox)" >&2; exit 2; }

cmake -S "$here/../.." -B "$build" -DCMAKE_BUILD_TYPE=Release -DSADDLEPOINT_BUILD_BENCHMARKS=ON \
  -DSADDLEPOINT_BUILD_CLI=OFF >&2
cmake --build "$build" --target growth >&2
cd "$build"
bench/growth/growth "$@" >growth.csv
python3 "$here/tables.py" <growth.csv >growth.md
gnuplot "$here/plot.gp"
cat growth.md
echo "The plot is $PWD/growth.svg" >&2
