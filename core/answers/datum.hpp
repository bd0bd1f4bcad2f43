// Neutral data, shaped like JSON: what goes into a question, and what comes out. A front end turns
// it into its own objects, and needs to know no question for that.
#pragma once

#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/key.hpp"
#include "saddlepoint/matrix.hpp"

namespace saddlepoint::core {

/// A number that is given by its exact spelling: a decimal, a fraction, "inf" or "-inf".
struct numeral {
  std::string text;
};

using indices = std::vector<std::size_t>;

class datum;
struct member;

/// Named data, in order. A member whose name starts with "_" serves only the description.
class record {
 public:
  record();
  record(std::initializer_list<member> members);
  record(const record& other);
  record(record&& other) noexcept;
  record& operator=(record other) noexcept;
  ~record();

  /// Replaces a member of that name, or else adds it at the end.
  void set(std::string_view name, datum value);
  bool contains(std::string_view name) const;
  /// Null if there is no such member.
  const datum& operator[](std::string_view name) const;
  const std::vector<member>& members() const { return members_; }

 private:
  std::vector<member> members_;
};

class datum {
 public:
  using list = std::vector<datum>;
  /// A `scaled_key` is an entry that its source has yet to spell or to box.
  using content = std::variant<std::monostate, bool, std::size_t, double, std::string, numeral,
                               scaled_key, indices, list, record>;

  datum();
  // NOLINTBEGIN(bugprone-forwarding-reference-overload)
  template <class T>
    requires std::constructible_from<content, T>
  datum(T&& value) : content_(std::forward<T>(value)) {}
  // NOLINTEND(bugprone-forwarding-reference-overload)
  datum(std::string_view text);
  datum(cell at);  ///< As [row, column].
  datum(const std::vector<cell>& cells);
  datum(const datum& other);
  datum(datum&& other) noexcept;
  datum& operator=(datum other) noexcept;
  ~datum();

  const content& held() const { return content_; }
  template <class T>
  const T* find() const {
    return std::get_if<T>(&content_);
  }
  bool is_null() const { return find<std::monostate>() != nullptr; }
  bool is_true() const { return find<bool>() != nullptr && *find<bool>(); }

  // These throw `std::bad_variant_access` for a datum of another kind. Null is an empty list.

  std::size_t index() const;
  const std::string& text() const;
  const record& members() const;
  const indices& lines() const;
  list items() const;  ///< Also of `indices`.
  cell place() const;
  std::vector<cell> places() const;

 private:
  content content_;
};

struct member {
  std::string name;
  datum value;
};

/// `indices` if the items allow it, as the other functions here expect.
datum list_of(datum::list items);

}  // namespace saddlepoint::core
