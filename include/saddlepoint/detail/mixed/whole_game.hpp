// For a large support: the first-order method on the whole game, which either closes the gap or
// tells line generation which lines to start from.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include "saddlepoint/detail/mixed/dense_products.hpp"
#include "saddlepoint/detail/mixed/first_order.hpp"
#include "saddlepoint/detail/mixed/line_generation.hpp"

namespace saddlepoint::detail::mixed {

inline constexpr std::size_t any_support = std::numeric_limits<std::size_t>::max();

// The support from which the whole game is the quicker way.
inline std::size_t large_support(const line_store& store) {
  const double entries = static_cast<double>(store.count(0)) * static_cast<double>(store.count(1));
  if (entries < tuning::least_whole_entries) return any_support;
  if (store.sparse() != nullptr) return tuning::least_large_support;
  if (!store.has_room(dense_products::bytes_for(store))) return any_support;
  // Dear entries are all read only when a good part of them will be in any case.
  const double share = store.game.about.is_dear ? 0.25 : 1 / tuning::side_per_played_line;
  return std::max(tuning::least_large_support,
                  static_cast<std::size_t>(share * std::sqrt(entries)));
}

class whole_game {
 public:
  // If it `needs_basis`, line generation must have the last word.
  whole_game(line_store& store, line_generation& lines, bool needs_basis)
      : store_(store), lines_(lines), needs_basis_(needs_basis) {}

  // False if line generation is to go on.
  bool run(unsigned threads) {
    const sparse_lines* const sparse = store_.sparse();
    if (sparse != nullptr && !std::isfinite(sparse->costs().greatest - sparse->costs().least))
      return false;
    std::optional<dense_products> dense;
    if (sparse == nullptr && !dense.emplace(store_, threads).is_usable()) return false;
    first_order method(store_.game.about.lines, store_.spread(),
                       [&](side own, const double* weights, double* exposure) {
                         dense ? dense->expose(own, weights, exposure)
                               : sparse->expose(own, weights, exposure);
                       });
    // Single precision may flatter the gap a little.
    for (double goal = 0.99 * lines_.aim();;) {
      method.iterate();
      store_.game.report_progress();
      const double gap = method.gap();
      if (gap <= goal && !needs_basis_) {
        offer(method.latest());
        if (lines_.gap() <= lines_.aim()) return true;
        goal = gap / 2;
      }
      if (should_hand_over(method, gap)) break;
      if (method.iterations() >= tuning::most_sparse_iterations) {
        offer(method.latest());
        return !needs_basis_;
      }
    }
    dense.reset();
    if (!needs_basis_) offer(method.latest());
    hand_over(method);
    return false;
  }

 private:
  bool should_hand_over(const first_order& method, double gap) const {
    const std::size_t played = std::max(method.support(0), method.support(1));
    const auto lines = static_cast<double>(played);
    if (store_.sparse() != nullptr) {
      const double bytes =
          lines * sizeof(double) * static_cast<double>(store_.count(0) + store_.count(1));
      if (!needs_basis_ && (played > tuning::most_sparse_support || !store_.has_room(4 * bytes)))
        return false;
    }
    return gap * lines <= tuning::hand_over_gap * store_.spread() ||
           method.iterations() >= tuning::iterations_per_played_line * played;
  }

  // With exposures from the original entries, in double precision.
  void offer(const first_order::point& latest) {
    first_order::point exact = latest;
    both<strategy> played;
    for (const side own : sides) {
      std::vector<double>& all = exact.probabilities[own];
      double sum = 0;
      for (const double each : all) sum += each;
      for (std::size_t line = 0; line < all.size(); ++line) {
        if (all[line] == 0) continue;
        played[own].lines.push_back(line);
        played[own].probabilities.push_back(all[line] /= sum);
      }
    }
    expose(exact);
    for (const side own : sides) {
      played[own].worst = extent_of(exact.exposure[own].data(), store_.length(own)).greatest;
      lines_.offer(own, played[own]);
    }
  }

  void expose(first_order::point& at) {
    if (const sparse_lines* const sparse = store_.sparse()) {
      for (const side own : sides)
        sparse->expose(own, at.probabilities[own].data(), at.exposure[own].data());
      return;
    }
    const side own = store_.passing();
    const std::size_t length = store_.length(own);
    std::ranges::fill(at.exposure[own], 0.0);
    store_.pass([&](std::size_t line, const double* costs) {
      add_scaled(at.exposure[own].data(), at.probabilities[own][line], costs, length);
      at.exposure[other(own)][line] = -dot(costs, at.probabilities[other(own)].data(), length);
    });
  }

  // Lines are ranked by their probability, and those without any by how good a reply they are.
  void hand_over(const first_order& method) {
    const std::size_t played = std::min(method.support(0), method.support(1));
    both<std::vector<std::size_t>> pool;
    for (const side own : sides) {
      const std::vector<double>& probabilities = method.latest().probabilities[own];
      const std::vector<double>& gains = method.latest().exposure[other(own)];
      std::vector<std::pair<double, std::size_t>> ranked;
      for (std::size_t line = 0; line < gains.size(); ++line) {
        const double p = probabilities[line];
        ranked.emplace_back(p > 0 ? -p : 2 - gains[line] / store_.spread(), line);
      }
      std::sort(ranked.data(), ranked.data() + ranked.size());
      const auto wanted =
          static_cast<std::size_t>((1 + tuning::spare_share) * static_cast<double>(played));
      for (std::size_t k = 0; k < std::min(wanted, ranked.size()); ++k)
        pool[own].push_back(ranked[k].second);
    }
    lines_.restart_with(pool, played);
  }

  line_store& store_;
  line_generation& lines_;
  bool needs_basis_;
};

}  // namespace saddlepoint::detail::mixed
