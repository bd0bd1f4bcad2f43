// The matrix as it was understood, for a terminal.
#pragma once

#include <string>

#include "output/report.hpp"

namespace saddlepoint::cli {

/// As a textbook prints it if it fits: labels, the extreme of each line in the margins, and the
/// saddlepoints in brackets. Otherwise its corners. Escaped, and not empty.
std::string matrix_view(const report& result);

}  // namespace saddlepoint::cli
