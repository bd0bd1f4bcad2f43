// Which cells a search read, for the plot.
#pragma once

#include <cstddef>
#include <cstdint>
#include <random>
#include <vector>

#include "saddlepoint/matrix.hpp"

namespace saddlepoint::cli {

/// Keeps every read up to `capacity`, and from then on a uniform sample of that size.
class read_log {
 public:
  static constexpr std::size_t capacity = 6000;

  void note(cell at) {
    if (++reads_ <= capacity) {
      sample_.push_back(at);
    } else if (const std::uint64_t slot = random_() % reads_; slot < capacity) {
      sample_[slot] = at;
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
  std::mt19937_64 random_;
};

}  // namespace saddlepoint::cli
