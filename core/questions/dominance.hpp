// Iterated removal of dominated lines.
#pragma once

#include "core/request.hpp"
#include "core/source.hpp"
#include "saddlepoint/dominance.hpp"

namespace saddlepoint::core {

reduction remove_dominated(source& entries, dominance kind, const request& asked);

}  // namespace saddlepoint::core
