#include "core/drivers/search.hpp"

#include "core/reading/reader.hpp"
#include "core/routes/question.hpp"
#include "core/routes/short_cuts.hpp"
#include "saddlepoint/algorithms/automatic.hpp"
#include "saddlepoint/algorithms/scan.hpp"
#include "saddlepoint/detail/paper/named.hpp"

namespace saddlepoint::core {
namespace {

template <class Value>
search_answer by_plan(inquiry& work, sought wanted) {
  return search_and_prove<Value>(work, wanted, [&](const reader<Value>& a, question<Value> ask) {
    return work.asked.method == algorithm::scan ? detail::scan(a, a.less(), ask)
                                                : detail::automatic(a, a.less(), ask);
  });
}

// These algorithms read one entry at a time, so keys would gain little on scaled keys.
search_answer by_named_algorithm(inquiry& work, sought wanted) {
  using view = reader<scaled_key>;
  return search_and_prove<scaled_key>(work, wanted, [&](const view& a, question<scaled_key> ask) {
    return ask(
        detail::named_search<view, scaled_order>{a, work.asked.method, a.less(), work.asked.depth});
  });
}

}  // namespace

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
