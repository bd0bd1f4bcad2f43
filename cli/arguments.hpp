// What the user asked for, as far as all commands share it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include "readers/formula/formula.hpp"
#include "readers/read_options.hpp"
#include "saddlepoint/options.hpp"

namespace saddlepoint::cli {

/// What the player who picks the row wants of the entry.
enum class goal { min, max };

constexpr std::string_view name(goal aim) { return aim == goal::min ? "min" : "max"; }

inline std::string display_name(const std::string& path) {
  return path == "-" ? "standard input" : path;
}

struct arguments {
  std::string path;  ///< "-" is standard input. Unused if there is a formula.
  std::optional<readers::formula_options> expression;
  readers::read_options reading;

  std::optional<goal> row_player;
  std::optional<algorithm> method;  ///< Set exactly when the command takes one.
  std::size_t depth = 0;
  std::optional<std::uint64_t> max_queries;

  bool json = false;
  bool stats = false;
  std::optional<std::string> plot;
  std::optional<std::string> certificate;
};

class usage_error : public std::invalid_argument {
 public:
  explicit usage_error(const std::string& mistake)
      : std::invalid_argument(mistake + " (see --help)") {}
};

}  // namespace saddlepoint::cli
