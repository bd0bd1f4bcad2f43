// Whether a mixture of other lines dominates one line.
//
// A rival's *excess* at a position is its cost less the line's. A mixture dominates strictly if the
// game of the excesses has a negative value. Equal infinities tie. A rival with an infinite excess
// is of no use, and one with minus infinity *covers* its position, at any positive probability.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include "saddlepoint/detail/mixed/derived_game.hpp"
#include "saddlepoint/detail/mixed/whole_proportions.hpp"
#include "saddlepoint/detail/proof/claimed_strategy.hpp"
#include "saddlepoint/detail/proof/exact_sum.hpp"

namespace saddlepoint::detail::mixed {

// For each line of one side, its player's cost at each position.
template <class Number>
using line_costs = std::vector<std::vector<payoff<Number>>>;

template <class Number>
class dominating_mixture {
  static constexpr bool rounds = std::is_same_v<Number, double>;

 public:
  // One for each line of the side, in proportion to its probability.
  using weights = std::vector<Number>;

  struct finding {
    std::optional<weights> mixture;
    bool is_strict = false;
    line_set witness = {};  // If there is none, there is none while these positions are left.
  };

  dominating_mixture(const line_costs<Number>& costs, std::size_t line, const line_set& lines,
                     const line_set& positions, const std::function<void()>& pause)
      : costs_(costs), line_(line), positions_(positions), pause_(pause) {
    for (const std::size_t rival : lines) {
      const auto is_hopeless = [&](std::size_t at) { return infinite_excess(rival, at) > 0; };
      const auto differs = [&](std::size_t at) {
        return infinite_excess(rival, at) != 0 ||
               !(costs[rival][at].value == costs[line][at].value);
      };
      if (const auto at = std::ranges::find_if(positions, is_hopeless); at != positions.end()) {
        barring_.push_back(*at);
      } else if (std::ranges::any_of(positions, differs)) {
        rivals_.push_back(rival);
      }
    }
    split_positions();
  }

  finding find(bool may_tie) {
    if (rivals_.empty()) return {std::nullopt, false, barring_};
    weights mixture = no_weights();
    if (!open_.empty()) {
      const std::optional<solution<Number>> solved = solve(no_weights());
      if (!solved) return {std::nullopt, false, positions_};
      mixture = weights_of(*solved);
      if (!wins_everywhere(mixture)) {
        if (may_tie && !(Number(0) < solved->lower && !is_tie(*solved))) return find_weak();
        for (const std::size_t place : solved->columns) barring_.push_back(open_[place]);
        return {std::nullopt, false, barring_};
      }
    }
    return {with_cover(mixture), true, positions_};
  }

 private:
  int infinite_excess(std::size_t rival, std::size_t at) const {
    return costs_[rival][at].infinite - costs_[line_][at].infinite;
  }

  // In `double` it is halved, so that it does not overflow.
  Number excess(std::size_t rival, std::size_t at) const {
    if constexpr (rounds) return costs_[rival][at].value / 2 - costs_[line_][at].value / 2;
    return costs_[rival][at].value - costs_[line_][at].value;
  }

  void split_positions() {
    open_.clear();
    covered_.clear();
    for (const std::size_t at : positions_) {
      const auto covers = [&](std::size_t rival) { return infinite_excess(rival, at) < 0; };
      (std::ranges::any_of(rivals_, covers) ? covered_ : open_).push_back(at);
    }
  }

  weights no_weights() const { return weights(costs_.size(), Number(0)); }

  weights weights_of(const solution<Number>& solved) const {
    weights mixture = no_weights();
    for (std::size_t k = 0; k < solved.rows.size(); ++k)
      mixture[rivals_[solved.rows[k]]] = solved.row_probabilities[k];
    return mixture;
  }

  // The game of the excesses at the open positions, with a `fee` added to all those of each rival.
  std::optional<solution<Number>> solve(const weights& fee) const {
    try {
      return solve_derived<Number>(
          {rivals_.size(), open_.size()},
          [&](cell at) -> Number {
            return excess(rivals_[at.row], open_[at.column]) + fee[rivals_[at.row]];
          },
          pause_);
    } catch (const unsolved_error& stop) {
      if (stop.why() != unsolved_error::cause::accuracy) throw;
      if constexpr (rounds) {
        if (stop.best() != nullptr) return *stop.best();
      }
      return std::nullopt;
    }
  }

  // Whether the positive value may be rounding.
  bool is_tie(const solution<Number>& solved) const {
    if constexpr (rounds) {
      double size = 0;
      for (const std::size_t rival : rivals_) {
        for (std::size_t k = 0; k < solved.columns.size(); ++k)
          keep<true>(size, solved.column_probabilities[k] *
                               std::abs(excess(rival, open_[solved.columns[k]])));
      }
      return solved.lower <= tuning::noise * size;
    }
    return false;
  }

  // Half of what an entry may differ by from the number that was meant.
  static double doubt(double x) {
    return std::abs(x) < least_inexact && x == std::trunc(x)
               ? 0
               : rounding_of<double> / 2 * std::abs(x);
  }

