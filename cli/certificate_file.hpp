// Certificates as JSON files. docs/cli.md gives the format.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "request.hpp"
#include "saddlepoint/certificate.hpp"

namespace saddlepoint::cli {

struct certificate_file {
  certificate proof;
  goal row_player = goal::min;
  std::optional<std::string> value;  ///< Set exactly when the claim names a cell.

  friend bool operator==(const certificate_file&, const certificate_file&) = default;
};

std::string_view name(claim kind);

std::string to_json(const certificate_file& file);

/// Checks the form only; whether the proof holds is for `check` to say. Throws input_error.
certificate_file parse_certificate(std::string_view json);

}  // namespace saddlepoint::cli
