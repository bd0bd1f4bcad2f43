// An answer for a person. Every renderer draws this, and none knows a question.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/answers/datum.hpp"

namespace saddlepoint::core {

struct field {
  std::string name;  ///< Empty if it continues the one before.
  std::string text;
};

/// What a table or a picture shows on top of the entries.
struct marks {
  std::string_view meaning = {};  ///< Of the lines; empty if there are none.
  indices rows = {};              ///< Both ascend.
  indices columns = {};
  /// It divides the colours. Where one side alone is marked, it is also the answer in those lines.
  datum value = {};
  bool crossings_matter = true;  ///< The answer lies where the rows meet the columns.
  /// One for each marked line, or null.
  datum row_probabilities = {};
  datum column_probabilities = {};
  std::vector<cell> horizontal_path = {};
  std::vector<cell> vertical_path = {};
};

/// No text in it is escaped yet.
struct description {
  std::string headline;
  std::vector<field> fields = {};
  std::string gist = {};  ///< The fields in a few words, for where there is only one line.
  marks marked = {};
};

}  // namespace saddlepoint::core
