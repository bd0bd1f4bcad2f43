// Iterated removal of the rows and columns that another line dominates.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <stdexcept>
#include <utility>
#include <vector>

#include "saddlepoint/detail/common/axis.hpp"
#include "saddlepoint/detail/reading/metered_view.hpp"
#include "saddlepoint/detail/reading/rounds.hpp"
#include "saddlepoint/options.hpp"

namespace saddlepoint {

enum class dominance {
  strict,  ///< Better against every line that is left. Removing such lines keeps every equilibrium.
  weak,    ///< Never worse, and better against one. That keeps the value and at least one
           ///< equilibrium.
};

struct removal {
  bool is_row;
  std::size_t line;
  std::size_t by;  ///< The line that dominates it, among those left at that step.
  bool strict;     ///< It does so strictly.

  friend bool operator==(const removal&, const removal&) = default;
};

struct reduction {
  std::vector<removal> steps;
  std::vector<std::size_t> rows;  ///< Those that are left, ascending.
  std::vector<std::size_t> columns;
};

inline constexpr std::size_t max_dominance_lines = 8192;

namespace detail {

inline constexpr const char* too_many_for_dominance =
    "dominance takes at most 8192 rows and 8192 columns";

inline void require_dominance_shape(std::size_t rows, std::size_t cols) {
  if (rows > max_dominance_lines || cols > max_dominance_lines)
    throw std::length_error(too_many_for_dominance);
}

// For each ordered pair of lines it keeps the first position at which the second fails to dominate
// the first. That position only moves on, and only when its line across is removed.
template <class View, class Compare>
class dominance_search {
 public:
  dominance_search(const View& a, dominance kind, Compare less) : a_(a), kind_(kind), less_(less) {
    require_dominance_shape(a.rows(), a.cols());
    entries_.reserve(a.rows() * a.cols());
    for (std::size_t i = 0; i < a.rows(); ++i) {
      a.gather(a.cols(), along_line<row_axis>{i},
               [this](std::size_t, cell, const value_t<View>& x) { entries_.push_back(x); });
    }
  }

  reduction run() {
    side rows(true, a_.rows());
    side columns(false, a_.cols());
    // A side needs another look only after the other has lost a line.
    if (!entries_.empty()) remove_from(rows, columns);
    while (!entries_.empty() && remove_from(columns, rows) && remove_from(rows, columns)) {
    }
    return {std::move(steps_), rows.left(), columns.left()};
  }

 private:
  static constexpr std::uint16_t never = std::numeric_limits<std::uint16_t>::max();

  struct side {
    side(bool rows, std::size_t count)
        : is_rows(rows), is_left(count, 1), obstacle(count * count, 0) {}

    std::vector<std::size_t> left() const {
      std::vector<std::size_t> lines;
      for (std::size_t k = 0; k < is_left.size(); ++k) {
        if (is_left[k] != 0) lines.push_back(k);
      }
      return lines;
    }

    bool is_rows;
    std::vector<char> is_left;
    std::vector<std::uint16_t> obstacle;
  };

  // Whether line p is better than line q at one position.
  bool beats(const side& own, std::size_t p, std::size_t q, std::size_t position) {
    const std::size_t n = a_.cols();
    if (own.is_rows) return less_(entries_[p * n + position], entries_[q * n + position]);
    return less_(entries_[position * n + q], entries_[position * n + p]);
  }

  bool remove_from(side& own, const side& across) {
    const std::size_t before = steps_.size();
    for (std::size_t line = 0; line < own.is_left.size(); ++line) {
      for (std::size_t by = 0; by < own.is_left.size() && own.is_left[line] != 0; ++by) {
        if (by != line && own.is_left[by] != 0) try_to_remove(own, across, line, by);
      }
      if (line % 64 == 0) a_.counter().pause();
    }
    return steps_.size() > before;
  }

  void try_to_remove(side& own, const side& across, std::size_t line, std::size_t by) {
    const std::size_t length = across.is_left.size();
    std::uint16_t& position = own.obstacle[line * own.is_left.size() + by];
    for (; position < length; ++position) {
      if (across.is_left[position] == 0) continue;
      if (kind_ == dominance::strict ? !beats(own, by, line, position)
                                     : beats(own, line, by, position))
        return;
    }
    if (position == never) return;
    std::size_t wins = 0;
    std::size_t ties = 0;
    for (std::size_t k = 0; k < length; ++k) {
      if (across.is_left[k] != 0) ++(beats(own, by, line, k) ? wins : ties);
    }
    position = never;  // Lines that are equal stay equal.
    if (wins == 0) return;
    own.is_left[line] = 0;
    steps_.push_back({own.is_rows, line, by, ties == 0});
  }

  const View& a_;
  dominance kind_;
  Compare less_;
  std::vector<value_t<View>> entries_;
  std::vector<removal> steps_;
};

}  // namespace detail

/// Removes dominated rows, then columns, and so on until there are none, each side from its first
/// line to its last. Only a single line counts as dominating, not a mixture. It reads every entry,
/// and takes O((m + n)³) time at worst. Beyond `max_dominance_lines` on a side it throws
/// `std::length_error`.
template <matrix M, class Compare = std::less<>>
reduction remove_dominated(const M& a, dominance kind = dominance::strict, Compare less = {},
                           const options& settings = {}) {
  detail::meter counter(settings);
  const detail::metered_view view(a, counter);
  return detail::dominance_search(view, kind, less).run();
}

}  // namespace saddlepoint
