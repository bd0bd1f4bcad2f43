// Users' text stays text. All three replace bytes that are not UTF-8 by something that is.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace saddlepoint::cli {

/// Spells out control characters and those that reorder a line, as \x1b or \u202e.
std::string for_terminal(std::string_view text);
/// The same, with XML's special characters as entities.
std::string for_xml(std::string_view text);
/// A JSON string, quotes included, that is also safe to show on a terminal.
std::string for_json(std::string_view text);

std::size_t character_count(std::string_view text);
/// The columns that escaped text takes in a terminal: two for 漢, none for an accent.
std::size_t display_width(std::string_view text);
/// At most `characters` characters, the last of them an ellipsis if any were dropped.
std::string shortened(std::string_view text, std::size_t characters);

}  // namespace saddlepoint::cli
