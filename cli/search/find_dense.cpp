#include <functional>
#include <utility>
#include <variant>

#include "saddlepoint/find.hpp"
#include "search/routes.hpp"

namespace saddlepoint::cli {
namespace {

template <class T>
saddlepoints<key> find_minimising(const dense_view<T>& a, const search_plan& plan) {
  return plan.strict_only ? as_keys(find_strict(a, std::less<>{}, plan.settings))
                          : as_keys(find(a, std::less<>{}, plan.settings));
}

// The transpose of a dense view has the same type, so it spares a second copy of the engine.
template <class T>
saddlepoints<key> find_maximising(const dense_view<T>& a, const search_plan& plan) {
  try {
    saddlepoints<key> all = find_minimising(transposed(a), plan);
    std::swap(all.rows, all.columns);
    return all;
  } catch (const nan_error& mirrored) {
    throw nan_error(mirrored.column(), mirrored.row());
  }
}

}  // namespace

saddlepoints<key> find_dense(const dense_memory& a, const search_plan& plan) {
  return std::visit(
      [&](const auto& view) {
        return plan.order.reversed ? find_maximising(view, plan) : find_minimising(view, plan);
      },
      a);
}

}  // namespace saddlepoint::cli
