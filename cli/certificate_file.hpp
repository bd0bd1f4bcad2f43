// Certificates as JSON files. docs/cli.md gives the format.
#pragma once

#include <string_view>

#include "core/answers/datum.hpp"

namespace saddlepoint::cli {

/// Checks the form only; whether the proof holds is for `check` to say. Throws input_error.
core::record parse_certificate(std::string_view json);

}  // namespace saddlepoint::cli
