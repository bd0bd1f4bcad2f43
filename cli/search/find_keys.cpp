#include "saddlepoint/find.hpp"
#include "search/routes.hpp"

namespace saddlepoint::cli {

saddlepoints<key> find_keys(const key_matrix& a, const search_plan& plan) {
  return plan.strict_only ? as_keys(find_strict(a, plan.method, plan.order, plan.settings))
                          : find(a, plan.method, plan.order, plan.settings);
}

saddlepoints<key> find_pseudo_key(const key_matrix& a, const search_plan& plan) {
  saddlepoints<key> result = as_keys(find_pseudo(a, plan.method, plan.order, plan.settings));
  result.strict = false;
  return result;
}

}  // namespace saddlepoint::cli
