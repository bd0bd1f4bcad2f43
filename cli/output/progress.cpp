#include "output/progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdlib>

#include "exit_status.hpp"

namespace saddlepoint::cli {
namespace {

using namespace std::chrono_literals;

std::atomic<bool> line_is_shown = false;

// This and `erase_line` are safe in a signal handler.
void write_to_standard_error(std::string_view text) {
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, text.data(), text.size());
}

void erase_line() {
  if (line_is_shown.exchange(false)) write_to_standard_error("\r\x1b[K");
}

void on_interrupt(int signal) {
  erase_line();
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

void on_lost_page(int /*signal*/) {
  erase_line();
  write_to_standard_error("saddlepoint: the input file shrank or failed while it was read\n");
  std::_Exit(static_cast<int>(exit_status::error));
}

bool can_erase_lines() {
  const char* const terminal = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 &&
         (terminal == nullptr || std::string_view(terminal) != "dumb");
}

}  // namespace

progress_line::progress_line()
    : enabled_(can_erase_lines()), start_(clock::now()), next_update_(start_ + 500ms) {}

void progress_line::erase() { erase_line(); }

void progress_line::show(std::string_view text) {
  const clock::time_point now = clock::now();
  next_update_ = now + 100ms;
  line_is_shown = true;
  write_to_standard_error(fmt::format("\r{}, {} s\x1b[K", text, (now - start_) / 1s));
}

void handle_signals() {
  for (const int signal : {SIGINT, SIGTERM}) {
    // A shell starts its background jobs with SIGINT ignored.
    if (std::signal(signal, on_interrupt) == SIG_IGN) std::signal(signal, SIG_IGN);
  }
  std::signal(SIGBUS, on_lost_page);
  std::signal(SIGXFSZ, SIG_IGN);  // The write then fails, and is reported.
}

}  // namespace saddlepoint::cli
