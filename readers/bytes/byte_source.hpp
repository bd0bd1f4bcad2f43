#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace saddlepoint::readers {

/// The bytes of an input. A regular file is memory-mapped, and none of it is read until it is
/// touched; a pipe or a terminal is read whole.
class byte_source {
 public:
  /// "-" is standard input. Throws input_error.
  explicit byte_source(const std::string& path);
  byte_source(byte_source&& other) noexcept;
  byte_source& operator=(byte_source&& other) noexcept;
  byte_source(const byte_source&) = delete;
  byte_source& operator=(const byte_source&) = delete;
  ~byte_source();

  /// Aligned for any number type, and unchanged by a move of the source.
  [[nodiscard]] std::string_view bytes() const { return {data_, size_}; }
  [[nodiscard]] bool is_mapped() const { return mapped_; }

 private:
  void read_whole(int descriptor);
  void release() noexcept;

  char* data_ = nullptr;
  std::size_t size_ = 0;
  bool mapped_ = false;
};

}  // namespace saddlepoint::readers
