// The bar of a contest, and the lines that have reached it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "saddlepoint/detail/engine/line_list.hpp"
#include "saddlepoint/detail/engine/side_bounds.hpp"

namespace saddlepoint::detail {

template <class T, class Compare>
class standings {
 public:
  // With a `bar`, every line that reaches it wins. Without, each winner sets the bar and replaces
  // the last, so the one that is left is the first line whose extreme is best.
  standings(either_side<T, Compare> bounds, std::optional<T> bar)
      : bounds_(bounds), bar_(std::move(bar)), keeps_record_(!bar_) {}

  bool keeps_record() const { return keeps_record_; }
  bool has_winner() const { return !winners_.empty(); }
  std::size_t winner_count() const { return winners_.size(); }
  bool seeks_winner() const { return keeps_record_ || !has_winner(); }
  const T& bar() const { return *bar_; }
  std::size_t winner() const { return winners_.front(); }

  std::vector<std::size_t> take_winners() {
    std::sort(winners_.data(), winners_.data() + winners_.size());
    return std::move(winners_);
  }

  // That a line is not refuted. It holds copies, which a loop can keep in registers.
  struct test {
    either_side<T, Compare> bounds;
    T bar;
    std::size_t last_to_tie;  // Later lines must beat the bar.

    bool operator()(std::size_t line) const {
      return line > last_to_tie ? bounds.worse(bar, bounds[line])
                                : !bounds.worse(bounds[line], bar);
    }
  };

  // Once there is a bar.
  test in_play() const { return {bounds_, *bar_, keeps_record_ ? winner() : max_engine_lines}; }

  // For a line that has been read whole. Returns whether it moved the bar.
  [[gnu::noinline]] bool finish(std::size_t line) {
    if (bar_ && !in_play()(line)) return false;
    if (keeps_record_) {
      bar_ = bounds_[line];
      winners_.clear();
    }
    winners_.push_back(line);
    return keeps_record_;
  }

 private:
  either_side<T, Compare> bounds_;
  std::optional<T> bar_;
  bool keeps_record_;
  std::vector<std::size_t> winners_;
};

}  // namespace saddlepoint::detail
