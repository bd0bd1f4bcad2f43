// A copy of the game on a pool of lines, for the interior-point method. A line is named by its
// place in the pool, except in a `strategy`.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <utility>
#include <vector>

#include "saddlepoint/detail/mixed/line_store.hpp"
#include "saddlepoint/detail/mixed/payoffs.hpp"

namespace saddlepoint::detail::mixed {

// Huge pages make a walk down the columns of a matrix quick.
inline void fill_with_zeros(numbers& matrix, std::size_t size) {
  if (size > matrix.capacity()) {
    matrix = numbers();
    matrix.reserve(size);
    prefer_huge_pages(matrix.data(), size * sizeof(double));
  }
  matrix.assign(size, 0.0);
}

class dense_game {
 public:
  // For the caller to fill. Throws `memory_spent`.
  dense_game(const line_store& store, both<std::size_t> counts)
      : along(counts[0] >= counts[1] ? 0 : 1), lines(counts) {
    if (!store.has_room(bytes_for(lines))) throw memory_spent{};
    fill_with_zeros(costs_, lines[0] * lines[1]);
  }

  // The pool ascends, its lines of side `fetched` are in the store, and all its costs are finite.
  // They are held in a unit of their own, and capped so that no product overflows.
  dense_game(const line_store& store, const both<line_set>& pool, side fetched)
      : dense_game(store, {pool[0].size(), pool[1].size()}) {
    pool_ = pool;
    const auto for_each_cost = [&](auto visit) {
      for (std::size_t k = 0; k < lines[fetched]; ++k) {
        const double* const all = store.line(fetched, pool[fetched][k]);
        for (std::size_t reply = 0; reply < lines[other(fetched)]; ++reply)
          visit(k, reply, all[pool[other(fetched)][reply]]);
      }
    };
    for_each_cost([&](std::size_t, std::size_t, double cost) {
      if (cost != 0) keep<false>(least_size_, std::abs(cost));
    });
    const double size = store.range() > 0 ? store.range() : least_size_;
    unit_ = std::ldexp(1.0, std::clamp(std::ilogb(size), -1000, 1000));
    const double cap = tuning::greatest_cost * unit_;
    for (const side own : sides) capped_by_[own].assign(lines[own], 1.0);
    for_each_cost([&, inverse = 1 / unit_](std::size_t k, std::size_t reply, double cost) {
      set(fetched, k, reply, inverse * std::clamp(cost, -cap, cap));
      if (std::abs(cost) <= cap) return;
      keep<false>(capped_by_[fetched][k], cap / std::abs(cost));
      keep<false>(capped_by_[other(fetched)][reply], cap / std::abs(cost));
    });
  }

  // With all that the equations of a step may need.
  static double bytes_for(both<std::size_t> lines) {
    const auto shorter = static_cast<double>(std::min(lines[0], lines[1]));
    const auto longer = static_cast<double>(std::max(lines[0], lines[1]));
    return sizeof(double) * shorter * (3 * longer + 5 * shorter);
  }

  const side along;  // The side with more lines, whose costs are held.
  const both<std::size_t> lines;

  double unit() const { return unit_; }
  std::size_t count() const { return lines[along]; }
  std::size_t length() const { return lines[other(along)]; }
  double* line(std::size_t k) { return costs_.data() + k * length(); }
  const double* line(std::size_t k) const { return costs_.data() + k * length(); }

  double cost(side own, std::size_t place, std::size_t reply) const {
    return own == along ? line(place)[reply] : -line(reply)[place];
  }

  void set(side own, std::size_t place, std::size_t reply, double cost) {
    own == along ? line(place)[reply] = cost : line(reply)[place] = -cost;
  }

  // What each side's weights cost against each reply.
  both<numbers> expose(const both<numbers>& weights) const {
    both<numbers> exposure;
    exposure[along].assign(length(), 0.0);
    exposure[other(along)].resize(count());
    for (std::size_t k = 0; k < count(); ++k) {
      add_scaled(exposure[along].data(), weights[along][k], line(k), length());
      exposure[other(along)][k] = -dot(line(k), weights[other(along)].data(), length());
    }
    return exposure;
  }

  // As `line_store::magnitudes`.
  both<numbers> magnitudes(const both<numbers>& weights) const {
    both<numbers> sizes;
    sizes[along].assign(length(), 0.0);
    for (std::size_t k = 0; k < count(); ++k) {
      sizes[other(along)].push_back(with_best_vectors<kernel::add_sizes>(
          sizes[along].data(), weights[along][k], line(k), weights[other(along)].data(), length()));
    }
    return sizes;
  }

