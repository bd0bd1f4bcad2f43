// A first attempt for a matrix on disk, where a whole row costs a few requests and a column one
// request per row. Confirming a saddlepoint takes one column in any case. The attempt aims to read
// no second one: whole rows rule out the other columns, and so name the one to read.
#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "saddlepoint/detail/reading/meter.hpp"
#include "saddlepoint/matrix.hpp"
#include "saddlepoint/options.hpp"
#include "saddlepoint/result.hpp"

namespace saddlepoint::detail {

template <class View, class Compare>
class row_probe {
  using value_type = value_t<View>;

 public:
  static constexpr std::size_t most_rows = 64;
  static constexpr std::size_t most_columns = 3;  // Counted in entries, over all partial columns.

  // `a` has at least two rows and two columns.
  row_probe(const View& a, Compare less)
      : a_(a), less_(less), column_budget_(most_columns * a.rows()) {
    // A stride near the golden section spreads every prefix of the order over the matrix.
    auto stride = static_cast<std::size_t>(0.618 * static_cast<double>(a.rows()));
    while (std::gcd(stride, a.rows()) != 1) ++stride;
    row_order_.resize(a.rows());
    for (std::size_t k = 1; k < a.rows(); ++k) {
      row_order_[k] = (row_order_[k - 1] + stride) % a.rows();
    }
  }

  std::optional<entry<value_type>> run() {
    read_row(0);
    for (std::size_t rows_read = 1; rows_read < most_rows; ++rows_read) {
      const auto [best, runner_up] = two_highest_columns();
      const extreme least = walk_column(best, high_[runner_up]);
      if (least.seen == a_.rows()) {
        const extreme greatest = read_row(least.at->row);
        const bool strict = !least.tied && !greatest.tied && greatest.at->column == best;
        if (strict) return least.at;
        // Unless the column has been outdone, it attains the maximin, and nothing is left to try.
        if (!less_(least.at->value, high_[two_highest_columns().first])) break;
      } else if (column_budget_ == 0) {
        break;
      } else {
        read_row(least.at->row);
      }
    }
    return std::nullopt;
  }

 private:
  // The first entry of those seen, in some order, and whether another equals it.
  struct extreme {
    std::optional<entry<value_type>> at;
    bool tied = false;
    std::size_t seen = 0;

    template <class Before>
    void note(cell place, const value_type& value, Before before) {
      ++seen;
      if (!at || before(value, at->value)) {
        at = {place.row, place.column, value};
        tied = false;
      } else if (!before(at->value, value)) {
        tied = true;
      }
    }
  };

  // Lowers `high_`, and returns the row's greatest entry.
  extreme read_row(std::size_t i) {
    extreme greatest;
    const auto greater = [this](const value_type& x, const value_type& y) { return less_(y, x); };
    const auto place = [i](std::size_t j) { return cell{i, j}; };
    a_.gather(a_.cols(), place, [&](std::size_t j, cell at, const value_type& value) {
      if (j == high_.size()) {
        high_.push_back(value);
      } else if (less_(value, high_[j])) {
        high_[j] = value;
      }
      greatest.note(at, value, greater);
    });
    return greatest;
  }

  // Reads column j in growing rounds, until it shows an entry below `bar` or the budget is spent.
  extreme walk_column(std::size_t j, const value_type& bar) {
    extreme least;
    while (least.seen < a_.rows() && column_budget_ > 0) {
      const std::size_t first = least.seen;
      const std::size_t count = std::min({a_.rows() - first, 3 * first + 16, column_budget_});
      column_budget_ -= count;
      const auto place = [&](std::size_t k) { return cell{row_order_[first + k], j}; };
      a_.gather(count, place, [&](std::size_t, cell at, const value_type& value) {
        least.note(at, value, less_);
      });
      if (less_(least.at->value, bar)) break;
    }
    return least;
  }

  std::pair<std::size_t, std::size_t> two_highest_columns() {
    std::size_t best = less_(high_[0], high_[1]) ? 1 : 0;
    std::size_t runner_up = 1 - best;
    for (std::size_t j = 2; j < high_.size(); ++j) {
      if (!less_(high_[runner_up], high_[j])) continue;
      runner_up = j;
      if (less_(high_[best], high_[j])) std::swap(best, runner_up);
    }
    return {best, runner_up};
  }

  const View& a_;
  Compare less_;
  std::size_t column_budget_;
  std::vector<std::size_t> row_order_;
  std::vector<value_type> high_;  // Each column's least entry in the rows that were read whole.
};

/// The strict saddlepoint, confirmed against its whole row and column, or nothing, which decides
/// nothing. Reads at most 64 whole rows and 3m other entries.
template <matrix M, class Compare>
std::optional<entry<value_t<M>>> probe_rows(const M& a, Compare less, const options& settings) {
  meter counter(settings);
  const metered_view view(a, counter);
  if (view.rows() < 2 || view.cols() < 2) return std::nullopt;
  return row_probe(view, less).run();
}

}  // namespace saddlepoint::detail
