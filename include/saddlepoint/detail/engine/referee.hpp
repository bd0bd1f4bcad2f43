// Plays contests until they end or give way to a scan. The planner has the rule, and this the
// evidence for it.
#pragma once

#include <optional>

#include "saddlepoint/detail/engine/contest.hpp"
#include "saddlepoint/detail/engine/frontier.hpp"
#include "saddlepoint/detail/engine/texture.hpp"
#include "saddlepoint/detail/reading/planner.hpp"

namespace saddlepoint::detail {

template <class View, class Compare>
class referee {
 public:
  explicit referee(frontier<View, Compare>& known) : known_(known) {}

  [[gnu::noinline]] bool gives_way(const forecast& rest) {
    const effort so_far{static_cast<double>(known_.reads()), static_cast<double>(known_.walks)};
    if (!known_.plan.gives_way(so_far, rest)) return false;
    if (!known_.plan.goes_on_if_ordered(so_far, rest)) return true;
    if (!is_ordered_) is_ordered_ = looks_ordered(known_.a, known_.less);
    return !*is_ordered_;
  }

  // Plays one contest to its end, or two in turn. False if they give way.
  bool play_out(contest<View, Compare>& first, contest<View, Compare>* second = nullptr) {
    const auto second_is_open = [&] { return second != nullptr && !second->is_over(); };
    while (!first.is_over() || second_is_open()) {
      if (gives_way(first.outlook().and_then(second_is_open() ? second->outlook() : forecast{})))
        return false;
      if (!first.is_over()) first.advance();
      if (second_is_open()) second->advance();
    }
    return true;
  }

 private:
  frontier<View, Compare>& known_;
  std::optional<bool> is_ordered_;
};

}  // namespace saddlepoint::detail
