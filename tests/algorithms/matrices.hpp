// One matrix type and one comparator type for nearly all tests, so each algorithm compiles once.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "families.hpp"
#include "saddlepoint/views.hpp"

namespace suite {

using any_matrix = saddlepoint::lazy_matrix<std::function<double(std::size_t, std::size_t)>>;

struct order {
  bool reversed = false;
  std::uint64_t* comparisons = nullptr;

  bool operator()(double x, double y) const {
    if (comparisons != nullptr) ++*comparisons;
    return reversed ? y < x : x < y;
  }
};

inline any_matrix table(std::size_t rows, std::size_t cols, std::vector<double> row_major) {
  return {rows, cols, [cols, entries = std::move(row_major)](std::size_t i, std::size_t j) {
            return j < cols ? entries.at(i * cols + j) : entries.at(entries.size());
          }};
}

inline any_matrix generate(families::family kind, std::size_t rows, std::size_t cols,
                           std::uint64_t seed = 1) {
  return {rows, cols, families::generated(kind, rows, cols, seed)};
}

// Calls `visit` with every rows × cols matrix over {0, ..., values − 1}.
template <class Visit>
void for_each_table(std::size_t rows, std::size_t cols, int values, Visit visit) {
  std::vector<double> digits(rows * cols);
  for (;;) {
    visit(table(rows, cols, digits));
    std::size_t k = 0;
    while (k < digits.size() && ++digits[k] == values) digits[k++] = 0;
    if (k == digits.size()) return;
  }
}

// The shape, and the entries if they are few.
inline std::string describe(const any_matrix& a) {
  std::ostringstream text;
  text << a.rows() << " x " << a.cols();
  for (std::size_t i = 0; i < a.rows() && a.rows() * a.cols() <= 400; ++i) {
    for (std::size_t j = 0; j < a.cols(); ++j) text << (j == 0 ? '\n' : ' ') << a(i, j);
  }
  return text.str();
}

}  // namespace suite
