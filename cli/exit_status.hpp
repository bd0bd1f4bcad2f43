#pragma once

namespace saddlepoint::cli {

/// As grep has them. For `check`, "found" means accepted and "none" rejected.
enum class exit_status { found = 0, none = 1, error = 2 };

}  // namespace saddlepoint::cli
