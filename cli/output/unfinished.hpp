// The answer when a limit has ended a question, in terms of the program's flags.
#pragma once

#include <fmt/format.h>

#include <string>

#include "core/questions/parts.hpp"
#include "core/questions/so_far.hpp"
#include "output/report.hpp"

namespace saddlepoint::cli {

inline core::description describe_unfinished(const report& result) {
  const core::record& so_far = result.answer.members;
  core::description told;
  if (so_far.contains("rows")) {
    told = core::describe_strategies(so_far, result.names());
    told.fields.insert(
        told.fields.begin(),
        {"value", so_far["lower"].is_null()
                      ? in_words(so_far["_value"]) + ", by a guess of which nothing is proved"
                      : fmt::format("from {} to {}, by the best strategies so far",
                                    in_words(so_far["lower"]), in_words(so_far["upper"]))});
  }
  if (!so_far["_seeks_value"].is_true())
    told.fields = core::describe_search_so_far(so_far, result.names());
  const std::string& why = so_far["_why"].text();
  told.headline = "Not known yet: ";
  told.headline +=
      why == "queries"
          ? fmt::format("--max-queries {} did not settle it", *result.asked.max_queries)
      : why == "memory"  ? "it would take more than --max-memory"
      : why == "support" ? "the game plays too many lines for a local search; ask solve"
      : why == "entropy" ? "the solver could not tell which optimal strategies are the most even"
                         : "the solver could not close the gap";
  return told;
}

}  // namespace saddlepoint::cli
