// An answer, as a command words it, and its three forms.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "arguments.hpp"
#include "core/reading/read_log.hpp"
#include "exit_status.hpp"
#include "output/json_object.hpp"
#include "readers/input.hpp"

namespace saddlepoint::cli {

struct effort {
  statistics reads;
  std::uint64_t comparisons = 0;  ///< Counted only for --stats.
  double seconds = 0;
};

/// Sets `seconds` to its own lifetime.
class stopwatch {
 public:
  explicit stopwatch(double& seconds) : seconds_(seconds) {}
  stopwatch(const stopwatch&) = delete;
  stopwatch& operator=(const stopwatch&) = delete;
  ~stopwatch() { seconds_ = std::chrono::duration<double>(clock::now() - start_).count(); }

 private:
  using clock = std::chrono::steady_clock;

  double& seconds_;
  clock::time_point start_ = clock::now();
};

/// What a plot shows on top of the entries.
struct marks {
  std::optional<cell> pivot;  ///< Its value divides the colours.
  std::vector<std::size_t> rows;
  std::vector<std::size_t> columns;
  std::string_view meaning;  ///< Of those lines; empty if there are none.
  std::vector<cell> horizontal_path;
  std::vector<cell> vertical_path;
  /// If these are set, the lines are drawn as bars.
  std::vector<double> row_probabilities;
  std::vector<double> column_probabilities;
};

/// No text in it is escaped yet, but that of `members`.
struct report {
  const arguments& asked;
  const readers::input& input;
  goal row_player;

  exit_status status = exit_status::none;
  std::string headline = {};  ///< The answer in one sentence.
  std::vector<std::pair<std::string, std::string>> details = {};
  std::string other_convention = {};  ///< Its answer, if that is known and differs.
  json_object members = {};
  marks plotted = {};
  std::optional<std::string> file_contents = {};  ///< For the command's output file.

  effort cost = {};
  core::read_log reads = {};  ///< Kept only for --plot.

  const readers::description& about() const { return input.about(); }
  std::string text(cell at) const { return input.entries().text(at); }
  bool rows_minimise() const { return row_player == goal::min; }
};

std::string as_text(const report& answer);
std::string as_json(const report& answer);
std::string as_svg(const report& answer);

}  // namespace saddlepoint::cli
