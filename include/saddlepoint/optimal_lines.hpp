// Which lines can be played at all, and whether the solution is unique.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include "saddlepoint/detail/mixed/tied_game.hpp"
#include "saddlepoint/solve.hpp"

namespace saddlepoint {

struct playable_lines {
  std::vector<std::size_t> rows;  ///< Those that some optimal strategy plays, ascending.
  std::vector<std::size_t> columns;
  bool row_unique;  ///< The row player has exactly one optimal strategy.
  bool column_unique;

  friend bool operator==(const playable_lines&, const playable_lines&) = default;
};

namespace detail {

// `optimal` is what `solve` gives, with no tolerance set. `pause` may throw.
template <class Number>
playable_lines find_optimal_lines(const line_reader<Number>& read, bool maximise,
                                  const solution<Number>& optimal,
                                  const std::function<void()>& pause, std::uint64_t max_memory) {
  auto [rows, columns] =
      mixed::tied_game<Number>(read, maximise, optimal, pause, max_memory).optimal_sets();
  return {std::move(rows.lines), std::move(columns.lines), rows.is_single, columns.is_single};
}

}  // namespace detail

/// The lines that some optimal strategy plays, and whether each player has only one. It solves the
/// game, and then reads the lines that tie for best reply. The number type is chosen as in `solve`:
/// in a rational type the answer is exact, and in `double` lines tie if they differ only by
/// rounding.
///
/// It ignores `options::tolerance` and `options::maximum_entropy`, and throws what `solve` throws.
template <class Number = void, matrix M, numeric_order_for<M> Compare = std::less<>>
playable_lines optimal_lines(const M& a, Compare /*less*/ = {}, options settings = {}) {
  using number = detail::number_for<Number, M>;
  static_assert(std::is_same_v<number, double> || !std::is_arithmetic_v<number>,
                "optimal_lines works in double or in a rational type");
  settings.tolerance.reset();
  settings.maximum_entropy = false;
  detail::meter counter(settings);
  detail::mixed::require_solvable(detail::row_count(a), detail::column_count(a), settings);
  const auto& source = detail::tuned_view(a);
  const detail::metered_view view(source, counter, true);
  return detail::find_optimal_lines(
      detail::lines_of<number>(view), detail::is_descending<Compare, value_t<M>>,
      detail::solve<number, Compare>(view, detail::mixed::afterwards::cells_are_read),
      [&] { counter.pause(); }, settings.max_memory);
}

}  // namespace saddlepoint
