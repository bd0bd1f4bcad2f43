// Writes JSON directly: a document model would round exact decimals and hold long lists twice.
#pragma once

#include <fmt/format.h>

#include <functional>
#include <iterator>
#include <string>
#include <string_view>

#include "escape.hpp"
#include "saddlepoint/matrix.hpp"

namespace saddlepoint::cli {

/// An object with one member on each line. Values are given as JSON text, numbers or booleans.
class json_object {
 public:
  template <class Value>
  void add(std::string_view name, const Value& value) {
    fmt::format_to(std::back_inserter(members_), "{}\n  \"{}\": {}", members_.empty() ? "" : ",",
                   name, value);
  }

  void append(const json_object& other) {
    if (!other.members_.empty())
      members_.append(members_.empty() ? "" : ",").append(other.members_);
  }

  std::string text() const { return "{" + members_ + "\n}\n"; }

 private:
  std::string members_;
};

template <class Items, class ToJson = std::identity>
std::string json_array(const Items& items, ToJson to_json = {}) {
  std::string text = "[";
  for (const auto& item : items) {
    if (text.size() > 1) text += ", ";
    fmt::format_to(std::back_inserter(text), "{}", to_json(item));
  }
  return text + "]";
}

inline std::string json_pair(std::size_t first, std::size_t second) {
  return fmt::format("[{}, {}]", first, second);
}

inline std::string json_cell(cell at) { return json_pair(at.row, at.column); }

/// A value as `source::text` spells it. JSON has no number for a fraction or an infinity.
inline std::string json_value(const std::string& text) {
  return text.find('/') != std::string::npos || text.ends_with("inf") ? for_json(text) : text;
}

}  // namespace saddlepoint::cli
