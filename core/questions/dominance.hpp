// Iterated removal of dominated lines.
#pragma once

#include "core/settings.hpp"
#include "core/source.hpp"
#include "saddlepoint/dominance.hpp"

namespace saddlepoint::core {

reduction remove_dominated(source& entries, dominance kind, const settings& asked);

}  // namespace saddlepoint::core
