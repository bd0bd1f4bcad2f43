// The functions of saddlepoint.h that ask the core by name, and copy the members of its answer.
#include <cstddef>
#include <vector>

#include "c/answers.hpp"
#include "c/call.hpp"
#include "core/questions/parts.hpp"
#include "saddlepoint.h"
#include "saddlepoint/dominance.hpp"

using namespace saddlepoint;
using namespace saddlepoint::c;

namespace {

// A limit leaves as an exception, since these questions have no best answer so far.
core::record members_of(const core::question& wanted, const call& job,
                        const core::record& given = {}) {
  core::record members = core::opening_members(job.entries, job.asked);
  wanted.ask(job.entries, job.asked, given, members);
  return members;
}

core::datum strategy_of(const double* each, std::size_t count, const char* name) {
  if (each == nullptr) refuse(name, " is NULL");
  return core::to_datum(std::vector<double>(each, each + count));
}

template <class Struct>
void fill_lines(Struct& out, const core::record& members) {
  out.row_count = copy_out(members["rows"].lines(), out.rows);
  out.column_count = copy_out(members["columns"].lines(), out.columns);
}

void tell_of_removal(const saddlepoint_reduction& out, const core::record& step) {
  const bool is_mixture = step.contains("probabilities");
  const core::indices by = is_mixture ? step["by"].lines() : core::indices{step["by"].index()};
  const auto shares =
      is_mixture ? core::to_numbers<double>(step["probabilities"]) : std::vector{1.0};
  const saddlepoint_removal removal{.line = step["line"].index(),
                                    .by_count = by.size(),
                                    .by = by.data(),
                                    .probabilities = shares.data(),
                                    .is_row = step["side"].text() == "row" ? 1 : 0,
                                    .strict = step["strict"].is_true() ? 1 : 0};
  out.removed(out.context, &removal);
}

}  // namespace

saddlepoint_status saddlepoint_exploitability(const saddlepoint_matrix* matrix,
                                              const saddlepoint_settings* settings,
                                              const double* row_strategy,
                                              const double* column_strategy,
                                              saddlepoint_replies* replies,
                                              saddlepoint_report* report) {
  return ask(matrix, settings, report, [&](const call& job) -> saddlepoint_status {
    const std::size_t size = sized(replies, "replies")->size;
    const core::record found = members_of(
        core::questions::exploitability, job,
        {{"row_strategy", strategy_of(row_strategy, job.entries.rows(), "row_strategy")},
         {"column_strategy", strategy_of(column_strategy, job.entries.cols(), "column_strategy")}});
    write_sized(replies, {size, core::nearest(found["lower"]), core::nearest(found["upper"]),
                          core::nearest(found["gap"]), found["best_row"].index(),
                          found["best_column"].index()});
    return SADDLEPOINT_ANSWERED;
  });
}

saddlepoint_status saddlepoint_optimal_lines(const saddlepoint_matrix* matrix,
                                             const saddlepoint_settings* settings,
                                             saddlepoint_playable* playable,
                                             saddlepoint_report* report) {
  return ask(matrix, settings, report, [&](const call& job) -> saddlepoint_status {
    saddlepoint_playable out = *sized(playable, "playable");
    const core::record found = members_of(core::questions::optimal_lines, job);
    fill_lines(out, found);
    out.row_unique = found["row_unique"].is_true() ? 1 : 0;
    out.column_unique = found["column_unique"].is_true() ? 1 : 0;
    write_sized(playable, out);
    return SADDLEPOINT_ANSWERED;
  });
}

saddlepoint_status saddlepoint_remove_dominated(const saddlepoint_matrix* matrix,
                                                const saddlepoint_settings* settings, int kind,
                                                saddlepoint_reduction* reduction,
                                                saddlepoint_report* report) {
  return ask(matrix, settings, report, [&](const call& job) -> saddlepoint_status {
    saddlepoint_reduction out = *sized(reduction, "reduction");
    if (kind < 0 || kind > (SADDLEPOINT_WEAK | SADDLEPOINT_BY_MIXTURES))
      refuse_constant("kind", kind, "SADDLEPOINT_WEAK");
    require(std::max(job.entries.rows(), job.entries.cols()) <= max_dominance_lines,
            detail::too_many_for_dominance);
    const core::record found = members_of(core::questions::dominance, job,
                                          {{"weak", (kind & SADDLEPOINT_WEAK) != 0},
                                           {"mixed", (kind & SADDLEPOINT_BY_MIXTURES) != 0}});
    fill_lines(out, found);
    write_sized(reduction, out);
    const core::datum::list steps = found["steps"].items();
    if (steps.empty()) return job.ends.none("no line is dominated");
    if (out.removed != nullptr) {
      for (const core::datum& step : steps) tell_of_removal(out, step.members());
    }
    return SADDLEPOINT_ANSWERED;
  });
}
