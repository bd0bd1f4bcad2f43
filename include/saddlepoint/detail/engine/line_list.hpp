// A list of rows or of columns that only ever gets filtered.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <utility>

#include "saddlepoint/detail/common/buffer.hpp"
#include "saddlepoint/detail/common/in_groups.hpp"

namespace saddlepoint::detail {

using line_index = std::uint32_t;
inline constexpr std::size_t max_engine_lines = std::numeric_limits<line_index>::max();

// The share of `before` lines that are left.
inline double survival(std::size_t after, std::size_t before) {
  return static_cast<double>(after) / static_cast<double>(before);
}

// It starts as every line, which touches no memory. Filtering keeps the order.
class line_list {
 public:
  explicit line_list(std::size_t lines, arena* shared = nullptr)
      : items_(lines, /*often_unused=*/true, shared), size_(lines) {}

  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  bool is_everything() const { return everything_; }
  line_index operator[](std::size_t k) const {
    return everything_ ? static_cast<line_index>(k) : items_[k];
  }

  void clear() {
    size_ = 0;
    everything_ = false;
  }

  // Becomes the lines of `source` that pass. It may be its own source.
  template <class Test>
  void select(const line_list& source, const Test& test) {
    size_ = source.copy_if(0, source.size_, items_.data(), test);
    everything_ = false;
  }

  // The rest is for a list that has been cleared or selected.

  // Becomes a copy of another such list.
  void assign(const line_list& source) {
    size_ = source.size_;
    everything_ = false;
    std::copy_n(source.data(), size_, data());
  }

  line_index* data() const { return items_.data(); }
  std::span<const line_index> items() const { return {data(), size_}; }
  void truncate(std::size_t size) { size_ = size; }

  // Returns the new places, for the caller to fill.
  line_index* extend_by(std::size_t count) { return data() + std::exchange(size_, size_ + count); }

  // Adds the lines in places [begin, end) of `source` that pass. If that is this list, `begin` must
  // not lie before its end.
  template <class Test>
  void append(const line_list& source, std::size_t begin, std::size_t end, const Test& test) {
    size_ += source.copy_if(begin, end, data() + size_, test);
  }

 private:
  template <class Test>
  std::size_t copy_if(std::size_t begin, std::size_t end, line_index* out, const Test& test) const {
    if (!everything_) return copy_listed(begin, end, out, test);
    // A test may have a quicker way with the start of a range of lines, and then advances `begin`.
    std::size_t kept = 0;
    if constexpr (requires { test.sift_range(begin, end, out); }) {
      kept = test.sift_range(begin, end, out);
    }
    for (; begin < end; ++begin) {
      out[kept] = static_cast<line_index>(begin);
      kept += test(begin) ? 1 : 0;
    }
    return kept;
  }

  // Writes every line and counts those that pass, so there is no branch to mispredict.
  template <class Test>
  std::size_t copy_listed(std::size_t begin, std::size_t end, line_index* out, Test test) const {
    const line_index* const items = data();
    std::size_t kept = 0;
    in_groups(
        begin, end, [&](std::size_t k) { return std::pair{items[k], test(items[k])}; },
        [&](std::pair<line_index, bool> line) {
          out[kept] = line.first;
          kept += line.second ? 1 : 0;
        });
    return kept;
  }

  buffer<line_index> items_;
  std::size_t size_;
  bool everything_ = true;
};

}  // namespace saddlepoint::detail
