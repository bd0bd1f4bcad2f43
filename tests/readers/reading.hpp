#pragma once

#include "flags.hpp"
#include "readers/input.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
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

/// What following each hint gives. It must be a matrix of the shape that was promised.
inline std::vector<readers::input_matrix> follow_hints(std::string_view message,
                                                       std::string_view text,
                                                       const readers::read_options& options = {}) {
  std::vector<readers::input_matrix> results;
  for (const std::string& hint : hints_in(message)) {
    try {
      const auto& matrix = results.emplace_back(readers::read_matrix(text, flags(hint, options)));
      EXPECT_TRUE(hint.ends_with(fmt::format("({} x {})", matrix.rows, matrix.columns))) << hint;
    } catch (const readers::input_error& error) {
      ADD_FAILURE() << text << "\nwith the hint " << hint << "\ngave " << error.what();
    }
  }
  return results;
}

/// The summary of the matrix, or "refused: " and the message. Every hint on the way is followed.
inline std::string reading(std::string_view text, const readers::read_options& options = {}) {
  try {
    const readers::input_matrix matrix = readers::read_matrix(text, options);
    for (const readers::note& each : matrix.notes) follow_hints(each.text, text, options);
    return summary(matrix);
  } catch (const readers::input_error& error) {
    follow_hints(error.what(), text, options);
    return std::string("refused: ") + error.what();
  }
}

/// It is read as `meant`, or else refused with a hint that leads there.
inline void expect_read_or_offered(std::string_view meant, std::string_view text,
                                   const readers::read_options& options = {}) {
  const std::string result = reading(text, options);
  const auto is_meant = [&](const readers::input_matrix& each) { return summary(each) == meant; };
  EXPECT_TRUE(result == meant ||
              (result.starts_with("refused: ") &&
               std::ranges::any_of(follow_hints(result, text, options), is_meant)))
      << text << "\ngave " << result << "\nand not " << meant;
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
  for (const readers::note& note : readers::read_matrix(text, options).notes) {
    notes.append(note.text).append("\n");
  }
  EXPECT_NE(notes.find(phrase), std::string::npos) << text << "\nhas the notes\n" << notes;
}

}  // namespace saddlepoint::test
