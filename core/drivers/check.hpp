// Whether a certificate holds for a source.
#pragma once

#include <optional>

#include "core/settings.hpp"
#include "core/source.hpp"
#include "saddlepoint/certificate.hpp"

namespace saddlepoint::core {

struct checked {
  check_result result;
  std::optional<scaled_key> value;  ///< Of the cell, if a claim that names one was accepted.
};

checked check(source& entries, const certificate& proof, const settings& asked);

}  // namespace saddlepoint::core
