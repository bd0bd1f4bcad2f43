// The lines of a finite game that some optimal strategy plays, and the rank that tells whether it
// is the only one. Each is found exactly by pivots, or in floating point on costs that
// tied_costs.hpp has prepared.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "saddlepoint/detail/mixed/derived_game.hpp"
#include "saddlepoint/detail/mixed/exact_tableau.hpp"
#include "saddlepoint/detail/mixed/interior.hpp"
#include "saddlepoint/detail/mixed/line_store.hpp"
#include "saddlepoint/detail/mixed/tied_costs.hpp"

namespace saddlepoint::detail::mixed {

template <class Number>
exact_tableau<Number> whole_tableau(cost_table<Number> costs, cell at) {
  Number unit(1);
  for (const std::vector<Number>& row : costs) {
    for (const Number& each : row) unit = unit * whole_numbers<Number>::denominator(unit * each);
  }
  for (std::vector<Number>& row : costs) {
    for (Number& each : row) each = each * unit;
  }
  return {costs, at};
}

template <class Number>
both<line_set> widest_supports(const cost_table<Number>& costs, const std::function<void()>& pause,
                               std::uint64_t /*max_memory*/) {
  std::size_t least = 0;  // The best reply to column 0, which makes the start feasible.
  for (std::size_t i = 0; i < costs.size(); ++i) least = costs[i][0] < costs[least][0] ? i : least;
  exact_tableau<Number> simplex = whole_tableau(costs, {least, 0});
  simplex.optimise(pause);
  both<line_set> supports;
  for (const side own : sides) {
    const std::vector<Number> weights = simplex.widest(own, pause);
    for (std::size_t line = 0; line < weights.size(); ++line) {
      if (Number(0) < weights[line]) supports[own].push_back(line);
    }
  }
  return supports;
}

// The interior-point method ends in the middle of the optimal strategies. Throws `unsolved_error`.
inline both<line_set> widest_supports(const cost_table<double>& costs,
                                      const std::function<void()>& pause,
                                      std::uint64_t max_memory) {
  const both<line_set> all{first_lines(costs.size()), first_lines(costs[0].size())};
  derived_payoffs game(
      {all[0].size(), all[1].size()}, [&](cell at) { return costs[at.row][at.column]; }, pause);
  try {
    line_store store(game, {.max_memory = max_memory});
    for (const side own : sides) store.fetch(own, all[own]);
    both<strategy> played = interior_solver(store, all, 0).widest();
    if (played[0].lines.empty() || played[1].lines.empty())
      throw unsolved_error(unsolved_error::cause::accuracy, std::nullopt);
    return {std::move(played[0].lines), std::move(played[1].lines)};
  } catch (const memory_spent&) {
    throw unsolved_error(unsolved_error::cause::memory, std::nullopt);
  }
}

// The most lines of a side that are affinely independent, in a game that has optimal strategies
// which play every line. It is the same for both sides, and a side with no more lines than that has
// only one optimal strategy.
template <class Number>
std::size_t independent_lines(const cost_table<Number>& costs, const std::function<void()>& pause) {
  exact_tableau<Number> simplex = whole_tableau(costs, {0, 0});
  simplex.bring_in({costs.size(), costs[0].size()}, pause);
  return simplex.basis(0).size();
}

// One more than the rank, since the value is 0. The costs are balanced.
inline std::size_t independent_lines(cost_table<double> costs, const std::function<void()>& pause) {
  for (std::size_t count = 1;; ++count, pause()) {
    std::size_t pivot_row = 0;
    double greatest = 0;
    for (std::size_t i = 0; i < costs.size(); ++i) {
      const extent ends = extent_of(costs[i].data(), costs[i].size());
      if (const double size = std::max(ends.greatest, -ends.least); size > greatest) {
        greatest = size;
        pivot_row = i;
      }
    }
    if (greatest <= tuning::tie) return count;
    std::swap(costs[pivot_row], costs.back());
    const numbers pivot = std::move(costs.back());
    costs.pop_back();
    std::size_t j = 0;
    while (std::abs(pivot[j]) != greatest) ++j;
    for (numbers& row : costs)
      add_scaled(row.data(), -row[j] / pivot[j], pivot.data(), pivot.size());
  }
}

}  // namespace saddlepoint::detail::mixed
