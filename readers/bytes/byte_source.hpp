#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace saddlepoint::readers {

/// The bytes of an input. A regular file is memory-mapped, and none of it is read until it is
/// touched; a pipe or a terminal is read whole.
class byte_source {
 public:
  /// "-" is standard input. Throws input_error.
  explicit byte_source(const std::string& path);
  /// Fills a buffer as far as it can, and returns how far. 0 is the end.
  using producer = std::function<std::size_t(std::span<char>)>;
  explicit byte_source(const producer& produce) { read_whole(produce); }
  /// So many zeros, for the caller to overwrite.
  explicit byte_source(std::size_t size);
  byte_source(byte_source&& other) noexcept;
  byte_source& operator=(byte_source&& other) noexcept;
  byte_source(const byte_source&) = delete;
  byte_source& operator=(const byte_source&) = delete;
  ~byte_source();

  /// Aligned for any number type, and unchanged by a move of the source.
  [[nodiscard]] std::string_view bytes() const { return {data_, size_}; }
  [[nodiscard]] char* writable() { return mapped_ ? nullptr : data_; }
  [[nodiscard]] bool is_mapped() const { return mapped_; }

 private:
  void read_whole(const producer& produce);
  void release() noexcept;

  char* data_ = nullptr;
  std::size_t size_ = 0;
  bool mapped_ = false;
};

/// Bytes, and what keeps them alive.
struct file {
  std::string_view bytes;
  std::shared_ptr<const void> owner = {};  ///< Null if the caller holds them.
  std::string path = {};                   ///< Empty unless they are that file, mapped.

  /// "-" is standard input. Throws input_error.
  [[nodiscard]] static file open(const std::string& path);
  [[nodiscard]] static file of(byte_source source);
};

}  // namespace saddlepoint::readers
