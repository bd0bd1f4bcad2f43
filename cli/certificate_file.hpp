// Certificates as JSON files. docs/cli.md gives the format.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "arguments.hpp"
#include "saddlepoint/certificate.hpp"

namespace saddlepoint::cli {

/// A solution, with its numbers as text.
struct mixed_claim {
  bool exact = false;
  std::string lower;
  std::string upper;
  std::vector<std::size_t> rows;
  std::vector<std::string> row_probabilities;
  std::vector<std::size_t> columns;
  std::vector<std::string> column_probabilities;

  friend bool operator==(const mixed_claim&, const mixed_claim&) = default;
};

inline constexpr std::string_view mixed_claim_name = "mixed";

struct certificate_file {
  certificate proof;  ///< Beside a mixed claim, only the shape.
  goal row_player = goal::min;
  std::optional<std::string> value;  ///< Set exactly when the claim names a cell.
  std::optional<mixed_claim> mixed;

  friend bool operator==(const certificate_file&, const certificate_file&) = default;
};

std::string_view name(claim kind);

std::string to_json(const certificate_file& file);

/// Checks the form only; whether the proof holds is for `check` to say. Throws input_error.
certificate_file parse_certificate(std::string_view json);

}  // namespace saddlepoint::cli
