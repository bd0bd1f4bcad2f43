#include <cstdio>
#include <exception>
#include <new>
#include <string_view>

#include "command_line.hpp"
#include "core/text/escape.hpp"
#include "exit_status.hpp"
#include "output/progress.hpp"
#include "run.hpp"

namespace saddlepoint::cli {
namespace {

exit_status complain(std::string_view message) {
  std::fprintf(stderr, "saddlepoint: %s\n", core::for_terminal(message).c_str());
  return exit_status::error;
}

exit_status run_command_line(int count, const char* const* words) {
  try {
    handle_signals();
    const auto parsed = parse_arguments(count, words);
    return parsed ? run(*parsed->action, parsed->asked) : exit_status::found;
  } catch (const std::bad_alloc&) {
    return complain("out of memory");
  } catch (const std::exception& error) {
    return complain(error.what());
  }
}

}  // namespace
}  // namespace saddlepoint::cli

int main(int count, char** words) {
  return static_cast<int>(saddlepoint::cli::run_command_line(count, words));
}
