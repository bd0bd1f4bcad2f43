// Built once for each parser, which FUZZ_PARSER names. An input must be refused with an
// input_error, or give a well-formed matrix whose keys are in the order of its values.

#include "../packing.hpp"
#include "../rational_oracle.hpp"
#include "checks.hpp"
#include "readers/input.hpp"

#include <algorithm>
#include <functional>
#include <string>
#include <vector>

namespace saddlepoint::test {
namespace {

constexpr std::string_view parser = FUZZ_PARSER;

/// The bits of the length choose the flags, so that the corpus can be ordinary files.
readers::read_options options_for(std::size_t bits) {
  readers::read_options options{
      .format = readers::format_named(parser == "long" ? "table" : parser),
      .long_form = parser == "long",
      .memory_limit = 1 << 22,
      .most_attempts = bits % 19 == 0 ? 8U : 0U};
  if (bits % 2 == 1) {
    options.missing = bits % 4 == 1 ? "0" : "1/3";
  }
  if (options.format != nullptr && options.format->is_table) {
    if (bits % 5 < 2) {
      options.header = bits % 5 == 0;
    }
    if (bits % 7 < 2 && !options.long_form) {
      options.row_labels = bits % 7 == 0;
      options.totals = bits % 3 == 0;
    }
    if (bits % 11 == 0) {
      options.decimal = "comma";
    }
  }
  if (bits % 13 == 0) options.range = "B2:D9";
  if (bits % 17 == 0) options.columns.drop = {"2"};
  return options;
}

/// A workbook is packed here, since a mutated archive would only fail its checksum.
std::string file_of(std::string_view data) {
  if (parser == "xlsx") return xlsx_of(data, "<s>" + std::string(data) + "</s>");
  return parser == "ods" ? ods_of(data) : std::string(data);
}

void check_shape(const readers::input_matrix& matrix) {
  const std::size_t stored = matrix.values.keys().size();
  require(matrix.row_labels.empty() || matrix.row_labels.size() == matrix.rows,
          "one label per row");
  require(matrix.column_labels.empty() || matrix.column_labels.size() == matrix.columns,
          "one label per column");
  if (matrix.layout != readers::storage::sparse) {
    require(stored == matrix.rows * matrix.columns, "one value per cell");
    return;
  }
  const auto& starts = matrix.row_starts;
  require(starts.size() == matrix.rows + 1 && starts.back() == stored &&
              matrix.column_indices.size() == stored && std::ranges::is_sorted(starts),
          "row starts");
  for (std::size_t row = 0; row < matrix.rows && starts[row] < stored; ++row) {
    const auto columns =
        std::span(matrix.column_indices).subspan(starts[row], starts[row + 1] - starts[row]);
    require(std::ranges::adjacent_find(columns, std::greater_equal()) == columns.end() &&
                (columns.empty() || columns.back() < matrix.columns),
            "columns ascend");
  }
}

void check_order(const readers::exact_values& values) {
  const auto keys = values.keys().first(std::min<std::size_t>(values.keys().size(), 12));
  for (std::size_t a = 0; a < keys.size(); ++a) {
    require(order(keys[a], 0.0) == exact_order(values.text(a), "0"),
            "keys have the signs of the values");
    for (std::size_t b = 0; b < a; ++b) {
      require(order(keys[a], keys[b]) == exact_order(values.text(a), values.text(b)),
              "keys are in order");
    }
  }
}

}  // namespace
}  // namespace saddlepoint::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace saddlepoint;
  try {
    const std::string file = test::file_of(test::as_text(data, size));
    const std::vector<char> bytes(file.begin(), file.end());  // with nothing readable after them
    const readers::input_matrix matrix =
        readers::read_matrix({bytes.data(), bytes.size()}, test::options_for(size));
    test::check_shape(matrix);
    test::check_order(matrix.values);
  } catch (const readers::input_error& error) {
    test::require(*error.what() != '\0', "a refusal has a message");
  }
  return 0;
}
