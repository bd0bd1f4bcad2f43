// Writes JSON directly: a library's document model would round exact decimals.
#pragma once

#include <string>

#include "core/answers/datum.hpp"

namespace saddlepoint::cli {

/// An object with one member on each line. Those whose names start with "_" are left out.
std::string json_document(const core::record& members);

}  // namespace saddlepoint::cli
