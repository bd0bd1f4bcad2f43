// From the supports that floating point found to an exact solution: line generation in exact
// arithmetic, which nearly always ends after one round.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "saddlepoint/detail/mixed/exact_tableau.hpp"
#include "saddlepoint/detail/mixed/payoffs.hpp"
#include "saddlepoint/detail/proof/payoff.hpp"
#include "saddlepoint/solution.hpp"

namespace saddlepoint::detail::mixed {

template <class Number>
class exact_solver {
 public:
  // `pause` is called now and then, and may throw.
  exact_solver(line_reader<Number> read, bool maximise, std::function<void()> pause)
      : read_(std::move(read)), maximise_(maximise), pause_(std::move(pause)) {}

  // Neither side of the `guess` is empty.
  solution<Number> solve(both<std::vector<std::size_t>> guess) {
    pool_ = std::move(guess);
    for (const side own : sides) replace_if_barred(own);
    for (both<std::size_t> played{pool_[0].size(), pool_[1].size()};;) {
      const auto [costs, unit] = whole_costs();
      exact_tableau<Number> simplex(costs, {0, 0});
      simplex.bring_in(played, pause_);
      if (!simplex.optimise(pause_)) {
        std::size_t least = 0;
        for (std::size_t i = 0; i < costs.size(); ++i)
          least = costs[i][0] < costs[least][0] ? i : least;
        simplex = exact_tableau<Number>(costs, {least, 0});
        simplex.optimise(pause_);
      }
      // Replies of one side leave the other feasible.
      side added = 1;
      std::vector<std::size_t> replies = better_replies(simplex, 0, unit);
      if (replies.empty()) {
        added = 0;
        replies = better_replies(simplex, 1, unit);
      }
      if (replies.empty()) return solution_of(simplex, unit);
      for (const side own : sides) played[own] = put_first(own, simplex.basis(own));
      pool_[added].insert(pool_[added].end(), replies.begin(), replies.end());
    }
  }

 private:
  // As the costs of its own player.
  const std::vector<payoff<Number>>& line(side own, std::size_t index) {
    const auto [place, is_new] = lines_[own].try_emplace(index);
    if (!is_new) return place->second;
    place->second = read_(own == 0, index);
    for (payoff<Number>& each : place->second) {
      if ((own == 0) == maximise_) each = {Number(0) - each.value, -each.infinite};
    }
    return place->second;
  }

  std::optional<std::size_t> infinite_cost(side own, std::size_t index) {
    const auto& costs = line(own, index);
    for (std::size_t k = 0; k < costs.size(); ++k) {
      if (costs[k].infinite > 0) return k;
    }
    return std::nullopt;
  }

  // Floating point plays no line with an infinite cost, but a mere start may be one.
  void replace_if_barred(side own) {
    std::size_t& index = pool_[own][0];
    const std::size_t first = index;
    while (const auto position = infinite_cost(own, index)) {
      index = (index + 1) % line(other(own), *position).size();
      if (index == first) throw infinity_error(cell_of(own, first, *infinite_cost(own, first)));
    }
  }

  // The rows' costs in the pool, times a unit that makes them whole.
  std::pair<std::vector<std::vector<Number>>, Number> whole_costs() {
    std::vector<std::vector<Number>> costs;
    Number unit(1);
    for (const std::size_t i : pool_[0]) {
      const auto& all = line(0, i);
      costs.emplace_back();
      for (const std::size_t j : pool_[1]) {
        costs.back().push_back(all[j].value);
        unit = unit * whole_numbers<Number>::denominator(unit * all[j].value);
      }
    }
    for (std::vector<Number>& row : costs) {
      for (Number& each : row) each = each * unit;
    }
    return {std::move(costs), std::move(unit)};
  }

  // Lines that beat the strategy of side `own`, at most as many as the pool has.
  std::vector<std::size_t> better_replies(const exact_tableau<Number>& simplex, side own,
                                          const Number& unit) {
    const std::vector<Number> weights = simplex.weights(own);
    const std::size_t length = line(own, pool_[own][0]).size();
    std::vector<payoff<Number>> exposure(length, {Number(0), 0});
    for (std::size_t k = 0; k < weights.size(); ++k) {
      if (weights[k] == Number(0)) continue;
      const auto& costs = line(own, pool_[own][k]);
      for (std::size_t reply = 0; reply < length; ++reply) {
        exposure[reply].value = exposure[reply].value + weights[k] * costs[reply].value;
        if (costs[reply].infinite != 0) exposure[reply].infinite = costs[reply].infinite;
      }
      pause_();
    }
    const Number level = simplex.cost(own) / unit;
    std::vector<std::size_t> better;
    for (std::size_t reply = 0; reply < length; ++reply) {
      if (exposure[reply].infinite == 0 && level < exposure[reply].value) better.push_back(reply);
    }
    std::ranges::sort(better, [&](std::size_t p, std::size_t q) {
      return exposure[q].value < exposure[p].value;
    });
    std::vector<std::size_t> chosen;
    for (std::size_t k = 0; k < better.size() && chosen.size() < pool_[other(own)].size(); ++k) {
      if (!infinite_cost(other(own), better[k])) chosen.push_back(better[k]);
    }
    if (chosen.empty() && !better.empty()) {
      throw infinity_error(cell_of(other(own), better[0], *infinite_cost(other(own), better[0])));
    }
    return chosen;
  }

  // Moves these places of the pool to its front, and returns their number.
  std::size_t put_first(side own, std::vector<std::size_t> places) {
    std::ranges::sort(places);
    for (std::size_t k = 0; k < places.size(); ++k) std::swap(pool_[own][k], pool_[own][places[k]]);
    return places.size();
  }

  solution<Number> solution_of(const exact_tableau<Number>& simplex, const Number& unit) const {
    const Number value = simplex.cost(maximise_ ? 1 : 0) / Number(unit * simplex.denominator());
    solution<Number> result{value, value, value, {}, {}, {}, {}};
    for (const side own : sides) {
      const std::vector<Number> weights = simplex.weights(own);
      std::map<std::size_t, std::size_t> places;
      for (std::size_t k = 0; k < weights.size(); ++k) {
        if (Number(0) < weights[k]) places[pool_[own][k]] = k;
      }
      for (const auto& [index, k] : places) {
        (own == 0 ? result.rows : result.columns).push_back(index);
        (own == 0 ? result.row_probabilities : result.column_probabilities)
            .push_back(weights[k] / simplex.denominator());
      }
    }
    return result;
  }

  line_reader<Number> read_;
  bool maximise_;
  std::function<void()> pause_;
  both<std::map<std::size_t, std::vector<payoff<Number>>>> lines_;
  both<std::vector<std::size_t>> pool_;
};

// The supports for `exact_solver` to start from. An attempt that fell short is still a good guess.
template <class Solve>
both<std::vector<std::size_t>> guess_supports(cell start, Solve in_floating_point) {
  try {
    solution<> solved = in_floating_point();
    return {std::move(solved.rows), std::move(solved.columns)};
  } catch (const unsolved_error& stop) {
    if (stop.why() != unsolved_error::cause::accuracy) throw;
    if (stop.best() != nullptr) return {stop.best()->rows, stop.best()->columns};
  } catch (const infinity_error&) {  // NOLINT(bugprone-empty-catch): the entry may only be huge
  }
  return {{{start.row}, {start.column}}};
}

}  // namespace saddlepoint::detail::mixed
