// Bounds the best reply to each of two given strategies from above and from below, until the two
// bounds are within half the tolerance.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "saddlepoint/detail/noisy/procedure.hpp"

namespace saddlepoint::detail::noisy {

class appraisal final : public procedure {
 public:
  // A quarter of the risk goes to each bound. From above only the true best reply matters, but from
  // below any reply may be lucky.
  appraisal(sample_table& table, const both<strategy>& played, double tolerance, double risk)
      : table_(table),
        claim_(claim_of(played, table)),
        width_(tolerance / 2),
        trials_{trial(claim_.lists[0], table, width_, risk / 4),
                trial(claim_.lists[1], table, width_, risk / 4)},
        from_below_{test_from_below(0, risk / 4), test_from_below(1, risk / 4)} {}

  void advance() override {
    for (trial& each : trials_) each.take_samples();
    table_.close_round();
    const outlook seen(claim_, table_);
    for (const side own : sides) press(own, seen.best_reply[own]);
  }

  finding best() override {
    finding found(claim_, outlook(claim_, table_));
    found.bounds = {trials_[0].greatest_bound(table_.lines[0]),
                    trials_[1].greatest_bound(table_.lines[1])};
    found.gap = std::max(0.0, found.bounds[0] + found.bounds[1]);
    return found;
  }

 private:
  anytime_test test_from_below(side own, double risk) const {
    return {trials_[own].ceiling(), width_, risk / static_cast<double>(table_.lines[own])};
  }

  // Every sample of the leader raises the cut for all others, so it gets as many as they do.
  void press(side own, std::size_t leader) {
    trial& replies = trials_[own];
    floor_[own] =
        std::max(floor_[own], -from_below_[own].bound(replies.evidence_on(leader).negated()));
    if (std::isfinite(floor_[own])) require_resolvable(width_, floor_[own]);
    double ordered = 0;
    for (std::size_t reply = 0; reply < table_.lines[own]; ++reply) {
      if (!replies.is_below(reply, floor_[own] + width_) || replies.count(reply) == 0)
        ordered += replies.order(reply, replies.next_step(reply));
    }
    if (ordered > 0) replies.order(leader, ordered);
  }

  sample_table& table_;
  claim claim_;
  double width_;
  both<trial> trials_;
  both<anytime_test> from_below_;
  both<double> floor_{-infinity, -infinity};  // Some reply gains at least this.
};

}  // namespace saddlepoint::detail::noisy
