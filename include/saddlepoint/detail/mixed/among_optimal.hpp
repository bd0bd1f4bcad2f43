// What follows line generation when not every optimal strategy will do.
#pragma once

#include <cstddef>

#include "saddlepoint/detail/mixed/line_generation.hpp"
#include "saddlepoint/detail/mixed/optimal_face.hpp"

namespace saddlepoint::detail::mixed {

// The best strategies so far, with the barred replies counted.
inline both<strategy> against_all_replies(line_store& store, both<strategy> played) {
  for (const side own : sides) {
    if (!store.barred(other(own)).empty()) played[own].set_worst(store.exposure(own, played[own]));
  }
  return played;
}

// Of the optimal strategies, those of greatest entropy, or else some that deter the barred replies.
inline both<strategy> choose_among_optimal(line_store& store, line_generation& lines,
                                           const both<strategy>& optimal, const goal& wanted,
                                           bool maximum_entropy) {
  using kind = line_generation::kind;
  both<strategy> played = against_all_replies(store, optimal);
  // On a copy, since a tolerance that the caller gave has no allowance for rounding.
  const auto will_do = [&](both<strategy> pair) { return wanted.is_met_at_last(pair); };
  const bool deters = gap_of(played) == gap_of(optimal) || will_do(played);
  if (deters && !maximum_entropy) return played;

  both<line_set> tied{lines.pool(0), lines.pool(1)};
  if (lines.kind_of_best() != kind::widest) {
    tied = tied_lines(store, optimal);
    // A basis with all the best replies in it, and no zero, leaves no choice.
    const auto is_settled = [&](side own) {
      const numbers& all = optimal[own].probabilities;
      return tied[own] == optimal[own].lines &&
             extent_of(all.data(), all.size()).least > tuning::least_sure_probability;
    };
    if (deters && lines.kind_of_best() == kind::basic && is_settled(0) && is_settled(1))
      return played;
    if (lines.can_pool_all() && interior_work(tied[0].size(), tied[1].size()) > lines.patience()) {
      lines.pool_all();
      tied = {lines.pool(0), lines.pool(1)};
    }
    played = interior_solver(store, tied, 0).widest();
  }
  both<optimal_face> faces{optimal_face(store, 0, played[0], tied),
                           optimal_face(store, 1, played[1], tied)};
  if (!maximum_entropy) return {faces[0].widest(), faces[1].widest()};
  for (const double tiny : {tuning::least_sure_probability, tuning::least_resolved_probability}) {
    played = {faces[0].of_greatest_entropy(tiny), faces[1].of_greatest_entropy(tiny)};
    if (will_do(played)) break;
  }
  return played;
}

// For strategies that fall short of the `optimal` ones.
inline void blame_any_infinity(line_store& store, const both<strategy>& played,
                               const both<strategy>& optimal) {
  const side own = played[0].worst - optimal[0].worst > played[1].worst - optimal[1].worst ? 0 : 1;
  const numbers exposure = store.exposure(own, played[own]);
  const double halfway = played[own].worst / 2 + optimal[own].worst / 2;
  for (const std::size_t reply : store.barred(other(own))) {
    if (exposure[reply] > halfway) store.blame_infinity(other(own), reply);
  }
}

}  // namespace saddlepoint::detail::mixed