  // The sum of a reply whose huge entries cancel has a large rounding error. A strategy is *safe*
  // if it keeps clear of such replies. If it is not, its `worst` gives it the benefit of the doubt.
  struct rated {
    both<strategy> played;
    both<double> at_most{infinity, infinity};  // The `worst` without that.
    double size = 0;                           // The mean size of the costs where the two meet.
    double rounding = 0;                       // The part of their gap that may be error.

    // A gap that is as good as 0.
    double least_gap = 0;

    bool is_safe(side own) const { return at_most[own] == played[own].worst; }
    bool is_safe() const { return is_safe(0) && is_safe(1); }
  };

  // In proportion to the weights. A side whose weights are of no use gets no lines.
  rated strategies(both<numbers> weights) const {
    rated pair;
    for (const side own : sides) pair.played[own] = strategy_of(pool_[own], weights[own]);
    const both<numbers> exposure = expose(weights);
    const both<numbers> sizes = magnitudes(weights);
    pair.size = unit_ * dot(sizes[0].data(), weights[1].data(), lines[1]);
    const double harmless = tuning::tie * std::max(pair.size, least_size_);
    for (const side own : sides) {
      if (pair.played[own].lines.empty()) continue;
      const double low = unit_ * worst_with_error(exposure[own], sizes[own], -tuning::noise);
      const double high = unit_ * worst_with_error(exposure[own], sizes[own], epsilon);
      const bool is_safe = high - low <= harmless;
      pair.at_most[own] = high;
      pair.played[own].worst = is_safe ? high : low;
      pair.rounding += is_safe ? high - low : tuning::noise * pair.size;
    }
    pair.least_gap = std::min(tuning::limit_in_roundings * pair.rounding, pair.rounding + harmless);
    return pair;
  }

  // Drops lines from a strategy that `strategies` gave, the least likely first, while that costs at
  // most `slack`. Beside huge entries, a tiny probability may be what deters a reply.
  void prune(side own, strategy& played, double slack) const {
    both<numbers> weights{numbers(lines[0]), numbers(lines[1])};
    std::vector<std::pair<double, std::size_t>> ranked;
    for (std::size_t k = 0, place = 0; k < played.lines.size(); ++k) {
      while (pool_[own][place] != played.lines[k]) ++place;
      ranked.emplace_back(weights[own][place] = played.probabilities[k], place);
    }
    if (ranked.empty()) return;
    std::sort(ranked.data(), ranked.data() + ranked.size());
    numbers excess = expose(weights)[own];
    const double level = (played.worst + slack) / unit_;
    const numbers sizes = magnitudes(weights)[own];
    for (std::size_t reply = 0; reply < excess.size(); ++reply)
      excess[reply] =
          std::min(excess[reply] + epsilon * sizes[reply] - level, -epsilon * sizes[reply]);
    numbers without(excess.size());
    for (const auto& [weight, place] : ranked) {
      if (weight > tuning::most_pruned * ranked.back().first) break;
      for (std::size_t reply = 0; reply < excess.size(); ++reply) {
        const double term = weight * (cost(own, place, reply) - level);
        without[reply] = excess[reply] - term + tuning::noise * std::abs(term);
      }
      if (extent_of(without.data(), without.size()).greatest > 0) continue;
      std::swap(excess, without);
      weights[own][place] = 0;
    }
    played = strategy_of(pool_[own], weights[own]);
    played.worst = level * unit_;
  }

  // A line that is played only for the sake of a capped cost needs that much less probability.
  both<strategy> uncapped(both<strategy> pair) const {
    for (const side own : sides) {
      for (std::size_t k = 0, place = 0; k < pair[own].lines.size(); ++k) {
        while (pool_[own][place] != pair[own].lines[k]) ++place;
        double& p = pair[own].probabilities[k];
        if (p * p * tuning::greatest_cost < 1)
          p = std::max(p * capped_by_[own][place], std::numeric_limits<double>::denorm_min());
      }
    }
    return pair;
  }

 private:
  static constexpr double epsilon = std::numeric_limits<double>::epsilon();

  both<line_set> pool_;
  numbers costs_;
  double unit_ = 1;
  double least_size_ = infinity;  // Of the costs that are not 0.
  both<numbers> capped_by_;       // The least factor in each line.
};

}  // namespace saddlepoint::detail::mixed
