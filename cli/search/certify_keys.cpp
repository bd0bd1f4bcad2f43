#include "saddlepoint/certify.hpp"
#include "search/routes.hpp"

namespace saddlepoint::cli {

certified<saddlepoints<key>> certify_keys(const key_matrix& a, const search_plan& plan) {
  return plan.strict_only ? as_keys(certify_strict(a, plan.method, plan.order, plan.settings))
                          : certify(a, plan.method, plan.order, plan.settings);
}

}  // namespace saddlepoint::cli
