#include "core/questions/dominance.hpp"

#include "core/reading/reader.hpp"

namespace saddlepoint::core {

reduction remove_dominated(source& entries, dominance kind, const request& asked) {
  inquiry work(entries, asked);
  const reader<exact> a(work);
  return detail::dominance_search(a, kind, a.less()).run();
}

}  // namespace saddlepoint::core
