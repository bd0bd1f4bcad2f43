// All commands. One that only passes switches on to its question needs no file of its own.
#include <string>
#include <utility>
#include <vector>

#include "commands/command.hpp"
#include "commands/exactness.hpp"

namespace saddlepoint::cli {
namespace {

struct question_switch {
  const char* name;  // The question's, and behind two dashes the flag's.
  const char* help;
  bool is_set = false;
};

class plain_command final : public command {
 public:
  plain_command(const core::question& wanted, help words,
                std::vector<question_switch> switches = {})
      : wanted_(wanted), words_(words), switches_(std::move(switches)) {}

  help describe() const override { return words_; }

  void declare(flag_set& flags) override {
    flags.add_row_player();
    for (question_switch& each : switches_)
      flags.add_flag((std::string("--") + each.name).c_str(), each.help, each.is_set);
    numbers_.declare(flags);
  }

  bool is_cheap_to_repeat(const readers::description& about) const override {
    return is_small_game(about);
  }

  void run(job& work, report& result) override {
    core::record given;
    for (const question_switch& each : switches_) given.set(each.name, each.is_set);
    numbers_.ask(work, result, wanted_, {}, given);
  }

 private:
  const core::question& wanted_;
  help words_;
  std::vector<question_switch> switches_;
  exactness numbers_;
};

std::unique_ptr<command> make_dominance() {
  return std::make_unique<plain_command>(
      core::questions::dominance,
      command::help{"dominance", "Remove dominated rows and columns, step by step",
                    "Example:\n  saddlepoint dominance payoffs.csv --row-player max --weak"},
      std::vector<question_switch>{
          {"weak", "Also a line that is never better than another, and somewhere worse"},
          {"mixed", "Also a line that a mixture of others dominates"}});
}

std::unique_ptr<command> make_optimal_lines() {
  return std::make_unique<plain_command>(
      core::questions::optimal_lines,
      command::help{"optimal-lines", "Say which lines can be played, and if the solution is unique",
                    "Example:\n  saddlepoint optimal-lines payoffs.csv --row-player max"});
}

}  // namespace

using command_maker = std::unique_ptr<command>();
command_maker make_find, make_solve, make_solve_locally, make_check, make_bounds,
    make_exploitability, make_pseudo, make_test;

std::vector<std::unique_ptr<command>> all_commands() {
  std::vector<std::unique_ptr<command>> commands;
  for (command_maker* const make :
       {make_find, make_solve, make_check, make_bounds, make_dominance, make_exploitability,
        make_optimal_lines, make_pseudo, make_solve_locally, make_test})
    commands.push_back(make());
  return commands;
}

}  // namespace saddlepoint::cli
