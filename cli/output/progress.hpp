// The progress line, and the signals that can cut the work short.
#pragma once

#include <chrono>
#include <string_view>

namespace saddlepoint::cli {

/// One line on standard error, if that is a terminal, for work that lasts. It is erased at the end.
class progress_line {
 public:
  progress_line();
  progress_line(const progress_line&) = delete;
  progress_line& operator=(const progress_line&) = delete;
  ~progress_line() { erase(); }

  bool is_enabled() const { return enabled_; }
  /// Whether it is time to `show` something.
  bool is_due() const { return enabled_ && clock::now() >= next_update_; }
  void show(std::string_view text);
  static void erase();

 private:
  using clock = std::chrono::steady_clock;

  bool enabled_;
  clock::time_point start_;
  clock::time_point next_update_;
};

/// Ctrl-C erases the progress line and ends the program at once, by that signal, as shells expect.
/// A mapped file that shrinks or fails while it is read becomes an error with status 2.
void handle_signals();

}  // namespace saddlepoint::cli
