#pragma once

#include "core/status.hpp"

namespace saddlepoint::cli {

/// The first three as grep has them. For `check`, "found" means accepted and "none" rejected.
enum class exit_status { found = 0, none = 1, error = 2, not_known_yet = 3 };

constexpr exit_status exit_status_of(core::status state) {
  if (state == core::status::not_known_yet) return exit_status::not_known_yet;
  return state == core::status::answered ? exit_status::found : exit_status::none;
}

}  // namespace saddlepoint::cli
