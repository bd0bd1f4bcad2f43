// Seeded games that are hard for solvers in some way. Rows minimise, though it hardly matters.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "families.hpp"

namespace games {

// A cell of a game, with the random numbers that its kinds need.
struct place {
  std::size_t i;
  std::size_t j;
  std::size_t rows;
  std::size_t cols;
  std::uint64_t seed;

  // Uniform in [−1, 1).
  double noise(std::uint64_t p, std::uint64_t q) const {
    const std::uint64_t bits = families::mix(families::mix(seed * 0x9e3779b97f4a7c15 + p + 1) + q);
    return static_cast<double>(static_cast<std::int64_t>(bits)) * 0x1p-63;
  }
  double noise() const { return noise(i, j); }
  double of_row(std::uint64_t k) const { return noise(i, cols + k); }
  double of_column(std::uint64_t k) const { return noise(rows + k, j); }
  double x() const {
    return 2 * static_cast<double>(i) / static_cast<double>(rows == 1 ? 1 : rows - 1) - 1;
  }
  double y() const {
    return 2 * static_cast<double>(j) / static_cast<double>(cols == 1 ? 1 : cols - 1) - 1;
  }
};

struct kind {
  std::string_view name;
  double (*at)(const place&);
};

inline double low_rank(const place& a, std::uint64_t rank) {
  double sum = 0;
  for (std::uint64_t k = 0; k < rank; ++k) sum += a.of_row(k) * a.of_column(k);
  return sum;
}

// Five rows and columns play a cycle among themselves, and beat the rest by a little on average.
inline double planted_support(const place& a) {
  const std::size_t row_gap = a.rows / 5 + 1;
  const std::size_t column_gap = a.cols / 5 + 1;
  const bool row_is_in = a.i % row_gap == row_gap / 3;
  const bool column_is_in = a.j % column_gap == column_gap / 2;
  if (row_is_in && column_is_in)
    return std::array{0, 1, 1, -1, -1}.at((a.i / row_gap + 5 - a.j / column_gap) % 5);
  if (row_is_in || column_is_in) return (row_is_in ? -0.5 : 0.5) + 0.49 * a.noise();
  return a.noise();
}

inline double silent_duel(const place& a) {
  const double s = (a.x() + 1) / 2;
  const double t = (a.y() + 1) / 2;
  return s == t ? 0 : t - s + (t < s ? s * t : -s * t);
}

using p = const place&;

inline constexpr std::array all{
    kind{"uniform", [](p a) { return a.noise(); }},
    kind{"three_values", [](p a) { return std::round(1.4 * a.noise()); }},
    kind{"tournament",
         [](p a) {
           return a.i == a.j                                                             ? 0
                  : (a.i < a.j) == (a.noise(std::min(a.i, a.j), std::max(a.i, a.j)) < 0) ? 1.0
                                                                                         : -1.0;
         }},
    kind{"repeated_lines",
         [](p a) { return std::round(9 * a.noise(a.i / 2, a.j % (a.cols / 3 + 1))); }},
    kind{"sparse_ones", [](p a) { return a.noise() > 0.8 ? 1.0 : 0.0; }},
    kind{"identity", [](p a) { return a.i == a.j ? -1.0 : 0.0; }},
    kind{"cycle",
         [](p a) { return (a.i + 1) % a.cols == a.j   ? 1
                          : (a.j + 1) % a.rows == a.i ? -1
                                                      : 0.0; }},
    kind{"huge", [](p a) { return 1e15 * a.noise(); }},
    kind{"tiny", [](p a) { return 1e-200 * a.noise(); }},
    kind{"near_overflow", [](p a) { return 1.7e308 * a.noise(); }},
    kind{"offset", [](p a) { return 1e12 + std::round(100 * a.noise()); }},
    kind{"scaled_rows", [](p a) { return std::pow(10, 6 * a.of_row(0)) * a.noise(); }},
    kind{"scaled_both",
         [](p a) { return std::pow(10, 4 * (a.of_row(0) + a.of_column(0))) * a.noise(); }},
    kind{"penalties", [](p a) { return a.noise(a.j, a.i + 7) > 0.97 ? 1e12 : a.noise(); }},
    kind{"rank_two", [](p a) { return low_rank(a, 2); }},
    kind{"rank_eight", [](p a) { return low_rank(a, 8); }},
    kind{"ratings_and_noise", [](p a) { return a.of_row(0) + a.of_column(0) + 1e-5 * a.noise(); }},
    kind{"planted_support", planted_support},
    kind{"polynomial",
         [](p a) {
           return 2 * a.x() * a.x() + 2 * a.x() * a.y() * a.y() + a.y() - 5 * a.x() * a.y();
         }},
    kind{"squared_distance", [](p a) { return -(a.x() - a.y()) * (a.x() - a.y()); }},
    kind{"gaussian_kernel", [](p a) { return std::exp(-30 * (a.x() - a.y()) * (a.x() - a.y())); }},
    kind{"hilbert",
         [](p a) { return (a.i + a.j) % 2 == 0 ? 1 / static_cast<double>(a.i + a.j + 1) : 0; }},
    kind{"rational_kernel", [](p a) { return 1 / (1 + 4 * (a.x() - a.y()) * (a.x() - a.y())); }},
    kind{"silent_duel", silent_duel},
};

struct game {
  kind of;
  std::size_t m;
  std::size_t n;
  std::uint64_t seed = 1;

  std::size_t rows() const { return m; }
  std::size_t cols() const { return n; }
  double operator()(std::size_t i, std::size_t j) const { return of.at({i, j, m, n, seed}); }

  // Row-major.
  std::vector<double> materialise() const {
    std::vector<double> entries(m * n);
    for (std::size_t k = 0; k < entries.size(); ++k) entries[k] = (*this)(k / n, k % n);
    return entries;
  }
};

}  // namespace games
