// The container of .xlsx, .ods and .npz files.
#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "readers/bytes/byte_source.hpp"
#include "readers/bytes/libarchive.hpp"
#include "readers/bytes/unpack_budget.hpp"

namespace saddlepoint::readers {

/// All of it throws input_error. Going back to an earlier member passes over all before it, so
/// read many of them in their own order.
class zip_archive {
 public:
  using member = zip_walk::member;
  using consumer = std::function<void(std::string_view)>;

  zip_archive(file whole, const read_options& options);

  /// Whether the bytes are a zip archive with a member whose name, in lower case, passes the test.
  [[nodiscard]] static bool holds(std::string_view bytes, bool (*test)(std::string_view name));
  /// Of all members together. Other bytes count as they are.
  [[nodiscard]] static std::size_t unpacked_size(std::string_view bytes);

  [[nodiscard]] std::span<const member> members() const { return members_; }
  /// Whatever the case of its letters. Null if there is none.
  [[nodiscard]] const member* find(std::string_view name) const;

  /// Hands over a member piece by piece.
  void read(const member& wanted, const consumer& take);
  /// Its first piece, which is all of it or some kilobytes at least.
  void peek(const member& wanted, const consumer& take);
  /// One that is not compressed is left where it lies, unread.
  [[nodiscard]] file extract(const member& wanted);

 private:
  zip_walk& walk_to(const member& wanted, bool verifies);

  file whole_;
  unpack_budget budget_;
  std::vector<member> members_;
  std::map<std::string, std::size_t> index_by_name_;  // in lower case
  std::unique_ptr<zip_walk> reading_;
  std::unique_ptr<zip_walk> peeking_;
};

}  // namespace saddlepoint::readers
