#!/bin/sh
# Fails unless the shared suite alone runs every line of the paper's algorithms and of `linear`.
# Usage: tests/algorithms/coverage.sh [BUILD_DIRECTORY]    Needs clang-19, llvm-19, libclang-rt-19-dev.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
build=${1:-$root/build/coverage}

cmake -S "$root" -B "$build" -G Ninja -DCMAKE_CXX_COMPILER=clang++-19 -DCMAKE_BUILD_TYPE=None \
  -DCMAKE_CXX_FLAGS='-O1 -fprofile-instr-generate -fcoverage-mapping' \
  -DSADDLEPOINT_BUILD_TESTS=ON -DSADDLEPOINT_BUILD_CLI=OFF >/dev/null
cmake --build "$build" --target shared_suite_test
suite=$build/tests/algorithms/shared_suite_test
LLVM_PROFILE_FILE=$build/suite.profraw "$suite" --gtest_brief=1
llvm-profdata-19 merge -o "$build/suite.profdata" "$build/suite.profraw"

cd "$root/include/saddlepoint"
missed=0
for file in algorithms/blocked algorithms/heap algorithms/linear algorithms/locate \
  algorithms/log_log algorithms/log_star algorithms/squares algorithms/transform \
  detail/paper/merge_sort detail/paper/recursion detail/paper/remainder detail/paper/select detail/paper/soft_heap \
  detail/paper/working_set; do
  # Lines come as "number|count|text". One is excused: it needs more than 2^32 rows and columns.
  llvm-cov-19 show "$suite" -instr-profile="$build/suite.profdata" -show-instantiations=false \
    "$PWD/$file.hpp" | awk -F'|' -v file="$file.hpp" '
      $2 ~ /[1-9]/ { ++run }
      $2 ~ /^ *0$/ && $3 !~ /return heap_pseudo_with<std::size_t>/ { ++missed; print }
      END { printf "%-26s %3d lines run, %d missed\n", file, run, missed; exit missed || !run }' ||
    missed=1
done
exit $missed
