// The answers that follow from the maximum of every row and the minimum of every column.
#pragma once

#include <cstddef>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include "saddlepoint/detail/common/axis.hpp"
#include "saddlepoint/detail/common/opening.hpp"
#include "saddlepoint/matrix.hpp"
#include "saddlepoint/result.hpp"

namespace saddlepoint::detail {

// `Extremes` has `rows`, `cols`, `row_max` and `column_min`; `position_of_max` for a row; and
// `is_strict` for a cell that is a saddlepoint.
template <class Extremes, class Compare>
class scan_answers {
  using value_type = std::remove_cvref_t<decltype(std::declval<Extremes&>().row_max(0))>;

 public:
  scan_answers(const Extremes& extremes, Compare less)
      : less_(less), extremes_(extremes), rows_(extremes.rows()), cols_(extremes.cols()) {
    best_.row =
        first_best(rows_, [&](std::size_t i) -> auto& { return extremes_.row_max(i); }, row_axis{});
    best_.column = first_best(
        cols_, [&](std::size_t j) -> auto& { return extremes_.column_min(j); }, column_axis{});
  }

  bounds<value_type> exact_bounds() const {
    return {maximin(), best_.column, minimax(), best_.row};
  }

  guarantee<value_type> safest(bool of_rows) const {
    return {of_rows ? minimax() : maximin(), of_rows ? best_.row : best_.column};
  }

  entry<value_type> pseudo() const {
    return {best_.row, extremes_.position_of_max(best_.row), minimax()};
  }

  std::optional<entry<value_type>> strict() {
    if (less_(maximin(), minimax()) || !extremes_.is_strict(best_)) return std::nullopt;
    return entry<value_type>{best_.row, best_.column, minimax()};
  }

  opening<value_type> open() {
    if (less_(maximin(), minimax())) return {pseudo(), false};
    return {{best_.row, best_.column, minimax()}, true};
  }

  saddlepoints<value_type> some() { return all(); }

  saddlepoints<value_type> all() {
    if (less_(maximin(), minimax())) return {};
    const value_type& value = minimax();
    saddlepoints<value_type> result{
        lines_where(best_.row, rows_,
                    [&](std::size_t i) { return !less_(value, extremes_.row_max(i)); }),
        lines_where(best_.column, cols_,
                    [&](std::size_t j) { return !less_(extremes_.column_min(j), value); }),
        value};
    result.strict =
        result.rows.size() == 1 && result.columns.size() == 1 && extremes_.is_strict(best_);
    return result;
  }

 private:
  const value_type& minimax() const { return extremes_.row_max(best_.row); }
  const value_type& maximin() const { return extremes_.column_min(best_.column); }

  template <class Extreme, class Axis>
  std::size_t first_best(std::size_t lines, Extreme extreme, Axis /*tag*/) {
    std::size_t best = 0;
    value_type record = extreme(0);
    for (std::size_t k = 1; k < lines; ++k) {
      if (Axis::worse(less_, record, extreme(k))) {
        best = k;
        record = extreme(k);
      }
    }
    return best;
  }

  // Line `first` qualifies. Usually no other does.
  template <class Test>
  [[gnu::always_inline]] static std::vector<std::size_t> lines_where(std::size_t first,
                                                                     std::size_t end, Test test) {
    std::size_t second = first + 1;
    while (second < end && !test(second)) ++second;
    if (second == end) return std::vector<std::size_t>(1, first);
    return several_lines(first, second, end, test);
  }

  // Counts them first, to allocate once.
  template <class Test>
  [[gnu::noinline]] static std::vector<std::size_t> several_lines(std::size_t first,
                                                                  std::size_t second,
                                                                  std::size_t end, Test test) {
    std::size_t count = 1;
    for (std::size_t k = second; k < end; ++k) count += test(k) ? 1 : 0;
    std::vector<std::size_t> lines(count, first);
    for (std::size_t k = second, filled = 1; filled < count; ++k) {
      lines[filled] = k;
      filled += test(k) ? 1 : 0;
    }
    return lines;
  }

  Compare less_;
  const Extremes& extremes_;
  std::size_t rows_;
  std::size_t cols_;
  cell best_{0, 0};  // The first row that attains minimax, the first column that attains maximin.
};

}  // namespace saddlepoint::detail
