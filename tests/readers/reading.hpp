#pragma once

#include "readers/input.hpp"

#include <gtest/gtest.h>

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace saddlepoint::test {

/// All that was understood, on one line: "rows(a|b) columns(x|y) 1 2; 3 4".
inline std::string summary(const readers::input_matrix& matrix) {
  std::string text;
  const auto add_labels = [&](std::string_view axis, const std::vector<std::string>& labels) {
    for (std::size_t k = 0; k < labels.size(); ++k) {
      text.append(k == 0 ? axis : "|").append(labels[k]).append(k + 1 == labels.size() ? ") " : "");
    }
  };
  add_labels("rows(", matrix.row_labels);
  add_labels("columns(", matrix.column_labels);
  for (std::size_t i = 0; i < matrix.rows; ++i) {
    for (std::size_t j = 0; j < matrix.columns; ++j) {
      text.append(j > 0 ? " " : i > 0 ? "; " : "").append(matrix.text(i, j));
    }
  }
  return text;
}

/// The summary of the matrix, or "refused: " and the message.
inline std::string reading(std::string_view text, const readers::read_options& options = {}) {
  try {
    return summary(readers::read_matrix(text, options));
  } catch (const readers::input_error& error) {
    return std::string("refused: ") + error.what();
  }
}

inline void expect_all_read_as(std::string_view expected,
                               std::initializer_list<std::string_view> texts,
                               const readers::read_options& options = {}) {
  for (const std::string_view text : texts) {
    EXPECT_EQ(reading(text, options), expected) << text;
  }
}

inline void expect_refusal(std::string_view text, std::initializer_list<std::string_view> phrases,
                           const readers::read_options& options = {}) {
  const std::string result = reading(text, options);
  EXPECT_TRUE(result.starts_with("refused: ")) << text << "\nwas read as " << result;
  for (const std::string_view phrase : phrases) {
    EXPECT_NE(result.find(phrase), std::string::npos)
        << text << "\ngave " << result << "\nwithout " << phrase;
  }
}

inline void expect_note(std::string_view text, std::string_view phrase,
                        const readers::read_options& options = {}) {
  std::string notes;
  for (const std::string& note : readers::read_matrix(text, options).notes) {
    notes.append(note).append("\n");
  }
  EXPECT_NE(notes.find(phrase), std::string::npos) << text << "\nhas the notes\n" << notes;
}

}  // namespace saddlepoint::test
