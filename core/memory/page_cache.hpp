// What the system is told, and asked, about a block in a memory-mapped file. The block is not
// empty.
#pragma once

#include <cstddef>
#include <span>
#include <string>

#include "core/memory/block.hpp"

namespace saddlepoint::core {

std::size_t page_size();

/// Whether a sample of the entries is all in memory. False if the system will not say, and true
/// where it takes no advice.
bool seems_cached(const block& entries, const std::string& path);

/// Without `random`, one touched entry can fetch megabytes around it.
enum class access_pattern { normal, random, sequential };

/// Advice that the system turns down costs only time. The access pattern ends as `normal`.
class mapped_pages {
 public:
  explicit mapped_pages(const block& entries);
  mapped_pages(const mapped_pages&) = delete;
  mapped_pages& operator=(const mapped_pages&) = delete;
  ~mapped_pages();

  void expect(access_pattern pattern) const;
  /// Starts to fetch the pages of the cells, all at once, and does not wait for them.
  void request(std::span<const cell> cells) const;

 private:
  block entries_;
  int process_ = -1;  // A descriptor of this process, where Linux has those.
};

}  // namespace saddlepoint::core
