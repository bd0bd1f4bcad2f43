// For a large support: the first-order method on the whole game, which either closes the gap or
// tells line generation which lines to start from.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numeric>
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
  whole_game(line_store& store, line_generation& lines, const goal& wanted)
      : store_(store), lines_(lines), wanted_(wanted) {}

  // False if line generation is to go on.
  bool run() {
    const sparse_lines* const sparse = store_.sparse();
    if (sparse != nullptr && !std::isfinite(sparse->costs().greatest - sparse->costs().least))
      return false;
    const double value = lines_.best()[0].worst;
    std::optional<dense_products> dense;
    if (sparse == nullptr && !dense.emplace(store_, value).is_usable()) return false;
    first_order method(store_.game.about.lines, store_.spread(),
                       [&](side own, const double* weights, double* exposure) {
                         dense ? dense->expose(own, weights, exposure)
                               : sparse->expose(own, weights, exposure);
                       });
    // Single precision may flatter the gap a little.
    for (double aim = 0.99 * wanted_.loosest(value);;) {
      method.iterate();
      store_.game.report_progress();
      const double gap = method.gap();
      if (gap <= aim) {
        offer(method.latest());
        if (lines_.is_done()) return true;
        aim = gap / 2;
      }
      if (should_hand_over(method, gap)) break;
      if (method.iterations() >= tuning::most_sparse_iterations) {
        offer(method.latest());
        return true;
      }
    }
    dense.reset();
    offer(method.latest());
    if (is_too_large_for_tableau(method)) {
      lines_.pool_all();
    } else if (method.gap() <= tuning::telling_gap * wanted_.stake(lines_.best())) {
      hand_over(method);
    }
    return false;
  }

 private:
  static std::size_t played_by(const first_order& method) {
    return std::max(method.support(0), method.support(1));
  }

  bool is_too_large_for_tableau(const first_order& method) const {
    const double bytes = static_cast<double>(played_by(method)) * sizeof(double) *
                         static_cast<double>(store_.count(0) + store_.count(1));
    return store_.sparse() != nullptr &&
           (played_by(method) > tuning::most_sparse_support || !store_.has_room(4 * bytes));
  }

  bool should_hand_over(const first_order& method, double gap) const {
    if (is_too_large_for_tableau(method)) {
      const std::size_t touched = store_.sparse()->size() + store_.count(0) + store_.count(1);
      const double work = tuning::pivot_entries_per_sparse_entry * static_cast<double>(touched) *
                          static_cast<double>(method.iterations());
      return lines_.can_pool_all() &&
             (method.iterations() >= tuning::most_sparse_iterations || work > lines_.patience());
    }
    const std::size_t played = played_by(method);
    return gap * static_cast<double>(played) <= tuning::hand_over_gap * store_.spread() ||
           method.iterations() >= tuning::iterations_per_played_line * played;
  }

  // With exposures from the original entries, in double precision.
  void offer(const first_order::point& latest) {
    for (const side own : sides) {
      numbers weights = latest.probabilities[own];
      line_set all(weights.size());
      std::iota(all.begin(), all.end(), 0);
      strategy played = strategy_of(all, weights);
      if (played.lines.empty()) continue;
      const std::size_t likeliest = played.likeliest_line();
      if (own == 0) store_.fetch(own, {&likeliest, 1});  // For the stake.
      lines_.offer(own, played);
    }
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
  const goal& wanted_;
};

}  // namespace saddlepoint::detail::mixed
