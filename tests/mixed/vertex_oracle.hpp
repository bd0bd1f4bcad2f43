// Sets of mixtures by brute force: every support, and every vertex on it, in fractions.
#pragma once

#include <gmpxx.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "any_game.hpp"
#include "games.hpp"

namespace vertex_oracle {

using fractions = std::vector<mpq_class>;
using table = std::vector<std::vector<double>>;

inline constexpr double infinity = std::numeric_limits<double>::infinity();

inline any_game game_of(const table& a) {
  return {a.size(), a[0].size(), [a](std::size_t i, std::size_t j) { return a[i][j]; }};
}

template <class Entry>
table tabulate(std::size_t rows, std::size_t cols, Entry entry) {
  table a(rows, std::vector<double>(cols));
  for (std::size_t k = 0; k < rows * cols; ++k) a[k / cols][k % cols] = entry(k / cols, k % cols);
  return a;
}

inline table times(double factor, const table& a) {
  return tabulate(a.size(), a[0].size(), [&](auto i, auto j) { return factor * a[i][j]; });
}

// The same game with the players exchanged.
inline table exchanged(const table& a) {
  return tabulate(a[0].size(), a.size(), [&](auto i, auto j) { return -a[j][i]; });
}

// Up to 5×4 and full of ties. One in three has infinite entries.
inline table small_game(std::size_t seed) {
  const std::size_t rows = 1 + seed % 5;
  const std::size_t cols = 1 + seed / 5 % 4;
  return tabulate(rows, cols, [&](std::size_t i, std::size_t j) {
    const games::place at{i, j, rows, cols, seed};
    if (seed % 3 == 0 && std::abs(at.noise(i + 9, j)) > 0.85) return at.noise(i + 9, j) * infinity;
    return std::round(static_cast<double>(1 + seed / 20 % 4) * at.noise());
  });
}

// Of equations whose last column is the right-hand side. Nothing unless there is exactly one.
inline std::optional<fractions> only_solution(std::vector<fractions> equations) {
  const std::size_t n = equations.size();
  for (std::size_t k = 0; k < n; ++k) {
    std::size_t pivot = k;
    while (pivot < n && equations[pivot][k] == 0) ++pivot;
    if (pivot == n) return std::nullopt;
    std::swap(equations[k], equations[pivot]);
    for (std::size_t i = 0; i < n; ++i) {
      const mpq_class factor = equations[i][k] / equations[k][k];
      for (std::size_t j = k; i != k && j <= n; ++j) equations[i][j] -= factor * equations[k][j];
    }
  }
  fractions x;
  for (std::size_t k = 0; k < n; ++k) x.emplace_back(equations[k][n] / equations[k][k]);
  return x;
}

inline mpq_class dot(const fractions& x, const fractions& y) {
  mpq_class sum = 0;
  for (std::size_t k = 0; k < x.size(); ++k) sum += x[k] * y[k];
  return sum;
}

// Of the mixtures of n lines whose product with each of the `limits` is at most 0.
inline std::set<fractions> vertices(std::size_t n, std::vector<fractions> limits) {
  for (std::size_t k = 0; k < n; ++k) limits.emplace_back(n, 0)[k] = -1;
  std::set<fractions> found;
  for (unsigned tight = 0; tight < 1U << limits.size(); ++tight) {
    if (std::cmp_not_equal(std::popcount(tight) + 1, n)) continue;
    std::vector<fractions> equations{fractions(n + 1, 1)};
    for (std::size_t k = 0; k < limits.size(); ++k) {
      if ((tight >> k & 1) != 0) equations.emplace_back(limits[k]).emplace_back(0);
    }
    const std::optional<fractions> x = only_solution(equations);
    bool is_inside = x.has_value();
    for (const fractions& limit : limits) is_inside = is_inside && dot(*x, limit) <= 0;
    if (is_inside) found.insert(*x);
  }
  return found;
}

// The mixtures that play just these lines and nowhere cost more than a `level`.
struct face {
  std::vector<std::size_t> lines;
  std::size_t vertex_count;
  std::size_t wins;  // The positions at which the middle one costs less.
};

// A position of the level is `level` plus the `reference` there. Equal infinities tie.
inline std::vector<face> faces(const table& costs, const std::vector<double>& reference,
                               const mpq_class& level) {
  std::vector<face> all;
  for (unsigned support = 1; support < 1U << costs.size(); ++support) {
    face found{{}, 0, 0};
    for (std::size_t line = 0; line < costs.size(); ++line) {
      if ((support >> line & 1) != 0) found.lines.push_back(line);
    }
    std::vector<fractions> limits;
    bool is_lost = false;
    for (std::size_t at = 0; at < reference.size(); ++at) {
      fractions limit;
      for (const std::size_t line : found.lines) {
        const double cost = costs[line][at];
        if (cost == reference[at]) {
          limit.emplace_back(-level);
        } else if (std::isfinite(cost) && std::isfinite(reference[at])) {
          limit.emplace_back(mpq_class(cost) - reference[at] - level);
        } else {
          is_lost = is_lost || cost > reference[at];
        }
      }
      limit.size() == found.lines.size() ? limits.push_back(limit) : void(++found.wins);
    }
    if (is_lost) continue;
    fractions middle(found.lines.size(), 0);
    for (const fractions& x : vertices(middle.size(), limits)) {
      ++found.vertex_count;
      for (std::size_t k = 0; k < x.size(); ++k) middle[k] += x[k];
    }
    for (const fractions& limit : limits) found.wins += dot(middle, limit) < 0 ? 1 : 0;
    if (std::ranges::count(middle, 0) == 0) all.push_back(found);
  }
  return all;
}

}  // namespace vertex_oracle
