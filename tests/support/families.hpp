// Seeded lazy matrices of any shape, for tests and benchmarks alike.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace families {

enum class family {
  uniform,       // Independent entries in (0, 1).
  planted,       // The same, with a strict saddlepoint of value 0.5.
  planted_99,    // The same, of value 0.99.
  smooth,        // x² − y² + xy/2 on a grid over about [−1, 1]².
  sum,           // f(i) + g(j)
  product,       // f(i) · g(j), with both signs.
  by_column,     // g(j) plus tiny noise.
  by_row,        // f(i) plus tiny noise.
  cyclic,        // (i + j) mod n
  distance,      // |i/m − j/n|
  constant,      // Every cell is a saddlepoint.
  three_values,  // Independent entries from {0, 1, 2}.
  filled,        // A strict saddlepoint whose value fills the rest of the matrix.
  near_tie,      // `planted`, but one cell of its row ties with it.
  near_miss,     // `planted`, but one cell of its column is below it.
};

inline constexpr std::array<std::string_view, 15> names{
    "uniform",  "planted",      "planted_99", "smooth",   "sum",
    "product",  "by_column",    "by_row",     "cyclic",   "distance",
    "constant", "three_values", "filled",     "near_tie", "near_miss"};

constexpr std::string_view name(family kind) { return names.at(static_cast<std::size_t>(kind)); }

inline constexpr auto all = [] {
  std::array<family, names.size()> kinds{};
  for (std::size_t k = 0; k < kinds.size(); ++k) kinds.at(k) = static_cast<family>(k);
  return kinds;
}();

// The output function of SplitMix64 (Steele, Lea and Flood), with its constants.
constexpr std::uint64_t mix(std::uint64_t x) {
  x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
  x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
  return x ^ (x >> 31);
}

// One type for every family, so that a test compiles each algorithm once.
class generated {
 public:
  generated(family kind, std::size_t rows, std::size_t cols, std::uint64_t seed = 1)
      : kind_(kind),
        rows_(rows),
        cols_(cols),
        seed_(mix(seed + 1)),
        row_(rows == 0 ? 0 : mix(seed_ + 1) % rows),
        column_(cols == 0 ? 0 : mix(seed_ + 2) % cols),
        other_row_(rows < 2 ? rows : (row_ + 1 + mix(seed_ + 3) % (rows - 1)) % rows),
        other_column_(cols < 2 ? cols : (column_ + 1 + mix(seed_ + 4) % (cols - 1)) % cols),
        row_step_(1 / static_cast<double>(rows == 0 ? 1 : rows)),
        column_step_(1 / static_cast<double>(cols == 0 ? 1 : cols)) {}

  std::size_t rows() const { return rows_; }
  std::size_t cols() const { return cols_; }
  std::size_t planted_row() const { return row_; }
  std::size_t planted_column() const { return column_; }
  double operator()(std::size_t i, std::size_t j) const { return at(kind_, i, j); }

  // Row-major.
  std::vector<double> materialise() const {
    std::vector<double> entries(rows_ * cols_);
    for (std::size_t i = 0; i < rows_; ++i) {
      for (std::size_t j = 0; j < cols_; ++j) entries[i * cols_ + j] = (*this)(i, j);
    }
    return entries;
  }

 protected:
  [[gnu::always_inline]] double at(family kind, std::size_t i, std::size_t j) const {
    switch (kind) {
      case family::uniform:
        return noise(i, j);
      case family::planted:
        return plant(0.5, i, j);
      case family::planted_99:
        return plant(0.99, i, j);
      case family::smooth: {
        const double x = 2 * real(i) * row_step_ - 0.9871;
        const double y = 2 * real(j) * column_step_ - 1.0137;
        return x * x - y * y + x * y / 2;
      }
      case family::sum:
        return f(i) + g(j);
      case family::product:
        return (f(i) - 0.5) * (g(j) - 0.5);
      case family::by_column:
        return g(j) + 1e-9 * noise(i, j);
      case family::by_row:
        return f(i) + 1e-9 * noise(i, j);
      case family::cyclic:
        return real((i + j) % cols_);
      case family::distance:
        return std::abs(real(i) * row_step_ - real(j) * column_step_);
      case family::constant:
        return 1;
      case family::three_values:
        return real(hash(i, j) % 3);
      case family::filled:
        return (j == column_ ? 1.0 : 0.0) - (i == row_ ? 1.0 : 0.0);
      case family::near_tie:
        return i == row_ && j == other_column_ ? 0.5 : plant(0.5, i, j);
      case family::near_miss:
        return i == other_row_ && j == column_ ? 0.499 : plant(0.5, i, j);
    }
    return 0;
  }

 private:
  static double real(std::uint64_t k) { return static_cast<double>(static_cast<std::int64_t>(k)); }
  std::uint64_t hash(std::size_t i, std::size_t j) const {
    return mix(seed_ + i * 0x9e3779b97f4a7c15 + j * 0xd1b54a32d192ed03);
  }
  // Strictly inside (0, 1), by a margin that no rounding in `plant` can close.
  [[gnu::always_inline]] double noise(std::size_t i, std::size_t j) const {
    return real((hash(i, j) >> 22) | 1) * 0x1p-42;
  }
  double f(std::size_t i) const { return noise(i, cols_); }
  double g(std::size_t j) const { return noise(rows_, j); }
  [[gnu::always_inline]] double plant(double value, std::size_t i, std::size_t j) const {
    const double u = noise(i, j);
    if (i == row_) return j == column_ ? value : value * u;
    return j == column_ ? value + (1 - value) * u : u;
  }

  family kind_;
  std::size_t rows_;
  std::size_t cols_;
  std::uint64_t seed_;
  std::size_t row_;
  std::size_t column_;
  std::size_t other_row_;
  std::size_t other_column_;
  double row_step_;
  double column_step_;
};

// The family fixed at compile time, so that a benchmark times no switch. It is inlined as it would
// be in a program with one matrix.
template <family Kind>
struct fixed : generated {
  fixed(std::size_t rows, std::size_t cols, std::uint64_t seed = 1)
      : generated(Kind, rows, cols, seed) {}
  [[gnu::always_inline]] double operator()(std::size_t i, std::size_t j) const {
    return at(Kind, i, j);
  }
};

}  // namespace families
