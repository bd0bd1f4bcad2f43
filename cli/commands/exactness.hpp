// The choice between fractions and floating point, for the commands that do arithmetic.
#pragma once

#include <utility>

#include "commands/command.hpp"
#include "job.hpp"

namespace saddlepoint::cli {

struct exactness {
  bool insisted = false;
  bool refused = false;

  void declare(flag_set& flags) {
    flags.add_flag("--exact", "Fractions; the default for small text, if they are quick", insisted);
    flags.add_flag("--no-exact", "Floating point", refused);
  }

  /// `job::ask`, in the numbers that were chosen.
  void ask(job& work, report& result, const core::question& wanted, core::settings how = {},
           const core::record& given = {}) const {
    // Beyond this, the fractions of a random game have hundreds of digits and take seconds.
    constexpr double most_entries = 10'000;
    // About a second. It is a count, so the same input always gets the same kind of answer.
    constexpr double most_work = 1e9;

    if (insisted && refused) throw usage_error("--exact excludes --no-exact");
    const bool tries =
        insisted || (!refused && work.about().is_text() && work.about().entries() <= most_entries);
    how.exact = tries;
    if (!insisted) how.most_exact_work = most_work;
    work.require_memory();
    work.ask(result, wanted, std::move(how), given);
    const core::record& members = result.answer.members;
    if (tries && members.contains("exact") && !members["exact"].is_true())
      result.told.fields.push_back({"fractions", "would take long here; --exact insists on them"});
  }
};

/// For a question that reads every entry, or solves a game.
inline bool is_small_game(const readers::description& about) { return about.entries() <= 2500; }

}  // namespace saddlepoint::cli
