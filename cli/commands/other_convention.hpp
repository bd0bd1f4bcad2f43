// A textbook's row player maximises and the paper's minimises, and a user may hold either for
// granted.
#pragma once

#include "commands/command.hpp"

namespace saddlepoint::cli {

/// Asks again with the players' aims swapped, if that is cheap, and sets `result.other_convention`
/// if the answer differs.
void compare_conventions(command& action, job& work, report& result);

}  // namespace saddlepoint::cli
