// Users' text stays text. All three replace bytes that are not UTF-8 by something that is.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace saddlepoint::core {

/// Spells out control characters and those that reorder a line, as \x1b or \u202e.
std::string for_terminal(std::string_view text);
/// The same, with the special characters of XML and HTML as entities.
std::string for_xml(std::string_view text);
/// A JSON string, quotes included, that is also safe to show on a terminal.
std::string for_json(std::string_view text);

/// A byte that is not UTF-8 stands for itself.
std::u32string code_points(std::string_view text);
/// At most `characters` characters, the last of them an ellipsis if any were dropped.
std::string shortened(std::string_view text, std::size_t characters);

}  // namespace saddlepoint::core
