// The value and the optimal mixed strategies of any zero-sum game. docs/mixed.md has the method.
//
// The row player minimises, or with `std::greater{}` maximises. Unlike the searches, these do
// arithmetic, so no other order will do.
#pragma once

#include <cmath>
#include <cstddef>
#include <functional>
#include <stdexcept>
#include <type_traits>
#include <vector>

#include "saddlepoint/detail/mixed/exact_solver.hpp"
#include "saddlepoint/detail/mixed/solver.hpp"
#include "saddlepoint/detail/mixed/view_payoffs.hpp"
#include "saddlepoint/detail/proof/read_payoffs.hpp"
#include "saddlepoint/search.hpp"
#include "saddlepoint/solution.hpp"

namespace saddlepoint {
namespace detail {

template <class Wanted, class M>
using number_for =
    std::conditional_t<!std::is_void_v<Wanted>, Wanted,
                       std::conditional_t<std::is_arithmetic_v<value_t<M>>, double, value_t<M>>>;

template <class Number, class M, class Compare>
solution<Number> solve(const metered_view<M>& a, Compare less) {
  constexpr bool maximise = is_descending<Compare, value_t<M>>;
  constexpr bool is_exact = !std::is_same_v<Number, double>;
  const options& settings = a.counter().settings();
  if (is_exact) mixed::require_exactly_solvable(settings);
  if constexpr (!is_exact && is_dense<M> && std::is_arithmetic_v<value_t<M>>) {
    if (auto solved = mixed::solve_at_once(a.source(), maximise, settings)) {
      a.counter().count(a.rows() * a.cols());
      return *std::move(solved);
    }
  }
  const auto [start, is_saddlepoint] =
      automatic(a, less, [](auto&& search) { return search.open(); });
  const cell at{start.row, start.column};
  if (is_saddlepoint) {
    const payoff<Number> value = to_payoff<Number>(start.value);
    if (value.infinite != 0) throw infinity_error(at);
    if (!settings.maximum_entropy) return mixed::pure_solution(at, value.value);
  }
  mixed::view_payoffs<M> game(a, maximise, start.value);
  if constexpr (is_exact) {
    return mixed::exact_solver<Number>(lines_of<Number>(a), maximise, [&] { a.counter().pause(); })
        .solve(mixed::guess_supports(at, [&] { return mixed::solve_from(at, game, settings); }));
  } else {
    // The solver keeps its own lines, unless it starts again from another origin.
    if (a.evaluated() != nullptr && game.scale.origin == 0) a.evaluated()->close();
    return mixed::solve_from(at, game, settings);
  }
}

}  // namespace detail

/// Optimal strategies, and bounds on the value that are computed from them and the entries. A
/// saddlepoint comes back as a pair of pure strategies. Few lines are read if few are played.
///
/// With machine numbers it works in `double`, to `options::tolerance`. If the entries are of a
/// rational type of unlimited size, or `Number` names one, the answer is exact.
///
/// Throws `unsolved_error`, `infinity_error`, `nan_error`, and `std::invalid_argument` if `a` is
/// empty.
template <class Number = void, matrix M, numeric_order_for<M> Compare = std::less<>>
solution<detail::number_for<Number, M>> solve(const M& a, Compare less = {},
                                              const options& settings = {}) {
  using number = detail::number_for<Number, M>;
  static_assert(std::is_same_v<number, double> || !std::is_arithmetic_v<number>,
                "solve works in double or in a rational type");
  detail::meter counter(settings);
  detail::mixed::require_solvable(detail::row_count(a), detail::column_count(a), settings);
  const auto& source = detail::tuned_view(a);
  return detail::solve<number>(detail::metered_view(source, counter, true), less);
}

}  // namespace saddlepoint
