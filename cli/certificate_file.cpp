#include "certificate_file.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <set>
#include <stdexcept>
#include <string>
#include <utility>

#include "core/answers/certificate_form.hpp"
#include "readers/bytes/memory_limit.hpp"
#include "readers/input.hpp"

namespace saddlepoint::cli {
namespace {

using nlohmann::json;
using readers::input_error;

json parse_document(std::string_view text) {
  readers::require_memory(32.0 * static_cast<double>(text.size()), "reading the certificate");
  // A member that is there twice could show a reader one claim and the checker another.
  std::set<std::string> names;
  const auto vet = [&](int depth, json::parse_event_t event, const json& parsed) {
    if (depth > 3) throw input_error("not a certificate: it is nested too deeply");
    if (event == json::parse_event_t::key && !names.insert(parsed.get<std::string>()).second) {
      throw input_error(fmt::format("\"{:.40}\" is there twice", parsed.get<std::string>()));
    }
    if (names.size() > 100) throw input_error("not a certificate: it has too many members");
    return true;
  };
  try {
    return json::parse(text, vet);
  } catch (const json::exception& error) {
    const std::string_view message = error.what();
    throw input_error(
        fmt::format("not a certificate: {:.200}", message.substr(message.find(' ') + 1)));
  }
}

// No member of a certificate may hold null, an object or any number but an index.
core::datum datum_of(const json& value) {
  if (value.is_boolean()) return value.get<bool>();
  if (value.is_number_unsigned()) return value.get<std::size_t>();
  if (value.is_string()) return value.get<std::string>();
  if (!value.is_array()) return {};
  core::datum::list items;
  for (const json& item : value) items.push_back(datum_of(item));
  return core::list_of(std::move(items));
}

}  // namespace

core::record parse_certificate(std::string_view text) try {
  const json document = parse_document(text);
  core::record members;
  for (auto each = document.begin(); document.is_object() && each != document.end(); ++each)
    members.set(each.key(), datum_of(*each));
  core::vet_certificate(members);
  return members;
} catch (const std::invalid_argument& error) {
  throw input_error(error.what());
}

}  // namespace saddlepoint::cli
