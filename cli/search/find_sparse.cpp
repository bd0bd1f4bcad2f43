#include "saddlepoint/certify.hpp"
#include "saddlepoint/find.hpp"
#include "search/routes.hpp"

namespace saddlepoint::cli {

saddlepoints<key> find_sparse(const sparse_memory& a, const search_plan& plan) {
  return plan.strict_only ? as_keys(find_strict(a, plan.order, plan.settings))
                          : as_keys(find(a, plan.order, plan.settings));
}

certified<saddlepoints<key>> certify_sparse(const sparse_memory& a, const search_plan& plan) {
  return plan.strict_only ? as_keys(certify_strict(a, plan.order, plan.settings))
                          : as_keys(certify(a, plan.order, plan.settings));
}

}  // namespace saddlepoint::cli
