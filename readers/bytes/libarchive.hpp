// The library libarchive, which a build may lack. Everything here throws input_error.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "readers/bytes/byte_source.hpp"

namespace saddlepoint::readers {

/// What "xz", "zstd", "bzip2" or "lz4" data unpacks to.
[[nodiscard]] byte_source::producer unpack_with_libarchive(std::string_view bytes,
                                                           std::string_view compression);

/// The members of a zip archive, from first to last.
class zip_walk {
 public:
  struct member {
    std::string name;
    std::size_t size;  ///< Unpacked, as the directory claims.
    std::size_t index;
  };

  /// Verifying a checksum reads all of a member that is not compressed.
  [[nodiscard]] static std::unique_ptr<zip_walk> start(std::string_view bytes, bool verifies);
  zip_walk() = default;
  zip_walk(const zip_walk&) = delete;
  zip_walk& operator=(const zip_walk&) = delete;
  virtual ~zip_walk() = default;

  virtual std::optional<member> next_member() = 0;
  /// Empty at the end of the member.
  virtual std::string_view next_piece() = 0;
  [[nodiscard]] std::size_t passed() const { return passed_; }

  [[noreturn]] static void fail(std::string_view cause);

 protected:
  std::size_t passed_ = 0;
};

}  // namespace saddlepoint::readers
