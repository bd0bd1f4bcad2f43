#pragma once

#include "readers/formats/table/dialect.hpp"
#include "readers/formats/table/records.hpp"
#include "readers/text/document.hpp"

#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

namespace saddlepoint::readers {

struct head_record : record {
  census cells;
};

/// The first records of a table, on which every guess about its layout rests. The rest of the table
/// is held to those guesses.
struct table_head {
  /// Throws input_error if there is no row of numbers.
  table_head(const document& input, const dialect& style);

  std::vector<head_record> records;
  /// The first record that is mostly numbers and is no title. It may yet be a header.
  std::size_t first_numeric = 0;
  bool is_cut_short = false;  ///< More records may follow.
  std::vector<std::string_view> tight_comments;

  /// Tells the user that the first `count` records are passed over.
  void note_titles(document& input, std::size_t count) const;
};

/// Refuses a comment that would be a row of `width` fields if it were not one.
void refuse_rows_among(std::span<const std::string_view> tight_comments, std::size_t width,
                       const document& input, const dialect& style);

}  // namespace saddlepoint::readers
