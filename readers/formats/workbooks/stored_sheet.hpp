// From what a workbook stores to what it means. A formula's result may be absent, an error, or
// longer than the digits that count.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "readers/formats/workbooks/sheet.hpp"

namespace saddlepoint::readers {

/// Everything here throws input_error.
class stored_sheet {
 public:
  stored_sheet(std::string name, bool is_hidden, unpack_budget& budget,
               const read_options& options);

  void add_text(const cell_range& area, std::string text);
  void add_error(const cell_range& area, std::string text);
  void add_number(const cell_range& area, std::string_view digits, bool is_percentage,
                  bool is_result);
  void add_uncomputed(const cell_range& area);
  void merge(const cell_range& area);
  void note_hidden_lines() { cells_.note_hidden_lines(); }

  /// The first formula without a result that stands among numbers as a payoff would.
  [[nodiscard]] std::optional<std::string> uncomputed_payoff();
  [[nodiscard]] sheet finish();

  const std::string name;
  const bool is_hidden;

 private:
  struct place {
    std::uint32_t row;
    std::uint16_t column;
  };
  struct long_constant {
    double value;
    std::uint32_t first_row, end_row;
    std::uint16_t first_column, end_column;
    bool is_percentage;
  };

  bool count_as_number(const cell_range& area);

  sheet cells_;
  unpack_budget* budget_;
  cell_range wanted_;
  std::vector<double> long_results_;  // without their signs
  std::deque<long_constant> long_constants_;
  std::vector<place> uncomputed_;
  // Where the numbers stand, and the formulas that may be numbers.
  std::vector<std::uint8_t> count_in_column_;  // up to 2
  std::vector<std::uint32_t> rows_with_several_;
  std::optional<std::size_t> latest_row_;
  bool has_several_rows_ = false;
};

class stored_workbook {
 public:
  stored_workbook(const read_options& options, std::size_t packed_size)
      : budget(options, packed_size), options_(&options) {}

  stored_sheet& add_sheet(std::string_view name, bool is_hidden);
  /// The one that --sheet names, if it is given.
  [[nodiscard]] std::optional<std::size_t> named_sheet() const;
  [[nodiscard]] input_matrix read() &&;

  /// For all that is kept of the workbook, which may be many times its XML.
  unpack_budget budget;
  std::deque<stored_sheet> sheets;

 private:
  const read_options* options_;
};

/// Adds a piece to the text of a cell, which has a limit.
void append_to_cell(std::string& text, std::string_view piece);

}  // namespace saddlepoint::readers
