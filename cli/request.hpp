// What the user asked for.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <variant>

#include "exit_status.hpp"
#include "readers/formula.hpp"
#include "readers/read_options.hpp"
#include "saddlepoint/options.hpp"

namespace saddlepoint::cli {

enum class command { find, pseudo, bounds, test, check };

/// What the player who picks the row wants of the entry.
enum class goal { min, max };

constexpr std::string_view name(goal aim) { return aim == goal::min ? "min" : "max"; }

struct request {
  command action = command::find;

  std::string path;  ///< "-" is standard input. Unused if there is a formula.
  std::optional<formula_options> expression;
  read_options reading;

  std::optional<goal> row_player;
  bool strict = false;
  algorithm method = algorithm::automatic;
  std::size_t depth = 0;
  std::string value;  ///< For `test`.

  bool json = false;
  bool stats = false;
  std::optional<std::string> certificate;  ///< Written by `find`, read by `check`.
  std::optional<std::string> plot;

  bool takes_algorithm() const { return action == command::find || action == command::pseudo; }
};

/// A status means that help or the version has been printed. A mistake throws.
std::variant<request, exit_status> parse_arguments(int count, const char* const* arguments);

}  // namespace saddlepoint::cli
