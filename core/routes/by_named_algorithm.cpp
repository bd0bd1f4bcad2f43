// These algorithms read one entry at a time, so keys would gain little on exact entries.
#include "core/routes/answers.hpp"
#include "core/routes/routes.hpp"
#include "saddlepoint/detail/paper/named.hpp"

namespace saddlepoint::core {

answer by_named_algorithm(inquiry& work, const search_task& task) {
  return search_and_prove<exact>(work, task, [&](const reader<exact>& a) {
    using solver = detail::named_search<reader<exact>, exact_order>;
    return *put_question(task.asked, a, solver{a, task.method, a.less(), work.asked.depth});
  });
}

}  // namespace saddlepoint::core
