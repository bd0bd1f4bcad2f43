// An input's lines are the formula, the shape, the ranges of x and y or named axes, and more axes.
// A formula that is accepted must be a function of the cell, and its grids must be finite.
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <sstream>
#include <string>
#include <utility>

#include "readers/formula/formula.hpp"
#include "readers/input_error.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace saddlepoint::readers;
  std::istringstream lines(std::string(data, data + size));
  formula_options options{.shape = "3x4"};
  std::getline(lines, options.expression);
  std::string line;
  if (std::getline(lines, line)) options.shape = line;
  for (bool of_rows = true; std::getline(lines, line); of_rows = !of_rows) {
    if (line.find('=') == std::string::npos) {
      (of_rows ? options.x_range : options.y_range) = line;
    } else {
      (of_rows ? options.row_axes : options.column_axes).push_back(line);
    }
  }
  try {
    const formula f(options);
    if (f.rows() == 0 || f.columns() == 0) return 0;
    const std::size_t i = f.rows() / 2;
    const std::size_t j = f.columns() / 2;
    const auto before = std::bit_cast<std::uint64_t>(f(i, j));
    f(f.rows() - 1, 0);
    if (std::bit_cast<std::uint64_t>(f(i, j)) != before) std::abort();
    for (const auto& [side, at] :
         {std::pair(&f.row_parameters(), i), std::pair(&f.column_parameters(), j)}) {
      for (std::size_t k = 0; k < side->axes.size(); ++k) {
        if (!std::isfinite(side->value(k, at))) std::abort();
      }
    }
  } catch (const input_error&) {
    return 0;
  }
  return 0;
}
