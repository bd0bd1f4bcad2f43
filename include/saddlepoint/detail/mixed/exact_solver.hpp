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

// The pivots would take more than the work that was allowed.
struct exact_work_spent {};

template <class Number>
class exact_solver {
 public:
  // `pause` is called now and then, and may throw. `most_work` is in the units of `pivot_work`.
  exact_solver(line_reader<Number> read, bool maximise, std::function<void()> pause,
               double most_work = infinity)
      : read_(std::move(read)),
        maximise_(maximise),
        pause_(std::move(pause)),
        work_left_(most_work) {}

  // Neither side of the `guess` is empty. Throws `infinity_error` and `exact_work_spent`.
  solution<Number> solve(both<line_set> guess) {
    pool_ = std::move(guess);
    for (const side own : sides) replace_if_barred(own);
    for (both<std::size_t> played{pool_[0].size(), pool_[1].size()};;) {
      const auto [simplex, unit] = solve_pool(played);
      both<mixture> optimal{mixture_of(simplex, 0, unit), mixture_of(simplex, 1, unit)};
      // Replies of one side leave the other feasible.
      if (!add_replies(optimal[0], 0) && !add_replies(optimal[1], 1))
        return solution_of({deterring(optimal, 0), deterring(optimal, 1)});
      for (const side own : sides) played[own] = put_first(own, simplex.basis(own));
    }
  }

 private:
  // The probabilities are the weights over the total, and so is the cost against the pool.
  struct mixture {
    line_set lines;
    std::vector<Number> weights;
    Number total;
    Number cost;
  };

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

  // From a basis of the first `played` lines of each side. It comes with the unit of its costs.
  std::pair<exact_tableau<Number>, Number> solve_pool(both<std::size_t> played) {
    auto [costs, unit] = whole_costs();
    exact_tableau<Number> simplex(costs, {0, 0});
    // Each pivot makes the numbers longer by about one entry.
    std::size_t words = 0;
    for (const std::vector<Number>& row : costs) {
      for (const Number& each : row) words = std::max(words, whole_numbers<Number>::words(each));
    }
    const auto pivots = static_cast<double>(std::min(played[0], played[1]));
    if (pivots * simplex.pivot_work(pivots * static_cast<double>(words - 1) / 2) > work_left_)
      throw exact_work_spent{};

    const auto pause = pause_for(simplex);
    simplex.bring_in(played, pause);
    if (!simplex.optimise(pause)) {
      std::size_t least = 0;
      for (std::size_t i = 0; i < costs.size(); ++i)
        least = costs[i][0] < costs[least][0] ? i : least;
      simplex = exact_tableau<Number>(costs, {least, 0});
      simplex.optimise(pause);
    }
    return {std::move(simplex), std::move(unit)};
  }

  // What follows each pivot.
  auto pause_for(const exact_tableau<Number>& simplex) {
    return [this, &simplex] {
      const std::size_t words = whole_numbers<Number>::words(simplex.denominator());
      work_left_ -= simplex.pivot_work(static_cast<double>(words));
      if (work_left_ < 0) throw exact_work_spent{};
      pause_();
    };
  }

  mixture mixture_of(const exact_tableau<Number>& simplex, side own, const Number& unit) const {
    return {pool_[own], simplex.weights(own), simplex.denominator(), simplex.cost(own) / unit};
  }

  std::vector<payoff<Number>> exposure_of(const mixture& played, side own) {
    std::vector<payoff<Number>> exposure(line(own, played.lines[0]).size(), {Number(0), 0});
    for (std::size_t k = 0; k < played.lines.size(); ++k) {
      if (played.weights[k] == Number(0)) continue;
      const auto& costs = line(own, played.lines[k]);
      for (std::size_t reply = 0; reply < exposure.size(); ++reply) {
        exposure[reply].value = exposure[reply].value + played.weights[k] * costs[reply].value;
        if (costs[reply].infinite != 0) exposure[reply].infinite = costs[reply].infinite;
      }
      pause_();
    }
    return exposure;
  }

