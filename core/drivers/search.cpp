#include "core/drivers/search.hpp"

#include "core/reading/reader.hpp"
#include "core/routes/routes.hpp"

namespace saddlepoint::core {

search_answer search(source& entries, sought wanted, const settings& asked) {
  inquiry work(entries, asked, asked.wants_proof || asked.comparisons != nullptr);
  return search(work, wanted);
}

search_answer search(inquiry& work, sought wanted) {
  // Only the order of scaled keys counts its comparisons.
  const bool counts = work.asked.comparisons != nullptr;
  if (work.asked.method != algorithm::automatic && work.asked.method != algorithm::scan) {
    return by_named_algorithm(work, wanted);
  }
  if (counts || work.entries.about().mixes_scales) return by_plan<scaled_key>(work, wanted);
  try {
    return by_plan<key>(work, wanted);
  } catch (const scales_differ&) {
    // Only a source whose cells are remembered gets here, so starting again evaluates nothing.
    return by_plan<scaled_key>(work, wanted);
  }
}

}  // namespace saddlepoint::core
