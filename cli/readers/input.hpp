#pragma once

// The front door of the readers. docs/formats.md gives the rules that they follow.
//
//     const byte_source source(path);
//     if (detect_format(source.bytes(), options) != input_format::npy) {
//         input_matrix matrix = read_matrix(source.bytes(), options);
//     }

#include "byte_source.hpp"   // IWYU pragma: export
#include "input_error.hpp"   // IWYU pragma: export
#include "input_matrix.hpp"  // IWYU pragma: export
#include "read_options.hpp"  // IWYU pragma: export

#include <optional>
#include <string>
#include <string_view>

namespace saddlepoint::cli {

/// The spellings of --format: "table", "nfg", "mtx", "json" and "npy". "csv" and "tsv" mean
/// "table".
[[nodiscard]] std::string_view name(input_format format);
[[nodiscard]] std::optional<input_format> parse_format(std::string_view text);

/// `options.format`, or else the format that the first few kilobytes show. A spreadsheet, an
/// archive or other binary data gets an input_error that says how to bring it in.
[[nodiscard]] input_format detect_format(std::string_view bytes, const read_options& options = {});

/// Reads any format but .npy. The result does not refer to `bytes`. Throws input_error.
[[nodiscard]] input_matrix read_matrix(std::string_view bytes, const read_options& options = {});

/// A number in any notation that a cell may have, respelt as by exact_values::text. Two texts are
/// the same number exactly when their results are equal. Throws input_error.
[[nodiscard]] std::string canonical_number(std::string_view text);

}  // namespace saddlepoint::cli
