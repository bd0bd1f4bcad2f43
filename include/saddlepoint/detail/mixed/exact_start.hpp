// The end of `solve` that depends on the type of its numbers.
#pragma once

#include <optional>
#include <utility>

#include "saddlepoint/detail/mixed/exact_solver.hpp"
#include "saddlepoint/detail/mixed/payoffs.hpp"
#include "saddlepoint/detail/proof/payoff.hpp"
#include "saddlepoint/result.hpp"
#include "saddlepoint/solution.hpp"

namespace saddlepoint::detail::mixed {

// `payoff_of(entry)` gives a `payoff`.
template <class T, class PayoffOf>
auto solution_at(const entry<T>& saddlepoint, PayoffOf payoff_of) {
  const cell at{saddlepoint.row, saddlepoint.column};
  const auto [value, infinite] = payoff_of(saddlepoint);
  if (infinite != 0) throw infinity_error(at);
  return pure_solution(at, value);
}

// A saddlepoint, or else a guess at the supports.
template <class T>
struct exact_start {
  std::optional<entry<T>> saddlepoint;
  both<line_set> supports = {};
};

template <class T, class PayoffOf, class Number>
solution<Number> finish_exactly(exact_start<T> start, PayoffOf payoff_of,
                                exact_solver<Number> solver) {
  return start.saddlepoint ? solution_at(*start.saddlepoint, payoff_of)
                           : solver.solve(std::move(start.supports));
}

}  // namespace saddlepoint::detail::mixed
