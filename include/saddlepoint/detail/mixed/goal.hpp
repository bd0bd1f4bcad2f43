// When a gap counts as closed.
//
// Unless told a tolerance, the solver aims at a share of the *stake*: the greatest distance from
// the value of an entry where the two strategies meet, weighted by how likely its lines are beside
// the likeliest. So an entry that they do not meet cannot loosen the answer.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>

#include "saddlepoint/detail/mixed/line_store.hpp"
#include "saddlepoint/detail/mixed/tuning.hpp"

namespace saddlepoint::detail::mixed {

// The `range` is the distance from maximin to minimax, which may be less than the stake.
inline double default_gap(double stake, double range, double value) {
  return tuning::default_tolerance * std::min(stake, range) + tuning::noise * std::abs(value);
}

// It selects and never branches, since each comparison is a coin toss.
template <bool Max>
[[gnu::always_inline]] inline std::pair<std::size_t, double> first_extreme(
    std::span<const double> values) {
  double best = values[0];
  std::size_t place = 0;
  for (std::size_t k = 1; k < values.size(); ++k) {
    place += (k - place) & (0 - std::size_t{Max ? values[k] > best : values[k] < best});
    keep<Max>(best, values[k]);
  }
  return {place, best};
}

// For a probability for each line, and the `bounds` that they prove. It mostly ends at once.
template <class Cost>
[[gnu::always_inline]] inline bool is_closed(extent bounds, double range, std::span<const double> x,
                                             std::span<const double> y, Cost cost) {
  const double gap = bounds.greatest - bounds.least;
  const double value = bounds.greatest;
  const auto [row, of_row] = first_extreme<true>(x);
  const auto [column, of_column] = first_extreme<true>(y);
  const double likeliest = of_row * of_column;
  const double likely_stake = std::abs(cost(row, column) - value);
  if (gap <= default_gap(likeliest > 0 ? likely_stake : 0, range, value)) return true;
  for (std::size_t i = 0; i < x.size(); ++i) {
    for (std::size_t j = 0; x[i] > 0 && j < y.size(); ++j) {
      const double stake = x[i] * y[j] * std::abs(cost(i, j) - value);
      if (stake > 0 && gap <= default_gap(stake / likeliest, range, value)) return true;
    }
  }
  return false;
}

inline double gap_of(const both<strategy>& pair) { return pair[0].worst + pair[1].worst; }

class goal {
 public:
  // The `tolerance` is in costs.
  goal(line_store& store, std::optional<double> tolerance) : store_(store), tolerance_(tolerance) {}

  // The most that the gap of these strategies may be.
  double allowed(const both<strategy>& pair) const {
    return tolerance_ ? *tolerance_ : default_gap(stake(pair), store_.range(), pair[0].worst);
  }

  // The same for any strategies near the value, at the most.
  double loosest(double value) const {
    return tolerance_.value_or(default_gap(infinity, store_.range(), value));
  }

  bool is_met(const both<strategy>& pair, double share = 1) const {
    const double gap = gap_of(pair);
    return gap < infinity && gap <= share * loosest(pair[0].worst) && gap <= share * allowed(pair);
  }

  // When no method can do better, the default also allows for the rounding of replies whose huge
  // entries cancel. If that suffices, it is taken off each `worst`.
  bool is_met_at_last(both<strategy>& pair) const {
    if (is_met(pair)) return true;
    if (tolerance_ || !(gap_of(pair) < infinity)) return false;
    both<strategy> net = pair;
    for (const side own : sides) {
      numbers exposure = store_.exposure(own, pair[own]);
      for (const std::size_t reply : store_.barred(other(own))) {
        if (exposure[reply] > pair[own].worst) exposure[reply] = -infinity;  // It does not count.
      }
      net[own].worst =
          worst_with_error(exposure, store_.magnitudes(own, pair[own]), -tuning::noise);
    }
    const double scale = std::max(stake(net), least_step(net));
    if (!(gap_of(net) <= default_gap(scale, infinity, net[0].worst))) return false;
    pair = std::move(net);
    return true;
  }

  // Of the rows that have been fetched.
  double stake(const both<strategy>& pair) const {
    const auto& [x, y] = pair;
    double greatest = 0;
    for (std::size_t i = 0; i < x.lines.size(); ++i) {
      if (!store_.has(0, x.lines[i])) continue;
      const double* const costs = store_.line(0, x.lines[i]);
      double own = 0;
      for (std::size_t j = 0; j < y.lines.size(); ++j)
        keep<true>(own, y.probabilities[j] * std::abs(costs[y.lines[j]] - x.worst));
      keep<true>(greatest, x.probabilities[i] * own);
    }
    return greatest / x.likeliest() / y.likeliest();
  }

 private:
  // From the entry where the likeliest lines meet to the nearest other in lines that are played. It
  // stands in for the stake of strategies that meet nothing but the value.
  double least_step(const both<strategy>& pair) const {
    const both<std::size_t> likeliest{pair[0].likeliest_line(), pair[1].likeliest_line()};
    if (!store_.has(0, likeliest[0])) return 0;
    const double corner = store_.line(0, likeliest[0])[likeliest[1]];
    double least = infinity;
    for (const side own : sides) {
      for (const std::size_t line : pair[own].lines) {
        for (std::size_t k = 0; store_.has(own, line) && k < store_.length(own); ++k) {
          const double step = std::abs(store_.line(own, line)[k] - (own == 0 ? corner : -corner));
          if (step > 0) keep<false>(least, step);
        }
      }
    }
    return least < infinity ? least : 0;
  }

  line_store& store_;
  std::optional<double> tolerance_;
};

}  // namespace saddlepoint::detail::mixed