  // The replies that beat a strategy, the best first.
  line_set better_replies(const mixture& played, side own) {
    const std::vector<payoff<Number>> exposure = exposure_of(played, own);
    line_set better;
    for (std::size_t reply = 0; reply < exposure.size(); ++reply) {
      if (exposure[reply].infinite == 0 && played.cost < exposure[reply].value)
        better.push_back(reply);
    }
    std::ranges::sort(better, [&](std::size_t p, std::size_t q) {
      return exposure[q].value < exposure[p].value;
    });
    return better;
  }

  // At most doubles the opponent's pool, with replies that are not barred. False if there are none.
  bool add_replies(const mixture& played, side own) {
    line_set& pool = pool_[other(own)];
    const std::size_t before = pool.size();
    beaten_[own] = better_replies(played, own);
    for (std::size_t k = 0; k < beaten_[own].size() && pool.size() < 2 * before; ++k) {
      if (!infinite_cost(other(own), beaten_[own][k])) pool.push_back(beaten_[own][k]);
    }
    return pool.size() > before;
  }

  // An optimal strategy that no barred reply beats, as optimal_face.hpp finds it in floating point.
  mixture deterring(const both<mixture>& optimal, side own) {
    if (beaten_[own].empty()) return optimal[own];
    const mixture& opponent = optimal[other(own)];
    const Number value = optimal[own].cost / optimal[own].total;
    const std::vector<payoff<Number>> gains = exposure_of(opponent, other(own));
    pool_[other(own)] = opponent.lines;
    pool_[own].clear();
    for (std::size_t index = 0; index < gains.size(); ++index) {
      if (gains[index].value == opponent.cost && !infinite_cost(own, index))
        pool_[own].push_back(index);
    }
    for (std::size_t barred = beaten_[own][0];;) {
      auto [simplex, unit] = solve_pool({0, 0});
      if (value * unit * simplex.denominator() < simplex.cost(own))
        throw infinity_error(cell_of(other(own), barred, *infinite_cost(other(own), barred)));
      mixture widest{pool_[own], simplex.widest(own, pause_for(simplex)), Number(0), Number(0)};
      for (const Number& weight : widest.weights) widest.total = widest.total + weight;
      widest.cost = value * widest.total;
      const line_set better = better_replies(widest, own);
      if (better.empty()) return widest;
      for (const std::size_t reply : better) {
        if (infinite_cost(other(own), reply)) barred = reply;
        pool_[other(own)].push_back(reply);
        std::erase_if(pool_[own],
                      [&](std::size_t index) { return line(own, index)[reply].infinite != 0; });
      }
    }
  }

  // Moves these places of the pool to its front, and returns their number.
  std::size_t put_first(side own, std::vector<std::size_t> places) {
    std::ranges::sort(places);
    for (std::size_t k = 0; k < places.size(); ++k) std::swap(pool_[own][k], pool_[own][places[k]]);
    return places.size();
  }

  solution<Number> solution_of(const both<mixture>& played) const {
    const mixture& minimiser = played[maximise_ ? 1 : 0];
    const Number value = minimiser.cost / minimiser.total;
    solution<Number> result{value, value, value, {}, {}, {}, {}};
    for (const side own : sides) {
      std::map<std::size_t, std::size_t> places;
      for (std::size_t k = 0; k < played[own].lines.size(); ++k) {
        if (Number(0) < played[own].weights[k]) places[played[own].lines[k]] = k;
      }
      for (const auto& [index, k] : places) {
        (own == 0 ? result.rows : result.columns).push_back(index);
        (own == 0 ? result.row_probabilities : result.column_probabilities)
            .push_back(played[own].weights[k] / played[own].total);
      }
    }
    return result;
  }

  line_reader<Number> read_;
  bool maximise_;
  std::function<void()> pause_;
  double work_left_;
  both<std::map<std::size_t, std::vector<payoff<Number>>>> lines_;
  both<line_set> pool_;
  both<line_set> beaten_;  // The replies that beat each side's last strategy.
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
