// What .xlsx and .ods have in common: sheets of cells, which the table reader then lays out.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "readers/bytes/unpack_budget.hpp"
#include "readers/formats/parts.hpp"
#include "readers/selection.hpp"

namespace saddlepoint::readers {

/// A cell with its type. A number is spelt with a decimal point, whatever the flags say of text.
struct sheet_value {
  /// Libraries write formulas without their results, which only a spreadsheet program adds.
  static constexpr const char* uncomputed = "=…";

  std::string text;
  bool is_number = false;

  /// From the digits that a workbook stores: 0.10000000000000001 is the 0.1 that was typed.
  [[nodiscard]] static sheet_value of_number(std::string_view stored, bool as_percentage);
};

/// The cells that are not empty. Everything here throws input_error.
class sheet {
 public:
  static constexpr std::size_t most_rows = std::size_t{1} << 24U;
  static constexpr std::size_t most_columns = std::size_t{1} << 14U;

  /// Repeated and merged cells are a kind of packing, so each cell is charged to the budget.
  explicit sheet(unpack_budget& budget) : budget_(&budget) {}

  /// Every cell of `area` gets the value.
  void fill(const cell_range& area, const sheet_value& value);
  void merge(const cell_range& area);
  void note_hidden_lines() { has_hidden_lines_ = true; }

  [[nodiscard]] part summary(std::string name, bool is_hidden) const;
  [[nodiscard]] input_matrix read(const read_options& options) &&;

 private:
  struct entry {
    std::uint32_t row;
    std::uint16_t column;
    bool is_number;
    std::size_t text;  ///< Where it starts in `texts_`.

    [[nodiscard]] std::uint64_t place() const { return std::uint64_t{row} << 16U | column; }
  };

  void add_copies(const cell_range& area, entry model, std::size_t length);
  [[nodiscard]] bool has_block_of_numbers() const;
  bool spread_merged_numbers();
  void sort();

  unpack_budget* budget_;
  std::vector<entry> entries_;
  std::string texts_;  // each ends in NUL
  std::vector<cell_range> merged_;
  bool has_digits_ = false;
  bool has_hidden_lines_ = false;
};

struct listed_sheet {
  std::string name;
  bool is_hidden;
  std::function<sheet()> load;
};

/// The table on the sheet that the options name, or else on the only one that may hold one.
[[nodiscard]] input_matrix read_workbook(const std::vector<listed_sheet>& sheets,
                                         const read_options& options);

}  // namespace saddlepoint::readers
