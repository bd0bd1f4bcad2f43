// Compares every algorithm with brute force on a matrix made from the input.
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <span>
#include <string>
#include <vector>

#include "methods.hpp"
#include "oracle.hpp"

namespace {

constexpr std::size_t header_size = 6;
constexpr std::size_t most_lines = 48;

// The header gives the shape, how many values there are, the order and a cell at which to plant a
// saddlepoint, since few matrices have one by chance. The other bytes repeat to fill the cells.
suite::any_matrix decode(std::span<const std::uint8_t> input) {
  const std::size_t m = 1 + input[0] % most_lines;
  const std::size_t n = 1 + input[1] % most_lines;
  const int values = 1 + input[2];
  const std::span body = input.subspan(header_size);
  std::vector<double> entries(m * n);
  for (std::size_t k = 0; k < entries.size(); ++k) entries[k] = body[k % body.size()] % values;

  if (const int margin = input[3] / 2 % 3; margin > 0) {  // 1 allows ties, 2 makes it strict.
    const std::size_t row = input[4] % m;
    const std::size_t column = input[5] % n;
    const double value = entries[row * n + column];
    const double up = input[3] % 2 == 0 ? 1 : -1;
    const auto move = [&](double& entry, double direction) {
      entry = value + direction * (std::abs(entry - value) + margin - 1);
    };
    for (std::size_t j = 0; j < n; ++j) move(entries[row * n + j], -up);
    for (std::size_t i = 0; i < m; ++i) move(entries[i * n + column], up);
    entries[row * n + column] = value;
  }
  return suite::table(m, n, entries);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size <= header_size) return 0;
  const suite::any_matrix a = decode({data, size});
  const suite::order less{.reversed = data[3] % 2 == 1};
  const oracle::answer truth = oracle::solve(a, less);
  for (const suite::method& m : suite::all_methods()) {
    if (const std::string faults = suite::faults(m, a, less, truth); !faults.empty()) {
      std::cerr << faults << '\n';
      std::abort();
    }
  }
  return 0;
}
