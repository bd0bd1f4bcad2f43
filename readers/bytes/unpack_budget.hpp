#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>

#include "readers/input_error.hpp"
#include "readers/read_options.hpp"

namespace saddlepoint::readers {

/// How many bytes a packed file may become, for a few kilobytes can hold terabytes of zeros.
class unpack_budget {
 public:
  static constexpr std::size_t usual_limit = 1'000'000'000;

  /// By default a file may always be as large as it is packed, and a quarter of the memory leaves
  /// room to parse it.
  unpack_budget(const read_options& options, std::size_t packed_size)
      : limit_(options.max_unpacked.value_or(
            std::max(packed_size, std::min(usual_limit, options.memory_limit / 4)))) {}

  /// Throws input_error if so many more bytes would pass the limit.
  void require(double bytes) const {
    if (spent_ + bytes <= static_cast<double>(limit_)) return;
    throw input_error(fmt::format(
        "this unpacks to more than {} bytes, the limit that --max-unpacked sets", limit_));
  }
  void spend(std::size_t bytes) {
    require(static_cast<double>(bytes));
    spent_ += static_cast<double>(bytes);
    work_of_thread += static_cast<double>(bytes);
  }

  /// All the bytes that this thread has unpacked. It tells what even a failed reading cost.
  static inline thread_local double work_of_thread = 0;

 private:
  std::size_t limit_;
  double spent_ = 0;
};

}  // namespace saddlepoint::readers
