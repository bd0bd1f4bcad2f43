#include <array>

#include "commands/command.hpp"

namespace saddlepoint::cli {

using command_maker = std::unique_ptr<command>();
command_maker make_find, make_solve, make_check, make_bounds, make_dominance, make_pseudo,
    make_test;

std::vector<std::unique_ptr<command>> all_commands() {
  constexpr std::array makers{make_find,      make_solve,  make_check, make_bounds,
                              make_dominance, make_pseudo, make_test};
  std::vector<std::unique_ptr<command>> commands;
  commands.reserve(makers.size());
  for (command_maker* const make : makers) commands.push_back(make());
  return commands;
}

}  // namespace saddlepoint::cli
