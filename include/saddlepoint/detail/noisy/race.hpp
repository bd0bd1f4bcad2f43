// One round of pressing every reply to a claim below a *cut*, where the two sides' cuts add up to
// the tolerance. The search rehearses this on estimates, and a proof does it with anytime tests.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <stdexcept>

#include "saddlepoint/detail/noisy/claim.hpp"

namespace saddlepoint::detail::noisy {

// What a race needs to know of the replies of one side.
class judge {
 public:
  virtual ~judge() = default;
  virtual bool is_below(std::size_t reply, double cut) { return bound(reply) <= cut; }
  virtual double bound(std::size_t reply) = 0;
  virtual double count(std::size_t reply) const = 0;
  virtual double next_step(std::size_t reply) const = 0;
  // Returns how many samples that adds to the round.
  virtual double order(std::size_t reply, double samples) = 0;

  // No reply gains more than this.
  double greatest_bound(std::size_t count) {
    double greatest = -infinity;
    for (std::size_t reply = 0; reply < count; ++reply) {
      if (!is_below(reply, greatest)) greatest = std::max(greatest, bound(reply));
    }
    return greatest;
  }
};

// Otherwise no number of samples would do.
inline void require_resolvable(double difference, double mean) {
  if (difference < 0x1p-44 * std::abs(mean))
    throw std::invalid_argument("the tolerance is lost in the rounding of means this large");
}

// Each side gets half of what the clear gains leave of the tolerance.
inline both<double> cuts_for(const claim& made, const outlook& seen, double tolerance) {
  both<double> top = seen.clear_gain;
  for (const side own : sides) {
    if (made.lists[own].size() == 0) top[own] = -top[other(own)];  // The line has no rival.
  }
  if (made.is_pair() && seen.clear_gap() < 0) {  // The gap of a pair never is.
    top[1] = std::clamp(seen.value, top[1], -top[0]);
    top[0] = -top[1];
  }
  const double of_columns = (top[1] - top[0] + tolerance) / 2;
  if (!std::isfinite(of_columns)) return {tolerance / 2, tolerance / 2};
  if (tolerance > 0) require_resolvable(tolerance + std::abs(top[0] + top[1]), of_columns);
  return {tolerance - of_columns, of_columns};
}

// Orders samples for the replies that are still open. True if there are none.
//
// The cell where a pure pair meets is a reply on both sides, and its two gains cancel. So it need
// not be below the cuts, if the other replies are lower by as much.
inline bool race(const claim& made, const outlook& seen, double tolerance,
                 const both<judge*>& judges) {
  both<double> cuts = cuts_for(made, seen, tolerance);
  both<std::size_t> own_reply{made.lists[0].size(), made.lists[1].size()};
  bool is_own_vague = false;
  if (made.is_pure_pair()) {
    for (const side own : sides) own_reply[own] = made.played[own].lines[0];
    for (const side own : sides) {
      const double left = tolerance - judges[other(own)]->bound(own_reply[other(own)]);
      is_own_vague |= left < cuts[own];
      cuts[own] = std::min(cuts[own], left);
    }
  }

  bool is_settled = true;
  double ordered = 0;
  for (const side own : sides) {
    for (std::size_t reply = 0; reply < made.lists[own].size(); ++reply) {
      if (reply == own_reply[own] || judges[own]->is_below(reply, cuts[own])) continue;
      is_settled = false;
      ordered += judges[own]->order(reply, judges[own]->next_step(reply));
    }
  }
  if (!made.is_pure_pair()) return is_settled;
  if (is_settled && judges[0]->count(own_reply[0]) > 0) return true;
  for (const side own : sides)
    judges[own]->order(own_reply[own], (is_own_vague ? ordered : 0) + tuning::first_samples);
  return false;
}

}  // namespace saddlepoint::detail::noisy
