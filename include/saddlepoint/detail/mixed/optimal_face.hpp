// The choice among optimal strategies. They play only best replies to an optimal strategy of the
// opponent's, and are held by the opponent's replies, which count only once they come near.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "saddlepoint/detail/mixed/entropy.hpp"
#include "saddlepoint/detail/mixed/interior.hpp"
#include "saddlepoint/detail/mixed/line_store.hpp"
#include "saddlepoint/detail/mixed/tuning.hpp"

namespace saddlepoint::detail::mixed {

// The lines of each side that may be played, fetched. The pair is `optimal` among the lines that
// are not barred.
inline both<line_set> tied_lines(line_store& store, const both<strategy>& optimal) {
  both<line_set> tied;
  for (const side own : sides) {
    const strategy& opponent = optimal[other(own)];
    numbers gains = store.exposure(other(own), opponent);
    const numbers sizes = store.magnitudes(other(own), opponent);
    const double level = opponent.worst - tuning::tie_in_gaps * std::abs(gap_of(optimal));
    for (const std::size_t line : optimal[own].lines) gains[line] = infinity;
    for (std::size_t line = 0; line < gains.size(); ++line) {
      if (gains[line] >= level - tuning::tie * sizes[line]) tied[own].push_back(line);
    }
    store.fetch(own, tied[own]);
    std::erase_if(tied[own], [&](std::size_t line) { return store.is_barred(own, line); });
  }
  return tied;
}

// The optimal strategies of one side. A result has no lines if the method has failed.
class optimal_face {
 public:
  // `centre` is what `interior_solver::widest` gives on the `tied` lines.
  optimal_face(line_store& store, side own, strategy centre, both<line_set> tied)
      : store_(store), own_(own), centre_(std::move(centre)), pool_(std::move(tied)) {
    while (!centre_.lines.empty() && add_replies(centre_, tuning::tie)) {
      // A line that could deter a barred reply, and is not played, cannot be.
      for (const std::size_t reply : pool_[other(own)]) {
        if (!store.is_barred(other(own), reply)) continue;
        std::erase_if(pool_[own],
                      [&](std::size_t line) { return store.line(own, line)[reply] == -infinity; });
      }
      centre_ = interior_solver(store_, pool_, own_).widest()[own_];
    }
  }

  // It plays all the lines that any plays. So if an infinite entry can deter a barred reply, it
  // does.
  const strategy& widest() const { return centre_; }

  // `tiny` is as for `entropy_problem`.
  strategy of_greatest_entropy(double tiny) {
    if (centre_.lines.size() <= 1) return centre_;
    const entropy_problem problem(store_, own_, centre_, tiny);
    for (;;) {
      strategy played = problem.solve(pool_[other(own_)]);
      if (played.lines.empty() || !add_replies(played, -tuning::noise)) return played;
    }
  }

 private:
  // If a reply outside the pool comes within a share of its entries' size of those inside, the
  // nearest join the pool. Sets the strategy's `worst`.
  bool add_replies(strategy& played, double share) {
    line_set& replies = pool_[other(own_)];
    numbers exposure = store_.exposure(own_, played);
    played.set_worst(exposure);
    const numbers sizes = store_.magnitudes(own_, played);
    double level = -infinity;
    for (const std::size_t reply : replies)
      keep<true>(level, std::exchange(exposure[reply], -infinity) - tuning::noise * sizes[reply]);
    std::vector<std::pair<double, std::size_t>> ranked;
    for (std::size_t reply = 0; reply < exposure.size(); ++reply) {
      if (exposure[reply] > -infinity)
        ranked.emplace_back(level - exposure[reply] - share * sizes[reply], reply);
    }
    std::sort(ranked.data(), ranked.data() + ranked.size());
    if (ranked.empty() || ranked[0].first > 0) return false;
    ranked.resize(std::min(ranked.size(), 2 * (replies.size() + played.lines.size())));
    for (const auto& each : ranked) replies.push_back(each.second);
    std::sort(replies.data(), replies.data() + replies.size());
    return true;
  }

  line_store& store_;
  side own_;
  strategy centre_;
  both<line_set> pool_;
};

}  // namespace saddlepoint::detail::mixed
