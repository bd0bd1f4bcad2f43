// All the rows' costs of a small game, and the passes over them that come before and after the
// simplex method. A pass takes a row in whole vectors, and so reads into the next row or the
// margin.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "saddlepoint/detail/common/buffer.hpp"
#include "saddlepoint/detail/mixed/tableau.hpp"
#include "saddlepoint/detail/mixed/tuning.hpp"
#include "saddlepoint/detail/mixed/vectors.hpp"

namespace saddlepoint::detail::mixed {

class small_costs {
 public:
  small_costs(std::size_t rows, std::size_t cols)
      : rows_(rows),
        cols_(cols),
        room_(padded<double>(std::max(rows, cols))),
        numbers_(scratch_lines * room_ + rows * cols + 2 * tableau::margin),
        costs_(numbers_.data() + scratch_lines * room_ + tableau::margin) {
    std::fill_n(costs_ - tableau::margin, tableau::margin, 0.0);
    std::fill_n(row(rows), tableau::margin, 0.0);
  }

  double* row(std::size_t i) const { return costs_ + i * cols_; }

  // What the last pass left.
  double* per_row() const { return numbers_.data(); }
  double* per_column() const { return numbers_.data() + room_; }

  // Leaves the maximum of each row and the minimum of each column. False if a cost is not finite.
  [[gnu::always_inline]] bool find_worst_cases() const {
    const std::size_t cols = cols_;
    double* const maxima = per_row();
    double* const minima = per_column();
    double* const ends = beyond();
    constexpr wide<double> zero{};
    wide<double> place = lane_numbers;
    for (std::size_t j = 0; j < cols; j += lanes<double>, place += lanes<double>) {
      store(ends + j, place < exactly(cols) ? zero : zero - infinity);
      store(minima + j, zero + infinity);
    }
    wide<double> zeros{};  // Only a finite number times zero is zero.
    const double* own = costs_;
    for (std::size_t i = 0, rows = rows_; i < rows; ++i, own += cols) {
      wide<double> greatest = zero - infinity;
      wide<double> own_zeros{};
      for (std::size_t j = 0; j < cols; j += lanes<double>) {
        wide<double> entries;
        wide<double> least;
        wide<double> end;
        load(entries, own + j);
        load(least, minima + j);
        load(end, ends + j);
        own_zeros += 0.0 * entries;
        keep<false>(least, entries);
        keep<true>(greatest, wide<double>(entries + end));
        store(minima + j, least);
      }
      zeros += own_zeros;
      maxima[i] = extreme_of_lanes<true>(greatest);
    }
    return sum_of_lanes<double>(zeros) == 0;
  }

  // The bounds that the strategies prove, from `origin`. Leaves what each line costs the rows
  // against the opponent's strategy.
  [[gnu::always_inline]] extent bounds_of(const double* x, const double* y, double origin) const {
    const std::size_t cols = cols_;
    double* const of_rows = per_row();
    double* const of_columns = per_column();
    double* const weights = padded_y();
    for (std::size_t j = 0; j < cols; j += lanes<double>) {
      wide<double> end;
      load(end, beyond() + j);
      store(of_columns + j, end);
      store(weights + j, wide<double>{});
    }
    for (std::size_t j = 0; j < cols; ++j) weights[j] = y[j];
    double lower = infinity;
    const double* own = costs_;
    for (std::size_t i = 0, rows = rows_; i < rows; ++i, own += cols) {
      const double probability = x[i];
      wide<double> products{};
      for (std::size_t j = 0; j < cols; j += lanes<double>) {
        wide<double> entries;
        wide<double> weight;
        wide<double> sums;
        load(entries, own + j);
        load(weight, weights + j);
        load(sums, of_columns + j);
        entries -= origin;
        products += weight * entries;
        store(of_columns + j, sums + probability * entries);
      }
      keep<false>(lower, of_rows[i] = sum_of_lanes<double>(products));
    }
    wide<double> upper = wide<double>{} - infinity;
    for (std::size_t j = 0; j < cols; j += lanes<double>) {
      wide<double> sums;
      load(sums, of_columns + j);
      keep<true>(upper, sums);
    }
    return {lower, extreme_of_lanes<true>(upper)};
  }

  // Whether the strategies of a basis are the only optimal ones: they play
  // every best reply, and no line with a probability that may be 0. In doubt it says no.
  [[gnu::always_inline]] bool leaves_no_choice(const double* x, const double* y,
                                               double value) const {
    const auto [lower, upper] = bounds_of(x, y, value);
    const double margin =
        tuning::tie_in_gaps * std::abs(upper - lower) + tuning::tie * std::abs(value);
    const auto is_settled = [&](double probability, double loss, double size) {
      const bool is_played = probability > tuning::least_sure_probability;
      const bool is_zero = probability == 0;
      const bool is_worse = loss > margin + tuning::tie * size;
      return is_played || (is_zero && is_worse);
    };
    double* const sizes = padded_y();
    std::fill_n(sizes, cols_, 0.0);
    bool all = true;
    for (std::size_t i = 0; i < rows_; ++i) {
      const double size = kernel::add_sizes(sizes, x[i], row(i), y, cols_);
      all &= is_settled(x[i], per_row()[i] - lower, size);
    }
    for (std::size_t j = 0; j < cols_; ++j)
      all &= is_settled(y[j], upper - per_column()[j], sizes[j]);
    return all;
  }

 private:
  static constexpr std::size_t scratch_lines = 4;

  double* beyond() const { return numbers_.data() + 2 * room_; }  // −∞ after a row's end, else 0.
  double* padded_y() const { return numbers_.data() + 3 * room_; }

  std::size_t rows_;
  std::size_t cols_;
  std::size_t room_;
  buffer<double> numbers_;
  double* costs_;
};

}  // namespace saddlepoint::detail::mixed
