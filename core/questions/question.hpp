// What a front end can ask. A question is one file in this folder, and a name in the list below.
#pragma once

#include <string_view>

#include "core/answers/datum.hpp"
#include "core/answers/description.hpp"
#include "core/answers/line_names.hpp"
#include "core/settings.hpp"
#include "core/source.hpp"
#include "core/status.hpp"

namespace saddlepoint::core {

/// What a question is after, and so what "the best so far" is when a limit ends it.
enum class aim { saddlepoint, safest_row, safest_column, safest_lines, value, other };

struct question {
  std::string_view name;
  aim seeks;
  /// Adds the members of the answer. `given` has the arguments that only this question takes.
  /// Null for a noisy matrix, which is no source: `detail::noisy::session` asks those.
  status (*ask)(source& entries, const settings& asked, const record& given, record& answer);
  /// From the members alone, with the entries among them spelt.
  description (*describe)(const record& answer, const naming& names);
};

namespace questions {
extern const question find, find_one, find_strict, pseudo, bounds, safest_row, safest_column,
    test_value, solve, solve_locally, check, dominance, exploitability, optimal_lines, noisy_solve,
    noisy_safest_row, noisy_safest_column, noisy_exploitability;

inline constexpr const question* all[]{&find,
                                       &find_one,
                                       &find_strict,
                                       &pseudo,
                                       &bounds,
                                       &safest_row,
                                       &safest_column,
                                       &test_value,
                                       &solve,
                                       &solve_locally,
                                       &check,
                                       &dominance,
                                       &exploitability,
                                       &optimal_lines,
                                       &noisy_solve,
                                       &noisy_safest_row,
                                       &noisy_safest_column,
                                       &noisy_exploitability};
}  // namespace questions

/// docs/cli.md lists the members, which are those of the program's JSON.
struct answer {
  status state = status::none;
  record members;
};

/// "shape" and "row_player", with which every answer starts.
record opening_members(const source& entries, const settings& asked);

/// If a limit ends it, the members are those of the best so far, with the cause as "_why".
answer ask(const question& wanted, source& entries, const settings& asked,
           const record& given = {});

}  // namespace saddlepoint::core