  // In `double`, by more than the rounding of the entries and of the sum.
  bool wins(const weights& mixture, std::size_t at) const {
    Number sum(0);
    Number error(0);
    for (const std::size_t rival : rivals_) {
      if (mixture[rival] == Number(0)) continue;
      const Number term = mixture[rival] * excess(rival, at);
      sum = sum + term;
      if constexpr (rounds) {
        error += rounding_of<double> * static_cast<double>(rivals_.size() + 2) * std::abs(term) +
                 mixture[rival] * (doubt(costs_[rival][at].value) + doubt(costs_[line_][at].value));
      }
    }
    return sum + error < Number(0);
  }

  bool wins_everywhere(const weights& mixture) const {
    return std::ranges::all_of(open_, [&](std::size_t at) { return wins(mixture, at); });
  }

  // Exactly. In `double` the weights are whole.
  bool keeps_up(const weights& mixture, std::size_t at) const {
    if constexpr (rounds) {
      exact_sum sum;
      for (const std::size_t rival : rivals_) {
        if (mixture[rival] == 0) continue;
        sum.add(mixture[rival], costs_[rival][at].value);
        sum.add(-mixture[rival], costs_[line_][at].value);
      }
      return sum.is_at_most_zero();
    } else {
      Number sum(0);
      for (const std::size_t rival : rivals_) {
        if (Number(0) < mixture[rival]) sum = sum + mixture[rival] * excess(rival, at);
      }
      return !(Number(0) < sum);
    }
  }

  bool covers(const weights& mixture, std::size_t at) const {
    return std::ranges::any_of(rivals_, [&](std::size_t rival) {
      return Number(0) < mixture[rival] && infinite_excess(rival, at) < 0;
    });
  }

  // A mixture that wins at all open positions has room for a little of any other line.
  std::optional<weights> with_cover(const weights& mixture) const {
    for (Number share(1); Number(0) < share; share = share / Number(16)) {
      weights wider = mixture;
      for (const std::size_t at : covered_) {
        for (std::size_t k = 0; !covers(wider, at); ++k) {
          if (infinite_excess(rivals_[k], at) < 0) wider[rivals_[k]] = share;
        }
      }
      if (wins_everywhere(wider)) return wider;
    }
    return std::nullopt;  // The share has underflowed.
  }

  // A mixture that never loses and whose mean `fee` is negative. With a small enough share of the
  // fees, the game's optimal strategy has the least greatest excess first, and then the least fee.
  std::optional<weights> find_with_negative(const weights& fee) const {
    Number share = Number(1) / Number(16);
    for (;; share = share * (rounds ? Number(1) / Number(256) : share)) {
      if constexpr (rounds) {
        if (share < tuning::rounding) return std::nullopt;
      }
      weights scaled = fee;
      for (Number& each : scaled) each = each * share;
      const std::optional<solution<Number>> solved = solve(scaled);
      if (!solved || !(solved->lower < Number(0))) return std::nullopt;
      std::optional<weights> mixture = weights_of(*solved);
      if constexpr (rounds) mixture = whole_proportions(*std::move(mixture));
      if (mixture &&
          std::ranges::all_of(open_, [&](std::size_t at) { return keeps_up(*mixture, at); }))
        return mixture;
    }
  }

  // A mixture that never loses at an open position, and covers this one.
  std::optional<weights> find_cover(std::size_t at) const {
    weights fee = no_weights();
    Number size(0);
    for (const std::size_t rival : rivals_) {
      for (const std::size_t k : open_) {
        const Number each = excess(rival, k);
        size = std::max({size, each, Number(Number(0) - each)});
      }
    }
    for (const std::size_t rival : rivals_) {
      if (infinite_excess(rival, at) < 0)
        fee[rival] = size == Number(0) ? Number(-1) : Number(Number(0) - size);
    }
    std::optional<weights> mixture = find_with_negative(fee);
    return mixture && covers(*mixture, at) ? mixture : std::nullopt;
  }

  // There is an open position, and no mixture wins everywhere.
  finding find_weak() {
    // Mixtures that never lose add up to one, so each covered position is tried by itself.
    weights sum = no_weights();
    for (std::size_t k = 0; k < covered_.size();) {
      const std::size_t at = covered_[k++];
      if (covers(sum, at)) continue;
      if (const std::optional<weights> mixture = find_cover(at)) {
        for (const std::size_t rival : rivals_) sum[rival] = sum[rival] + (*mixture)[rival];
        continue;
      }
      std::erase_if(rivals_, [&](std::size_t rival) { return infinite_excess(rival, at) < 0; });
      if (rivals_.empty()) return {std::nullopt, false, positions_};
      split_positions();
      sum = no_weights();
      k = 0;
    }
    if (!covered_.empty()) return {std::move(sum)};

    const Number count(static_cast<int>(open_.size()));
    weights mean_excess = no_weights();
    for (const std::size_t rival : rivals_) {
      for (const std::size_t at : open_)
        mean_excess[rival] = mean_excess[rival] + excess(rival, at) / count;
    }
    std::optional<weights> mixture = find_with_negative(mean_excess);
    if (mixture && std::ranges::any_of(open_, [&](std::size_t at) { return wins(*mixture, at); }))
      return {std::move(mixture)};
    return {std::nullopt, false, positions_};
  }

  const line_costs<Number>& costs_;
  std::size_t line_;
  const line_set& positions_;
  const std::function<void()>& pause_;
  line_set rivals_;
  line_set barring_;  // The positions that rule out the other lines.
  line_set covered_;  // The positions that some rival covers,
  line_set open_;     // and the rest.
};

}  // namespace saddlepoint::detail::mixed
