// An input is up to four lines: the formula, the shape, and the ranges of x and y. A formula that
// is accepted must be a function of the cell, and its grids must be finite.
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <sstream>
#include <string>

#include "readers/formula/formula.hpp"
#include "readers/input_error.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace saddlepoint::readers;
  std::istringstream lines(std::string(data, data + size));
  formula_options options{.shape = "3x4"};
  std::getline(lines, options.expression);
  std::string line;
  if (std::getline(lines, line)) options.shape = line;
  if (std::getline(lines, line)) options.x_range = line;
  if (std::getline(lines, line)) options.y_range = line;
  try {
    const formula f(options);
    if (f.rows() == 0 || f.columns() == 0) return 0;
    const std::size_t i = f.rows() / 2;
    const std::size_t j = f.columns() / 2;
    const auto before = std::bit_cast<std::uint64_t>(f(i, j));
    f(f.rows() - 1, 0);
    if (std::bit_cast<std::uint64_t>(f(i, j)) != before) std::abort();
    if (f.x() && !std::isfinite((*f.x())[i])) std::abort();
    if (f.y() && !std::isfinite((*f.y())[j])) std::abort();
  } catch (const input_error&) {
    return 0;
  }
  return 0;
}
