#include "core/questions/search.hpp"

#include "core/reading/reader.hpp"
#include "core/routes/routes.hpp"

namespace saddlepoint::core {

answer search(source& entries, const search_task& task, const request& asked) {
  inquiry work(entries, asked, task.wants_proof || asked.comparisons != nullptr);
  return search(work, task);
}

answer search(inquiry& work, const search_task& task) {
  // Only the order of exact entries counts its comparisons.
  const bool counts = work.asked.comparisons != nullptr;
  if (task.method != algorithm::automatic && task.method != algorithm::scan) {
    return by_named_algorithm(work, task);
  }
  if (counts || work.entries.about().mixes_scales) return by_plan<exact>(work, task);
  try {
    return by_plan<key>(work, task);
  } catch (const scales_differ&) {
    // Only a source whose cells are remembered gets here, so starting again evaluates nothing.
    return by_plan<exact>(work, task);
  }
}

}  // namespace saddlepoint::core
