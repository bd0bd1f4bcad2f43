// These algorithms read one entry at a time, so keys would gain little on scaled keys.
#include "core/routes/answers.hpp"
#include "core/routes/routes.hpp"
#include "saddlepoint/detail/paper/named.hpp"

namespace saddlepoint::core {

search_answer by_named_algorithm(inquiry& work, sought wanted) {
  return search_and_prove<scaled_key>(work, wanted, [&](const reader<scaled_key>& a) {
    using solver = detail::named_search<reader<scaled_key>, scaled_order>;
    return *put_question(wanted, a, solver{a, work.asked.method, a.less(), work.asked.depth});
  });
}

}  // namespace saddlepoint::core
