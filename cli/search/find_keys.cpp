// The library scans with vector instructions only in a standard order. So unless comparisons are
// counted, a maximising row player gets `std::less` on complemented keys.
#include <functional>

#include "saddlepoint/find.hpp"
#include "search/routes.hpp"

namespace saddlepoint::cli {
namespace {

template <class Compare>
saddlepoints<key> find_in_order(const key_matrix& a, Compare less, const search_plan& plan) {
  saddlepoints<key> all = plan.strict_only
                              ? as_keys(find_strict(a, plan.method, less, plan.settings))
                              : find(a, plan.method, less, plan.settings);
  if (all) all.value = a.original(*all.value);
  return all;
}

}  // namespace

saddlepoints<key> find_keys(const key_matrix& a, const search_plan& plan) {
  if (plan.order.comparisons != nullptr) return find_in_order(a, plan.order, plan);
  return find_in_order(a.complemented(plan.order.reversed), std::less<>{}, plan);
}

std::optional<bounds<key>> find_key_bounds(const key_matrix& a, const search_plan& plan) {
  if (plan.order.comparisons != nullptr) return find_bounds(a, plan.order, plan.settings);
  const key_matrix ascending = a.complemented(plan.order.reversed);
  std::optional<bounds<key>> both = find_bounds(ascending, std::less<>{}, plan.settings);
  if (both) {
    both->maximin = ascending.original(both->maximin);
    both->minimax = ascending.original(both->minimax);
  }
  return both;
}

saddlepoints<key> find_pseudo_key(const key_matrix& a, const search_plan& plan) {
  saddlepoints<key> result = as_keys(find_pseudo(a, plan.method, plan.order, plan.settings));
  result.strict = false;
  return result;
}

}  // namespace saddlepoint::cli
