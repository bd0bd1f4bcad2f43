// From the words of the command line to a command and its arguments.
#pragma once

#include <memory>
#include <optional>

#include "arguments.hpp"
#include "commands/command.hpp"

namespace saddlepoint::cli {

struct command_line {
  std::unique_ptr<command> action;
  arguments asked;
};

/// Nothing if help or the version has been printed. A mistake throws.
std::optional<command_line> parse_arguments(int count, const char* const* words);

}  // namespace saddlepoint::cli
