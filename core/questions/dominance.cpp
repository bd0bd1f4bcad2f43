#include "core/questions/dominance.hpp"

#include "core/reading/reader.hpp"

namespace saddlepoint::core {

reduction remove_dominated(source& entries, dominance kind, const settings& asked) {
  inquiry work(entries, asked);
  const reader<scaled_key> a(work);
  return detail::dominance_search(a, kind, a.less()).run();
}

}  // namespace saddlepoint::core
