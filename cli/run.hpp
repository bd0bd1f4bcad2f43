#pragma once

#include "arguments.hpp"
#include "commands/command.hpp"
#include "exit_status.hpp"

namespace saddlepoint::cli {

/// Reads the input, runs the command and writes the answer. An error is thrown, with the file's
/// name.
exit_status run(command& action, const arguments& asked);

}  // namespace saddlepoint::cli
