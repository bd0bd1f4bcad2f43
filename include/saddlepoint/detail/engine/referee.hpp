// Plays contests until they end or give way to a scan. The planner has the rule, and this the
// evidence for it.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "saddlepoint/detail/engine/contest.hpp"
#include "saddlepoint/detail/engine/frontier.hpp"
#include "saddlepoint/detail/engine/scattered.hpp"
#include "saddlepoint/detail/engine/tuning.hpp"
#include "saddlepoint/detail/reading/planner.hpp"

namespace saddlepoint::detail {

// Reads scattered triples of nearby cells. In an *ordered* matrix their values differ from triple
// to triple, and the middle of one seldom stands out. The cells are a knight's move apart, so that
// noise which is constant along lines or diagonals shows too.
template <class View, class Compare>
[[gnu::noinline]] bool looks_ordered(frontier<View, Compare>& known) {
  constexpr std::size_t triples = tuning::sampled_triples;
  if (known.a.rows() < triples || known.a.cols() < triples) return false;
  std::vector<value_t<View>> seen;
  seen.reserve(3 * triples);
  const auto place = [rows = known.a.rows() - 2, cols = known.a.cols() - 4](std::size_t k) {
    return cell{k / 3 * rows / triples + k % 3, scattered_position(k / 3 + 1, cols) + k % 3 * 2};
  };
  known.a.gather(3 * triples, place,
                 [&](std::size_t, cell, const value_t<View>& x) { seen.push_back(x); });
  const auto compare = [&](std::size_t p, std::size_t q) {
    return known.less(seen[p], seen[q]) ? -1 : known.less(seen[q], seen[p]) ? 1 : 0;
  };
  std::size_t zigzags = 0;
  std::size_t changes = 0;
  for (std::size_t middle = 1; middle < seen.size(); middle += 3) {
    zigzags += compare(middle, middle - 1) * compare(middle, middle + 1) == 1 ? 1 : 0;
    changes += compare(middle, (middle + 3) % seen.size()) != 0 ? 1 : 0;
  }
  return zigzags <= tuning::most_zigzags && changes >= tuning::least_changes;
}

template <class View, class Compare>
class referee {
 public:
  explicit referee(frontier<View, Compare>& known) : known_(known) {}

  [[gnu::noinline]] bool gives_way(const forecast& rest) {
    const effort so_far{static_cast<double>(known_.reads()), static_cast<double>(known_.walks)};
    if (!known_.plan.gives_way(so_far, rest)) return false;
    if (!known_.plan.goes_on_if_ordered(so_far, rest)) return true;
    if (!is_ordered_) is_ordered_ = looks_ordered(known_);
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
