// Which cells a search read, for a plot.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "saddlepoint/detail/common/minimal_random.hpp"
#include "saddlepoint/matrix.hpp"

namespace saddlepoint::core {

/// Keeps every read up to `capacity`, and from then on a uniform sample of that size.
class read_log {
 public:
  static constexpr std::size_t capacity = 6000;

  void note(std::span<const cell> cells) {
    if (full_pass_) return;
    for (const cell at : cells) {
      if (++reads_ <= capacity) {
        sample_.push_back(at);
      } else if (const std::size_t slot = random_.below(reads_); slot < capacity) {
        sample_[slot] = at;
      }
    }
  }
  /// A pass over the whole matrix, or over all that a sparse one stores.
  void note_full_pass() { full_pass_ = true; }

  const std::vector<cell>& sample() const { return sample_; }
  bool is_complete() const { return reads_ <= capacity; }
  bool has_full_pass() const { return full_pass_; }

 private:
  std::vector<cell> sample_;
  std::uint64_t reads_ = 0;
  bool full_pass_ = false;
  detail::minimal_random random_{1};
};

}  // namespace saddlepoint::core
