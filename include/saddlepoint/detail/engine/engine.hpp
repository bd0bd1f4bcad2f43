// The engine: it settles the frontier, and answers each question from there.
#pragma once

#include <optional>
#include <utility>

#include "saddlepoint/algorithms/linear.hpp"
#include "saddlepoint/algorithms/staircase.hpp"
#include "saddlepoint/detail/engine/best_first.hpp"
#include "saddlepoint/detail/engine/exact_bounds.hpp"
#include "saddlepoint/detail/engine/frontier.hpp"
#include "saddlepoint/detail/engine/settle.hpp"
#include "saddlepoint/detail/engine/strict.hpp"
#include "saddlepoint/detail/engine/ties.hpp"
#include "saddlepoint/detail/reading/planner.hpp"
#include "saddlepoint/result.hpp"

namespace saddlepoint::detail {

template <class View, class Compare>
class engine {
  using value_type = value_t<View>;

 public:
  // Settles the frontier, or else has `linear` find a pseudo-saddlepoint. `a` is not empty.
  engine(const View& a, Compare less, const planner& plan) : known_(a, less, plan) {
    if (plan.settles_best_first()) {
      settle_best_first(known_);
    } else if (!settle_by_sweeps(known_)) {
      hand_over();
    }
  }

  entry<value_type> pseudo() { return handed_over_ ? *handed_over_ : known_.pseudo(); }

  std::optional<entry<value_type>> strict() {
    return handed_over_ ? strict_after_hand_over() : strict_from_settled(known_);
  }

  // These two return nothing if they give way to a scan.

  // A strict saddlepoint is the only one, however many entries elsewhere share its value.
  std::optional<saddlepoints<value_type>> all() {
    if (auto only = strict()) {
      return saddlepoints<value_type>{{only->row}, {only->column}, std::move(only->value), true};
    }
    const value_type& value =
        handed_over_ ? handed_over_->value : known_.best_live_bound(column_axis{});
    return tie_search<View, Compare>(known_, value).run();
  }

  std::optional<bounds<value_type>> exact_bounds() { return detail::exact_bounds(known_); }

 private:
  // Hardly any input gets here, so the compiler need spend no effort on it.
  [[gnu::cold, gnu::noinline]] void hand_over() {
    handed_over_ = linear_pseudo(known_.a, known_.less);
  }

  [[gnu::cold, gnu::noinline]] std::optional<entry<value_type>> strict_after_hand_over() {
    return staircase_test(known_.a, handed_over_->value, known_.less).saddlepoint;
  }

  frontier<View, Compare> known_;
  std::optional<entry<value_type>> handed_over_;
};

}  // namespace saddlepoint::detail
