#include "input.hpp"

#include "encoding.hpp"
#include "notation.hpp"
#include "parsers.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace saddlepoint::cli {
namespace {

using format_name = std::pair<std::string_view, input_format>;
constexpr auto format_names = std::to_array<format_name>({{"table", input_format::table},
                                                          {"csv", input_format::table},
                                                          {"tsv", input_format::table},
                                                          {"nfg", input_format::nfg},
                                                          {"mtx", input_format::matrix_market},
                                                          {"json", input_format::json},
                                                          {"npy", input_format::npy}});

/// A flag that could have no effect is a sign that the file is not what the user thinks.
void refuse_table_flags(const read_options& options, input_format format) {
  const std::array<std::pair<bool, std::string_view>, 8> flags = {
      {{options.delimiter.has_value(), "--delimiter"},
       {options.decimal.has_value(), "--decimal"},
       {options.thousands.has_value(), "--thousands"},
       {options.header.has_value(), "--header or --no-header"},
       {options.row_labels.has_value(), "--row-labels or --no-row-labels"},
       {options.skip_lines > 0, "--skip"},
       {options.totals.has_value(), "--totals or --no-totals"},
       {options.long_form, "--long"}}};
  for (const auto& [given, flag] : flags) {
    if (given) {
      throw input_error(
          fmt::format("{} is for tables, and this input is {}; --format table reads it as one",
                      flag, name(format)));
    }
  }
}

input_matrix parse(document& input, input_format format) {
  switch (format) {
    case input_format::table:
      return input.options().long_form ? read_long_table(input) : read_table(input);
    case input_format::nfg:
      return read_nfg(input);
    case input_format::matrix_market:
      return read_matrix_market(input);
    case input_format::json:
      return read_json(input);
    case input_format::npy:
      break;
  }
  throw input_error("a .npy file is not text");
}

}  // namespace

std::string_view name(input_format format) {
  return std::ranges::find(format_names, format, &format_name::second)->first;
}

std::optional<input_format> parse_format(std::string_view text) {
  const auto* const found = std::ranges::find(format_names, text, &format_name::first);
  return found == format_names.end() ? std::nullopt : std::optional(found->second);
}

input_matrix read_matrix(std::string_view bytes, const read_options& options) {
  const input_format format = detect_format(bytes, options);
  if (format != input_format::table) {
    refuse_table_flags(options, format);
  }
  const decoded_text decoded(bytes, options.encoding);
  document input(decoded.text(), options);
  if (trimmed(input.text()).empty()) {
    throw input_error("the input is empty");
  }
  if (const auto& note = decoded.note()) {
    input.note("{}", *note);
  }
  input_matrix matrix = parse(input, format);
  matrix.format = format;
  matrix.notes = input.take_notes();
  return matrix;
}

std::string canonical_number(std::string_view text) { return to_text(parse_argument(text)); }

}  // namespace saddlepoint::cli
