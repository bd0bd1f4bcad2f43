// Whether a certificate holds for a source.
#pragma once

#include <optional>

#include "core/request.hpp"
#include "core/source.hpp"
#include "saddlepoint/certificate.hpp"

namespace saddlepoint::core {

struct checked {
  check_result result;
  std::optional<exact> value;  ///< Of the cell, if a claim that names one was accepted.
};

checked check(source& entries, const certificate& proof, const request& asked);

}  // namespace saddlepoint::core
