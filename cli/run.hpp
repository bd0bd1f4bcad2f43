#pragma once

#include "exit_status.hpp"
#include "request.hpp"

namespace saddlepoint::cli {

/// Reads the input, searches it and writes the answer. An error is thrown, with the file's name.
exit_status run(const request& asked);

}  // namespace saddlepoint::cli
