// A command: its flags, the question that it puts to the core, and advice on further flags.
// commands/registry.cpp lists them.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "arguments.hpp"
#include "readers/input.hpp"

namespace saddlepoint::cli {

class job;
struct report;

/// What a command adds to the flags that all have.
class flag_set {
 public:
  virtual void add_row_player() = 0;
  virtual void add_algorithm() = 0;
  virtual void add_flag(const char* flag, const char* help, bool& target) = 0;
  /// A name without dashes makes a positional argument.
  virtual void add_option(const char* name, const char* type, const char* help,
                          std::optional<std::string>& target, bool required) = 0;
  virtual void add_certificate(const char* help) = 0;

 protected:
  ~flag_set() = default;
};

class command {
 public:
  struct help {
    const char* name;
    const char* summary;
    const char* examples;
  };

  command() = default;
  command(const command&) = delete;
  command& operator=(const command&) = delete;
  virtual ~command() = default;

  virtual help describe() const = 0;
  virtual void declare(flag_set& flags) = 0;
  /// Checks, and may complete, the arguments before any input is opened.
  virtual void prepare(arguments& /*asked*/) {}
  /// Whether a further question would go unnoticed, even if it needed every entry.
  virtual bool is_cheap_to_repeat(const readers::description& about) const {
    return about.was_read_whole || about.entries() <= 1 << 20;
  }
  virtual void run(job& work, report& result) = 0;
};

std::vector<std::unique_ptr<command>> all_commands();

}  // namespace saddlepoint::cli
