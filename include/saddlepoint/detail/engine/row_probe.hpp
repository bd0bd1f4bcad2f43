// The row probe: a first attempt for a matrix on disk, where a whole row costs a few pages and a
// column one page for each row. Confirming a saddlepoint takes one column in any case. The probe
// aims to read no second one: whole rows rule out the other columns, and so name the one to read.
//
// "Row" stands for the side that `Axis` names, which is the one that lies along the pages.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "saddlepoint/detail/common/axis.hpp"
#include "saddlepoint/detail/common/line_extreme.hpp"
#include "saddlepoint/detail/engine/tuning.hpp"
#include "saddlepoint/detail/reading/rounds.hpp"
#include "saddlepoint/matrix.hpp"
#include "saddlepoint/result.hpp"

namespace saddlepoint::detail {

template <class Axis, class View, class Compare>
class row_probe {
  using value_type = value_t<View>;
  using across = typename Axis::across;

 public:
  // `a` has at least two rows and two columns.
  row_probe(const View& a, Compare less)
      : a_(a), less_(less), rows_(Axis::lines(a)), budget_(tuning::most_probed_columns * rows_) {
    // A stride near the golden section spreads every prefix of the order over the matrix.
    auto stride =
        static_cast<std::size_t>(tuning::golden_step * 0x1p-32 * static_cast<double>(rows_));
    while (std::gcd(stride, rows_) != 1) ++stride;
    row_order_.resize(rows_);
    for (std::size_t k = 1; k < rows_; ++k) row_order_[k] = (row_order_[k - 1] + stride) % rows_;
  }

  std::optional<entry<value_type>> run() {
    read_row(0);
    for (std::size_t rows_read = 1; rows_read < tuning::most_probed_rows; ++rows_read) {
      const auto [best, runner_up] = two_best_columns();
      const auto [column, is_whole] = walk_column(best, bounds_[runner_up]);
      if (!is_whole && budget_ == 0) break;
      const auto row = read_row(column.position);
      if (!is_whole) continue;
      if (!column.tied && !row.tied && row.position == best) {
        const cell at = Axis::at(column.position, best);
        return entry<value_type>{at.row, at.column, *column.value};
      }
      // Unless the column has been outdone, it is the safest, and nothing is left to try.
      if (!worse(*column.value, bounds_[two_best_columns().first])) break;
    }
    return std::nullopt;
  }

 private:
  // For the player who picks the column.
  bool worse(const value_type& x, const value_type& y) { return across::worse(less_, x, y); }

  // Tightens the bounds of the columns, and returns the row's extreme.
  line_extreme<Axis, value_type> read_row(std::size_t i) {
    line_extreme<Axis, value_type> extreme;
    const along_line<Axis> place{i};
    a_.gather(across::lines(a_), place, [&](std::size_t j, cell, const value_type& x) {
      if (j == bounds_.size()) {
        bounds_.push_back(x);
      } else if (worse(x, bounds_[j])) {
        bounds_[j] = x;
      }
      extreme.absorb(less_, x, j);
    });
    return extreme;
  }

  // Reads column j in growing rounds, until it shows an entry worse than `bar` or the budget is
  // spent. Returns its extreme so far, and whether that covers the whole column.
  std::pair<line_extreme<across, value_type>, bool> walk_column(std::size_t j,
                                                                const value_type& bar) {
    line_extreme<across, value_type> extreme;
    std::size_t seen = 0;
    while (seen < rows_ && budget_ > 0) {
      const std::size_t wanted = (tuning::growth - 1) * seen + tuning::first_probe_round;
      const std::size_t count = std::min({rows_ - seen, wanted, budget_});
      const auto place = [&](std::size_t k) { return Axis::at(row_order_[seen + k], j); };
      a_.gather(count, place, [&](std::size_t, cell at, const value_type& x) {
        extreme.absorb(less_, x, Axis::line_of(at));
      });
      seen += count;
      budget_ -= count;
      if (worse(*extreme.value, bar)) break;
    }
    return {extreme, seen == rows_};
  }

  std::pair<std::size_t, std::size_t> two_best_columns() {
    std::size_t best = worse(bounds_[0], bounds_[1]) ? 1 : 0;
    std::size_t runner_up = 1 - best;
    for (std::size_t j = 2; j < bounds_.size(); ++j) {
      if (!worse(bounds_[runner_up], bounds_[j])) continue;
      runner_up = j;
      if (worse(bounds_[best], bounds_[j])) std::swap(best, runner_up);
    }
    return {best, runner_up};
  }

  const View& a_;
  Compare less_;
  std::size_t rows_;
  std::size_t budget_;  // For entries of columns.
  std::vector<std::size_t> row_order_;
  std::vector<value_type> bounds_;  // Of the columns, from the rows that were read whole.
};

// The strict saddlepoint, confirmed against its whole row and column, or nothing, which decides
// nothing. Reads at most 64 whole rows and three columns' worth of other entries.
template <class Axis, class View, class Compare>
std::optional<entry<value_t<View>>> probe_rows(Axis /*side*/, const View& a, Compare less) {
  if (a.rows() < 2 || a.cols() < 2) return std::nullopt;
  return row_probe<Axis, View, Compare>(a, less).run();
}

}  // namespace saddlepoint::detail
