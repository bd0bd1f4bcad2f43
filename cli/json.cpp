#include "json.hpp"

#include <string_view>
#include <utility>

#include "core/answers/numbers.hpp"
#include "core/text/escape.hpp"

namespace saddlepoint::cli {
namespace {

void put(std::string& text, const core::datum& value);

void put_members(std::string& text, const core::record& object, std::string_view separator) {
  std::string_view before;
  for (const auto& [name, value] : object.members()) {
    if (name.starts_with('_')) continue;
    text.append(std::exchange(before, separator)).append(core::for_json(name)).append(": ");
    put(text, value);
  }
}

template <class Items>
void put_items(std::string& text, const Items& items) {
  text += '[';
  for (const auto& item : items) put(&item == items.data() ? text : text += ", ", item);
  text += ']';
}

void put(std::string& text, const core::datum& value) {
  if (value.is_null() || value.find<bool>() != nullptr) {
    text += value.is_null() ? "null" : value.is_true() ? "true" : "false";
  } else if (const auto* const words = value.find<std::string>()) {
    text += core::for_json(*words);
  } else if (const auto* const lines = value.find<core::indices>()) {
    put_items(text, *lines);
  } else if (const auto* const items = value.find<core::datum::list>()) {
    put_items(text, *items);
  } else if (const auto* const object = value.find<core::record>()) {
    put_members(text += '{', *object, ", ");
    text += '}';
  } else {
    // JSON has no number for a fraction or an infinity.
    const std::string number = core::spelling(value);
    text += number.find_first_of("/n") == std::string::npos ? number : core::for_json(number);
  }
}

}  // namespace

std::string json_document(const core::record& members) {
  std::string text = "{\n  ";
  put_members(text, members, ",\n  ");
  return text + "\n}\n";
}

}  // namespace saddlepoint::cli
