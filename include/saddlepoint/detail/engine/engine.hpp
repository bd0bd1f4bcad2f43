// The engine: it settles the frontier, and answers each question from there.
#pragma once

#include <optional>

#include "saddlepoint/detail/common/opening.hpp"
#include "saddlepoint/detail/engine/best_first.hpp"
#include "saddlepoint/detail/engine/frontier.hpp"
#include "saddlepoint/detail/engine/hand_over.hpp"
#include "saddlepoint/detail/engine/safest.hpp"
#include "saddlepoint/detail/engine/settle.hpp"
#include "saddlepoint/detail/engine/strict.hpp"
#include "saddlepoint/detail/engine/strict_answers.hpp"
#include "saddlepoint/detail/engine/ties.hpp"
#include "saddlepoint/detail/reading/planner.hpp"
#include "saddlepoint/result.hpp"

namespace saddlepoint::detail {

template <class View, class Compare>
class engine {
  using value_type = value_t<View>;

 public:
  // `a` is not empty.
  engine(const View& a, Compare less, const planner& plan) : known_(a, less, plan) {
    if (plan.settles_best_first()) {
      settle_best_first(known_);
    } else if (!settle_by_sweeps(known_)) {
      settle_by_linear(known_);
    }
  }

  entry<value_type> pseudo() { return known_.pseudo(); }
  std::optional<entry<value_type>> strict() { return strict_from_settled(known_); }

  // The rest return nothing if they give way to a scan.

  std::optional<saddlepoints<value_type>> all() { return saddlepoints_listing(true); }

  // At least one saddlepoint, if there is any.
  std::optional<saddlepoints<value_type>> some() { return saddlepoints_listing(false); }

  // Tries for a saddlepoint within O(m + n) reads, unless a scan is cheap.
  std::optional<opening<value_type>> open() {
    const bool is_limited = known_.plan.limit_to_opening();
    const auto found = some();
    if (!found && !is_limited) return std::nullopt;
    if (!found || !*found) return opening<value_type>{pseudo(), false};
    return opening<value_type>{{found->rows[0], found->columns[0], *found->value}, true};
  }

  std::optional<guarantee<value_type>> safest(bool of_rows) {
    if (const auto only = strict()) return strict_answers<value_type>{*only}.safest(of_rows);
    return safest_line(known_, of_rows);
  }

  std::optional<bounds<value_type>> exact_bounds() {
    if (const auto only = strict()) return strict_answers<value_type>{*only}.exact_bounds();
    return safest_lines(known_);
  }

 private:
  std::optional<saddlepoints<value_type>> saddlepoints_listing(bool all) {
    if (const auto only = strict()) return strict_answers<value_type>{*only}.all();
    return tied_saddlepoints(known_, all);
  }

  frontier<View, Compare> known_;
};

}  // namespace saddlepoint::detail
