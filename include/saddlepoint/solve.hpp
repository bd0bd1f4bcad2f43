// The value and the optimal mixed strategies of any zero-sum game. docs/solver.md has the method.
//
// The row player minimises, or with `std::greater{}` maximises. Unlike the searches, these do
// arithmetic, so no other order will do.
#pragma once

#include <cmath>
#include <cstddef>
#include <functional>
#include <stdexcept>
#include <type_traits>
#include <utility>
#include <vector>

#include "saddlepoint/detail/mixed/drivers.hpp"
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

// A matrix as the drivers of the solver take it.
template <class M, class Compare>
struct matrix_game {
  static constexpr bool maximise = is_descending<Compare, value_t<M>>;
  using shown = entry<value_t<M>>;

  const metered_view<M>& a;

  const options& settings() const { return a.counter().settings(); }
  cell shape() const { return {a.rows(), a.cols()}; }
  std::size_t reads_for_guess() const {
    if constexpr (is_sparse<M>) return 0;
    const std::size_t reads = plan_for(a, Compare{}).reads_for_mixed_guess();
    return reads != 0 && looks_smooth(a, Compare{}) ? reads : 0;
  }
  shown entry_at(cell at) const { return {at.row, at.column, a(at.row, at.column)}; }
  opening<value_t<M>> open() const {
    return automatic(a, Compare{}, [](auto&& search) { return search.open(); });
  }
  template <class Number>
  payoff<Number> payoff_of(const shown& x) const {
    return to_payoff<Number>(x.value);
  }
  template <class Number>
  mixed::exact_solver<Number> exact() const {
    return {lines_of<Number>(a), maximise, [this] { a.counter().pause(); }};
  }
  mixed::view_payoffs<M> payoffs_from(const shown& start) const {
    return {a, maximise, start.value};
  }
  void stop_remembering() const { a.stop_remembering(); }
  bool has_stopped() const { return a.counter().has_stopped(); }
};

template <class Number, class Compare, class M>
solution<Number> solve(const metered_view<M>& a, mixed::afterwards next) {
  const matrix_game<M, Compare> game{a};
  if constexpr (std::is_same_v<Number, double> && is_dense<M> && std::is_arithmetic_v<value_t<M>>) {
    if (!a.counter().is_limited()) {
      if (auto solved = mixed::solve_at_once(a.source(), game.maximise, game.settings())) {
        a.counter().count(a.rows() * a.cols());
        return *std::move(solved);
      }
    }
  }
  return mixed::solve_game<Number>(game, next);
}

}  // namespace detail

/// Optimal strategies, and bounds on the value that are computed from them and the entries. A
/// saddlepoint comes back as a pair of pure strategies. Few lines are read if few are played.
///
/// With machine numbers it works in `double`, to `options::tolerance`. If the entries are of a
/// rational type of unlimited size, or `Number` names one, the answer is exact.
///
/// Throws `unsolved_error`, which at `options::max_queries` is a `query_limit_error`;
/// `infinity_error`; `nan_error`; and `std::invalid_argument` if `a` is empty.
template <class Number = void, matrix M, numeric_order_for<M> Compare = std::less<>>
solution<detail::number_for<Number, M>> solve(const M& a, Compare /*less*/ = {},
                                              const options& settings = {}) {
  using number = detail::number_for<Number, M>;
  static_assert(std::is_same_v<number, double> || !std::is_arithmetic_v<number>,
                "solve works in double or in a rational type");
  detail::meter counter(settings);
  detail::mixed::require_solvable(detail::row_count(a), detail::column_count(a), settings);
  const auto& source = detail::tuned_view(a);
  return detail::solve<number, Compare>(detail::metered_view(source, counter, true),
                                        detail::mixed::afterwards::nothing_is_read);
}

/// A guess at `solve`, from a few hundred entries of a smooth game: strategies, pure or mixed, on
/// which no neighbour of a played line improves. They are **not proved** optimal; `exploitability`
/// proves or refutes them. Name the axes of a grid in `options::row_axes` and `column_axes`.
///
/// Throws as `solve` does, and `unsolved_error` if a side would play more than 64 lines.
template <matrix M, numeric_order_for<M> Compare = std::less<>>
local_solution solve_locally(const M& a, Compare /*less*/ = {}, const options& settings = {}) {
  detail::meter counter(settings);
  detail::mixed::require_solvable(detail::row_count(a), detail::column_count(a), settings);
  const auto& source = detail::tuned_view(a);
  const detail::metered_view view(source, counter);
  solution<> found = detail::mixed::solve_game_locally(
      detail::matrix_game<std::remove_cvref_t<decltype(source)>, Compare>{view});
  return {found.value, std::move(found.rows), std::move(found.row_probabilities),
          std::move(found.columns), std::move(found.column_probabilities)};
}

}  // namespace saddlepoint
