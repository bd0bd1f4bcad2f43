// The container of .xlsx, .ods and .npz files.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "readers/bytes/byte_source.hpp"
#include "readers/bytes/unpack_budget.hpp"

namespace saddlepoint::readers {

/// All of it throws input_error.
class zip_archive {
 public:
  struct member {
    std::string name;
    std::size_t size;  ///< Unpacked, as the directory claims.
    std::size_t index;
  };
  using consumer = std::function<void(std::string_view)>;

  zip_archive(file whole, const read_options& options);

  /// Whether the bytes are a zip archive with a member whose name ends so.
  [[nodiscard]] static bool holds(std::string_view bytes, std::string_view suffix);

  [[nodiscard]] std::span<const member> members() const { return members_; }
  /// Whatever the case of its letters. Null if there is none.
  [[nodiscard]] const member* find(std::string_view name) const;

  /// Hands over a member piece by piece.
  void read(const member& wanted, const consumer& take);
  /// Its first piece, which is all of it or some kilobytes at least.
  void peek(const member& wanted, const consumer& take) const;
  /// One that is not compressed is left where it lies, unread.
  [[nodiscard]] file extract(const member& wanted);

 private:
  file whole_;
  unpack_budget budget_;
  std::vector<member> members_;
};

}  // namespace saddlepoint::readers
