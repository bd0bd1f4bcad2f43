#pragma once

namespace saddlepoint::cli {

/// The first three as grep has them. For `check`, "found" means accepted and "none" rejected.
enum class exit_status { found = 0, none = 1, error = 2, not_known_yet = 3 };

}  // namespace saddlepoint::cli
