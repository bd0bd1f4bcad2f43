// A game so small that all of it goes into one tableau. One object serves many games of one shape.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <type_traits>

#include "saddlepoint/detail/mixed/goal.hpp"
#include "saddlepoint/detail/mixed/payoffs.hpp"
#include "saddlepoint/detail/mixed/small_costs.hpp"
#include "saddlepoint/detail/mixed/tableau.hpp"
#include "saddlepoint/detail/mixed/tuning.hpp"
#include "saddlepoint/views.hpp"

namespace saddlepoint::detail::mixed {

inline bool is_small(std::size_t rows, std::size_t cols) {
  constexpr std::size_t most = tuning::most_small_entries;
  return rows <= most && cols <= most && rows * cols <= most;
}

class small_game {
 public:
  small_game(std::size_t rows, std::size_t cols)
      : rows_(rows), cols_(cols), table_(rows, cols), simplex_({rows, cols}) {}

  // The rows' costs, row by row, for the caller to fill.
  double* costs() const { return table_.row(0); }

  // Fills them, and sets the origin of `scale`.
  template <class T>
  void load(const dense_view<T>& a, cost_scale& scale) const {
    scale.origin = 0;
    const double factor = scale.factor;
    [[maybe_unused]] bool is_huge = false;
    if constexpr (std::is_same_v<T, double>) {
      if (a.column_stride() == 1 && a.row_stride() == static_cast<std::ptrdiff_t>(cols_))
        return with_best_vectors<kernel::rescale>(costs(), a.data(), factor, 0.0, rows_ * cols_);
    }
    for (std::size_t i = 0; i < rows_; ++i) {
      double* const out = row(i);
      if constexpr (std::is_same_v<T, double>) {
        if (a.column_stride() == 1 && cols_ >= 16) {
          with_best_vectors<kernel::rescale>(out, &a(i, 0), factor, 0.0, cols_);
          continue;
        }
      }
      for (std::size_t j = 0; j < cols_; ++j) {
        const auto entry = static_cast<double>(a(i, j));
        is_huge |= std::abs(entry) >= least_inexact;
        out[j] = factor * entry;
      }
    }
    if constexpr (std::numeric_limits<T>::digits > std::numeric_limits<double>::digits) {
      if (is_huge) load_exactly(a, scale);
    }
  }

  // Writes a probability for each line, and returns the bounds on the rows' cost. Nothing if an
  // entry is not finite or the gap is not closed: line generation then knows what to do.
  std::optional<extent> solve(double* x, double* y, std::optional<double> tolerance) {
    return with_best_vectors<solve_kernel>(this, x, y, tolerance.value_or(-1));
  }

  // The same, but nothing unless the solution is unique, and so also that of greatest entropy.
  std::optional<extent> solve_if_unique(double* x, double* y, std::optional<double> tolerance) {
    // Telling which lines tie takes accuracy, whatever was asked.
    const std::optional<extent> costs = solve(x, y, std::nullopt);
    if (!costs || costs->greatest - costs->least > tolerance.value_or(infinity) ||
        !with_best_vectors<unique_kernel>(&table_, x, y, costs->greatest))
      return std::nullopt;
    return costs;
  }

 private:
  // From the origin nearest 0 that lies between maximin and minimax.
  template <class T>
  [[gnu::noinline]] void load_exactly(const dense_view<T>& a, cost_scale& scale) const {
    const bool rows_minimise = scale.factor > 0;
    const auto safest = [&](side own, bool minimises) {
      T best{};
      for (std::size_t line = 0; line < (own == 0 ? rows_ : cols_); ++line) {
        T worst = own == 0 ? a(line, 0) : a(0, line);
        for (std::size_t k = 1; k < (own == 0 ? cols_ : rows_); ++k) {
          const T entry = own == 0 ? a(line, k) : a(k, line);
          worst = minimises ? std::max(worst, entry) : std::min(worst, entry);
        }
        if (line == 0 || (minimises ? worst < best : best < worst)) best = worst;
      }
      return best;
    };
    const T origin = std::max(safest(rows_minimise ? 1 : 0, false),
                              std::min(T{}, safest(rows_minimise ? 0 : 1, true)));
    if (!std::isfinite(static_cast<double>(origin))) return;
    scale.origin = static_cast<double>(origin);
    for (std::size_t k = 0; k < rows_ * cols_; ++k) {
      if constexpr (std::is_integral_v<T>) {
        costs()[k] = scale.cost(a(k / cols_, k % cols_), origin);
      } else {
        costs()[k] = scale.factor * static_cast<double>(a(k / cols_, k % cols_) - origin);
      }
    }
  }

  [[gnu::always_inline]] static std::optional<extent> solve_kernel(small_game* self, double* x,
                                                                   double* y, double tolerance) {
    return self->solve_inline(x, y, tolerance);
  }

  [[gnu::always_inline]] static bool unique_kernel(const small_costs* table, const double* x,
                                                   const double* y, double value) {
    return table->leaves_no_choice(x, y, value);
  }

  double* row(std::size_t i) const { return table_.row(i); }

  [[gnu::always_inline]] std::optional<extent> solve_inline(double* x, double* y,
                                                            double tolerance) {
    if (!table_.find_worst_cases()) return std::nullopt;
    const auto [safest_row, minimax] = first_extreme<false>({table_.per_row(), rows_});
    const auto [safest_column, maximin] = first_extreme<true>({table_.per_column(), cols_});
    cell corner{0, safest_column};
    if (maximin == minimax) {
      for (std::size_t i = 0; i < rows_; ++i) x[i] = exactly(i == safest_row);
      for (std::size_t j = 0; j < cols_; ++j) y[j] = exactly(j == corner.column);
      return extent{maximin, minimax};
    }
    for (std::size_t i = 0; i < rows_; ++i)
      corner.row = std::max(corner.row, i * std::size_t{row(i)[corner.column] <= maximin});

    const double range = minimax - maximin;
    simplex_.start({rows_, cols_}, corner, 1 / range, [this](std::size_t i) { return row(i); });
    simplex_.optimise(nullptr, simplex_.work() + interior_work(rows_, cols_));
    const bool has_x = simplex_.write_strategy(0, x);
    const bool has_y = simplex_.write_strategy(1, y);
    if (!has_x || !has_y) return std::nullopt;

    const double origin = std::min(std::max(0.0, maximin), minimax);
    const auto [lower, upper] = table_.bounds_of(x, y, origin);
    const auto cost = [&](std::size_t i, std::size_t j) { return row(i)[j] - origin; };
    const bool is_met = tolerance < 0
                            ? is_closed({lower, upper}, range, {x, rows_}, {y, cols_}, cost)
                            : upper - lower <= tolerance;
    if (!is_met) return std::nullopt;
    return extent{std::min(lower, upper) + origin, upper + origin};
  }

  std::size_t rows_;
  std::size_t cols_;
  small_costs table_;
  tableau simplex_;
};

}  // namespace saddlepoint::detail::mixed
