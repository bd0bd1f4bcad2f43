// The numbers among the data: a count, a double, a numeral, or a string that spells one.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/answers/datum.hpp"
#include "core/text/written_number.hpp"

namespace saddlepoint::core {

/// A number in any notation that a cell may have. Its parts refer to `text`.
std::optional<written_number> read_number(std::string_view text);

/// With all its digits.
std::string spelling(const datum& number);
/// NaN if it is no number.
double nearest(const datum& number);
std::vector<double> nearest_of_each(const datum& numbers);

/// For an entry in a sentence: exact, or "about" its first digits if that would fill lines.
std::string in_full(const datum& number);
/// For a result of arithmetic: "1/12 (0.0833333)", or a decimal alone if that is exact and
/// shorter, or the fraction is long.
std::string in_words(const datum& number);
/// For a table: exact, or rounded behind a "~". Text that is no number is escaped.
std::string in_brief(const datum& number);

}  // namespace saddlepoint::core
