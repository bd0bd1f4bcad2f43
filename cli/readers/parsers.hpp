#pragma once

// One parser for each format, each in the file of its name. All throw input_error.

#include "document.hpp"
#include "input_matrix.hpp"

namespace saddlepoint::cli {

[[nodiscard]] input_matrix read_table(document& input);
[[nodiscard]] input_matrix read_long_table(document& input);
[[nodiscard]] input_matrix read_nfg(document& input);
[[nodiscard]] input_matrix read_matrix_market(document& input);
[[nodiscard]] input_matrix read_json(document& input);

}  // namespace saddlepoint::cli
